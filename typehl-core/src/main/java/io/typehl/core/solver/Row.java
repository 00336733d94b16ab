package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;

/** A sum that is not negative, and the proof of just that. */
record Row(Sum sum, Proof proof) {
  /** Returns the positive combination of two rows that cancels an unknown. */
  static Row shadow(Unknown unknown, Row first, Row second) {
    return first.plus(
        second.sum.coefficientOf(unknown).abs(), first.sum.coefficientOf(unknown).abs(), second);
  }

  /** Adds a positive multiple of this row to one of another. */
  Row plus(BigInteger factor, BigInteger otherFactor, Row other) {
    return new Row(
        sum.times(factor).plusTimes(otherFactor, other.sum),
        proof.sum(factor, otherFactor, other.proof));
  }

  Row plus(Row other) {
    return plus(BigInteger.ONE, BigInteger.ONE, other);
  }

  /** Returns the row with coprime coefficients that has the same integer solutions. */
  Row normal() {
    BigInteger content = sum.content();
    return content.compareTo(BigInteger.ONE) <= 0
        ? this
        : new Row(sum.dividedBy(content), proof.cut(content));
  }

  boolean isFalse() {
    return sum.size() == 0 && sum.offset().signum() < 0;
  }

  /** Whether it holds in the model. */
  boolean holds(Budget budget) {
    budget.spend(sum.cost());
    return sum.value().signum() >= 0;
  }
}
