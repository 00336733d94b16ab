package io.typehl.examples.host.steps;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A constant plus multiples of variables, with no wrapping. No factor is zero. */
public record Sum(Map<Variable, BigInteger> factors, BigInteger constant) {
  public static final Sum ZERO = of(0);
  public static final Sum ONE = of(1);

  public static Sum of(long constant) {
    return of(BigInteger.valueOf(constant));
  }

  public static Sum of(BigInteger constant) {
    return new Sum(Map.of(), constant);
  }

  public static Sum of(Variable variable) {
    return new Sum(Map.of(variable, BigInteger.ONE), BigInteger.ZERO);
  }

  public boolean isConstant() {
    return factors.isEmpty();
  }

  public Set<Variable> variables() {
    return factors.keySet();
  }

  public Sum plus(long number) {
    return plus(of(number));
  }

  public Sum plus(Sum other) {
    if (other.isConstant()) {
      return new Sum(factors, constant.add(other.constant));
    }
    Map<Variable, BigInteger> all = new LinkedHashMap<>(factors);
    other.factors.forEach((variable, factor) -> all.merge(variable, factor, BigInteger::add));
    all.values().removeIf(factor -> factor.signum() == 0);
    return new Sum(all, constant.add(other.constant));
  }

  public Sum minus(Sum other) {
    return plus(other.negate());
  }

  public Sum negate() {
    return times(BigInteger.ONE.negate());
  }

  public Sum times(BigInteger number) {
    if (number.signum() == 0) {
      return ZERO;
    }
    Map<Variable, BigInteger> scaled = new LinkedHashMap<>();
    factors.forEach((variable, factor) -> scaled.put(variable, factor.multiply(number)));
    return new Sum(scaled, constant.multiply(number));
  }

  /** Returns it with a sum in the place of each variable. */
  public Sum replace(Function<Variable, Sum> values) {
    Sum result = of(constant);
    for (Map.Entry<Variable, BigInteger> term : factors.entrySet()) {
      result = result.plus(values.apply(term.getKey()).times(term.getValue()));
    }
    return result;
  }

  /** Returns the values that the ranges of its variables allow. */
  public Range range() {
    return range(Variable::range);
  }

  /** Returns the values that some ranges of its variables allow. */
  public Range range(Function<Variable, Range> ranges) {
    BigInteger low = constant;
    BigInteger high = constant;
    for (Map.Entry<Variable, BigInteger> term : factors.entrySet()) {
      Range range = ranges.apply(term.getKey());
      BigInteger factor = term.getValue();
      low = low.add(factor.multiply(factor.signum() > 0 ? range.low() : range.high()));
      high = high.add(factor.multiply(factor.signum() > 0 ? range.high() : range.low()));
    }
    return new Range(low, high);
  }

  public Test atMost(Sum other) {
    return new Test.Compare(this, Test.Relation.AT_MOST, other);
  }

  public Test below(Sum other) {
    return new Test.Compare(this, Test.Relation.BELOW, other);
  }

  public Test equalTo(Sum other) {
    return new Test.Compare(this, Test.Relation.EQUAL, other);
  }

  public Test natural() {
    return ZERO.atMost(this);
  }

  /** Returns it as Java would write it. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    factors.forEach(
        (variable, factor) -> {
          boolean negative = factor.signum() < 0;
          text.append(text.isEmpty() ? (negative ? "-" : "") : (negative ? " - " : " + "));
          text.append(factor.abs().equals(BigInteger.ONE) ? "" : factor.abs() + " * ");
          text.append(variable);
        });
    if (text.isEmpty()) {
      return constant.toString();
    }
    return constant.signum() == 0
        ? text.toString()
        : text + (constant.signum() < 0 ? " - " : " + ") + constant.abs();
  }
}
