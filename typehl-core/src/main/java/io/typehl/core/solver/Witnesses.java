package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides whether every solution of some facts has witnesses for a goal. It finds witnesses for one
 * solution, sets aside all the solutions that their projection covers, and repeats.
 */
final class Witnesses {
  private Witnesses() {}

  static boolean alwaysExist(Facts facts, Set<Integer> variables, Constraint goal, Budget budget) {
    // A quotient of something hidden is hidden too, and its definition joins the goal.
    Set<Unknown> seen = new HashSet<>();
    Set<Unknown> hidden = new LinkedHashSet<>();
    List<Unknown.Quotient> visible = new ArrayList<>();
    List<Constraint> parts = new ArrayList<>(List.of(goal));
    Formulas.forEachNew(
        goal,
        seen::contains,
        unknown -> {
          seen.add(unknown);
          if (unknown instanceof Unknown.Quotient quotient) {
            if (quotient.dividend().restrictedTo(hidden).size() > 0) {
              hidden.add(unknown);
              parts.add(quotient.definition());
            } else {
              visible.add(quotient);
            }
          } else if (variables.contains((int) unknown.rank())) {
            hidden.add(unknown);
          }
        },
        budget);
    if (hidden.isEmpty()) {
      return facts.and(Constraint.not(goal), budget).settled(budget).isContradictory();
    }
    Constraint wanted = Constraint.all(parts);
    Facts uncovered = facts;
    while (!uncovered.isContradictory()) {
      Map<Unknown, BigInteger> computed = new HashMap<>();
      Valuation values = uncovered.with(computed);
      for (Unknown.Quotient quotient : visible) {
        computed.put(quotient, quotient.evaluate(values));
      }
      Constraint instance = Formulas.map(wanted, sum -> fix(sum, hidden, values), budget);
      Map<Unknown, BigInteger> witnesses = Splitter.solve(List.of(instance), values, budget);
      if (witnesses == null) {
        return false;
      }
      Constraint covered = Projection.of(wanted, hidden, values.with(witnesses), budget);
      uncovered = uncovered.and(Constraint.not(covered), budget).settled(budget);
    }
    return true;
  }

  /** Puts their values for the unknowns that are not hidden. */
  private static Sum fix(Sum sum, Set<Unknown> hidden, Valuation values) {
    Sum open = sum.restrictedTo(hidden);
    return open.withOffset(sum.minus(open).evaluate(values));
  }
}
