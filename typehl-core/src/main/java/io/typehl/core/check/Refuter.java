package io.typehl.core.check;

import io.typehl.core.ast.Span;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.monitor.Counterexample;
import io.typehl.core.monitor.Counterexamples;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds counterexamples to the errors of a failed proof. It never changes a verdict. */
final class Refuter {
  private final Assembly assembly;
  private final Elaboration elaboration;
  private final Host host;
  private @Nullable Counterexamples counterexamples;

  Refuter(Assembly assembly, Elaboration elaboration, Host host) {
    this.elaboration = elaboration;
    this.assembly = assembly;
    this.host = host;
  }

  Checked illustrate(int position, Checked checked) {
    if (checked.verdict() != Verdict.REJECTED) {
      return checked;
    }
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
                      host.budget());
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

  private synchronized Counterexamples counterexamples() {
    if (counterexamples == null) {
      counterexamples = new Counterexamples(new Executable(elaboration));
    }
    return counterexamples;
  }
}
