package io.typehl.core.monitor;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.interpreter.Operators;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The goal that two integers are equal or ordered. Each side is a term as written, or one already
 * evaluated. An equation in one unknown is solved; anything else waits for more values.
 */
record Comparison(
    Search search, Object left, Assertion.Relation relation, Object right, Environment scope)
    implements Goal {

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
      await(List.of(needed.unknown));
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
    if (relation == Assertion.Relation.EQUAL) {
      return root[1].signum() == 0 && search.bind(unknowns.get(0), Value.of(root[0]));
    }
    await(unknowns).testPoints =
        List.of(root[0], root[0].add(BigInteger.ONE), root[0].subtract(BigInteger.ONE));
    return true;
  }

  private Search.Postponed await(List<Unknown> unknowns) {
    Unknown last = unknowns.get(unknowns.size() - 1);
    return search.postpone(
        Search.Wait.ARITHMETIC, unknowns, this, () -> search.guesses.integer(last));
  }

  private boolean holds(int sign) {
    return switch (relation) {
      case EQUAL -> sign == 0;
      case NOT_EQUAL -> sign != 0;
      case LESS -> sign < 0;
      case LESS_OR_EQUAL -> sign <= 0;
      case GREATER -> sign > 0;
      case GREATER_OR_EQUAL -> sign >= 0;
    };
  }

  /** Returns null for a side that is not an integer. */
  private @Nullable Sum sum(Object side, int depth) {
    if (depth > Terms.MAX_DEPTH) {
      throw Unknown.Needed.forever();
    }
    if (side instanceof TermExpression.Variable variable) {
      return sum(Terms.variable(variable.name(), scope), depth);
    }
    if (side instanceof TermExpression.Constant constant) {
      return sum(Value.of(constant.value()), depth);
    }
    if (side instanceof TermExpression.Negate negate) {
      Sum operand = sum(negate.operand(), depth + 1);
      return operand == null
          ? null
          : Sum.of(BigInteger.ZERO).plus(operand, BigInteger.ONE.negate());
    }
    if (side instanceof TermExpression.Arithmetic node) {
      Sum first = sum(node.left(), depth + 1);
      Sum second = sum(node.right(), depth + 1);
      return first == null || second == null ? null : combine(node.operator(), first, second);
    }
    Object term = Unknown.resolve(side);
    if (term instanceof Unknown unknown) {
      return new Sum(BigInteger.ZERO, Map.of(unknown, BigInteger.ONE));
    }
    return term instanceof Value.Int number ? Sum.of(number.value()) : null;
  }

  private static Sum combine(TermExpression.Operator operator, Sum first, Sum second) {
    Sum zero = Sum.of(BigInteger.ZERO);
    return switch (operator) {
      case ADD -> first.plus(second, BigInteger.ONE);
      case SUBTRACT -> first.plus(second, BigInteger.ONE.negate());
      case MULTIPLY ->
          first.multiples().isEmpty()
              ? zero.plus(second, first.known())
              : zero.plus(first, second.known());
      case DIVIDE -> Sum.of(Operators.quotient(first.known(), divisor(second)));
      case REMAINDER -> Sum.of(first.known().mod(divisor(second).abs()));
    };
  }

  private static BigInteger divisor(Sum sum) {
    if (sum.known().signum() == 0) {
      throw Unknown.Needed.forever();
    }
    return sum.known();
  }
}
