package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Rules;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Signature;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A search for runs of the rules on trial, whose arithmetic may know more than their states say.
 */
public final class Rehearsal {
  /** The steps after which a goal counts as not proved. */
  private static final long EFFORT = 200_000;

  /** No state is split into more cases than this. */
  public static final int MOST_CASES = 32;

  private final Prover prover;

  /** Makes a search like another, which shares nothing with it but its budget. */
  public Rehearsal(Prover like, Context.Arithmetic arithmetic, Prover.Adviser adviser) {
    prover =
        new Prover(
            like.obligation,
            like.theory,
            like.context().subtyping(),
            like.budget,
            like.precise,
            arithmetic);
    prover.consult(adviser);
    prover.recall(like.lemmas());
  }

  /**
   * Returns the cases of a state, as far as there are few.
   *
   * @param owning which of the disjunctions that own something to split
   * @param pure which of the others, if any
   */
  public static List<State> cases(
      State whole, Predicate<Formula> owning, @Nullable Predicate<Formula> pure) {
    List<State> cases = new ArrayList<>(List.of(whole));
    for (int index = 0; index < cases.size() && cases.size() < MOST_CASES; index++) {
      Step.Split split = firstSplit(cases.get(index), owning, pure);
      if (split != null) {
        for (Goals each :
            Cases.of(new Goals(cases.remove(index--), Goals.Mode.FRAMING, Formulas.TRUE), split)
                .open()) {
          cases.add(each.state());
        }
      }
    }
    return cases;
  }

  private static Step.@Nullable Split firstSplit(
      State state, Predicate<Formula> owning, @Nullable Predicate<Formula> pure) {
    for (int chunk = 0; chunk < state.heap().size(); chunk++) {
      if (state.heap().get(chunk) instanceof Chunk.Choice choice && owning.test(choice.formula())) {
        return new Step.Split.Owned(chunk);
      }
    }
    if (pure != null) {
      int position = 0;
      for (Formula either : state.pending()) {
        if (pure.test(either)) {
          return new Step.Split.Pending(position);
        }
        position++;
      }
    }
    return null;
  }

  public Oracle oracle() {
    return prover;
  }

  public State own(State state) {
    return prover.own(state);
  }

  public Rules rules(Oracle oracle, Trace trace) {
    return new Rules(oracle, trace, prover.replay);
  }

  public @Nullable Script prove(Demand demand) {
    return prover.withEffort(
        EFFORT + Search.EFFORT_PER_VALUE * demand.goals().state().nextIdentifier(),
        () -> prover.prove(demand));
  }

  /** Returns the finished goals of each case of a proof, or null if none is found. */
  public @Nullable List<Goals> meet(Goals goals) {
    return meet(goals, EFFORT);
  }

  /** Does the same within some steps. */
  public @Nullable List<Goals> meet(Goals goals, long steps) {
    Proof proof = prover.withEffort(steps, () -> prover.search(goals).proof());
    return proof == null ? null : prover.replay.run(goals, proof).cases();
  }

  /** Returns the guard of one case of a call, with the binders that its arguments suggest. */
  public Formula guess(State state, Invocation call, Signature signature, Signature.Case promise) {
    Formula guard =
        prover.withEffort(EFFORT, () -> Expected.guard(prover, state, call, signature, promise));
    return guard == null ? Formulas.TRUE : guard;
  }
}
