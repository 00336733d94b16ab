package io.typehl.core.kernel;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Obligation;
import io.typehl.core.subtyping.Subtyping;

/** Replays a certificate against a declaration's own obligation, with no search. */
public final class Validator {
  private Validator() {}

  /** Returns the finished run of the rules, or throws {@link Refusal}. */
  public static Obligations validate(
      Obligation obligation,
      Theory theory,
      Certificate certificate,
      Subtyping subtyping,
      Budget budget) {
    Script script = new Script(certificate.proofs());
    Obligations rules = new Obligations(theory, subtyping, budget, script, Trace.NONE);
    Refusal.unless(rules.prove(obligation, certificate.invariants()), "a premise has no proof");
    Refusal.unless(script.isSpent(), "a proof belongs to no premise");
    return rules;
  }
}
