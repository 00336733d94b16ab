package io.typehl.core.logic;

import java.math.BigInteger;
import java.util.List;

/** A term denotes one value, given the values of its variables. */
public sealed interface Term permits Term.Variable, Term.Literal, Term.Data, Linear, Term.Quotient {
  /** Identifiers from here up are placeholders: existentials that a proof has yet to choose. */
  int FIRST_PLACEHOLDER = 1 << 30;

  /** Returns an integer literal. */
  static Numeral of(long value) {
    return new Numeral(BigInteger.valueOf(value));
  }

  /**
   * A variable, known by its identifier alone. Those that the program binds are negative, distinct
   * within a declaration, and share one numbering with its type variables. The symbolic values of a
   * state count from 0, so putting one under a binder captures nothing.
   */
  record Variable(int id, String name) implements Term {
    public boolean isPlaceholder() {
      return id >= FIRST_PLACEHOLDER;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Variable that && id == that.id;
    }

    @Override
    public int hashCode() {
      return id;
    }
  }

  /** A value without parts. Two literals denote the same value only if they are equal. */
  sealed interface Literal extends Term permits Numeral, Text, Constant, Global {}

  /** An integer. */
  record Numeral(BigInteger value) implements Literal {
    @Override
    public boolean equals(Object other) {
      return other instanceof Numeral that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /** A string. */
  record Text(String value) implements Literal {
    @Override
    public boolean equals(Object other) {
      return other instanceof Text that && value.equals(that.value);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  /** The booleans, the unit and the error values. */
  enum Constant implements Literal {
    TRUE,
    FALSE,
    UNIT,
    ERR,
    NULL,
    UNDEF
  }

  /** An immutable constructor applied to its fields. */
  record Data(Constructor constructor, List<Term> fields) implements Term {
    public Data {
      if (constructor.isCell() || fields.size() != constructor.arity()) {
        throw new IllegalArgumentException("not a term: " + constructor);
      }
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Data that
          && constructor.equals(that.constructor)
          && fields.equals(that.fields);
    }

    @Override
    public int hashCode() {
      return 31 * constructor.hashCode() + fields.hashCode();
    }
  }

  /** The Euclidean quotient by a constant other than 0. Make one with {@link Linear#quotient}. */
  record Quotient(Term dividend, BigInteger divisor) implements Term {
    public Quotient {
      if (divisor.signum() == 0) {
        throw new IllegalArgumentException("division by 0");
      }
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Quotient that
          && dividend.equals(that.dividend)
          && divisor.equals(that.divisor);
    }

    @Override
    public int hashCode() {
      return 31 * dividend.hashCode() + divisor.hashCode();
    }
  }
}
