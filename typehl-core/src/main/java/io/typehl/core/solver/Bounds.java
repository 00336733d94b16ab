package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows that mention one unknown, sorted by what they say of it. */
final class Bounds {
  final Unknown unknown;
  final List<Row> lower = new ArrayList<>();
  final List<Row> upper = new ArrayList<>();

  Bounds(Unknown unknown, List<Row> rows) {
    this.unknown = unknown;
    for (Row row : rows) {
      int sign = row.sum().coefficientOf(unknown).signum();
      if (sign != 0) {
        (sign > 0 ? lower : upper).add(row);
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

  /** Returns the value within the bounds that is nearest the present one, if they enclose any. */
  @Nullable BigInteger choose(Valuation values, Budget budget) {
    budget.spend(2);
    BigInteger least = lower.isEmpty() ? null : limit(tightest(lower, values, budget), values);
    BigInteger most = upper.isEmpty() ? null : limit(tightest(upper, values, budget), values);
    if (least != null && most != null && least.compareTo(most) > 0) {
      return null;
    }
    BigInteger value = values.valueOf(unknown);
    value = least == null ? value : value.max(least);
    return most == null ? value : value.min(most);
  }
}
