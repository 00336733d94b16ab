package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.core.limit.LimitException;
import io.typehl.core.subtyping.Product;
import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus multiples of unknowns, and the arithmetic that builds such terms. An unknown is a
 * variable, a product or a quotient. Products are multiplied out, so equal polynomials are equal
 * terms.
 *
 * <p>Arithmetic is total: it works on each value's <em>reading</em>, which is the value itself for
 * an integer, 1 for {@code true}, and 0 for anything else. The language makes arithmetic on a
 * non-integer false, so the elaborator puts {@code x : Int} beside each use of {@code x} in a sum.
 * The methods here simplify {@code x + 0} to {@code x}, which is right beside such a guard. A
 * substitution does not, so that it keeps the meaning of any term.
 */
public final class Linear extends Term {
  private static final int MOST_MONOMIALS = 1024;
  private static final int HIGHEST_DEGREE = 32;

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
      case VARIABLE, APPLIED, PRODUCT, QUOTIENT ->
          new Linear(Map.of(term, BigInteger.ONE), BigInteger.ZERO);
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

  /** Whether {@link #product} can multiply two terms out, as it always can if one is constant. */
  public static boolean canMultiply(Term left, Term right) {
    long monomials = (long) reading(left).coefficients.size() * reading(right).coefficients.size();
    return monomials == 0
        || (monomials <= MOST_MONOMIALS
            && reading(left).degree() + reading(right).degree() <= HIGHEST_DEGREE);
  }

  /** Returns the product, multiplied out, or throws {@link LimitException} if that is too large. */
  public static Term product(Term left, Term right) {
    if (!canMultiply(left, right)) {
      throw new LimitException("a product is too large to multiply out");
    }
    Linear second = reading(right);
    Term sum = times(reading(left).constant, second);
    for (Map.Entry<Term, BigInteger> one : reading(left).coefficients.entrySet()) {
      Term row = times(second.constant, one.getKey());
      for (Map.Entry<Term, BigInteger> other : second.coefficients.entrySet()) {
        Term monomial = new Product(Lists.concat(factors(one.getKey()), factors(other.getKey())));
        row = combine(row, other.getValue(), monomial);
      }
      sum = combine(sum, one.getValue(), row);
    }
    return sum;
  }

  private static List<Term> factors(Term unknown) {
    return unknown instanceof Product product ? product.factors() : List.of(unknown);
  }

  private int degree() {
    int degree = 0;
    for (Term unknown : coefficients.keySet()) {
      degree = Math.max(degree, factors(unknown).size());
    }
    return degree;
  }

  /**
   * Returns the Euclidean quotient, which is 0 if the divisor is. The language guards that case.
   */
  public static Term quotient(Term dividend, Term divisor) {
    Linear by = reading(divisor);
    if (!by.coefficients.isEmpty()) {
      return new Quotient(dividend, divisor);
    }
    return by.constant.signum() == 0 ? Term.of(0) : quotient(dividend, by.constant);
  }

  /** Returns the Euclidean quotient by a constant other than 0. */
  public static Term quotient(Term dividend, BigInteger divisor) {
    checkArgument(divisor.signum() != 0, "division by 0");
    Linear sum = reading(dividend);
    if (sum.coefficients.isEmpty()) {
      return new Numeral(sum.constant.subtract(sum.constant.mod(divisor.abs())).divide(divisor));
    }
    return new Quotient(dividend, new Numeral(divisor));
  }

  /** Returns the Euclidean remainder, which is the dividend if the divisor is 0. */
  public static Term remainder(Term dividend, Term divisor) {
    return minus(dividend, product(divisor, quotient(dividend, divisor)));
  }

  /** Returns the Euclidean remainder by a constant other than 0. */
  public static Term remainder(Term dividend, BigInteger divisor) {
    return combine(dividend, divisor.negate(), quotient(dividend, divisor));
  }

  /** Returns the coefficient, never 0, of each unknown. */
  public Map<Term, BigInteger> coefficients() {
    return coefficients;
  }

  public BigInteger constant() {
    return constant;
  }

  /** Replaces its unknowns. The result is still a sum, and so denotes an integer. */
  Term replace(Substitution substitution) {
    if (coefficients.size() == 1
        && children().get(0) instanceof Variable only
        && substitution.find(only) instanceof Variable renamed) {
      return new Linear(Map.of(renamed, coefficients.values().iterator().next()), constant);
    }
    Term sum = new Numeral(constant);
    for (Map.Entry<Term, BigInteger> entry : coefficients.entrySet()) {
      sum = combine(sum, entry.getValue(), substitution.apply(entry.getKey()));
    }
    return integer(sum);
  }

  /** Replaces the factors of a product. */
  static Term replace(Product product, Substitution substitution) {
    Term total = Term.of(1);
    for (Term factor : product.factors()) {
      total = product(total, substitution.apply(factor));
    }
    return integer(total);
  }

  /** Returns a term that denotes the reading of the given one. */
  private static Term integer(Term term) {
    return term.isArithmetic() || term instanceof Numeral ? term : reading(term);
  }

  @Override
  boolean isOrdered() {
    return false;
  }

  @Override
  @Nullable Object weight(int child) {
    return coefficients.get((Term) children().get(child));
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
