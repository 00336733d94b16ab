package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A disjunction, and its proof. */
final class Choice {
  final Proof proof;
  final List<Case> cases;

  /** Whether the model must satisfy it, and none of its cases is chosen. */
  boolean open;

  private @Nullable Set<Unknown> unknowns;

  Choice(Proof proof, List<Case> cases) {
    this.proof = proof;
    this.cases = cases;
  }

  /** Returns the unknowns of its cases, whose rows must not change afterwards. */
  Set<Unknown> unknowns() {
    if (unknowns == null) {
      unknowns = new LinkedHashSet<>();
      for (Case each : cases) {
        each.body.addUnknownsTo(unknowns);
      }
    }
    return unknowns;
  }

  /** Whether it holds in the model. */
  boolean holds(Budget budget) {
    for (Case each : cases) {
      if (each.body.holds(budget)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it is between two mere bounds, as a disequality is. Those have no useful hull. */
  boolean isPlain() {
    for (Case each : cases) {
      if (each.body.rows.size() != 1 || !each.body.choices.isEmpty()) {
        return false;
      }
    }
    return cases.size() == 2;
  }

  /** Returns the one value of its one unknown that it rules out, if that is all it says. */
  @Nullable BigInteger hole() {
    if (unknowns().size() != 1 || !isPlain()) {
      return null;
    }
    Sum first = cases.get(0).body.rows.get(0).sum();
    Sum second = cases.get(1).body.rows.get(0).sum();
    return first.size() == 1 && first.plus(second).equals(Sum.constant(BigInteger.valueOf(-2)))
        ? first.offset().not().multiply(first.coefficient(0))
        : null;
  }

  /** Returns the one of some cases that the model is nearest to satisfying, if there are any. */
  static @Nullable Case easiest(List<Case> cases, Budget budget) {
    Case best = null;
    int most = Integer.MIN_VALUE;
    for (Case each : cases) {
      int ease = each.body.ease(budget);
      if (ease > most) {
        best = each;
        most = ease;
      }
    }
    return best;
  }
}
