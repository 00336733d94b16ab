/**
 * Proposes loop invariants. Nothing here is trusted: the kernel proves a proposal as if it had been
 * written.
 *
 * <p>The rules are run over a whole nest of loops on trial, with a hypothesis about types and
 * ownership that is weakened until each turn keeps it. In place of its arithmetic each hypothesis
 * has a {@linkplain Markers marker}, so the states of the trial are Horn clauses. Their strongest
 * solution among some {@linkplain Templates templates} is then found by the solver alone.
 */
@NullMarked
package io.typehl.core.inference;

import org.jspecify.annotations.NullMarked;
