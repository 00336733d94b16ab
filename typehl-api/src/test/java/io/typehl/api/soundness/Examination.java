package io.typehl.api.soundness;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.monitor.Trial;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.List;
import java.util.function.Function;

/**
 * What checking a program and then running it showed.
 *
 * @param runs how many inputs that meet a guard were seen through without a failure
 * @param fault a failure of a verified program or an internal error of the checker, or empty
 */
record Examination(boolean verified, int runs, String fault) {
  private static final int ATTEMPTS = 24;
  private static final int ATTEMPTS_ON_OTHERS = 4;
  private static final int MAX_STEPS = 60_000;
  private static final Checker CHECKER = TypeHL.checker().withThreads(1).withStepLimit(30_000);

  static Examination of(String text) {
    return of(Mutator.parse(text), CHECKER::check);
  }

  static Examination of(Program program, Function<Program, CheckResult> checker) {
    CheckResult result = checker.apply(program);
    for (Diagnostic diagnostic : result.diagnostics()) {
      if (diagnostic.code() == DiagnosticCode.INTERNAL) {
        return new Examination(false, 0, "internal error: " + diagnostic.message());
      }
    }
    if (!result.isVerified()) {
      return new Examination(false, 0, "");
    }
    Executable executable = Executable.of(program);
    List<Declaration> declarations = program.declarations();
    int runs = 0;
    for (int index = 0; index < declarations.size(); index++) {
      Declaration declaration = declarations.get(index);
      boolean last = index == declarations.size() - 1;
      if (declaration.kind() == Declaration.Kind.AXIOM) {
        return new Examination(true, 0, "");
      }
      Trial trial = new Trial(executable, declaration, program.hashCode());
      for (int i = 0;
          i < (last ? ATTEMPTS : ATTEMPTS_ON_OTHERS) && trial.steps() < MAX_STEPS;
          i++) {
        Trial.Result attempt = trial.attempt();
        if (attempt instanceof Trial.Failure failure) {
          return new Examination(
              true, runs, "verified, but in " + declaration.name() + ": " + failure.text());
        }
        runs += last && attempt == Trial.NoFailure.PASSED ? 1 : 0;
      }
    }
    return new Examination(true, runs, "");
  }

  /** Cuts a faulty program down for as long as it keeps a fault of the same kind, and shows it. */
  static String minimise(String text) {
    String smallest = text;
    Examination found = of(text);
    int next = 0;
    for (List<String> candidates = Mutator.reductions(smallest); next < candidates.size(); next++) {
      String candidate = candidates.get(next);
      if (Mutator.parses(Mutator.parse(candidate))) {
        Examination smaller = of(candidate);
        if (!smaller.fault().isEmpty() && smaller.verified() == found.verified()) {
          smallest = candidate;
          found = smaller;
          candidates = Mutator.reductions(smallest);
          next = -1;
        }
      }
    }
    return Mutator.parse(smallest) + "// " + found.fault();
  }
}
