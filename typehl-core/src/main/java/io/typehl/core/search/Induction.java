package io.typehl.core.search;

import io.typehl.core.kernel.Goals;
import io.typehl.core.kernel.LawRules;
import io.typehl.core.kernel.Proof;
import io.typehl.core.kernel.Splits;
import io.typehl.core.kernel.Step;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Fact;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proves a claim: first as any entailment, then by induction on each predicate of its left side.
 */
final class Induction {
  private static final long PLAIN_EFFORT = 100_000;
  private static final long CONJECTURING_EFFORT = 700_000;
  private static final long INDUCTIVE_EFFORT = 300_000;

  private static final List<Set<Search.Means>> PASSES =
      List.of(
          Set.of(),
          Set.of(Search.Means.LAWS),
          Set.of(Search.Means.LAWS, Search.Means.INDUCTION),
          Set.of(Search.Means.LAWS, Search.Means.INDUCTION, Search.Means.CONJECTURES));

  private final Prover prover;

  /** What stopped the attempt without induction. */
  List<Obstacle> obstacles = List.of();

  Induction(Prover prover) {
    this.prover = prover;
  }

  @Nullable Proof prove(Goals goals) {
    List<Step.Induct> measures = new ArrayList<>();
    List<Step.Split> splits = new ArrayList<>();
    addOpenings(goals, measures, splits);
    boolean outermost = !prover.conjectures.isBusy();
    boolean lawless = prover.theory.laws().isEmpty();
    for (Set<Search.Means> means : PASSES) {
      boolean plainly = !means.contains(Search.Means.INDUCTION);
      boolean nestingOnly = !plainly && !means.contains(Search.Means.CONJECTURES);
      if ((nestingOnly && outermost) || (plainly && lawless && !means.isEmpty())) {
        continue;
      }
      Search plain = search(means);
Proof proof = null;
      if (splits.isEmpty()) {
        proof = plain.solve(goals, Branch.ROOT);
      } else if (outermost) {
        proof =
            prover.withEffort(
                plainly ? PLAIN_EFFORT : CONJECTURING_EFFORT,
                () -> plain.solve(goals, Branch.CLAIM));
      }
      obstacles = means.isEmpty() ? plain.obstacles : obstacles;
      for (int index = 0; proof == null && index < splits.size(); index++) {
        Search search = search(means);
        Step.Induct measure = measures.get(index);
        Step.Split split = splits.get(index);
        Goals inductive = LawRules.induct(goals, measure);
        long effort = plainly ? PLAIN_EFFORT / (outermost ? 2 : 5) : INDUCTIVE_EFFORT;
        Proof rest =
            prover.withEffort(
                effort,
                () -> search.solveCases(split, Splits.of(inductive, split), Branch.CLAIM));
        proof = rest == null ? null : Attempt.of(goals).then(measure, inductive).before(rest);
      }
      if (proof != null || (splits.isEmpty() && plain.allowed.containsAll(plain.wanted))) {
        return proof;
      }
    }
    return null;
  }

  private Search search(Set<Search.Means> means) {
    Search search = new Search(prover, Expectation.NONE);
    search.allowed.addAll(means);
    search.allowed.addAll(List.of(Search.Means.SHARING, Search.Means.OLD_FACTS, Search.Means.DEPTH));
return search;
  }

  /** Adds each recursive thing on the left that could be taken apart, with its measure. */
  private static void addOpenings(
      Goals goals, List<Step.Induct> measures, List<Step.Split> splits) {
    State state = goals.state();
    Step.Split nothing = new Step.Split.Cover(List.of(Formulas.TRUE));
    for (int index = 0; index < state.heap().size(); index++) {
      Chunk chunk = state.heap().get(index);
      if (chunk instanceof Chunk.Choice
          || (chunk instanceof Chunk.Instance instance
              && instance.formula().definition().body() != null)) {
        measures.add(new Step.Induct(Step.Induct.HEAP));
        splits.add(new Step.Split.Owned(index));
      }
    }
    List<Term> values = Objects.requireNonNull(goals.hypothesis()).values();
    for (int binder = 0; binder < values.size(); binder++) {
      Term value = values.get(binder);
      List<Fact> facts = state.facts(value);
      Step.Split split = null;
      for (int index = facts.size() - 1; index >= 0; index--) {
        if (!facts.get(index).unfolded() && facts.get(index).instance().definition.body() != null) {
          split = new Step.Split.Folded(value, index);
        }
      }
      boolean recursive = !facts.isEmpty() && state.shape(value) != null;
      for (Type type : Knowledge.instances(state, value)) {
        recursive |=
            type instanceof Type.Named named
                && named.definition.isRecursive()
                && (!named.shapeOnly || state.heap().isEmpty());
      }
      if (split != null || recursive) {
        measures.add(new Step.Induct(binder));
        splits.add(split != null ? split : nothing);
      }
    }
  }
}
