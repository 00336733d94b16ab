package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.program.Claims;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds facts that hold of every instance of some definitions. It starts from all the candidates,
 * and drops each that a body does not give, until the rest support each other (as in Houdini).
 */
final class Invariants {
  private Invariants() {}

  static Map<Definition, Formula> find(List<Definition> group, Prover prover) {
    Map<Definition, List<Formula>> candidates = new LinkedHashMap<>();
    for (Definition definition : group) {
      if (definition.body() != null
          && definition.structure() == null
          && (definition.isRecursive() || definition.isOwning())) {
        candidates.put(definition, candidates(definition));
      }
    }
    Map<Definition, Formula> facts = new LinkedHashMap<>();
    for (boolean dropped = true; dropped; ) {
      dropped = false;
      candidates.forEach((definition, parts) -> facts.put(definition, Formula.all(parts)));
      Context context =
          prover.context().withInvariants(prover.theory.withFacts(facts).invariants());
      for (Map.Entry<Definition, List<Formula>> entry : candidates.entrySet()) {
        dropped |= dropUnsupported(entry.getKey(), entry.getValue(), context);
      }
    }
    candidates.forEach(
        (definition, parts) -> facts.put(definition, Formula.all(withoutWeakerBounds(parts))));
    facts.values().removeIf(fact -> fact.conjuncts().isEmpty());
    return facts;
  }

  private static List<Formula> withoutWeakerBounds(List<Formula> parts) {
    List<Formula> kept = new ArrayList<>(parts);
    kept.removeIf(
        part ->
            part instanceof Formula.Less bound
                && bound.left() instanceof Term.Numeral
                && parts.contains(
                    new Formula.Less(Linear.plus(bound.left(), Term.of(1)), bound.right(), false)));
    return kept;
  }

  private static boolean dropUnsupported(
      Definition definition, List<Formula> parts, Context context) {
    Goals all = Claims.preservation(definition, new Formula.All(parts), context);
    Set<Integer> unsupported = new HashSet<>();
    for (Goals each : cases(all, new ArrayList<>())) {
      for (int index = 0; index < parts.size(); index++) {
        if (!unsupported.contains(index) && !each.state().holds(each.formula(index))) {
          unsupported.add(index);
        }
      }
    }
    for (int index = parts.size() - 1; index >= 0; index--) {
      if (unsupported.contains(index)) {
        parts.remove(index);
      }
    }
    return !unsupported.isEmpty();
  }

  /** Returns the proof that splits every disjunction of a body, and then decides each goal. */
  static Proof proof(Goals goals) {
    Step.Split split = nextSplit(goals.state());
    if (split == null) {
      return new Proof(
          goals.state().isRefuted()
              ? List.of(new Step.Absurd())
              : Collections.nCopies(goals.goals().size(), new Step.Decide(0)));
    }
    List<Proof> proofs = new ArrayList<>();
    Cases cases = Cases.of(goals, split);
    for (Goals each : cases.open()) {
      proofs.add(proof(each));
    }
    return cases.proof(proofs);
  }

  private static List<Goals> cases(Goals goals, List<Goals> found) {
    Step.Split split = nextSplit(goals.state());
    if (split == null) {
      found.add(goals);
    } else {
      Cases.of(goals, split).open().forEach(each -> cases(each, found));
    }
    return found;
  }

  private static Step.@Nullable Split nextSplit(State state) {
    for (int index = 0; index < state.heap().size(); index++) {
      if (state.heap().get(index) instanceof Chunk.Choice) {
        return new Step.Split.Owned(index);
      }
    }
    return state.pending().isEmpty() ? null : new Step.Split.Pending(0);
  }

  private static List<Formula> candidates(Definition definition) {
    List<Formula> candidates = new ArrayList<>();
    List<Term.Variable> parameters = definition.valueParameters();
    for (Term.Variable parameter : parameters) {
      candidates.add(new Formula.Is(parameter, Types.INT));
      for (int least = -1; least <= 1; least++) {
        candidates.add(new Formula.Less(Term.of(least), parameter, false));
      }
      for (Term.Variable other : parameters) {
        if (!other.equals(parameter)) {
          candidates.add(new Formula.Less(parameter, other, false));
        }
      }
      if (definition.isOwning()) {
        candidates.add(new Formula.Is(parameter, Types.CELL));
      }
    }
    return candidates;
  }
}
