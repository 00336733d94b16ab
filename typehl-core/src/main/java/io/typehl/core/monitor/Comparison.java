package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Operators;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The goal that two integers are equal or ordered. Each side is a term of the program, or one
 * already evaluated. An equation in one unknown is solved; anything else waits for more values.
 */
record Comparison(Search search, Object left, Relation relation, Object right, Environment scope)
    implements Goal {
  enum Relation {
    EQUAL,
    LESS,
    AT_MOST
  }

  /** A constant plus multiples of unknowns. */
  private record Sum(BigInteger constant, Map<Unknown, BigInteger> multiples) {
    Sum plus(Sum other, BigInteger factor) {
      Map<Unknown, BigInteger> all = new LinkedHashMap<>(multiples);
      for (Map.Entry<Unknown, BigInteger> entry : other.multiples.entrySet()) {
        all.merge(entry.getKey(), entry.getValue().multiply(factor), BigInteger::add);
      }
      return new Sum(constant.add(other.constant.multiply(factor)), all);
    }

    static Sum of(BigInteger constant) {
      return new Sum(constant, Map.of());
    }

    BigInteger known() {
      if (!multiples.isEmpty()) {
        throw new Unknown.Needed(multiples.keySet().iterator().next());
      }
      return constant;
    }
  }

  @Override
  public boolean pursue() {
    Sum difference;
    try {
      Sum first = sum(left, 0);
      Sum second = sum(right, 0);
      if (first == null || second == null) {
        return false;
      }
      difference = first.plus(second, BigInteger.ONE.negate());
    } catch (Unknown.Needed needed) {
      Unknown unknown = needed.unknown;
      search.postpone(
          Search.Wait.ARITHMETIC, List.of(unknown), this, () -> search.guesses.likeliest(unknown));
      return true;
    }
    List<Unknown> unknowns = List.copyOf(difference.multiples().keySet());
    if (unknowns.isEmpty()) {
      return holds(difference.constant().signum());
    }
    BigInteger factor = difference.multiples().values().iterator().next();
    if (unknowns.size() > 1 || factor.signum() == 0) {
      await(unknowns);
      return true;
    }
    BigInteger[] root = difference.constant().negate().divideAndRemainder(factor);
    if (relation == Relation.EQUAL) {
      return root[1].signum() == 0 && search.bind(unknowns.get(0), Value.of(root[0]));
    }
    Search.Postponed bound = await(unknowns);
    bound.testPoints =
        List.of(root[0], root[0].add(BigInteger.ONE), root[0].subtract(BigInteger.ONE));
    bound.atMost = factor.signum() > 0 ? root[0] : null;
    bound.atLeast = factor.signum() < 0 ? root[0] : null;
    return true;
  }

  /** Returns the value of a term that must be an integer, or throws {@link Unknown.Needed}. */
  static BigInteger integer(Search search, Term term, Environment scope, int depth) {
    Sum sum = new Comparison(search, term, Relation.EQUAL, term, scope).sum(term, depth);
    if (sum == null) {
      throw Unknown.Needed.forever();
    }
    return sum.known();
  }

  private Search.Postponed await(List<Unknown> unknowns) {
    Unknown last = unknowns.get(unknowns.size() - 1);
    return search.postpone(
        Search.Wait.ARITHMETIC, unknowns, this, () -> search.guesses.integer(last));
  }

  private boolean holds(int sign) {
    return switch (relation) {
      case EQUAL -> sign == 0;
      case LESS -> sign < 0;
      case AT_MOST -> sign <= 0;
    };
  }

  /** Returns null for a side that is not an integer. */
  private @Nullable Sum sum(Object side, int depth) {
    if (depth > Terms.MAX_DEPTH) {
      throw Unknown.Needed.forever();
    }
    if (!(side instanceof Term term)) {
      Object resolved = Opaque.inspect(side);
      if (resolved instanceof Unknown unknown) {
        return new Sum(BigInteger.ZERO, Map.of(unknown, BigInteger.ONE));
      }
      return resolved instanceof Value.Int number ? Sum.of(number.value()) : null;
    }
    return switch (term.form()) {
      case APPLIED -> sum(search.terms.known(term, scope, depth + 1), depth);
      case VARIABLE -> sum(Terms.variable((Term.Variable) term, scope), depth);
      case NUMERAL -> Sum.of(((Term.Numeral) term).value());
      case TEXT, CONSTANT, GLOBAL, DATA -> null;
      case LINEAR -> linear((Linear) term, depth + 1);
      case PRODUCT -> product(((Term.Product) term).factors(), depth + 1);
      case QUOTIENT -> {
        Sum dividend = sum(((Term.Quotient) term).dividend(), depth + 1);
        Sum divisor = sum(((Term.Quotient) term).divisor(), depth + 1);
        yield dividend == null || divisor == null || divisor.known().signum() == 0
            ? null
            : Sum.of(Operators.quotient(dividend.known(), divisor.known()));
      }
    };
  }

  /** Multiplies factors, of which at most one may be unknown. */
  private @Nullable Sum product(List<Term> factors, int depth) {
    Sum total = Sum.of(BigInteger.ONE);
    for (Term factor : factors) {
      Sum part = sum(factor, depth);
      if (part == null) {
        return null;
      }
      Sum zero = Sum.of(BigInteger.ZERO);
      total =
          total.multiples.isEmpty()
              ? zero.plus(part, total.known())
              : zero.plus(total, part.known());
    }
    return total;
  }

  private @Nullable Sum linear(Linear linear, int depth) {
    Sum total = Sum.of(linear.constant());
    for (Map.Entry<Term, BigInteger> entry : linear.coefficients().entrySet()) {
      Sum part = sum(entry.getKey(), depth);
      if (part == null) {
        return null;
      }
      total = total.plus(part, entry.getValue());
    }
    return total;
  }
}
