package io.typehl.core.solver;

import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns terms into sums, giving each term that is not a sum one {@link Unknown}. */
final class Unknowns {
  private final Map<Term, Unknown> known = new LinkedHashMap<>();

  Iterable<Unknown> all() {
    return known.values();
  }

  /** Returns the reading of a term. */
  Sum sum(Term term) {
    if (term instanceof Term.Variable) {
      return Sum.of(of(term));
    } else if (term instanceof Term.Numeral number) {
      return Sum.constant(number.value());
    }
    Linear linear = Linear.reading(term);
    Unknown[] unknowns = new Unknown[linear.coefficients().size()];
    int count = 0;
    for (Term part : linear.coefficients().keySet()) {
      unknowns[count++] = of(part);
    }
    Arrays.sort(unknowns);
    BigInteger[] coefficients = new BigInteger[count];
    for (int index = 0; index < count; index++) {
      coefficients[index] = verifyNotNull(linear.coefficients().get(unknowns[index].term));
    }
    return new Sum(unknowns, coefficients, count, linear.constant());
  }

  /**
   * Returns the reading of a formula's {@linkplain Meaning#slack slack}, without making that term.
   */
  Sum slack(Formula formula) {
    if (!(formula instanceof Formula.Less less)) {
      return sum(Meaning.slack(formula));
    }
    Sum gap = sum(less.right()).minus(sum(less.left()));
    return less.strict() ? gap.withOffset(gap.offset().subtract(BigInteger.ONE)) : gap;
  }

  /** Returns the unknown of a term, which may be nested too deeply for recursion. */
  Unknown of(Term term) {
    Unknown unknown = known.get(term);
    if (unknown != null) {
      return unknown;
    }
    Deque<Term> waiting = new ArrayDeque<>(List.of(term));
    while (!waiting.isEmpty()) {
      int height = waiting.size();
      List<Unknown> operands = new ArrayList<>();
      for (Term operand : operands(waiting.element())) {
        Unknown ready = known.get(operand);
        if (ready == null) {
          waiting.push(operand);
        } else {
          operands.add(ready);
        }
      }
      if (waiting.size() == height) {
        Term next = waiting.pop();
        known.putIfAbsent(next, new Unknown(known.size(), next, operands));
      }
    }
    return verifyNotNull(known.get(term));
  }

  private static Set<Term> operands(Term term) {
    Set<Term> operands = new LinkedHashSet<>();
    if (term.isArithmetic()) {
      for (Phrase child : term.children()) {
        operands.addAll(Linear.reading((Term) child).coefficients().keySet());
      }
    }
    return operands;
  }

  /** Returns the true value of a product or a quotient, given those of its operands. */
  BigInteger compute(Unknown computed, Valuation values) {
    if (computed.term instanceof Term.Quotient quotient) {
      Term dividend = new Term.Numeral(sum(quotient.dividend()).evaluate(values));
      Term divisor = new Term.Numeral(sum(quotient.divisor()).evaluate(values));
      return Linear.reading(Linear.quotient(dividend, divisor)).constant();
    }
    BigInteger product = BigInteger.ONE;
    for (Term factor : ((Term.Product) computed.term).factors()) {
      product = product.multiply(values.valueOf(of(factor)));
    }
    return product;
  }

  /** Divides by a positive number, rounding down. The result has at most one new unknown. */
  Sum quotient(Sum dividend, BigInteger divisor) {
    // (d * whole + rest) / d = whole + rest / d, and a factor common to rest and d cancels.
    Sum whole =
        dividend.mapCoefficients(
            (unknown, coefficient) -> coefficient.divide(divisor),
            Integers.floor(dividend.offset(), divisor));
    Sum rest = dividend.plusTimes(divisor.negate(), whole);
    if (rest.size() == 0) {
      return whole;
    }
    BigInteger common = rest.content().gcd(divisor);
    return whole.plus(sum(Linear.quotient(rest.dividedBy(common).term(), divisor.divide(common))));
  }
}
