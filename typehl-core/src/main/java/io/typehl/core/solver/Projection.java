package io.typehl.core.solver;

import static com.google.common.base.Verify.verify;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Model-based projection. From one solution of a goal it makes a constraint on the other unknowns
 * that holds in that solution, and under which the hidden unknowns always have values that satisfy
 * the goal. A goal has only finitely many projections.
 *
 * <p>Soundness is simple: the rows imply the goal, and are changed only by adding to them, by
 * putting an integer term for a hidden unknown, or by dropping those of one that is unbounded.
 */
final class Projection {
  private final Set<Unknown> hidden;
  private final Budget budget;
  private final Map<Unknown, BigInteger> changes = new HashMap<>();
  private final Valuation values;
  private final List<Row> rows = new ArrayList<>();

  private Projection(Set<Unknown> hidden, Valuation solution, Budget budget) {
    this.hidden = new LinkedHashSet<>(hidden);
    this.values = solution.with(changes);
    this.budget = budget;
  }

  /** Projects a goal, in which no quotient that is not hidden may mention a hidden unknown. */
  static Constraint of(Constraint goal, Set<Unknown> hidden, Valuation solution, Budget budget) {
    Projection projection = new Projection(hidden, solution, budget);
    projection.select(goal);
    while (!projection.hidden.isEmpty()) {
      projection.step();
    }
    List<Constraint> parts = new ArrayList<>();
    for (Row row : projection.rows) {
      verify(row.relation().holds(row.sum().evaluate(projection.values)));
      parts.add(Comparison.of(row.sum(), row.relation()));
    }
    return Constraint.all(parts);
  }

  /** Collects true comparisons that imply a true constraint. */
  private void select(Constraint constraint) {
    if (constraint instanceof Junction junction) {
      for (Constraint part : junction.parts()) {
        if (junction.isConjunctive()) {
          select(part);
        } else if (Formulas.holds(part, values, budget)) {
          select(part);
          return;
        }
      }
      verify(junction.isConjunctive());
    } else if (constraint instanceof Comparison comparison) {
      if (comparison.relation() == Relation.NON_ZERO && hiddenPart(comparison.sum()).size() > 0) {
        select(Constraint.any(comparison.sides()));
      } else {
        rows.add(new Row(comparison.sum(), comparison.relation(), BigInteger.ZERO));
      }
    }
  }

  private Sum hiddenPart(Sum sum) {
    budget.spend(sum.cost());
    return sum.restrictedTo(hidden);
  }

  /** Eliminates one hidden unknown: by an equation, or else by moving it to its tightest bound. */
  private void step() {
    for (Row row : rows) {
      if (row.relation() == Relation.ZERO && hiddenPart(row.sum()).size() > 0) {
        solve(row.sum());
        return;
      }
    }
    Bounds best = null;
    for (Unknown unknown : hidden) {
      budget.spend(rows.size());
      List<Row> mentions = new ArrayList<>(rows);
      mentions.removeIf(row -> row.sum().coefficientOf(unknown).signum() == 0);
      Bounds bounds = new Bounds(unknown, mentions);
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
      rows.removeIf(row -> row.sum().coefficientOf(unknown).signum() != 0);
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
    return cases(bounds.unknown, bounds.lower).min(cases(bounds.unknown, bounds.upper));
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
    Sum divided = sum.quotient(sum.coefficientOf(unknown).abs());
    for (int index = 0; index < divided.size(); index++) {
      if (divided.unknown(index) instanceof Unknown.Quotient quotient
          && !hidden.contains(quotient)) {
        changes.put(quotient, quotient.evaluate(values));
      }
    }
    replace(unknown, divided.solvedFor(unknown));
    hidden.remove(unknown);
  }

  private void replace(Unknown unknown, Sum replacement) {
    budget.spend(rows.size() * replacement.cost());
    rows.replaceAll(
        row -> new Row(row.sum().substitute(unknown, replacement), row.relation(), row.reasons()));
  }
}
