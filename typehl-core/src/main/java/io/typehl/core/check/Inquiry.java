package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.limit.Budget;
import io.typehl.core.report.Assumption;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import io.typehl.core.search.Lemmas;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * Decides claims as if each stood at the end of a program that has been checked, which is not read
 * again. It is immutable, and safe to share between threads.
 */
public final class Inquiry {
  private final Run.Memory memory;
  private final Established established;
  private final Assumptions assumptions;

  /** The position of each law, by name. */
  private final Map<String, Integer> laws = new HashMap<>();

  /** Prepares questions, given a check that did not fail as a whole. */
  public Inquiry(Run run) {
    if (run.memory == null) {
      throw new IllegalStateException(run.result().toString());
    }
    memory = run.memory;
    established = memory.established();
    for (int position = 0; position < memory.assembly().size(); position++) {
      if (memory.checked().get(position).claim() != null) {
        laws.put(memory.assembly().get(position).name().text(), position);
      }
    }
    assumptions = new Assumptions(memory.assembly(), memory.elaboration(), memory.checked());
  }

  /** Whether a name is that of a function, and so needs no binder. */
  public boolean isFunction(String name) {
    return memory.elaboration().elaboration().function(name) != null;
  }

  /** Returns the verdict alone, which spares the wording of a failure. */
  public Verdict decide(Declaration claim, Budget budget) {
    return check(claim, Attempt.Errors.NONE, budget).verdict();
  }

  /** Returns the verdict with its reasons. */
  public DeclarationResult explain(Declaration claim, Budget budget) {
    Checked checked = check(claim, Attempt.Errors.FIRST, budget);
    Set<Assumption> trusted = new LinkedHashSet<>();
    for (String law : checked.laws()) {
      trusted.addAll(
          assumptions.of(laws.getOrDefault(law, memory.elaboration().functionPosition(law))));
    }
    for (String function : checked.functions()) {
      trusted.addAll(assumptions.of(memory.elaboration().functionPosition(function)));
    }
    DeclarationResult result =
        DeclarationResult.of(claim, checked.verdict(), checked.diagnostics())
            .withAssumptions(trusted);
    return checked.derivation() == null ? result : result.withDerivation(checked.derivation());
  }

  private Checked check(Declaration claim, Attempt.Errors errors, Budget budget) {
    return new Verifier(memory.assembly(), memory.elaboration(), errors, null, new Lemmas())
        .check(claim, Verifier.GUEST, established, budget);
  }
}
