package io.typehl.core.state;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;

/** A quick test that a formula is false in a state, whatever its bound variables are. */
public final class Clashes {
  private Clashes() {}

  public static boolean clashes(State state, Formula formula) {
    if (formula instanceof Formula.Is is) {
      return clashes(state, is.subject(), is.type());
    } else if (formula instanceof Formula.Equal equal) {
      return differ(state, equal.left(), equal.right());
    } else if (formula instanceof Formula.Exists exists) {
      return clashes(state, exists.body());
    } else if (formula instanceof Formula.Owns owns) {
      return clashes(state, owns.cell(), Types.CELL);
    } else if (formula instanceof Formula.Not not) {
      return not.negated() instanceof Formula.Is is
          ? clashes(state, is.subject(), Types.complement(is.type()))
          : not.negated() instanceof Formula.Equal equal
              && state.resolve(equal.left()).equals(state.resolve(equal.right()));
    } else if (formula instanceof Formula.All all) {
      for (Formula part : all.parts()) {
        if (clashes(state, part)) {
          return true;
        }
      }
    } else if (formula instanceof Formula.Either either) {
      for (Formula alternative : either.alternatives()) {
        if (!clashes(state, alternative)) {
          return false;
        }
      }
      return true;
    }
    return false;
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
