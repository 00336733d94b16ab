/** Lets a host tool add predicates, and laws about them, to every program that a checker checks. */
@NullMarked
package io.typehl.core.registry;

import org.jspecify.annotations.NullMarked;
