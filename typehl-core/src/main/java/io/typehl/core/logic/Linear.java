package io.typehl.core.logic;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus multiples of variables and quotients, and the arithmetic that builds such terms.
 *
 * <p>Arithmetic is total: it works on each value's <em>reading</em>, which is the value itself for
 * an integer, 1 for {@code true}, and 0 for anything else. The language makes arithmetic on a
 * non-integer false, so the elaborator puts {@code x : Int} beside each use of {@code x} in a sum.
 * The methods here simplify {@code x + 0} to {@code x}, which is right beside such a guard. A
 * substitution does not, so that it keeps the meaning of any term.
 */
public final class Linear extends Term {
  private final Map<Term, BigInteger> coefficients;
  private final BigInteger constant;

  private Linear(Map<Term, BigInteger> coefficients, BigInteger constant) {
    super(Form.LINEAR, constant, List.copyOf(coefficients.keySet()), 0);
    this.coefficients = coefficients;
    this.constant = constant;
  }

  /** Returns the reading of a term, as a sum. */
  public static Linear reading(Term term) {
    return switch (term.form()) {
      case LINEAR -> (Linear) term;
      case VARIABLE, QUOTIENT -> new Linear(Map.of(term, BigInteger.ONE), BigInteger.ZERO);
      case NUMERAL -> new Linear(Map.of(), ((Numeral) term).value());
      case TEXT, CONSTANT, GLOBAL, DATA ->
          new Linear(Map.of(), term.equals(Constant.TRUE) ? BigInteger.ONE : BigInteger.ZERO);
    };
  }

  /** Returns {@code left + factor * right}. */
  public static Term combine(Term left, BigInteger factor, Term right) {
    Linear first = reading(left);
    Linear second = reading(right);
    Map<Term, BigInteger> sum = new LinkedHashMap<>(first.coefficients);
    for (Map.Entry<Term, BigInteger> entry : second.coefficients.entrySet()) {
      BigInteger coefficient =
          sum.getOrDefault(entry.getKey(), BigInteger.ZERO).add(factor.multiply(entry.getValue()));
      if (coefficient.signum() == 0) {
        sum.remove(entry.getKey());
      } else {
        sum.put(entry.getKey(), coefficient);
      }
    }
    BigInteger constant = first.constant.add(factor.multiply(second.constant));
    if (sum.isEmpty()) {
      return new Numeral(constant);
    }
    if (sum.size() == 1 && constant.signum() == 0 && sum.containsValue(BigInteger.ONE)) {
      return sum.keySet().iterator().next();
    }
    return new Linear(Collections.unmodifiableMap(sum), constant);
  }

  public static Term plus(Term left, Term right) {
    return combine(left, BigInteger.ONE, right);
  }

  public static Term minus(Term left, Term right) {
    return combine(left, BigInteger.valueOf(-1), right);
  }

  public static Term times(BigInteger factor, Term term) {
    return combine(Term.of(0), factor, term);
  }

  /** Returns the Euclidean quotient by a constant other than 0. */
  public static Term quotient(Term dividend, BigInteger divisor) {
    Linear sum = reading(dividend);
    if (sum.coefficients.isEmpty()) {
      return new Numeral(sum.constant.subtract(sum.constant.mod(divisor.abs())).divide(divisor));
    }
    return new Quotient(dividend, divisor);
  }

  /** Returns the Euclidean remainder by a constant other than 0. */
  public static Term remainder(Term dividend, BigInteger divisor) {
    return combine(dividend, divisor.negate(), quotient(dividend, divisor));
  }

  /** Returns the coefficient, never 0, of each variable and quotient. */
  public Map<Term, BigInteger> coefficients() {
    return coefficients;
  }

  public BigInteger constant() {
    return constant;
  }

  /** Replaces its unknowns. The result is still a sum, and so denotes an integer. */
  Term replace(Substitution substitution) {
    Term sum = new Numeral(constant);
    for (Map.Entry<Term, BigInteger> entry : coefficients.entrySet()) {
      sum = combine(sum, entry.getValue(), substitution.apply(entry.getKey()));
    }
    return sum instanceof Variable ? reading(sum) : sum;
  }

  @Override
  boolean isOrdered() {
    return false;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Linear that
        && constant.equals(that.constant)
        && coefficients.equals(that.coefficients);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
