package io.typehl.core.inference;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds, reads and evaluates comparisons of sums. */
final class Sums {
  static final Term ZERO = Term.of(0);

  private Sums() {}

  /** Returns {@code sum <= 0}, with no negative coefficient on either side. */
  static Formula.Less atMostZero(Term sum) {
    boolean strict = constant(sum).signum() > 0 && !side(sum, -1).equals(ZERO);
    List<Term> sides = sides(strict ? Linear.minus(sum, Term.of(1)) : sum);
    return new Formula.Less(sides.get(0), sides.get(1), strict);
  }

  /** Returns {@code sum == 0}. Both sides must be integers. */
  static Formula isZero(Term sum) {
    List<Term> sides = sides(side(sum, 1).equals(ZERO) ? negated(sum) : sum);
    return new Formula.Equal(sides.get(0), sides.get(1));
  }

  static Formula isNotZero(Term sum) {
    return new Formula.Either(
        List.of(
            atMostZero(plus(sum, BigInteger.ONE)), atMostZero(plus(negated(sum), BigInteger.ONE))));
  }

  private static List<Term> sides(Term sum) {
    Term left = side(sum, 1);
    Term right = side(sum, -1);
    BigInteger constant = constant(sum);
    return left.equals(ZERO) || (constant.signum() > 0 && !right.equals(ZERO))
        ? List.of(plus(left, constant), right)
        : List.of(left, plus(right, constant.negate()));
  }

  private static Term side(Term sum, int sign) {
    Term side = ZERO;
    for (Map.Entry<Term, BigInteger> part : parts(sum).entrySet()) {
      if (part.getValue().signum() == sign) {
        side = Linear.combine(side, part.getValue().abs(), part.getKey());
      }
    }
    return side;
  }

  static Map<Term, BigInteger> parts(Term sum) {
    return Linear.reading(sum).coefficients();
  }

  /** Returns the factors of the products in a sum. */
  static List<Term> factors(Term sum) {
    List<Term> factors = new ArrayList<>();
    for (Term part : parts(sum).keySet()) {
      if (part instanceof Term.Product product) {
        factors.addAll(product.factors());
      }
    }
    return factors;
  }

  static BigInteger constant(Term sum) {
    return Linear.reading(sum).constant();
  }

  static Term plus(Term sum, BigInteger constant) {
    return Linear.plus(sum, new Term.Numeral(constant));
  }

  static Term negated(Term sum) {
    return Linear.minus(ZERO, sum);
  }

  /** Divides a sum by the greatest factor of its coefficients and its constant. */
  static Term reduced(Term sum) {
    BigInteger factor = constant(sum);
    for (BigInteger coefficient : parts(sum).values()) {
      factor = factor.gcd(coefficient);
    }
    if (factor.compareTo(BigInteger.ONE) <= 0) {
      return sum;
    }
    Term reduced = new Term.Numeral(constant(sum).divide(factor));
    for (Map.Entry<Term, BigInteger> part : parts(sum).entrySet()) {
      reduced = Linear.combine(reduced, part.getValue().divide(factor), part.getKey());
    }
    return reduced;
  }

  /** Returns the divisor of a quotient by a constant, and null for any other term. */
  static @Nullable BigInteger divisor(Term term) {
    return term instanceof Term.Quotient quotient && quotient.divisor() instanceof Term.Numeral by
        ? by.value()
        : null;
  }

  /** Adds what the value of a sum is computed from: all but its quotients by constants. */
  static Set<Term> addUnknowns(Term sum, Set<Term> found) {
    for (Term part : parts(sum).keySet()) {
      if (divisor(part) != null) {
        addUnknowns(((Term.Quotient) part).dividend(), found);
      } else {
        found.add(part);
      }
    }
    return found;
  }

  static BigInteger value(Term sum, Map<Term, BigInteger> point) {
    Linear linear = Linear.reading(sum);
    BigInteger total = linear.constant();
    for (Map.Entry<Term, BigInteger> part : linear.coefficients().entrySet()) {
      BigInteger divisor = divisor(part.getKey());
      BigInteger value =
          divisor == null
              ? point.getOrDefault(part.getKey(), BigInteger.ZERO)
              : constant(
                  Linear.quotient(
                      new Term.Numeral(value(((Term.Quotient) part.getKey()).dividend(), point)),
                      divisor));
      total = total.add(value.multiply(part.getValue()));
    }
    return total;
  }

  /** Returns the negation of comparisons and their junctions, in a form that arithmetic reads. */
  static Formula denial(Formula formula) {
    if (formula instanceof Formula.Less less) {
      return less.opposite();
    } else if (formula instanceof Formula.Equal equal) {
      return isNotZero(Linear.minus(equal.left(), equal.right()));
    }
    List<Formula> parts = new ArrayList<>();
    for (Formula part : formula.operands()) {
      parts.add(denial(part));
    }
    return formula instanceof Formula.All ? Formula.either(parts) : Formula.all(parts);
  }
}
