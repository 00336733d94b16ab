package io.typehl.core.solver;

import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.limit.Budget;
import io.typehl.core.solver.Outcome.Conflict;
import io.typehl.core.solver.Outcome.Solution;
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
 * Decides a conjunction of rows by Pugh's Omega test, with dark shadows and splinters made on
 * demand. A dark shadow is a supposition; where it is to blame for a conflict, its splinters prove
 * it or hold a solution.
 */
final class Omega {
  /** How to recover an eliminated unknown from those eliminated after it. */
  private record Step(Unknown unknown, Function<Valuation, BigInteger> value) {}

  /**
   * The changes of variable so far, the latest first. They are bijections on the integers, which
   * keep the common divisors of every row, so a proof can stay in the original unknowns.
   *
   * @param meaning what the unknown stands for, in the unknowns as they were before the change
   */
  private record Renaming(Unknown unknown, Sum meaning, @Nullable Renaming earlier) {}

  /** The supposed dark shadow of two bounds. */
  private record Dark(Supposition supposition, Unknown unknown, Row lower, Row upper) {
    /** Whether the lower bound is the one with fewer values outside the dark shadow. */
    boolean isLowerNear() {
      return slope(lower).compareTo(slope(upper)) <= 0;
    }

    BigInteger slope(Row row) {
      return row.sum().coefficientOf(unknown).abs();
    }

    /**
     * Returns how far above zero that bound can be outside the dark shadow. The real shadow is a
     * positive combination of the bounds, so when it is below the margin, each of them is near
     * zero.
     */
    BigInteger width() {
      return margin(unknown, lower, upper)
          .subtract(BigInteger.ONE)
          .divide(slope(lower).max(slope(upper)));
    }
  }

  /** A larger shadow is built a row at a time, as solutions call for it, lest it explode. */
  private static final int MOST_EAGER_PAIRS = 32;

  private static final BigInteger MANY_SPLINTERS = BigInteger.valueOf(16);
  private static final BigInteger FEW_VALUES = BigInteger.valueOf(3);

  private final Tableau tableau;
  private final Valuation suggested;
  private final Budget budget;
  private final Deque<Step> steps = new ArrayDeque<>();

  private @Nullable Renaming renaming;

  private Omega(List<Row> rows, Valuation suggested, @Nullable Renaming renaming, Budget budget) {
    this.tableau = new Tableau(rows, budget);
    this.suggested = suggested;
    this.renaming = renaming;
    this.budget = budget;
  }

  /** Solves rows, staying near the model, most of all for the unknowns of late rows. */
  static Outcome solve(List<Row> rows, Budget budget) {
    return new Omega(rows, unknown -> unknown.value, null, budget).solve();
  }

  private Outcome solve(List<Row> rows, Valuation near) {
    return new Omega(rows, near, renaming, budget).solve();
  }

  private Outcome solve() {
    Outcome outcome = eliminateAll();
    if (outcome instanceof Solution solution) {
      Valuation values = suggested.with(solution.changes());
      for (Step step : steps) {
        solution.changes().put(step.unknown, step.value.apply(values));
      }
    }
    return outcome;
  }

  private Supposition suppose(Sum sum) {
    Sum original = sum;
    for (Renaming change = renaming; change != null; change = change.earlier) {
      budget.spend(original.cost());
      original = original.substitute(change.unknown, change.meaning);
    }
    return new Supposition(sum, original.term());
  }

