package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Expansion;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.proof.Script;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Proves that a function has a function type, by calling it under each of that type's guards. */
public final class Expansions {
  private final Prover prover;
  private final List<Script> proofs = new ArrayList<>();
  private @Nullable Failure failure;

  /** A premise without a proof: that of the call itself, or what is promised of an outcome. */
  public record Failure(Goals goals, Invocation.@Nullable Outcome outcome) {}

  /** Tries the premises of a goal in order, until one fails. */
  public Expansions(Prover prover, Goals goals, int goal) {
    this.prover = prover;
    for (Expansion expansion : Expansion.of(goals, goal)) {
      for (Goals met : prove(expansion.call(), null)) {
        for (Invocation.Outcome outcome : expansion.outcomes(met)) {
          prove(expansion.returning(outcome), outcome);
        }
      }
    }
  }

  public @Nullable Failure failure() {
    return failure;
  }

  List<Script> proofs() {
    return proofs;
  }

  private List<Goals> prove(Goals goals, Invocation.@Nullable Outcome outcome) {
    Proof proof = failure != null ? null : prover.search(goals, Expectation.NONE).proof();
    if (proof == null) {
      failure = failure != null ? failure : new Failure(goals, outcome);
      return List.of();
    }
    proofs.add(proof);
    return outcome == null ? prover.replay.run(goals, proof).cases() : List.of();
  }
}
