/**
 * Checks refutations in integer arithmetic. It searches for nothing: the untrusted package {@code
 * solver} finds a {@link io.typehl.core.proof.Refutation} of some premises, and {@link
 * io.typehl.core.arithmetic.RefutationChecker} confirms it.
 */
@NullMarked
package io.typehl.core.arithmetic;

import org.jspecify.annotations.NullMarked;
