package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.List;

/** Shorthand for writing constraints in tests. */
final class Notation {
  private Notation() {}

  static Budget budget() {
    return Budget.of(1_000_000);
  }

  static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  static Sum number(long value) {
    return Sum.constant(big(value));
  }

  static Sum times(long factor, Sum sum) {
    return sum.times(big(factor));
  }

  static Sum remainder(Sum sum, long divisor) {
    return sum.minus(times(divisor, sum.quotient(big(divisor))));
  }

  static Constraint atMost(Sum left, Sum right) {
    return Constraint.atLeastZero(right.minus(left));
  }

  static Constraint less(Sum smaller, Sum larger) {
    return Constraint.not(atMost(larger, smaller));
  }

  static Constraint between(long least, Sum sum, long most) {
    return all(atMost(number(least), sum), atMost(sum, number(most)));
  }

  static Constraint equal(Sum left, Sum right) {
    return Constraint.zero(left.minus(right));
  }

  static Constraint differ(Sum left, Sum right) {
    return Constraint.not(equal(left, right));
  }

  static Constraint all(Constraint... parts) {
    return Constraint.all(List.of(parts));
  }

  static Constraint any(Constraint... parts) {
    return Constraint.any(List.of(parts));
  }

  static Constraint branch(Constraint guard, Constraint then, Constraint otherwise) {
    return any(all(guard, then), all(Constraint.not(guard), otherwise));
  }

  static Constraints given(Constraint... constraints) {
    Constraints path = Constraints.none();
    for (Constraint constraint : constraints) {
      path = path.and(constraint);
    }
    return path;
  }
}
