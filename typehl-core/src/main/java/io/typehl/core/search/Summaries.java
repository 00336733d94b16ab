package io.typehl.core.search;

import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.List;

/** Sums up what a state knows of a value as one type. */
public final class Summaries {
  private static final int MOST_FIELDS = 256;
  private static final int MOST_COMPARED = 16;

  private final State state;
  private int fieldsLeft = MOST_FIELDS;

  private Summaries(State state) {
    this.state = state;
  }

  /** Returns a type of the term, in which a field that is a literal has its whole kind. */
  public static Type of(State state, Term term) {
    return new Summaries(state).summarize(term);
  }

  /** Returns the kind of an integer or string literal's type, and any other type as it is. */
  public static Type widen(Type type) {
    if (type instanceof Type.Singleton singleton) {
      return singleton.value instanceof Term.Numeral
          ? Types.INT
          : singleton.value instanceof Term.Text ? Types.STR : type;
    }
    return type;
  }

  /** Returns the type that a programmer would give to the values of one. */
  public static Type general(State state, Type type) {
    Type plain =
        widen(type instanceof Type.Singleton singleton ? of(state, singleton.value) : type);
    return !plain.equals(Types.NEVER) && state.subtyping().isSubtype(plain, Types.BOOL)
        ? Types.BOOL
        : plain;
  }

  /** Returns the union, without the members that another member includes. */
  public static Type union(Subtyping subtyping, List<Type> types) {
    Type all = Types.union(types);
    if (!(all instanceof Type.Union union) || union.members.size() > MOST_COMPARED) {
      return all;
    }
    List<Type> kept = new ArrayList<>(union.members);
    for (int index = kept.size() - 1; index >= 0; index--) {
      for (int other = 0; other < kept.size(); other++) {
        if (other != index
            && !(kept.get(index) instanceof Type.Singleton
                && kept.get(other) instanceof Type.Singleton)
            && subtyping.isSubtype(kept.get(index), kept.get(other))) {
          kept.remove(index);
          break;
        }
      }
    }
    return Types.union(kept);
  }

  private Type summarize(Term term) {
    Type known = state.typeOf(term);
    Shape shape = state.shape(term);
    if (shape == null || !known.equals(Types.builtBy(shape.constructor())) || fieldsLeft-- <= 0) {
      return known;
    }
    List<Type> fields = new ArrayList<>();
    for (Term field : shape.fields()) {
      fields.add(
          shape.constructor().isMutable(fields.size())
              ? Types.UNSPECIFIED
              : widen(summarize(field)));
    }
    return new Type.Construct(shape.constructor(), fields);
  }
}
