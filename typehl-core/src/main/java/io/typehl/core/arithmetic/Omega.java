package io.typehl.core.arithmetic;

import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.arithmetic.Outcome.Conflict;
import io.typehl.core.arithmetic.Outcome.Solution;
import io.typehl.core.arithmetic.Tableau.Range;
import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

/**
 * Decides a conjunction of equations and bounds by Pugh's Omega test, with dark shadows and
 * splinters made on demand. Disequations may contribute to a conflict, but a solution may break
 * them.
 */
final class Omega {
  /** How to recover an eliminated unknown from those eliminated after it. */
  private record Step(Unknown unknown, Function<Valuation, BigInteger> value) {}

  private final Tableau tableau;
  private final Valuation suggested;
  private final Budget budget;
  private final Deque<Step> steps = new ArrayDeque<>();

  private Omega(List<Row> rows, Valuation suggested, Budget budget) {
    this.tableau = new Tableau(rows, budget);
    this.suggested = suggested;
    this.budget = budget;
  }

  /** Solves rows, staying near the suggested values, most of all for the unknowns of late rows. */
  static Outcome solve(List<Row> rows, Valuation suggested, Budget budget) {
    Omega omega = new Omega(rows, suggested, budget);
    Outcome outcome = omega.eliminateAll();
    if (outcome instanceof Solution solution) {
      Valuation values = suggested.with(solution.changes());
      for (Step step : omega.steps) {
        solution.changes().put(step.unknown, step.value.apply(values));
      }
    }
    return outcome;
  }

  private Outcome eliminateAll() {
    while (true) {
      BigInteger conflict = tableau.conflict();
      if (conflict != null) {
        return new Conflict(conflict);
      }
      Row equation = tableau.nextEquation();
      if (equation != null) {
        eliminate(equation);
        continue;
      }
      Unknown unknown = tableau.cheapest();
      if (unknown == null) {
        return new Solution(new LinkedHashMap<>());
      }
      List<Row> rows = tableau.remove(unknown);
      Bounds bounds = new Bounds(unknown, rows);
      if (!isExact(bounds)) {
        rows.addAll(tableau.rows());
        return solveInexact(rows, bounds);
      }
      bounds.castShadow(tableau);
      steps.push(new Step(unknown, values -> verifyNotNull(bounds.choose(values, budget))));
    }
  }

  /**
   * Removes one unknown by an equation. Until a coefficient is a unit, it takes steps of Euclid's
   * algorithm, each a change of variable that is a bijection on the integers.
   */
  private void eliminate(Row equation) {
    Sum sum = equation.sum();
    Unknown pivot = tableau.pivot(sum);
    while (!Integers.isUnit(sum.coefficientOf(pivot))) {
      Sum replacement = reduction(sum, pivot);
      substitute(pivot, replacement, BigInteger.ZERO);
      sum = sum.substitute(pivot, replacement);
      pivot = tableau.pivot(sum);
    }
    substitute(pivot, sum.solvedFor(pivot), equation.reasons());
  }

  /** Returns what to put for the pivot so that no other coefficient of a sum exceeds half its own. */
  static Sum reduction(Sum sum, Unknown pivot) {
    BigInteger size = sum.coefficientOf(pivot).abs();
    Sum rising = sum.coefficientOf(pivot).signum() > 0 ? sum : sum.negated();
    return rising.mapCoefficients(
        (unknown, coefficient) ->
            unknown.equals(pivot)
                ? BigInteger.ONE
                : Integers.floor(coefficient.add(size.shiftRight(1)), size).negate(),
        BigInteger.ZERO);
  }

  private void substitute(Unknown unknown, Sum replacement, BigInteger reasons) {
    Sum change = replacement.minus(Sum.of(unknown));
    for (Row row : tableau.remove(unknown)) {
      Sum sum = row.sum().plusTimes(row.sum().coefficientOf(unknown), change);
      tableau.add(new Row(sum, row.relation(), Integers.union(row.reasons(), reasons)));
    }
    steps.push(new Step(unknown, replacement::evaluate));
  }

