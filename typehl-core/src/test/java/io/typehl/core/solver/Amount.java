package io.typehl.core.solver;

import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import java.math.BigInteger;

/** An integer term, with the operations that make others. */
record Amount(Term term) {
  static Amount of(BigInteger value) {
    return new Amount(new Term.Numeral(value));
  }

  Amount plus(Amount other) {
    return new Amount(Linear.plus(term, other.term));
  }

  Amount minus(Amount other) {
    return new Amount(Linear.minus(term, other.term));
  }

  Amount times(BigInteger factor) {
    return new Amount(Linear.times(factor, term));
  }

  Amount times(Amount other) {
    return new Amount(Linear.product(term, other.term));
  }

  Amount over(Amount divisor) {
    return new Amount(Linear.quotient(term, divisor.term));
  }

  Amount modulo(Amount divisor) {
    return new Amount(Linear.remainder(term, divisor.term));
  }

  Amount quotient(BigInteger divisor) {
    return new Amount(Linear.quotient(term, divisor));
  }
}
