package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Claim;

/** A theory in which each row is proved or marked as assumed. A checked proof rests on no other. */
public final class Established {
  public static final Established NOTHING = new Established(Theory.EMPTY);

  private final Theory theory;

  private Established(Theory theory) {
    this.theory = theory;
  }

  public Theory theory() {
    return theory;
  }

  /** Adds what a proof shows: a claim, as a law of this name, or the invariants of definitions. */
  public Established with(String name, CheckedProof proof) {
    return new Established(
        proof.claim == null
            ? theory.withFacts(proof.invariants)
            : theory.withLaw(new Law(name, proof.claim, false)));
  }

  /** Adds an axiom. This is the one place where an unproved claim enters. */
  public Established assuming(String name, Claim claim) {
    return new Established(theory.withLaw(new Law(name, claim, true)));
  }
}
