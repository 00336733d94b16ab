package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Span;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Lists;
import io.typehl.core.monitor.Counterexample;
import io.typehl.core.monitor.Counterexamples;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Adds counterexamples to the errors of a failed proof. It never changes a verdict. */
final class Refuter {
  /** Once the searches of one check have run so many steps, later functions get none. */
  private static final long MOST_STEPS = 5_000_000;

  private static final int SEARCHES_AT_ONCE = 32;

  private final Assembly assembly;
  private final Review review;
  private final Host host;
  private @Nullable Counterexamples counterexamples;

  Refuter(Assembly assembly, Review review, Host host) {
    this.review = review;
    this.assembly = assembly;
    this.host = host;
  }

  /** Searches at some positions. Where it stops depends on their order alone, not on threads. */
  void illustrate(List<Integer> positions, Checked[] checked) {
    List<Integer> rejected = new ArrayList<>();
    for (int position : positions) {
      if (checked[position].verdict() == Verdict.REJECTED
          && !checked[position].evidence().isEmpty()) {
        rejected.add(position);
      }
    }
    long spent = 0;
    for (int start = 0; start < rejected.size() && spent < MOST_STEPS; start += SEARCHES_AT_ONCE) {
      List<Integer> some =
          rejected.subList(start, Math.min(rejected.size(), start + SEARCHES_AT_ONCE));
      long[] steps = new long[some.size()];
      host.forEach(
          some.size(),
          index -> {
            Budget budget = host.budget();
            int position = some.get(index);
            try {
              checked[position] = illustrate(position, checked[position], budget);
            } catch (CancellationException cancelled) {
              throw cancelled;
            } catch (RuntimeException fault) {
              checked[position] =
                  checked[position].withDiagnostics(
                      Lists.append(
                          checked[position].diagnostics(),
                          Verifier.explain(assembly.get(position), fault)));
            }
            steps[index] = budget.spent();
          });
      spent += Arrays.stream(steps).sum();
    }
  }

  private Checked illustrate(int position, Checked checked, Budget budget) {
    List<Diagnostic> diagnostics = new ArrayList<>(checked.diagnostics());
    List<Counterexample> found = null;
    List<Counterexample> unused = new ArrayList<>();
    for (int i = 0; i < diagnostics.size(); i++) {
      Diagnostic error = diagnostics.get(i);
      if (isAboutTheEnd(error) || isAboutAStep(error)) {
        if (found == null) {
          found =
              counterexamples()
                  .find(
                      assembly.get(position),
                      diagnostics.stream()
                          .map(Diagnostic::breakingValues)
                          .filter(seed -> !seed.isEmpty())
                          .toList(),
                      budget);
          unused.addAll(found);
        }
        Counterexample fitting = fitting(error, unused, diagnostics.size() == 1);
        if (fitting != null) {
          unused.remove(fitting);
          Diagnostic shown = error.withCounterexample(fitting.text());
          diagnostics.set(
              i,
              fitting.arguments() == null
                  ? shown
                  : shown.withFailingArguments(fitting.arguments()));
        } else if (found.isEmpty()) {
          diagnostics.set(
              i, error.withNote("this could not be proved; no failing input was found"));
        }
      }
    }
    return checked.withDiagnostics(diagnostics);
  }

  private static boolean isAboutTheEnd(Diagnostic error) {
    return error.code() == DiagnosticCode.POSTCONDITION
        || error.code() == DiagnosticCode.NOT_PROVED;
  }

  private static boolean isAboutAStep(Diagnostic error) {
    return EnumSet.of(
            DiagnosticCode.PRECONDITION,
            DiagnosticCode.INEXHAUSTIVE,
            DiagnosticCode.CAST,
            DiagnosticCode.ABORT,
            DiagnosticCode.RACE,
            DiagnosticCode.INVARIANT,
            DiagnosticCode.ASSERTION)
        .contains(error.code());
  }

  /** Picks a failure at the error's own place. An only error stands for any failure. */
  private static @Nullable Counterexample fitting(
      Diagnostic error, List<Counterexample> found, boolean only) {
    Counterexample nearby = null;
    for (Counterexample each : found) {
      Span abort = each.abort().orElse(null);
      if (abort == null ? isAboutTheEnd(error) : abort.equals(error.span())) {
        return each;
      }
      if (abort != null
          && (startsWithin(error.span(), abort) || startsWithin(abort, error.span()))) {
        nearby = each;
      }
    }
    return nearby == null && only && !found.isEmpty() ? found.get(0) : nearby;
  }

  private static boolean startsWithin(Span inner, Span outer) {
    return (inner.line() > outer.line()
            || (inner.line() == outer.line() && inner.column() >= outer.column()))
        && (inner.line() < outer.endLine()
            || (inner.line() == outer.endLine() && inner.column() < outer.endColumn()));
  }

  /** A run needs the bodies of a library too, which the check may have left out. */
  private Executable executable() {
    List<Declaration> all = new ArrayList<>();
    BitSet registered = assembly.registered;
    for (int i = registered.nextSetBit(0); i >= 0; i = registered.nextSetBit(i + 1)) {
      all.add(assembly.get(i));
    }
    for (int index = 0; index < assembly.positions.length; index++) {
      int position = assembly.positions[index];
      all.add(position < 0 ? assembly.program.declarations().get(index) : assembly.get(position));
    }
    return all.size() == assembly.size()
        ? new Executable(review.elaboration(), review.revised())
        : new Executable(new Review(all, assembly.opaque).elaboration());
  }

  private synchronized Counterexamples counterexamples() {
    if (counterexamples == null) {
      counterexamples = new Counterexamples(executable());
    }
    return counterexamples;
  }
}
