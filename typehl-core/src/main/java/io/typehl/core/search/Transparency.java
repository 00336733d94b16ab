package io.typehl.core.search;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells the disjunctions that arithmetic sees through. Splitting one tells arithmetic nothing, and
 * a chain of them has exponentially many paths, which the solver does not enumerate.
 */
final class Transparency {
  private final State state;

  /** The values that an alternative brings in as integers. */
  private final Set<Term> integers = new HashSet<>();

  private Transparency(State state) {
    this.state = state;
  }

  /** Whether all that a formula says is said of integers, in a way that arithmetic reads. */
  static boolean isTransparent(State state, Formula formula) {
    return new Transparency(state).sees(formula);
  }

  /** Whether arithmetic alone settles each obstacle, in each case of a transparent disjunction. */
  static boolean areArithmetic(State state, List<Obstacle> obstacles) {
    for (Obstacle obstacle : obstacles) {
      if (!isArithmetic(state, obstacle.goal().formula())) {
        return false;
      }
    }
    return !obstacles.isEmpty();
  }

  private static boolean isArithmetic(State state, Formula goal) {
    if (goal.mentionsPlaceholder()) {
      return false;
    } else if (goal instanceof Formula.Is is && state.isInteger(is.subject())) {
      Formula meaning =
          is.type() instanceof Type.Named named && named.definition.isRecursive()
              ? null
              : Unfolding.of(is.subject(), is.type());
      return is.type().equals(Types.INT) || (meaning != null && isArithmetic(state, meaning));
    } else if (goal instanceof Formula.Equal equal) {
      return state.isInteger(equal.left()) && state.isInteger(equal.right());
    } else if (goal instanceof Formula.Not not) {
      return isArithmetic(state, not.negated());
    }
    return goal instanceof Formula.Less
        || (goal.isJunction()
            && goal.operands().stream().allMatch(part -> isArithmetic(state, part)));
  }

  private boolean sees(Formula formula) {
    if (formula.isJunction()) {
      for (Formula part : formula.operands()) {
        if (!sees(part)) {
          return false;
        }
      }
      return true;
    } else if (formula instanceof Formula.Is is) {
      integers.add(is.subject());
      return is.type().equals(Types.INT)
          || (is.type() instanceof Type.Singleton one && one.value instanceof Term.Numeral);
    } else if (formula instanceof Formula.Equal equal) {
      boolean integer = isInteger(equal.left()) || isInteger(equal.right());
      integers.addAll(List.of(equal.left(), equal.right()));
      return integer;
    }
    return formula instanceof Formula.Less;
  }

  private boolean isInteger(Term term) {
    return integers.contains(term) || state.isInteger(term);
  }
}
