/** Tests that the examples in the README and the manual are true. */
@NullMarked
package io.typehl.examples.manual;

import org.jspecify.annotations.NullMarked;
