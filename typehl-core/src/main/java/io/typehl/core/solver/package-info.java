/**
 * Decides linear arithmetic on unbounded integers, and finds the refutations that the package
 * {@code arithmetic} checks. It is not trusted.
 *
 * <p>Callers use {@link io.typehl.core.solver.Solver}. Behind it, {@code Path} follows the premises
 * asked about, {@code Facts} holds what they say, and {@code Model} keeps a solution of the bounds,
 * which it repairs locally with {@code Omega}. {@code Splitter} searches through disjunctions with
 * learning, {@code Hull} relaxes them, and {@code Projection} finds witnesses. Every {@code Row}
 * carries its {@code Proof}.
 *
 * <p>Only a disjunction that the model breaks is split. After six conflicts, or a long and costly
 * row of splits, each is summed up by the bounds and congruences that all its cases imply. Each
 * monomial is an unknown of its own: where the model gives one a wrong value, the solver adds the
 * sign rules that it breaks, and gives up after 150,000 steps. {@code -Darithmetic.seeds=20000}
 * makes the random tests longer.
 */
@NullMarked
package io.typehl.core.solver;

import org.jspecify.annotations.NullMarked;
