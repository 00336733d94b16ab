package io.typehl.core.solver;

import java.math.BigInteger;

/**
 * A comparison with zero, and why it holds.
 *
 * @param reasons a bit for each case assumption that the comparison rests on
 */
record Row(Sum sum, Relation relation, BigInteger reasons) {
  /** Returns the positive combination of a lower and an upper bound that cancels an unknown. */
  static Row shadow(Unknown unknown, Row lower, Row upper) {
    Sum scaled = lower.sum.times(upper.sum.coefficientOf(unknown).negate());
    return new Row(
        scaled.plusTimes(lower.sum.coefficientOf(unknown), upper.sum),
        Relation.AT_LEAST_ZERO,
        Integers.union(lower.reasons, upper.reasons));
  }
}
