/**
 * Decides linear arithmetic on unbounded integers.
 *
 * <p>Callers use {@link io.typehl.core.solver.Sum}, {@link io.typehl.core.solver.Constraint} and
 * {@link io.typehl.core.solver.Constraints}. Behind them, {@code Facts} keeps a model of a path and
 * repairs it locally, {@code Splitter} searches through disjunctions, which {@code Hull} relaxes,
 * {@code Omega} decides conjunctions held in a {@code Tableau}, and {@code Projection} eliminates
 * existential variables.
 */
@NullMarked
package io.typehl.core.solver;

import org.jspecify.annotations.NullMarked;
