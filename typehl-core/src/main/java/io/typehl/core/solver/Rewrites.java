package io.typehl.core.solver;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The equations among some premises that the model meets, each solved for one unknown that is no
 * product. No unknown depends on itself, so putting solutions for factors comes to an end.
 */
final class Rewrites {
  private static final int LONGEST = 6;

  /** For each unknown that is solved for, the sum that is 0. */
  private final Map<Unknown, Sum> equations = new HashMap<>();

  Rewrites(List<Sum> candidates, Valuation values, Budget budget) {
    for (Sum candidate : candidates) {
      budget.spend(candidate.cost());
      if (candidate.evaluate(values).signum() == 0) {
        add(candidate, budget);
      }
    }
  }

  /** Returns the equations of some premises, those under a disjunction last. */
  static List<Sum> candidates(List<Formula> premises, Unknowns unknowns, Budget budget) {
    List<Sum> found = new ArrayList<>();
    List<Formula> waiting = new ArrayList<>(premises);
    for (int index = 0; index < waiting.size(); index++) {
      budget.spend(1);
      Formula formula = waiting.get(index);
      if (formula.isJunction()) {
        waiting.addAll(formula.operands());
      } else if (!Meaning.parts(formula).isEmpty()) {
        found.add(unknowns.slack(Meaning.parts(formula).get(0)));
      }
    }
    return found;
  }

  /** Returns the equation that is solved for an unknown, if one is. */
  @Nullable Sum of(Unknown unknown) {
    return equations.get(unknown);
  }

  private void add(Sum equation, Budget budget) {
    Sum rest = equation;
    for (int index = 0; index < rest.size() && rest.size() <= LONGEST; index++) {
      Sum earlier = equations.get(rest.unknown(index));
      if (earlier != null) {
        budget.spend(earlier.cost());
        rest = rest.substitute(rest.unknown(index), earlier.solvedFor(rest.unknown(index)));
        index = -1;
      }
    }
    for (int index = rest.size() <= LONGEST ? rest.size() - 1 : -1; index >= 0; index--) {
      Unknown unknown = rest.unknown(index);
      if (unknown.operands.isEmpty()
          && Integers.isUnit(rest.coefficient(index))
          && !dependsOn(rest.solvedFor(unknown).unknowns(), unknown, new HashSet<>(), budget)) {
        equations.put(unknown, rest);
        return;
      }
    }
  }

  private boolean dependsOn(List<Unknown> all, Unknown target, Set<Unknown> seen, Budget budget) {
    for (Unknown unknown : all) {
      budget.spend(1);
      Sum equation = equations.get(unknown);
      List<Unknown> factors = unknown.term instanceof Term.Product ? unknown.operands : List.of();
      List<Unknown> parts = equation == null ? factors : equation.unknowns();
      if (unknown.equals(target) || (seen.add(unknown) && dependsOn(parts, target, seen, budget))) {
        return true;
      }
    }
    return false;
  }
}
