package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The integers between two ends. A null end is unbounded. */
record Interval(@Nullable BigInteger least, @Nullable BigInteger most) {
  /** The bounds of an unknown with more pairs of them are dropped, which only widens the result. */
  private static final int MOST_PAIRS = 100;

  /** Returns an interval, not always the least, that holds every value of a sum under some rows. */
  static Interval of(Sum sum, List<Row> rows, Budget budget) {
    Unknown objective = Unknown.Variable.RESERVED;
    Tableau tableau = new Tableau(rows, budget);
    tableau.add(new Row(sum.minus(Sum.of(objective)), Relation.ZERO, BigInteger.ZERO));
    for (Unknown next = tableau.cheapest(); next != null; next = tableau.cheapest()) {
      Bounds bounds = new Bounds(next, tableau.remove(next));
      if (bounds.pairs() <= MOST_PAIRS) {
        bounds.castShadow(tableau);
      }
    }
    if (tableau.conflict() != null) {
      return new Interval(BigInteger.ONE, BigInteger.ZERO);
    }
    Bounds left = new Bounds(objective, tableau.rows());
    Valuation none = unknown -> BigInteger.ZERO;
    return new Interval(
        left.lower.isEmpty() ? null : left.limit(left.lower.get(0), none),
        left.upper.isEmpty() ? null : left.limit(left.upper.get(0), none));
  }

  /** Returns the one member, if there is just one. */
  @Nullable BigInteger only() {
    return least != null && least.equals(most) ? least : null;
  }
}
