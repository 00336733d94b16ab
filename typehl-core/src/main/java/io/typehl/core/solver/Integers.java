package io.typehl.core.solver;

import java.math.BigInteger;

/** Operations on unbounded integers, with shortcuts for the small ones that most of them are. */
final class Integers {
  private Integers() {}

  static boolean isUnit(BigInteger value) {
    return value.equals(BigInteger.ONE) || (value.signum() < 0 && value.bitLength() == 0);
  }

  static BigInteger multiply(BigInteger left, BigInteger right) {
    if (left.equals(BigInteger.ONE)) {
      return right;
    }
    return right.equals(BigInteger.ONE) ? left : left.multiply(right);
  }

  /** Divides by a positive number, rounding down. */
  static BigInteger floor(BigInteger dividend, BigInteger divisor) {
    if (divisor.equals(BigInteger.ONE)) {
      return dividend;
    }
    if (dividend.bitLength() < Long.SIZE && divisor.bitLength() < Long.SIZE) {
      return BigInteger.valueOf(Math.floorDiv(dividend.longValue(), divisor.longValue()));
    }
    BigInteger[] division = dividend.divideAndRemainder(divisor);
    return division[1].signum() < 0 ? division[0].subtract(BigInteger.ONE) : division[0];
  }

  /**
   * Returns the x nearest to the root of {@code slope * x + offset} at which that is not negative.
   */
  static BigInteger threshold(BigInteger slope, BigInteger offset) {
    return slope.signum() > 0 ? floor(offset, slope).negate() : floor(offset, slope.negate());
  }
}
