/** Host tools that add predicates of their own, through the public API alone. */
@NullMarked
package io.typehl.examples.registries;

import org.jspecify.annotations.NullMarked;
