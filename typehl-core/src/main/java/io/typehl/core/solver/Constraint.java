package io.typehl.core.solver;

import java.math.BigInteger;
import java.util.List;

/** An immutable quantifier-free formula about integers, held with its negations pushed inwards. */
public sealed interface Constraint permits Comparison, Junction {
  /** Says that a sum is not negative. */
  static Constraint atLeastZero(Sum sum) {
    return Comparison.of(sum, Relation.AT_LEAST_ZERO);
  }

  /** Says that a sum is zero. */
  static Constraint zero(Sum sum) {
    return Comparison.of(sum, Relation.ZERO);
  }

  /** Says that a sum is a multiple of a constant, which may have any sign or be zero. */
  static Constraint divides(BigInteger divisor, Sum sum) {
    if (divisor.signum() == 0) {
      return zero(sum);
    }
    // A remainder is never negative, and a bound is cheaper to negate than an equation.
    return atLeastZero(sum.quotient(divisor).times(divisor).minus(sum));
  }

  /** Says that a constraint fails. */
  static Constraint not(Constraint constraint) {
    return constraint instanceof Comparison comparison
        ? comparison.negated()
        : ((Junction) constraint).negated();
  }

  /** Says that every one of some constraints holds, which is true if there are none. */
  static Constraint all(List<Constraint> constraints) {
    return Junction.of(true, constraints);
  }

  /** Says that at least one of some constraints holds, which is false if there are none. */
  static Constraint any(List<Constraint> constraints) {
    return Junction.of(false, constraints);
  }
}
