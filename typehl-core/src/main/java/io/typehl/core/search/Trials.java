package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Proves a pure formula on trial, to see what its placeholders would be. */
final class Trials {
  private Trials() {}

  /** Returns the value that a direct proof of the formula gives a placeholder, or null. */
  static @Nullable Term valueOf(
      Term.Variable unknown, Search search, Goals goals, Formula formula) {
    Goals trial = goals.only(formula);
    Attempt done = new Direct(search, trial, Branch.ROOT).run(Attempt.of(trial).among(2));
    Term value = unknown;
    for (Step step : done == null ? List.<Step>of() : done.steps()) {
      if (step instanceof Step.Choose choose
          && choose.placeholder() instanceof Term.Variable
          && choose.choice() instanceof Type.Singleton chosen) {
        value = new Bindings().bind(choose.placeholder(), chosen.value).apply(value);
      }
    }
    return !Direct.isOpen(value) && goals.state().hasInScope(FreeVariables.of(value))
        ? value
        : null;
  }
}
