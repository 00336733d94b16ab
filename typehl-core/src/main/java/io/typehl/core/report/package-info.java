/**
 * What a check gives back: verdicts, diagnostics, type states and derivations, as immutable data.
 *
 * <p>Where an expression is checked in several cases, its state is what holds in all. In a rejected
 * function it holds of the runs that have passed no unproved step. The kernel checks the proof that
 * a point is unreachable. A derivation is built when it is asked for, each time, and an entailment
 * with no steps below it was settled by the decision procedures alone.
 *
 * <p>When every obligation gets a verdict, each search has a million steps of its own and no
 * counterexample is run. If a limit ends the check, or the declaration is ill formed, the other
 * labels are {@code unknown}.
 */
@NullMarked
@Value.Style(
    visibility = Value.Style.ImplementationVisibility.PACKAGE,
    allParameters = true,
    defaults = @Value.Immutable(builder = false),
    allowedClasspathAnnotations = SuppressWarnings.class)
package io.typehl.core.report;

import org.immutables.value.Value;
import org.jspecify.annotations.NullMarked;
