package io.typehl.core.solver;

import java.math.BigInteger;

/** What a sum multiplies by a coefficient. The order is arbitrary, and consistent with equality. */
sealed interface Unknown extends Comparable<Unknown> {
  /** Returns a number that equal unknowns share, and that no variable shares with a quotient. */
  long rank();

  @Override
  default int compareTo(Unknown other) {
    int order = Long.compare(rank(), other.rank());
    if (order == 0 && this instanceof Quotient left && other instanceof Quotient right) {
      order = left.divisor().compareTo(right.divisor());
      return order != 0 ? order : Sum.compare(left.dividend(), right.dividend());
    }
    return order;
  }

  /** A variable, whose rank is its identifier. */
  record Variable(long rank) implements Unknown {
    /** A variable that no caller can name. */
    static final Variable RESERVED = new Variable(1L << 32);

    @Override
    public boolean equals(Object other) {
      return other instanceof Variable variable && rank == variable.rank;
    }

    @Override
    public int hashCode() {
      return (int) rank;
    }

    @Override
    public String toString() {
      return "v" + rank;
    }
  }

  /** The dividend over the divisor, which is at least two, rounded down. */
  record Quotient(Sum dividend, BigInteger divisor) implements Unknown {
    public Quotient {
      // Hashing each dividend as it is nested spares a deep descent later.
      int unused = dividend.hashCode();
    }

    @Override
    public long rank() {
      return (1L << 34) + hashCode();
    }

    BigInteger evaluate(Valuation values) {
      return Integers.floor(dividend.evaluate(values), divisor);
    }

    /** Returns the constraint that gives this unknown its meaning. */
    Constraint definition() {
      Sum remainder = dividend.plusTimes(divisor.negate(), Sum.of(this));
      return Junction.both(
          Constraint.atLeastZero(remainder),
          Constraint.atLeastZero(Sum.constant(divisor.subtract(BigInteger.ONE)).minus(remainder)));
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Quotient quotient
          && divisor.equals(quotient.divisor)
          && dividend.equals(quotient.dividend);
    }

    @Override
    public int hashCode() {
      return Integer.rotateLeft(dividend.hashCode(), 13) + divisor.hashCode();
    }

    @Override
    public String toString() {
      return "((" + dividend + ") / " + divisor + ")";
    }
  }
}
