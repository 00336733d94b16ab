package io.typehl.core.state;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.List;

/** A quick test that a formula is false in a state, whatever its bound variables are. */
public final class Clashes {
  private Clashes() {}

  public static boolean clashes(State state, Formula formula) {
    return switch (formula.form()) {
      case IS -> clashes(state, ((Formula.Is) formula).subject(), ((Formula.Is) formula).type());
      case EQUAL ->
          differ(state, ((Formula.Equal) formula).left(), ((Formula.Equal) formula).right());
      case NOT -> isPlain(state, ((Formula.Not) formula).negated());
      case ALL -> some(state, formula.operands(), true);
      case EITHER -> !some(state, formula.operands(), false);
      case EXISTS -> clashes(state, ((Formula.Exists) formula).body());
      case OWNS -> clashes(state, ((Formula.Owns) formula).cell(), Types.CELL);
      case SLICE -> clashes(state, ((Formula.Slice) formula).bounds());
      case LESS, PREDICATE, SUBTYPE, HAS_FIELD -> false;
    };
  }

  private static boolean some(State state, List<Formula> formulas, boolean clashing) {
    for (Formula formula : formulas) {
      if (clashes(state, formula) == clashing) {
        return true;
      }
    }
    return false;
  }

  /** Whether a formula is true at a glance. */
  private static boolean isPlain(State state, Formula formula) {
    return formula instanceof Formula.Is is
        ? clashes(state, is.subject(), Types.complement(is.type()))
        : formula instanceof Formula.Equal equal
            && state.resolve(equal.left()).equals(state.resolve(equal.right()));
  }

  public static boolean clashes(State state, Term subject, Type type) {
    if (type instanceof Type.Singleton singleton && !(singleton.value instanceof Term.Literal)) {
      return differ(state, subject, singleton.value);
    } else if (type instanceof Type.Construct construct) {
      Shape shape = state.shape(subject);
      if (shape == null) {
        return excludes(state, subject, Types.builtBy(construct.constructor));
      }
      boolean clash = !shape.constructor().equals(construct.constructor);
      for (int field = 0; !clash && field < construct.fields.size(); field++) {
        clash =
            !construct.constructor.isMutable(field)
                && clashes(state, shape.fields().get(field), construct.fields.get(field));
      }
      return clash;
    }
    return !type.mentionsTerms() && !type.mentionsPlaceholder() && excludes(state, subject, type);
  }

  private static boolean excludes(State state, Term subject, Type type) {
    return !type.equals(Types.ANY)
        && state.subtyping().isEmpty(state.subtyping().intersect(state.typeOf(subject), type));
  }

  private static boolean differ(State state, Term first, Term second) {
    Term left = state.resolve(first);
    Term right = state.resolve(second);
    if (left instanceof Term.Literal && right instanceof Term.Literal) {
      return !left.equals(right);
    }
    Type kind = right instanceof Term.Literal ? new Type.Singleton(right) : outerType(state, right);
    return excludes(state, left, kind) || excludes(state, right, outerType(state, left));
  }

  private static Type outerType(State state, Term term) {
    Shape shape = state.shape(term);
    return shape == null ? Types.ANY : Types.builtBy(shape.constructor());
  }
}
