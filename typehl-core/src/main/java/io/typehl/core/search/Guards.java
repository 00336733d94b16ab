package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Stability;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Proves the calls for which finding the possible cases one by one would be slow. */
final class Guards {
  /** A signature with more cases is split by all its guards at once. */
  private static final int MOST_IN_TURN = 8;

  private static final long HASTY_EFFORT = 30_000;

  private Guards() {}

  /** Returns a proof of a call, or null if it is left to the usual search. */
  static @Nullable Proof prove(Prover prover, Goals goals, Expectation expectation) {
    Invocation call = Objects.requireNonNull(goals.invocation());
    List<Signature> options = call.options(goals.state());
    if (options.size() == 1
        && options.get(0).cases().size() > MOST_IN_TURN
        && call.fits(options.get(0))) {
      return byAllGuards(prover, goals, call, options.get(0));
    }
    // A case that only the disjunctions rule out is then followed too, and arithmetic sees why not.
    return prover.solver.isStrained()
        ? prover.solver.hastily(
            () ->
                prover.withEffort(HASTY_EFFORT, () -> new Search(prover, expectation).prove(goals)))
        : null;
  }

  private static @Nullable Proof byAllGuards(
      Prover prover, Goals goals, Invocation call, Signature signature) {
    State state = goals.state();
    Bindings arguments = new Bindings().bind(signature.parameters(), call.arguments());
    List<Formula> guards = new ArrayList<>();
    for (Signature.Case each : signature.cases()) {
      if (!each.binders().isEmpty() || !Stability.isStable(each.guard())) {
        return null;
      }
      Formula guard = arguments.apply(each.guard());
      if (state.holds(guard)) {
        return meet(prover, goals, guards.size());
      }
      guards.add(guard);
    }
    if (!state.holds(new Formula.Either(guards))) {
      return null;
    }
    Cases cases = Cases.of(goals, new Step.Split.Cover(guards));
    List<Proof> proofs = new ArrayList<>();
    for (Goals each : cases.open()) {
      Proof proof = meet(prover, each, cases.position(proofs.size()));
      if (proof == null) {
        return null;
      }
      proofs.add(proof);
    }
    return cases.proof(proofs);
  }

  private static @Nullable Proof meet(Prover prover, Goals goals, int index) {
    Attempt done =
        new Direct(new Search(prover, Expectation.NONE), goals, Branch.SHALLOW)
            .run(Attempt.of(goals).tryStep(new Step.Call(0, index, List.of())));
    return done == null ? null : new Proof(done.steps());
  }
}
