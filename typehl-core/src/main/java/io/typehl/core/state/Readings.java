package io.typehl.core.state;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.solver.Constraint;
import io.typehl.core.solver.Constraints;
import io.typehl.core.solver.Sum;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a state's facts say of the {@linkplain Linear readings} of its values. They are translated
 * only when arithmetic is first asked for, so plain code does not pay for it.
 */
final class Readings {
  static final Constraint TRUE = Constraint.all(List.of());

  private final @Nullable Readings earlier;
  private final Formula fact;
  private @Nullable Constraints translated;

  Readings() {
    this(null, Formulas.TRUE);
  }

  private Readings(@Nullable Readings earlier, Formula fact) {
    this.earlier = earlier;
    this.fact = fact;
  }

  Readings and(Formula next) {
    return new Readings(this, next);
  }

  boolean isEmpty() {
    return earlier == null;
  }

  Constraints constraints() {
    Deque<Readings> waiting = new ArrayDeque<>();
    Readings known = this;
    for (; known != null && known.translated == null; known = known.earlier) {
      waiting.push(known);
    }
    Constraints constraints =
        known == null || known.translated == null ? Constraints.none() : known.translated;
    for (Readings next : waiting) {
      constraints = constraints.and(implied(next.fact));
      next.translated = constraints;
    }
    return constraints;
  }

  /** Returns a constraint that holds wherever the formula does. */
  private static Constraint implied(Formula formula) {
    if (formula instanceof Formula.Less less) {
      return less(less);
    } else if (formula instanceof Formula.Not not && not.negated() instanceof Formula.Less less) {
      return Constraint.not(less(less));
    } else if (formula instanceof Formula.Equal equal) {
      return equal(equal.left(), equal.right());
    } else if (formula instanceof Formula.Is is && is.type() instanceof Type.Singleton singleton) {
      return equal(is.subject(), singleton.value);
    } else if (formula.isJunction()) {
      List<Constraint> parts = new ArrayList<>();
      for (Formula part : formula.operands()) {
        parts.add(implied(part));
      }
      return formula instanceof Formula.All ? Constraint.all(parts) : Constraint.any(parts);
    }
    return TRUE;
  }

  static Constraint less(Formula.Less less) {
    Sum gap = sum(less.right()).minus(sum(less.left()));
    return Constraint.atLeastZero(less.strict() ? gap.minus(Sum.constant(BigInteger.ONE)) : gap);
  }

  static Constraint equal(Term left, Term right) {
    return Constraint.zero(sum(left).minus(sum(right)));
  }

  private static Sum sum(Term term) {
    if (term instanceof Term.Variable variable) {
      return Sum.variable(variable.id());
    } else if (term instanceof Term.Quotient quotient) {
      return sum(quotient.dividend()).quotient(quotient.divisor());
    }
    Linear linear = Linear.reading(term);
    Sum sum = Sum.constant(linear.constant());
    for (Map.Entry<Term, BigInteger> entry : linear.coefficients().entrySet()) {
      sum = sum.plus(sum(entry.getKey()).times(entry.getValue()));
    }
    return sum;
  }
}
