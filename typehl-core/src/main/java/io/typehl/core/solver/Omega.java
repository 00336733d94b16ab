package io.typehl.core.solver;

import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.limit.Budget;
import io.typehl.core.solver.Outcome.Conflict;
import io.typehl.core.solver.Outcome.Solution;
import io.typehl.core.solver.Tableau.Range;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides a conjunction of equations and bounds by Pugh's Omega test, with dark shadows and
 * splinters made on demand. Disequations may contribute to a conflict, but a solution may break
 * them.
 */
final class Omega {
  /** How to recover an eliminated unknown from those eliminated after it. */
  private record Step(Unknown unknown, Function<Valuation, BigInteger> value) {}

  /** A larger shadow is built a row at a time, as solutions call for it, lest it explode. */
  private static final int MOST_EAGER_PAIRS = 32;

  private static final BigInteger MANY_SPLINTERS = BigInteger.valueOf(16);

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
      if (mayExplode(bounds) || !isExact(bounds)) {
        rows.addAll(tableau.rows());
        return solveOnDemand(rows, bounds);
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

  /**
   * Returns what to put for the pivot so that no other coefficient of a sum exceeds half its own.
   */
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

  /** Whether a shadow is large. Bounds on two unknowns are exempt: their shadows mostly merge. */
  private static boolean mayExplode(Bounds bounds) {
    return bounds.pairs() > MOST_EAGER_PAIRS
        && (bounds.pairs() > MOST_EAGER_PAIRS * MOST_EAGER_PAIRS
            || !(areUnitPairs(bounds.lower) && areUnitPairs(bounds.upper)));
  }

  private static boolean areUnitPairs(List<Row> rows) {
    for (Row row : rows) {
      Sum sum = row.sum();
      if (sum.size() > 2
          || !Integers.isUnit(sum.coefficient(0).multiply(sum.coefficient(sum.size() - 1)))) {
        return false;
      }
    }
    return true;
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
   * Solves the shadow and, while two bounds enclose no integer there, adds their real shadow, or
   * their dark one if that holds already. If this ends in a conflict, any solution is on a splinter
   * of a pair whose dark shadow was added.
   */
  private Outcome solveOnDemand(List<Row> rows, Bounds bounds) {
    if (!mayExplode(bounds)) {
      bounds.castShadow(tableau);
    }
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
      Row real = Row.shadow(bounds.unknown, lower, upper);
      if (real.sum().evaluate(values).signum() < 0) {
        shadow.add(real);
      } else {
        Range range = splinters(bounds.unknown, lower, upper);
        ranges.add(range);
        total = total.add(range.width()).add(BigInteger.ONE);
        shadow.add(darkShadow(bounds.unknown, lower, upper));
      }
      outcome = solve(shadow, values, budget);
      if (outcome instanceof Solution next) {
        solution.changes().forEach(next.changes()::putIfAbsent);
      }
    }
    if (ranges.isEmpty()) {
      return outcome;
    }
    Range narrowest = new Tableau(rows, budget).narrowest();
    if ((narrowest == null ? total : total.min(narrowest.width())).compareTo(MANY_SPLINTERS) > 0) {
      narrowest = narrowestUnknown(rows, narrowest);
    }
    return narrowest != null && narrowest.width().compareTo(total) < 0
        ? enumerate(rows, List.of(narrowest), BigInteger.ZERO)
        : enumerate(rows, ranges, ((Conflict) outcome).reasons());
  }

  /**
   * Returns the range of the unknown that the rows confine most, unless the given one is narrower.
   */
  private @Nullable Range narrowestUnknown(List<Row> rows, @Nullable Range best) {
    Set<Unknown> unknowns = new LinkedHashSet<>();
    BigInteger reasons = BigInteger.ZERO;
    for (Row row : rows) {
      unknowns.addAll(row.sum().unknowns());
      reasons = Integers.union(reasons, row.reasons());
    }
    for (Unknown unknown : unknowns) {
      Interval interval = Interval.of(Sum.of(unknown), rows, budget);
      if (interval.least() != null && interval.most() != null) {
        BigInteger width = interval.most().subtract(interval.least());
        if (best == null || width.compareTo(best.width()) < 0) {
          best = new Range(Sum.of(unknown).withOffset(interval.least().negate()), width, reasons);
        }
      }
    }
    return best;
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
        reasons = reasons.or(conflict.reasons());
      }
      reasons = reasons.or(range.reasons());
    }
    return new Conflict(reasons);
  }
}