  /** Whether there is an integer between the bounds wherever their real shadow holds. */
  private boolean isExact(Bounds bounds) {
    for (Row lower : bounds.lower) {
      for (Row upper : bounds.upper) {
        budget.spend(1);
        if (margin(bounds.unknown, lower, upper).signum() != 0) {
          Sum dark = darkShadow(bounds.unknown, lower, upper).sum();
          if (dark.size() > 0 || dark.offset().signum() < 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Returns how far above zero the real shadow of two bounds must be to ensure an integer. */
  private static BigInteger margin(Unknown unknown, Row lower, Row upper) {
    BigInteger below = lower.sum().coefficientOf(unknown).subtract(BigInteger.ONE);
    return below.multiply(upper.sum().coefficientOf(unknown).negate().subtract(BigInteger.ONE));
  }

  private static Row darkShadow(Unknown unknown, Row lower, Row upper) {
    Row real = Row.shadow(unknown, lower, upper);
    Sum dark = real.sum().minus(Sum.constant(margin(unknown, lower, upper)));
    return new Row(dark, Relation.AT_LEAST_ZERO, real.reasons());
  }

  /**
   * Returns where the solutions outside the dark shadow of two bounds lie. The real shadow is a
   * positive combination of the bounds, so when it is below the margin, each of them is near zero.
   */
  private static Range splinters(Unknown unknown, Row lower, Row upper) {
    BigInteger below = lower.sum().coefficientOf(unknown);
    BigInteger above = upper.sum().coefficientOf(unknown).negate();
    return new Range(
        (below.compareTo(above) <= 0 ? lower : upper).sum(),
        margin(unknown, lower, upper).subtract(BigInteger.ONE).divide(below.max(above)),
        Integers.union(lower.reasons(), upper.reasons()));
  }

  /**
   * Solves the real shadow and, while two bounds enclose no integer there, adds their dark shadow.
   * If that ends in a conflict, any solution is on a splinter of one of those pairs.
   */
  private Outcome solveInexact(List<Row> rows, Bounds bounds) {
    bounds.castShadow(tableau);
    BigInteger conflict = tableau.conflict();
    if (conflict != null) {
      return new Conflict(conflict);
    }
    List<Row> shadow = tableau.rows();
    List<Range> ranges = new ArrayList<>();
    BigInteger total = BigInteger.ZERO;
    Outcome outcome = solve(shadow, suggested, budget);
    while (outcome instanceof Solution solution) {
      Valuation values = suggested.with(solution.changes());
      BigInteger value = bounds.choose(values, budget);
      if (value != null) {
        solution.changes().put(bounds.unknown, value);
        return solution;
      }
      Row lower = bounds.tightest(bounds.lower, values, budget);
      Row upper = bounds.tightest(bounds.upper, values, budget);
      Range range = splinters(bounds.unknown, lower, upper);
      ranges.add(range);
      total = total.add(range.width()).add(BigInteger.ONE);
      shadow.add(darkShadow(bounds.unknown, lower, upper));
      outcome = solve(shadow, suggested, budget);
    }
    if (ranges.isEmpty()) {
      return outcome;
    }
    Range narrowest = new Tableau(rows, budget).narrowest();
    return narrowest != null && narrowest.width().compareTo(total) < 0
        ? enumerate(rows, List.of(narrowest), BigInteger.ZERO)
        : enumerate(rows, ranges, ((Conflict) outcome).reasons());
  }

  /** Tries each value of each range, given that for these reasons no solution lies elsewhere. */
  private Outcome enumerate(List<Row> rows, List<Range> ranges, BigInteger reasons) {
    for (Range range : ranges) {
      for (BigInteger value = BigInteger.ZERO;
          value.compareTo(range.width()) <= 0;
          value = value.add(BigInteger.ONE)) {
        List<Row> slice = new ArrayList<>(rows);
        slice.add(new Row(range.sum().minus(Sum.constant(value)), Relation.ZERO, range.reasons()));
        Outcome outcome = solve(slice, suggested, budget);
        if (!(outcome instanceof Conflict conflict)) {
          return outcome;
        }
        reasons = reasons.or(range.reasons()).or(conflict.reasons());
      }
    }
    return new Conflict(reasons);
  }
}
