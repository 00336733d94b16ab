package io.typehl.core.check;

import io.typehl.core.ast.Expression;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Effects;
import io.typehl.core.kernel.Law;
import io.typehl.core.logic.Lists;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the proofs of one declaration gave, before anything that needs the whole program.
 *
 * @param laws the names of the laws that they use
 * @param functions the names of the top-level functions that they refer to
 */
record Checked(
    Verdict verdict,
    List<Diagnostic> diagnostics,
    List<Expression> casts,
    List<Certificate> certificates,
    List<String> laws,
    List<String> functions,
    @Nullable Law law,
    @Nullable Effects effects,
    @Nullable Supplier<Derivation> derivation) {

  /** Returns the outcome of a declaration that errors stopped before or during its proofs. */
  static Checked stopped(List<Diagnostic> errors, List<Expression> casts) {
    Verdict verdict = Verdict.UNKNOWN;
    for (Diagnostic error : errors) {
      verdict = error.code() == DiagnosticCode.LIMIT ? verdict : Verdict.REJECTED;
    }
    return new Checked(verdict, errors, casts, List.of(), List.of(), List.of(), null, null, null);
  }

  /** Whether nothing in its report speaks of a place, so that it holds wherever the text moves. */
  boolean isMovable() {
    return verdict.isAccepted() && diagnostics.isEmpty();
  }

  /** Returns the same outcome for the same text at another place. */
  Checked moved(List<Expression> newCasts, @Nullable Supplier<Derivation> newDerivation) {
    return new Checked(
        verdict, diagnostics, newCasts, certificates, laws, functions, law, effects, newDerivation);
  }

  Checked withWarning(Diagnostic warning) {
    return withDiagnostics(Lists.append(diagnostics, warning));
  }

  Checked withDiagnostics(List<Diagnostic> more) {
    return new Checked(
        verdict, more, casts, certificates, laws, functions, law, effects, derivation);
  }
}
