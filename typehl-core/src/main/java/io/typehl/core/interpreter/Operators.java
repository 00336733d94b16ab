package io.typehl.core.interpreter;

import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Code;
import io.typehl.core.value.Value;
import java.math.BigInteger;

/** The operators on values. Large operands cost more steps, so that steps bound memory too. */
public final class Operators {
  private static final int MAX_BITS = 1 << 26;
  private static final int MAX_CHARACTERS = 1 << 28;

  private Operators() {}

  /** Divides so that the remainder is never negative. The divisor is not 0. */
  public static BigInteger quotient(BigInteger dividend, BigInteger divisor) {
    return dividend.subtract(dividend.mod(divisor.abs())).divide(divisor);
  }

  static Value apply(Code.Operator operator, Value left, Value right, Budget budget) {
    budget.spend(size(left) + size(right));
    return switch (operator) {
      case EQUAL -> Value.of(left.equals(right));
      case UNEQUAL -> Value.of(!left.equals(right));
      case CONCATENATE -> concatenate(string(left), string(right));
      case LESS -> Value.of(compare("<", left, right) < 0);
      case AT_MOST -> Value.of(compare("<=", left, right) <= 0);
      case GREATER -> Value.of(compare(">", left, right) > 0);
      case AT_LEAST -> Value.of(compare(">=", left, right) >= 0);
      case ADD -> Value.of(integer("+", left).add(integer("+", right)));
      case SUBTRACT -> Value.of(integer("-", left).subtract(integer("-", right)));
      case MULTIPLY -> scale(operator, "*", left, right, budget);
      case DIVIDE -> scale(operator, "/", left, right, budget);
      case REMAINDER -> scale(operator, "%", left, right, budget);
    };
  }

  private static Value scale(
      Code.Operator operator, String symbol, Value first, Value second, Budget budget) {
    budget.spend(size(first) * size(second) / 64);
    BigInteger left = integer(symbol, first);
    BigInteger right = integer(symbol, second);
    if (operator == Code.Operator.MULTIPLY) {
      if (left.bitLength() + right.bitLength() > MAX_BITS) {
        throw new LimitException("an integer has more than " + MAX_BITS + " bits");
      }
      return Value.of(left.multiply(right));
    }
    if (right.signum() == 0) {
      return Value.Atom.ERR;
    }
    return Value.of(
        operator == Code.Operator.DIVIDE ? quotient(left, right) : left.mod(right.abs()));
  }

  private static Value concatenate(String left, String right) {
    if ((long) left.length() + right.length() > MAX_CHARACTERS) {
      throw new LimitException("a string has more than " + MAX_CHARACTERS + " characters");
    }
    return Value.of(left + right);
  }

  /** Returns the steps that handling a value costs, beyond the one that any value does. */
  static long size(Value value) {
    if (value instanceof Value.Int number) {
      return number.value().bitLength() / 64;
    }
    return value instanceof Value.Str string ? string.value().length() / 64 : 0;
  }

  private static int compare(String symbol, Value left, Value right) {
    return integer(symbol, left).compareTo(integer(symbol, right));
  }

  private static BigInteger integer(String operation, Value value) {
    if (value instanceof Value.Int number) {
      return number.value();
    }
    throw new Abort(Abort.needs(operation, "an Int", value));
  }

  private static String string(Value value) {
    if (value instanceof Value.Str string) {
      return string.value();
    }
    throw new Abort(Abort.needs("++", "a Str", value));
  }
}
