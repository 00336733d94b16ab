package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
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
  /** With more predicates on the left, composing them is tried before induction on the whole. */
  private static final int FEW_OPENINGS = 3;

  private static final long CUTTING_EFFORT = 500_000;
  private static final long RESTATING_EFFORT = 1_000_000;
  private static final int LARGEST_SAMPLE = 2;
  private static final long SAMPLE_EFFORT = 6_000;
  private static final long REVERSAL_EFFORT = 60_000;
  private static final long DEEP_EFFORT = 2_000_000;

  /** One try: with or without induction on the claim, by some means, for so many steps. */
  private record Pass(boolean inductive, Set<Search.Means> means, long effort) {}

  private static final Set<Search.Means> LAWS = Set.of(Search.Means.LAWS);
  private static final Set<Search.Means> NESTING =
      Set.of(Search.Means.LAWS, Search.Means.INDUCTION);
  private static final Set<Search.Means> CONJECTURING =
      Set.of(Search.Means.LAWS, Search.Means.CONJECTURES);
  private static final Set<Search.Means> ALL =
      Set.of(Search.Means.LAWS, Search.Means.CONJECTURES, Search.Means.INDUCTION);

  private static final List<Pass> FOR_A_WRITTEN_CLAIM =
      List.of(
          new Pass(false, Set.of(), 100_000),
          new Pass(true, Set.of(), 30_000),
          new Pass(false, LAWS, 100_000),
          new Pass(true, LAWS, 60_000),
          new Pass(false, CONJECTURING, 900_000),
          new Pass(false, ALL, 500_000),
          new Pass(true, ALL, 200_000));

  private static final List<Pass> FROM_THE_DEFINITIONS =
      List.of(new Pass(true, Set.of(), 20_000), new Pass(false, Set.of(), 4_000));

  private static final List<Pass> FOR_A_CONJECTURE =
      List.of(new Pass(true, NESTING, 60_000), new Pass(true, ALL, 150_000));
  private final Prover prover;

  /** Whether a case was met in which the claim most likely is false. */
  boolean refuted;

  /** What stopped the attempt without induction. */
  List<Obstacle> obstacles = List.of();

  Induction(Prover prover) {
    this.prover = prover;
  }

  @Nullable Proof prove(Goals goals) {
    List<Step.Induct> measures = new ArrayList<>();
    List<Step.Split> splits = new ArrayList<>();
    addOpenings(goals, measures, splits);
    List<Pass> passes =
        new ArrayList<>(
            prover.conjectures.isElementary()
                ? FROM_THE_DEFINITIONS
                : prover.conjectures.isBusy() && !splits.isEmpty()
                    ? FOR_A_CONJECTURE
                    : FOR_A_WRITTEN_CLAIM);
    for (int cells = 0;
        prover.conjectures.isElementary()
            && openable(goals) > 0
            && cells <= LARGEST_SAMPLE
            && !refuted;
        cells++) {
      int most = cells;
      prover.withEffort(SAMPLE_EFFORT, () -> sample(goals, most));
    }
    if (refuted) {
      return null;
    }
    if (prover.theory.laws().isEmpty()) {
      passes.removeIf(pass -> pass.means().equals(LAWS));
    }
    if (!prover.conjectures.isElementary() && reversesDirection(goals)) {
      passes.add(0, new Pass(true, CONJECTURING, REVERSAL_EFFORT));
    }
    if (splits.size() > FEW_OPENINGS) {
      passes.sort((first, second) -> Boolean.compare(first.inductive(), second.inductive()));
    }
    Proof cut =
        prover.withEffort(
            CUTTING_EFFORT, () -> Cuttings.prove(search(CONJECTURING), goals, Branch.CLAIM));
    if (cut != null) {
      return cut;
    }
    Proof restated =
        prover.conjectures.isElementary()
            ? null
            : prover.withEffort(
                RESTATING_EFFORT, () -> Synonyms.prove(search(CONJECTURING), goals));
    if (restated != null) {
      return restated;
    }
    for (Pass pass : passes) {
      Proof proof = pass.inductive() ? null : plainly(goals, pass, splits.isEmpty());
      for (int index = 0;
          pass.inductive() && proof == null && !refuted && index < splits.size();
          index++) {
        proof = inductively(goals, pass, measures.get(index), splits.get(index));
      }
      if (proof != null || refuted) {
        return proof;
      }
    }
    return null;
  }

  /**
   * Tries a conjecture on the heaps that so many steps of its predicates give. Most are false
   * there.
   */
  private boolean sample(Goals goals, int steps) {
    List<Chunk> heap = goals.state().heap();
    int index = 0;
    while (index < heap.size() && !isOpenable(heap.get(index))) {
      index++;
    }
    if (index == heap.size() && steps == 0) {
      Search search = search(Set.of());
      search.solve(goals, Branch.GLANCE);
      noteRefutation(search);
    }
    for (Goals each :
        index == heap.size()
            ? List.<Goals>of()
            : Cases.of(goals, new Step.Split.Owned(index)).open()) {
      int left = steps - (openable(each) >= openable(goals) ? 1 : 0);
      if (left >= 0 && sample(each, left)) {
        break;
      }
    }
    return refuted;
  }

  private static long openable(Goals goals) {
    return goals.state().heap().stream().filter(Induction::isOpenable).count();
  }

  private static boolean isOpenable(Chunk chunk) {
    return chunk instanceof Chunk.Choice
        || (chunk instanceof Chunk.Instance instance
            && instance.formula().definition().body() != null);
  }

  /** Whether one list, taken apart from its start, must give one that is defined from its end. */
  private static boolean reversesDirection(Goals goals) {
    List<Chunk> heap = goals.state().heap();
    return heap.size() == 1
        && heap.get(0).formula() instanceof Formula.Predicate known
        && Parameters.startsAtRoot(known.definition())
        && Atoms.of(goals.formula()).stream()
            .anyMatch(
                atom ->
                    atom instanceof Formula.Predicate wanted
                        && !Parameters.startsAtRoot(wanted.definition()));
  }

  /** With nothing to do induction on, the search may go as deep as it does in a program. */
  private @Nullable Proof plainly(Goals goals, Pass pass, boolean deep) {
    Search search = search(pass.means());
    Branch branch =
        pass.means().equals(CONJECTURING)
            ? Branch.forChunks(goals.state().heap().size())
            : Branch.CLAIM;
    Proof proof =
        prover.withEffort(
            deep ? DEEP_EFFORT : pass.effort(),
            () -> search.solve(goals, deep ? Branch.ROOT : branch));
    obstacles = pass.means().isEmpty() ? search.obstacles : obstacles;
    noteRefutation(search);
    return proof;
  }

  private @Nullable Proof inductively(
      Goals goals, Pass pass, Step.Induct measure, Step.Split split) {
    Search search = search(pass.means());
    Goals inductive = LawRules.induct(goals, measure);
    Proof rest =
        prover.withEffort(
            pass.effort(), () -> search.solveCases(Cases.of(inductive, split), Branch.CLAIM));
    noteRefutation(search);
    return rest == null ? null : Attempt.of(goals).then(measure, inductive).before(rest);
  }

  /** Only a pass that lost nothing by a law applied forward, and that no law could help, counts. */
  private void noteRefutation(Search search) {
    refuted |=
        search.failedOnPlainHeap
            && !search.allowed.contains(Search.Means.INDUCTION)
            && prover.theory.laws().isEmpty();
  }

  private Search search(Set<Search.Means> means) {
    Search search = new Search(prover, Expectation.NONE);
    search.allowed.addAll(means);
    search.allowed.addAll(
        List.of(Search.Means.SHARING, Search.Means.OLD_FACTS, Search.Means.DEPTH));
    return search;
  }

  /** Adds each recursive thing on the left that could be taken apart, with its measure. */
  private static void addOpenings(
      Goals goals, List<Step.Induct> measures, List<Step.Split> splits) {
    State state = goals.state();
    Step.Split nothing = new Step.Split.Cover(List.of(Formulas.TRUE));
    for (int index = 0; index < state.heap().size(); index++) {
      if (isOpenable(state.heap().get(index))) {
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
          split = new Step.Split.Folded((Term.Variable) value, index);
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
