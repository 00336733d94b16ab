package io.typehl.api.soundness;

import io.typehl.api.run.Runner;
import io.typehl.core.ast.Declaration;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.value.Outcome;
import java.util.List;
import java.util.Optional;

/**
 * Looks for a run or a state that shows a verdict wrong. It uses only what the library exports, so
 * it judges any release.
 */
final class Witness {
  /** A function of type {@code () -> 0}, which its specification does not let a proof show. */
  private static final String ZERO = "\ndef zero''(): Int = 0\n";

  private Witness() {}

  /** Checks a program, and if it verifies, tries it. */
  static Examination examine(String text, Layout layout) {
    CheckResult result = layout.check(text);
    Optional<String> crash = internalError(result);
    if (crash.isPresent() || !result.isVerified()) {
      return new Examination(false, 0, crash.orElse(""));
    }

    boolean assumes = !result.assumptions().isEmpty();
    Optional<String> fault =
        assumes ? Optional.empty() : abort(result).or(() -> counterexampleToLast(text));
    return new Examination(
        true, assumes ? 0 : 1, fault.map(why -> "verified, but " + why).orElse(""));
  }

  static Optional<String> internalError(CheckResult result) {
    return result.diagnostics().stream()
        .filter(diagnostic -> diagnostic.code() == DiagnosticCode.INTERNAL)
        .map(diagnostic -> "internal error: " + diagnostic.message() + " " + diagnostic.notes())
        .findFirst();
  }

  /** Returns the functions that need nothing of their caller. */
  private static List<String> entries(CheckResult result) {
    return result.declarations().stream()
        .filter(
            each ->
                each.declaration() instanceof Declaration.Function function
                    && function.signature().binders().isEmpty()
                    && function.signature().parameters().isEmpty()
                    && function.signature().specification().isEmpty())
        .map(DeclarationResult::name)
        .toList();
  }

  /** Runs each function of a verified program that needs nothing of its caller. */
  static Optional<String> abort(CheckResult result) {
    for (String name : entries(result)) {
      Outcome outcome = Runner.of(result).withStepLimit(20_000).call(name);
      if (outcome instanceof Outcome.Aborted) {
        return Optional.of(name + "() " + outcome);
      }
    }
    return Optional.empty();
  }

  /**
   * Only a rejected declaration gets a counterexample. So the last one is given something more to
   * prove that is true and out of reach: any input that then fails is one of its own.
   */
  static Optional<String> counterexampleToLast(String string) {
    Text text = new Text(string);
    List<Declaration> all = text.program.declarations();
    Declaration last = all.isEmpty() ? null : all.get(all.size() - 1);
    String doubted;
    if (last instanceof Declaration.Function function) {
      doubted = text.replace(function.body(), "(zero''() as 0; " + text.of(function.body()) + ")");
    } else if (last instanceof Declaration.Claim claim && claim.kind() != Declaration.Kind.AXIOM) {
      // The false alternative keeps a checker that refutes the left side from proving anything.
      doubted =
          Layout.print(all.subList(0, all.size() - 1))
              + "entails doubted''%s: (%s) || zero'' : (() -> 1) |- (%s) && zero'' : (() -> 0)"
                  .formatted(
                      claim.binders().isEmpty() ? "" : claim.binders(),
                      claim.premise(),
                      claim.conclusion());
    } else {
      return Optional.empty();
    }
    List<DeclarationResult> results = Layout.ONE_FILE.check(doubted + ZERO).declarations();
    return counterexample(results.get(results.size() - 2))
        .map(input -> "in " + last.name() + ": " + input);
  }

  static Optional<String> counterexample(DeclarationResult result) {
    return result.diagnostics().stream()
        .map(Diagnostic::counterexample)
        .flatMap(Optional::stream)
        .findFirst();
  }
}
