package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Splits;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The cases of a split. Each is worked out only once it is asked for. */
public final class Cases {
  private final Step.Split split;
  private final State before;
  private final boolean arithmetic;
  private final List<Goals> alternatives;
  private final List<Goals> open = new ArrayList<>();
  private final List<Integer> positions = new ArrayList<>();
  private int examined;

  private Cases(Goals goals, Step.Split split, boolean arithmetic) {
    this.arithmetic = arithmetic;
    this.split = split;
    this.before = goals.state();
    this.alternatives = Splits.of(goals, split);
  }

  public static Cases of(Goals goals, Step.Split split) {
    return new Cases(goals, split, true);
  }

  /** Leaves open the cases that only arithmetic refutes, which takes long on a long path. */
  static Cases withoutArithmetic(Goals goals, Step.Split split) {
    return new Cases(goals, split, false);
  }

  public Step.Split split() {
    return split;
  }

  /** Returns the cases that are not refuted at once. */
  public List<Goals> open() {
    hasMoreThan(alternatives.size());
    return open;
  }

  /** Whether more than so many cases are open. */
  boolean hasMoreThan(int count) {
    for (; open.size() <= count && examined < alternatives.size(); examined++) {
      Goals each = alternatives.get(examined);
      State state = each.state();
      if ((!arithmetic || state.hasSameComparisons(before))
          ? !state.isAbsurd()
          : !state.isRefuted()) {
        open.add(each);
        positions.add(examined);
      }
    }
    return open.size() > count;
  }

  /** Returns an open case that has been counted. */
  Goals get(int index) {
    return open.get(index);
  }

  /** Returns where an open case stands among all the alternatives. */
  int position(int index) {
    return positions.get(index);
  }

  /** Returns the proof by these cases, given one for each that is open. */
  Proof proof(List<Proof> proofs) {
    List<Script> all = new ArrayList<>(Collections.nCopies(alternatives.size(), Proof.ABSURD));
    for (int index = 0; index < proofs.size(); index++) {
      all.set(positions.get(index), proofs.get(index));
    }
    return new Proof(List.of(new Step.Cases(split, all)));
  }
}
