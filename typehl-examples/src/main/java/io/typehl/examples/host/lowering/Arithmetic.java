package io.typehl.examples.host.lowering;

import com.sun.source.tree.Tree;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Java's operators on {@code int} and {@code long}, as steps on unbounded numbers. A sum is
 * <i>raw</i> if it is only congruent to the value, modulo the size of the type. Operands and
 * results are raw, so a chain of additions wraps once.
 */
final class Arithmetic {
  /** Wider than any product of two values, so that the checker is told the real bounds. */
  private static final Range UNBOUNDED = Range.LONG.times(Range.LONG).times(Range.INT);

  private final Script script;

  Arithmetic(Script script) {
    this.script = script;
  }

  /** Returns the value of a raw sum. It is exact, unless the sum is more than one turn away. */
  Sum wrap(Sum raw, Range type) {
    Range range = raw.range();
    if (type.contains(range)) {
      return raw;
    }
    if (raw.isConstant()) {
      return Sum.of(type.wrap(raw.constant()));
    }
    Variable result = Variable.temporary(type);
    result.expect(raw, raw);
    Sum turn = Sum.of(type.size());
    boolean near =
        new Range(type.low().subtract(type.size()), type.high().add(type.size())).contains(range);
    Step step = new Step.Assign(result, raw);
    if (range.low().compareTo(type.low()) < 0) {
      Step under = near ? new Step.Assign(result, raw.plus(turn)) : new Step.Choose(result, type);
      step = new Step.If(raw.below(Sum.of(type.low())), List.of(under), List.of(step));
    }
    if (range.high().compareTo(type.high()) > 0) {
      Step over = near ? new Step.Assign(result, raw.minus(turn)) : new Step.Choose(result, type);
      step = new Step.If(Sum.of(type.high()).below(raw), List.of(over), List.of(step));
    }
    script.add(step);
    return Sum.of(result);
  }

  /** Applies an operator. A divisor is known not to be zero, and a shift's count is not raw. */
  Sum apply(Tree.Kind operator, Sum left, Sum right, Range type) {
    // Two uses of an operator that is only described must agree.
    return right.isConstant() || operator == Tree.Kind.PLUS || operator == Tree.Kind.MINUS
        ? compute(operator, left, right, type)
        : script.remember(
            List.of(operator, type),
            List.of(left, right),
            () -> compute(operator, left, right, type));
  }

  private Sum compute(Tree.Kind operator, Sum left, Sum right, Range type) {
    return switch (operator) {
      case PLUS -> left.plus(right);
      case MINUS -> left.minus(right);
      case MULTIPLY -> times(left, right, type);
      case DIVIDE -> quotient(wrap(left, type), wrap(right, type), type);
      case REMAINDER -> remainder(wrap(left, type), wrap(right, type));
      case AND ->
          left.isConstant()
              ? and(right, wrap(left, type), type)
              : and(left, wrap(right, type), type);
      case OR, XOR -> merge(wrap(left, type), wrap(right, type), operator == Tree.Kind.OR);
      default ->
          right.isConstant()
              ? shift(operator, left, right.constant(), type)
              : shift(operator, wrap(left, type), right, type);
    };
  }

  private Sum times(Sum left, Sum right, Range type) {
    return left.isConstant() || right.isConstant()
        ? product(left, right)
        : product(wrap(left, type), wrap(right, type));
  }

  /** Returns the exact product of two values. */
  Sum product(Sum a, Sum b) {
    if (a.isConstant() || b.isConstant()) {
      return a.isConstant() ? b.times(a.constant()) : a.times(b.constant());
    }
    return nonlinear(a, Step.Operator.TIMES, b, a.range().times(b.range()));
  }

  private Sum nonlinear(Sum left, Step.Operator operator, Sum right, Range range) {
    Sum result = operate(left, operator, right, UNBOUNDED);
    script.describe(result, range.holds(result));
    return script.copy(result, range);
  }

  private Sum operate(Sum left, Step.Operator operator, Sum right, Range range) {
    Variable result = Variable.temporary(range);
    script.add(new Step.Apply(result, left, operator, right));
    return Script.read(result);
  }

  private Sum floorDivide(Sum value, BigInteger positive) {
    return positive.equals(BigInteger.ONE)
        ? value
        : operate(value, Step.Operator.DIVIDE, Sum.of(positive), value.range().dividedBy(positive));
  }

  private Sum floorModulo(Sum value, BigInteger positive) {
    Range range = new Range(BigInteger.ZERO, positive.subtract(BigInteger.ONE));
    if (value.isConstant()) {
      return Sum.of(value.constant().mod(positive));
    }
    return range.contains(value.range())
        ? value
        : operate(value, Step.Operator.MODULO, Sum.of(positive), range);
  }

  /** Applies to the magnitude of a value, and gives the result the value's sign. */
  private Sum towardZero(Sum value, UnaryOperator<Sum> operation) {
    return value.range().isNatural()
        ? operation.apply(value)
        : script.either(
            value.natural(),
            () -> operation.apply(value),
            () -> operation.apply(value.negate()).negate());
  }

