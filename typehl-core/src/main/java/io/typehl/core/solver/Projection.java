package io.typehl.core.solver;

import static com.google.common.base.Verify.verify;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Model-based projection. From one solution of a goal it makes a term over the other unknowns for
 * each hidden one, at which the goal holds in that solution. A goal gives only finitely many.
 */
final class Projection {
  private final Set<Unknown> hidden;
  private final Unknowns unknowns;
  private final Budget budget;
  private final Map<Unknown, BigInteger> changes = new HashMap<>();
  private final Valuation values;

  /** Rows that imply the goal, and hold in the solution. Their proofs are not kept up. */
  private final List<Row> rows = new ArrayList<>();

  private final List<Sum> witnesses = new ArrayList<>();

  private Projection(Set<Unknown> hidden, Facts facts, Budget budget) {
    Valuation solution = facts::valueOf;
    this.hidden = new LinkedHashSet<>(hidden);
    this.unknowns = facts.unknowns;
    this.values = solution.with(changes);
    this.budget = budget;
  }

  /** Returns terms for some of the hidden unknowns of a goal, which the model satisfies. */
  static List<Term> witnesses(
      Conjunction goal, List<Unknown> sought, Set<Unknown> hidden, Facts facts, Budget budget) {
    Projection projection = new Projection(hidden, facts, budget);
    for (Unknown unknown : sought) {
      projection.witnesses.add(Sum.of(unknown));
    }
    verify(projection.select(goal), "the model breaks the goal");
    while (!projection.hidden.isEmpty()) {
      projection.step();
    }
    List<Term> terms = new ArrayList<>();
    for (Sum witness : projection.witnesses) {
      // A lone variable need not be an integer, but its reading is.
      Term term = witness.term();
      terms.add(term instanceof Term.Numeral ? term : Linear.reading(term));
    }
    return terms;
  }

  /** Collects true rows that imply a conjunction, if it is true. */
  private boolean select(Conjunction conjunction) {
    for (Row row : conjunction.rows) {
      budget.spend(row.sum().cost());
      if (row.sum().evaluate(values).signum() < 0) {
        return false;
      }
      rows.add(row);
    }
    for (Choice choice : conjunction.choices) {
      if (!select(choice)) {
        return false;
      }
    }
    return true;
  }

  private boolean select(Choice choice) {
    int size = rows.size();
    for (Case each : choice.cases) {
      if (select(each.body)) {
        return true;
      }
      rows.subList(size, rows.size()).clear();
    }
    return false;
  }

  private Sum hiddenPart(Sum sum) {
    budget.spend(sum.cost());
    return sum.restrictedTo(hidden);
  }

  /** Eliminates one hidden unknown: by an equation, or else by moving it to its tightest bound. */
  private void step() {
    Set<Sum> sums = new HashSet<>();
    for (Row row : rows) {
      sums.add(row.sum());
      if (hiddenPart(row.sum()).size() > 0 && sums.contains(row.sum().negated())) {
        solve(row.sum());
        return;
      }
    }
    Bounds best = null;
    for (Unknown unknown : hidden) {
      budget.spend(rows.size());
      Bounds bounds = new Bounds(unknown, rows);
      if (best == null || cases(bounds).compareTo(cases(best)) < 0) {
        best = bounds;
      }
    }
    if (best != null) {
      eliminate(best);
    }
  }

  private void eliminate(Bounds bounds) {
    Unknown unknown = bounds.unknown;
    if (cases(bounds).signum() == 0) {
      replace(unknown, Sum.constant(BigInteger.ZERO));
      hidden.remove(unknown);
      return;
    }
    boolean below = cases(unknown, bounds.lower).equals(cases(bounds));
    Row tightest = bounds.tightest(below ? bounds.lower : bounds.upper, values, budget);
    changes.put(unknown, bounds.limit(tightest, values));
    Sum sum = tightest.sum();
    if (isSolvable(sum, unknown)) {
      substitute(unknown, sum);
    } else {
      // The bound is now less than its coefficient above zero, so there are finitely many cases.
      solve(sum.minus(Sum.constant(sum.evaluate(values))));
    }
  }

  private BigInteger cases(Bounds bounds) {
    BigInteger below = cases(bounds.unknown, bounds.lower);
    BigInteger above = cases(bounds.unknown, bounds.upper);
    return bounds.pairs() == 0 ? below.add(above) : below.min(above);
  }

  /** Counts the projections that moving an unknown to one of these bounds can lead to. */
  private BigInteger cases(Unknown unknown, List<Row> side) {
    BigInteger count = BigInteger.ZERO;
    for (Row row : side) {
      Sum sum = row.sum();
      count =
          count.add(isSolvable(sum, unknown) ? BigInteger.ONE : sum.coefficientOf(unknown).abs());
    }
    return count;
  }

  /** Whether dividing a sum by an unknown's coefficient leaves nothing hidden under a quotient. */
  private boolean isSolvable(Sum sum, Unknown unknown) {
    return hiddenPart(sum).content().equals(sum.coefficientOf(unknown).abs());
  }

  /** Eliminates a hidden unknown of a sum that is zero, after steps of Euclid's algorithm. */
  private void solve(Sum sum) {
    while (true) {
      Sum part = hiddenPart(sum);
      Unknown pivot = part.unknown(0);
      for (int index = 1; index < part.size(); index++) {
        if (part.coefficient(index).abs().compareTo(part.coefficientOf(pivot).abs()) < 0) {
          pivot = part.unknown(index);
        }
      }
      if (isSolvable(sum, pivot)) {
        substitute(pivot, sum);
        return;
      }
      Sum replacement = Omega.reduction(part, pivot);
      BigInteger value = values.valueOf(pivot);
      changes.put(pivot, value.subtract(replacement.evaluateWithout(pivot, values)));
      replace(pivot, replacement);
      sum = sum.substitute(pivot, replacement);
    }
  }

  /** Puts for an unknown the term at which a solvable sum just reaches zero. */
  private void substitute(Unknown unknown, Sum sum) {
    BigInteger divisor = sum.coefficientOf(unknown).abs();
    Sum divided = unknowns.quotient(sum, divisor);
    for (Unknown part : divided.unknowns()) {
      if (!part.operands.isEmpty() && !part.isNonlinear() && !hidden.contains(part)) {
        changes.put(part, unknowns.compute(part, values));
      }
    }
    replace(unknown, divided.solvedFor(unknown));
    hidden.remove(unknown);
  }

  private void replace(Unknown unknown, Sum replacement) {
    budget.spend(rows.size() * replacement.cost());
    rows.replaceAll(row -> new Row(row.sum().substitute(unknown, replacement), row.proof()));
    witnesses.replaceAll(witness -> witness.substitute(unknown, replacement));
  }
}
