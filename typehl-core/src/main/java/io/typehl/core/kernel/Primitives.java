package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules for the operators on integers and strings, and for equality. */
final class Primitives {
  /** A product with a wider constant is only known to be an integer, so squaring cannot blow up. */
  private static final int WIDEST_FACTOR = 1 << 12;

  private final Session session;
  private final Code.Primitive code;
  private final List<Outcome> outcomes = new ArrayList<>(2);

  Primitives(Session session, Code.Primitive code) {
    this.session = session;
    this.code = code;
  }

  List<Outcome> run(State before, Term first, Term second) {
    Type operands =
        switch (code.operator()) {
          case EQUAL, UNEQUAL -> Types.ANY;
          case CONCATENATE -> Types.STR;
          default -> Types.INT;
        };
    State state =
        session.require(before, new Formula.Is(first, operands), Demand.Kind.OPERAND, code, first);
    state =
        state == null
            ? null
            : session.require(
                state, new Formula.Is(second, operands), Demand.Kind.RIGHT_OPERAND, code, second);
    if (state == null) {
      return outcomes;
    }
    Term left = state.resolve(first);
    Term right = state.resolve(second);
    return switch (code.operator()) {
      case ADD -> give(state, Linear.plus(left, right), Types.INT);
      case SUBTRACT -> give(state, Linear.minus(left, right), Types.INT);
      case MULTIPLY ->
          give(
              state,
              left instanceof Term.Numeral ? product(left, right) : product(right, left),
              Types.INT);
      case DIVIDE, REMAINDER -> divide(state, left, right);
      case CONCATENATE -> give(state, null, Types.STR);
      case LESS -> test(state, new Formula.Less(left, right, true));
      case AT_MOST -> test(state, new Formula.Less(left, right, false));
      case GREATER -> test(state, new Formula.Less(right, left, true));
      case AT_LEAST -> test(state, new Formula.Less(right, left, false));
      case EQUAL -> test(state, new Formula.Equal(first, second));
      case UNEQUAL -> test(state, new Formula.Not(new Formula.Equal(first, second)));
    };
  }

  private static @Nullable Term product(Term factor, Term other) {
    return factor instanceof Term.Numeral constant && constant.value().bitLength() <= WIDEST_FACTOR
        ? Linear.times(constant.value(), other)
        : null;
  }

  private List<Outcome> divide(State state, Term dividend, Term divisor) {
    if (divisor instanceof Term.Numeral constant && constant.value().signum() != 0) {
      return give(
          state,
          code.operator() == Code.Operator.DIVIDE
              ? Linear.quotient(dividend, constant.value())
              : Linear.remainder(dividend, constant.value()),
          Types.INT);
    }
    Formula zero = new Formula.Equal(divisor, Term.of(0));
    State byZero = state.assume(zero);
    if (byZero.isRefuted()) {
      return give(state, null, Types.INT);
    }
    session.add(outcomes, byZero, Term.Constant.ERR, code);
    return give(state.assume(Formula.not(zero)), null, Types.INT);
  }

  /** Adds a result of a type, which is the given term if that is known. */
  private List<Outcome> give(State state, @Nullable Term exact, Type type) {
    if (exact instanceof Term.Numeral || exact instanceof Term.Variable) {
      session.add(outcomes, state, exact, code);
      return outcomes;
    }
    Change change = state.change();
    Term.Variable result = change.fresh("value", type);
    if (exact != null) {
      change.assume(new Formula.Equal(result, exact));
    }
    session.add(outcomes, change.state(), result, code);
    return outcomes;
  }

  private List<Outcome> test(State state, Formula condition) {
    session.add(outcomes, state.assume(condition), Term.Constant.TRUE, code);
    session.add(outcomes, state.assume(Formula.not(condition)), Term.Constant.FALSE, code);
    return outcomes;
  }
}