  private Sum quotient(Sum a, Sum b, Range type) {
    if (b.isConstant() && b.constant().signum() != 0) {
      Sum size = towardZero(a, value -> floorDivide(value, b.constant().abs()));
      return b.constant().signum() > 0 ? size : size.negate();
    }
    Range natural = new Range(BigInteger.ZERO, a.range().high().max(BigInteger.ZERO));
    return script.either(
        Test.all(a.natural(), Sum.ZERO.below(b)),
        () -> {
          Sum result = nonlinear(a, Step.Operator.DIVIDE, b, natural);
          script.describe(result, result.atMost(a));
          return result;
        },
        () -> script.any(type));
  }

  private Sum remainder(Sum a, Sum b) {
    if (b.isConstant() && b.constant().signum() != 0) {
      return towardZero(a, value -> floorModulo(value, b.constant().abs()));
    }
    Sum result = script.any(a.range().hull(Range.of(0, 0)));
    script.describe(
        result, Test.some(a.below(Sum.ZERO), Test.all(result.natural(), result.atMost(a))));
    script.describe(
        result, Test.some(a.natural(), Test.all(result.atMost(Sum.ZERO), a.atMost(result))));
    script.describe(
        result, Test.some(b.below(Sum.ZERO), Test.all(result.below(b), b.negate().below(result))));
    return result;
  }

  private Sum and(Sum raw, Sum mask, Range type) {
    BigInteger bits = mask.constant();
    if (mask.isConstant() && bits.signum() >= 0 && bits.add(BigInteger.ONE).bitCount() == 1) {
      return floorModulo(raw, bits.add(BigInteger.ONE));
    }
    Sum value = wrap(raw, type);
    if (mask.isConstant() && bits.signum() < 0 && bits.negate().bitCount() == 1) {
      return floorDivide(value, bits.negate()).times(bits.negate());
    }
    Range range = width(value, mask);
    for (Sum operand : List.of(value, mask)) {
      range =
          operand.range().isNatural() ? range.meet(operand.range().hull(Range.of(0, 0))) : range;
    }
    Sum result = script.any(range);
    below(result, value);
    below(result, mask);
    return result;
  }

  /** States that a result is between 0 and an operand, if the operand is not negative. */
  private void below(Sum result, Sum operand) {
    script.describe(
        result,
        Test.some(operand.below(Sum.ZERO), Test.all(result.natural(), result.atMost(operand))));
  }

  private Sum merge(Sum a, Sum b, boolean inclusive) {
    Sum result = script.any(width(a, b));
    Test least = inclusive ? Test.all(a.atMost(result), b.atMost(result)) : result.natural();
    script.describe(
        result,
        Test.some(a.below(Sum.ZERO), b.below(Sum.ZERO), Test.all(least, result.atMost(a.plus(b)))));
    if (inclusive) {
      script.describe(
          result, Test.some(result.below(Sum.ZERO), Test.all(a.natural(), b.natural())));
    }
    return result;
  }

  /** Returns the numbers that have no more bits than one of two values. */
  private static Range width(Sum a, Sum b) {
    Range both = a.range().hull(b.range());
    BigInteger limit =
        BigInteger.ONE.shiftLeft(Math.max(both.low().bitLength(), both.high().bitLength()));
    return new Range(
        both.isNatural() ? BigInteger.ZERO : limit.negate(), limit.subtract(BigInteger.ONE));
  }

  private Sum shift(Tree.Kind operator, Sum raw, BigInteger count, Range type) {
    BigInteger power = BigInteger.ONE.shiftLeft(count.intValue() & type.high().bitLength());
    if (operator == Tree.Kind.LEFT_SHIFT) {
      return raw.times(power);
    }
    Range unsigned = new Range(BigInteger.ZERO, type.size().subtract(BigInteger.ONE));
    return floorDivide(wrap(raw, operator == Tree.Kind.RIGHT_SHIFT ? type : unsigned), power);
  }

  private Sum shift(Tree.Kind operator, Sum value, Sum count, Range type) {
    Range range = value.range();
    if (operator != Tree.Kind.LEFT_SHIFT) {
      boolean keepsSign = operator == Tree.Kind.RIGHT_SHIFT || range.isNatural();
      Sum result = script.any(keepsSign ? range.hull(Range.of(0, 0)) : type);
      below(result, value);
      return result;
    }
    int room = type.high().bitLength() - range.high().bitLength();
    Test fits = Range.of(0, room).holds(count);
    if (range.isNatural() && fits.isEvident()) {
      return script.any(
          new Range(range.low(), range.high().shiftLeft(count.range().high().intValue())));
    }
    Sum result = script.any(type);
    if (range.isNatural()) {
      script.describe(result, Test.some(fits.negate(), value.atMost(result)));
    }
    return result;
  }
}
