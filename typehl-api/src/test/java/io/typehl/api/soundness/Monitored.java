package io.typehl.api.soundness;

import io.typehl.api.run.Executables;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.monitor.Trial;
import io.typehl.core.report.CheckResult;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Tries each declaration of a verified program under the monitor, which is not exported. */
final class Monitored {
  private static final int ATTEMPTS = 24;
  private static final int ATTEMPTS_ON_OTHERS = 4;
  private static final int MAX_STEPS = 60_000;

  private Monitored() {}

  static Examination examine(String text) {
    return examine(Mutator.parse(text), Layout.CHECKER::check);
  }

  static Examination examine(Program program, Function<Program, CheckResult> checker) {
    CheckResult result = checker.apply(program);
    Optional<String> crash = Witness.internalError(result);
    if (crash.isPresent() || !result.isVerified()) {
      return new Examination(false, 0, crash.orElse(""));
    }
    Executable executable = Executables.of(program);
    List<Declaration> declarations = program.declarations();
    int runs = 0;
    for (int index = 0; index < declarations.size(); index++) {
      Declaration declaration = declarations.get(index);
      boolean last = index == declarations.size() - 1;
      if (declaration.kind() == Declaration.Kind.AXIOM) {
        return new Examination(true, 0, "");
      }
      // The promise covers only the calls that the program makes of a private function.
      if (declaration instanceof Declaration.Function function
          && function.role() == Declaration.Role.PRIVATE_DEF) {
        continue;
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
}
