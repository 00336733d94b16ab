/**
 * The names of the ways in which a declaration can be ill formed. They choose a message and a code,
 * and have no bearing on whether the declaration is refused.
 */
@NullMarked
package io.typehl.core.problem;

import org.jspecify.annotations.NullMarked;