  private Outcome eliminateAll() {
    while (true) {
      Proof conflict = tableau.conflict();
      if (conflict != null) {
        return new Conflict(conflict);
      }
      Band equation = tableau.nextEquation();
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
   * algorithm, each a change of variable.
   */
  private void eliminate(Band given) {
    Band equation = given;
    Unknown pivot = tableau.pivot(equation.form);
    while (!Integers.isUnit(equation.form.coefficientOf(pivot))) {
      Sum replacement = reduction(equation.form, pivot);
      for (Row row : tableau.remove(pivot)) {
        tableau.add(rename(row, pivot, replacement));
      }
      steps.push(new Step(pivot, replacement::evaluate));
      renaming =
          new Renaming(pivot, Sum.of(pivot).times(BigInteger.TWO).minus(replacement), renaming);
      Band renamed = new Band(equation.form.substitute(pivot, replacement));
      renamed.lower = rename(verifyNotNull(equation.lower), pivot, replacement);
      renamed.upper = rename(verifyNotNull(equation.upper), pivot, replacement);
      equation = renamed;
      pivot = tableau.pivot(equation.form);
    }
    for (Row row : tableau.remove(pivot)) {
      tableau.add(equation.eliminate(pivot, row));
    }
    steps.push(new Step(pivot, verifyNotNull(equation.lower).sum().solvedFor(pivot)::evaluate));
  }

  private static Row rename(Row row, Unknown pivot, Sum replacement) {
    return new Row(row.sum().substitute(pivot, replacement), row.proof());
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
          Sum dark = darkShadow(bounds.unknown, lower, upper);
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

  private static Sum darkShadow(Unknown unknown, Row lower, Row upper) {
    return Row.shadow(unknown, lower, upper)
        .sum()
        .minus(Sum.constant(margin(unknown, lower, upper)));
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
    Proof conflict = tableau.conflict();
    if (conflict != null) {
      return new Conflict(conflict);
    }
    List<Row> shadow = tableau.rows();
    Deque<Dark> darks = new ArrayDeque<>();
    Outcome outcome = solve(shadow, suggested);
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
        Supposition dark = suppose(darkShadow(bounds.unknown, lower, upper));
        darks.push(new Dark(dark, bounds.unknown, lower, upper));
        shadow.add(dark.row);
      }
      outcome = solve(shadow, values);
      if (outcome instanceof Solution next) {
        solution.changes().forEach(next.changes()::putIfAbsent);
      }
    }
    return darks.isEmpty() ? outcome : splinter(rows, darks, ((Conflict) outcome).proof());
  }

  /** Frees a conflict of the dark shadows, or else tries a narrow band if that is less work. */
  private Outcome splinter(List<Row> rows, Deque<Dark> darks, Proof conflict) {
    Set<Assumption> blamed = conflict.assumptions(budget);
    darks.removeIf(dark -> !blamed.contains(dark.supposition));
    BigInteger total = BigInteger.ZERO;
    for (Dark dark : darks) {
      total = total.add(dark.width()).add(BigInteger.ONE);
    }
    Band narrowest = new Tableau(rows, budget).narrowest();
    if (widthWithin(narrowest, total).compareTo(MANY_SPLINTERS) > 0) {
      Set<Unknown> unknowns = new LinkedHashSet<>();
      for (Row row : rows) {
        unknowns.addAll(row.sum().unknowns());
      }
      for (Unknown unknown : unknowns) {
        Interval interval = Interval.of(Sum.of(unknown), rows, budget);
        if (interval.conflict() != null) {
          return new Conflict(interval.conflict());
        }
        narrowest = Band.narrower(narrowest, interval.band());
      }
    }
    if (narrowest != null && widthWithin(narrowest, total).compareTo(total) < 0) {
      return bisect(rows, verifyNotNull(narrowest.lower), verifyNotNull(narrowest.upper));
    }
    Proof proof = conflict;
    for (Dark dark : darks) {
      Row near = dark.isLowerNear() ? dark.lower : dark.upper;
      Row far = dark.isLowerNear() ? dark.upper : dark.lower;
      Supposition close = suppose(Sum.constant(dark.width()).minus(near.sum()));
      Outcome outcome = bisect(rows, near, close.row);
      if (!(outcome instanceof Conflict none) || !close.isBlamedBy(none.proof(), budget)) {
        return outcome;
      }
      Row wide = Row.shadow(dark.unknown, close.refuted(none.proof(), budget), far);
      proof = wide.plus(dark.supposition.refuted(proof, budget)).proof();
    }
    return new Conflict(proof);
  }

  private static BigInteger widthWithin(@Nullable Band band, BigInteger most) {
    return band == null ? most : most.min(verifyNotNull(band.width()));
  }

  /** Tries each value of a sum between two bounds, skipping the stretches that the shadow shuns. */
  private Outcome bisect(List<Row> rows, Row lower, Row upper) {
    Band band = new Band(lower.sum().withOffset(BigInteger.ZERO));
    band.lower = lower;
    band.upper = upper;
    List<Row> slice = new ArrayList<>(rows);
    band.addRowsTo(slice);
    if (verifyNotNull(band.width()).compareTo(FEW_VALUES) > 0) {
      Interval interval = Interval.of(band.form, slice, budget);
      if (interval.conflict() != null) {
        return new Conflict(interval.conflict());
      }
      List<Row> implied = new ArrayList<>();
      interval.band().addRowsTo(implied);
      implied.forEach(band::tighten);
      band.addRowsTo(slice);
    }
    BigInteger width = verifyNotNull(band.width());
    if (width.signum() <= 0) {
      return solve(slice, suggested);
    }
    Row least = verifyNotNull(band.lower);
    Row most = verifyNotNull(band.upper);
    Supposition low = suppose(Sum.constant(width.shiftRight(1)).minus(least.sum()));
    Outcome outcome = bisect(rows, least, low.row);
    return outcome instanceof Conflict none && low.isBlamedBy(none.proof(), budget)
        ? bisect(rows, low.refuted(none.proof(), budget), most)
        : outcome;
  }
}
