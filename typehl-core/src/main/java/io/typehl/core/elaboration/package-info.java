/**
 * Turns declarations into the logic that proofs speak of, and refuses those that are not well
 * formed. A proof is about what this package makes of a program, so it is trusted.
 */
@NullMarked
package io.typehl.core.elaboration;

import org.jspecify.annotations.NullMarked;
