package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows that mention one unknown, sorted by what they say of it. */
final class Bounds {
  final Unknown unknown;
  final List<Row> lower = new ArrayList<>();
  final List<Row> upper = new ArrayList<>();
  private final List<Row> disequations = new ArrayList<>();

  Bounds(Unknown unknown, List<Row> rows) {
    this.unknown = unknown;
    for (Row row : rows) {
      if (row.relation() == Relation.NON_ZERO) {
        disequations.add(row);
        continue;
      }
      boolean positive = row.sum().coefficientOf(unknown).signum() > 0;
      (positive ? lower : upper).add(row);
      if (row.relation() == Relation.ZERO) {
        (positive ? upper : lower).add(new Row(row.sum().negated(), Relation.ZERO, row.reasons()));
      }
    }
  }

  long pairs() {
    return (long) lower.size() * upper.size();
  }

  /** Adds what the bounds imply of the other unknowns: their real shadow. */
  void castShadow(Tableau tableau) {
    for (Row below : lower) {
      for (Row above : upper) {
        tableau.add(Row.shadow(unknown, below, above));
      }
    }
  }

  /** Returns the value of the unknown at which a bound just holds. */
  BigInteger limit(Row row, Valuation values) {
    return Integers.threshold(
        row.sum().coefficientOf(unknown), row.sum().evaluateWithout(unknown, values));
  }

  /** Returns the strictest of the lower, or of the upper, bounds. There must be some. */
  Row tightest(List<Row> side, Valuation values, Budget budget) {
    Row best = side.get(0);
    for (Row row : side.subList(1, side.size())) {
      budget.spend(2 * row.sum().cost());
      int order = limit(row, values).compareTo(limit(best, values));
      best = order == row.sum().coefficientOf(unknown).signum() ? row : best;
    }
    return best;
  }

  /**
   * Returns a value within the bounds, or null if they enclose no integer. It is close to the
   * present value, and satisfies the disequations if any value does.
   */
  @Nullable BigInteger choose(Valuation values, Budget budget) {
    budget.spend(2 + 2L * disequations.size());
    BigInteger least = lower.isEmpty() ? null : limit(tightest(lower, values, budget), values);
    BigInteger most = upper.isEmpty() ? null : limit(tightest(upper, values, budget), values);
    if (least != null && most != null && least.compareTo(most) > 0) {
      return null;
    }
    BigInteger start = values.valueOf(unknown);
    start = least == null ? start : start.max(least);
    start = most == null ? start : start.min(most);
    if (disequations.isEmpty()) {
      return start;
    }
    Set<BigInteger> avoided = new HashSet<>();
    for (Row row : disequations) {
      avoided.add(limit(row, values));
    }
    BigInteger value = start;
    while (avoided.contains(value) && !value.equals(most)) {
      value = value.add(BigInteger.ONE);
    }
    while (avoided.contains(value) && !value.equals(least)) {
      value = value.subtract(BigInteger.ONE);
    }
    return value;
  }
}
