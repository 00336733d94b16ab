package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Splits;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The cases of a split.
 *
 * @param open those that are not refuted at once
 * @param positions where each of those stands among all the alternatives
 */
public record Cases(Step.Split split, int alternatives, List<Goals> open, List<Integer> positions) {
  public static Cases of(Goals goals, Step.Split split) {
    List<Goals> all = Splits.of(goals, split);
    Cases cases = new Cases(split, all.size(), new ArrayList<>(), new ArrayList<>());
    for (int index = 0; index < all.size(); index++) {
      State state = all.get(index).state();
      if (state.hasSameComparisons(goals.state()) ? !state.isAbsurd() : !state.isRefuted()) {
        cases.open.add(all.get(index));
        cases.positions.add(index);
      }
    }
    return cases;
  }

  /** Returns the proof by these cases, given one for each that is open. */
  Proof proof(List<Proof> proofs) {
    List<Script> all = new ArrayList<>(Collections.nCopies(alternatives, Proof.ABSURD));
    for (int index = 0; index < proofs.size(); index++) {
      all.set(positions.get(index), proofs.get(index));
    }
    return new Proof(List.of(new Step.Cases(split, all)));
  }
}
