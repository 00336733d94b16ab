package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules for the operators on integers and strings, and for equality. */
record Primitives(Flow flow, Code.Primitive code) {
  /** A product with a wider constant is only known to be an integer, so squaring cannot blow up. */
  private static final int WIDEST_FACTOR = 1 << 12;

  /** Rule Op: the operands must have the operator's type. */
  static void operate(Flow flow, Code.Primitive code, Path before) {
    Joins.Arrival operands = flow.values(List.of(code.left(), code.right()), before);
    Term first = operands.values().get(0);
    Term second = operands.values().get(1);
    Type type = operandType(code.operator());
    Path path = flow.require(operands.path(), first, type, Demand.Kind.OPERAND, code);
    path = flow.require(path, second, type, Demand.Kind.RIGHT_OPERAND, code);
    for (Exit exit : new Primitives(flow, code).results(path, first, second)) {
      flow.leave(exit);
    }
  }

  static Type operandType(Code.Operator operator) {
    return switch (operator) {
      case EQUAL, UNEQUAL -> Types.ANY;
      case CONCATENATE -> Types.STR;
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LESS, AT_MOST, GREATER, AT_LEAST ->
          Types.INT;
    };
  }

  private List<Exit> results(Path path, Term first, Term second) {
    Term left = path.state().resolve(first);
    Term right = path.state().resolve(second);
    return switch (code.operator()) {
      case ADD -> give(path, Linear.plus(left, right));
      case SUBTRACT -> give(path, Linear.minus(left, right));
      case MULTIPLY -> give(path, product(left, right));
      case DIVIDE, REMAINDER -> divide(path, left, right);
      case CONCATENATE -> concatenate(path, left, right);
      case LESS -> test(path, new Formula.Less(left, right, true));
      case AT_MOST -> test(path, new Formula.Less(left, right, false));
      case GREATER -> test(path, new Formula.Less(right, left, true));
      case AT_LEAST -> test(path, new Formula.Less(right, left, false));
      case EQUAL -> test(path, new Formula.Equal(first, second));
      case UNEQUAL -> test(path, new Formula.Not(new Formula.Equal(first, second)));
    };
  }

  private static @Nullable Term product(Term left, Term right) {
    return isNarrow(left) && isNarrow(right) && Linear.canMultiply(left, right)
        ? Linear.product(left, right)
        : null;
  }

  private static boolean isNarrow(Term factor) {
    return !(factor instanceof Term.Numeral constant)
        || constant.value().bitLength() <= WIDEST_FACTOR;
  }

  private List<Exit> divide(Path path, Term dividend, Term divisor) {
    Term exact =
        code.operator() == Code.Operator.DIVIDE
            ? Linear.quotient(dividend, divisor)
            : Linear.remainder(dividend, divisor);
    Formula zero = new Formula.Equal(divisor, Term.of(0));
    State byZero = path.state().assume(zero);
    if (byZero.isRefuted()) {
      return give(path, exact);
    }
    return Lists.concat(
        List.of(Exit.normal(path.in(byZero), Term.Constant.ERR, code)),
        give(path.assume(Formula.not(zero)), exact));
  }

  private List<Exit> concatenate(Path path, Term left, Term right) {
    Change change = path.state().change();
    Term result = change.fresh("value", code, Types.STR);
    Term length = Linear.plus(Operation.TEXT_LENGTH.of(left), Operation.TEXT_LENGTH.of(right));
    change.assume(new Formula.Equal(Operation.TEXT_LENGTH.of(result), length));
    return List.of(Exit.normal(path.in(change.state()), result, code));
  }

  /** Returns an integer, which is the given term if that is known. */
  private List<Exit> give(Path path, @Nullable Term exact) {
    if (exact instanceof Term.Numeral || exact instanceof Term.Variable) {
      return List.of(Exit.normal(path, exact, code));
    }
    Change change = path.state().change();
    Term.Variable result = change.fresh("value", code, Types.INT);
    change.assume(exact == null ? Formulas.TRUE : new Formula.Equal(result, exact));
    return List.of(Exit.normal(path.in(change.state()), result, code));
  }

  private List<Exit> test(Path path, Formula condition) {
    return List.of(
        Exit.normal(path.assume(condition), Term.Constant.TRUE, code),
        Exit.normal(path.assume(Formula.not(condition)), Term.Constant.FALSE, code));
  }
}
