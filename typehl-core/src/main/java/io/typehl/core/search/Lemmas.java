package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.proof.Step;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What has come of the conjectures made in one program, so that each is worked on once. Threads may
 * share it.
 *
 * <p>Each is searched for with caches of its own, and its steps are charged to everyone who asks.
 * So neither an answer nor its cost depends on who asked first, and nor does any verdict.
 */
public final class Lemmas {
  private static final long EFFORT = 150_000;

  /** The steps that a {@linkplain Budget#share share} of a budget passes on at a time. */
  private static final long BATCH = 1024;

  /**
   * How the search for a claim ended.
   *
   * @param refuted whether the claim is most likely false, so that no further means would help
   * @param blurred whether a precise search could end otherwise
   */
  record Outcome(Laws.@Nullable Usable law, boolean refuted, boolean blurred, long steps) {}

  /** The outcomes under each table of invariants. */
  private final IdentityHashMap<Object, Map<List<Object>, Outcome>> outcomes =
      new IdentityHashMap<>(0);

  /** Returns the outcome for a claim whose proof may nest further conjectures to some depth. */
  Outcome of(Claim claim, Theory theory, int depth, boolean precise, Budget budget) {
    List<Law> laws = theory.laws();
    // A law stands for the theory that ends with it. A proof follows the way a claim is written.
    List<Object> key =
        List.of(
            claim,
            spelling(claim, new ArrayList<>()),
            laws.isEmpty() ? "" : laws.get(laws.size() - 1),
            depth,
            precise);
    Outcome outcome = recall(theory, key);
    if (outcome == null) {
      outcome = search(claim, theory, depth, precise, budget);
      remember(theory, key, outcome);
    } else {
      for (long steps = 0; steps < outcome.steps(); steps += BATCH) {
        budget.spend(BATCH);
      }
    }
    return outcome;
  }

  private Outcome search(Claim claim, Theory theory, int depth, boolean precise, Budget budget) {
    long before = budget.spent();
    Budget own = budget.share(Long.MAX_VALUE);
    Prover prover =
        new Prover(new Obligation.Entailment(claim), theory, new Subtyping(own), own, precise);
    prover.recall(this);
    prover.conjectures.serve(claim, depth);
    Induction induction = new Induction(prover);
    Proof proof =
        prover.withEffort(EFFORT, () -> induction.prove(LawRules.start(claim, prover.context())));
    budget.spend(BATCH);
    return new Outcome(
        proof == null ? null : new Laws.Usable(new Step.Row.Derived(claim, proof), claim),
        induction.refuted,
        prover.blurred,
        budget.spent() - before);
  }

  private synchronized @Nullable Outcome recall(Theory theory, List<Object> key) {
    return outcomes.getOrDefault(theory.invariants(), Map.of()).get(key);
  }

  private synchronized void remember(Theory theory, List<Object> key, Outcome outcome) {
    outcomes.computeIfAbsent(theory.invariants(), unused -> new HashMap<>()).put(key, outcome);
  }

  /** Returns what tells equal phrases apart: the names of variables, and the order of members. */
  private static List<Object> spelling(Phrase phrase, List<Object> found) {
    found.add(phrase instanceof Binder variable ? variable.name() : phrase.hashCode());
    for (Phrase child : phrase.children()) {
      spelling(child, found);
    }
    return found;
  }
}
