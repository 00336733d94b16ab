package io.typehl.examples.host.steps;

import java.math.BigInteger;

/** The whole numbers from {@code low} to {@code high}, both included. */
public record Range(BigInteger low, BigInteger high) {
  public static final Range BOOLEAN = of(0, 1);
  public static final Range INT = of(Integer.MIN_VALUE, Integer.MAX_VALUE);
  public static final Range LONG = of(Long.MIN_VALUE, Long.MAX_VALUE);

  public static Range of(long low, long high) {
    return new Range(BigInteger.valueOf(low), BigInteger.valueOf(high));
  }

  public static Range of(BigInteger only) {
    return new Range(only, only);
  }

  public boolean isEmpty() {
    return low.compareTo(high) > 0;
  }

  public boolean isNatural() {
    return low.signum() >= 0;
  }

  public BigInteger size() {
    return high.subtract(low).add(BigInteger.ONE);
  }

  public boolean contains(Range other) {
    return low.compareTo(other.low) <= 0 && other.high.compareTo(high) <= 0;
  }

  public Range hull(Range other) {
    return new Range(low.min(other.low), high.max(other.high));
  }

  public Range meet(Range other) {
    return new Range(low.max(other.low), high.min(other.high));
  }

  public Range times(Range other) {
    return of(low.multiply(other.low))
        .hull(of(low.multiply(other.high)))
        .hull(of(high.multiply(other.low)))
        .hull(of(high.multiply(other.high)));
  }

  /** Returns the quotients by a positive number, rounded down. */
  public Range dividedBy(BigInteger divisor) {
    return new Range(floor(low, divisor), floor(high, divisor));
  }

  /** Returns the one member that is congruent to a number modulo the size. */
  public BigInteger wrap(BigInteger number) {
    return number.subtract(low).mod(size()).add(low);
  }

  /** Returns the test that a sum is in this range. */
  public Test holds(Sum sum) {
    return Test.all(Sum.of(low).atMost(sum), sum.atMost(Sum.of(high)));
  }

  static BigInteger floor(BigInteger dividend, BigInteger positive) {
    return dividend.subtract(dividend.mod(positive)).divide(positive);
  }
}
