package io.typehl.core.explanation;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.search.Heads;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Views;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a simple description of some of a type's values: a missing pattern, or a stray member. */
final class Examples {
  private static final int DEEPEST = 5;
  private static final int MOST_PATTERNS = 3;

  private final State state;
  private final Views views;

  Examples(State state) {
    this.state = state;
    this.views = state.subtyping().views();
  }

  /** Returns patterns for some of what the value may still be. They are one {@code _} at worst. */
  List<String> patterns(Term value) {
    List<Type> heads = heads(state.typeOf(value));
    if (state.shape(value) != null || heads.isEmpty() || isOpen(heads)) {
      return List.of(pattern(value, 0));
    }
    return heads.stream()
        .limit(MOST_PATTERNS)
        .map(head -> pattern(state.typeOf(value), head, 0))
        .toList();
  }

  private String pattern(Term value, int depth) {
    Shape shape = state.shape(value);
    if (shape == null) {
      return depth > 0 && !isTested(state.typeOf(value))
          ? "_"
          : pattern(state.typeOf(value), depth);
    }
    List<String> fields = new ArrayList<>();
    for (Term field : shape.fields()) {
      int owned =
          shape.constructor().isMutable(fields.size())
              ? state.indexOfField(value, fields.size())
              : -1;
      Term content = owned < 0 ? field : ((Chunk.Field) state.heap().get(owned)).content();
      fields.add(
          content instanceof Term.Variable && depth < DEEPEST ? pattern(content, depth + 1) : "_");
    }
    return applied(shape.constructor(), fields);
  }

  private String pattern(Type type, int depth) {
    List<Type> heads = heads(type);
    return heads.isEmpty() || depth >= DEEPEST || isOpen(heads)
        ? "_"
        : pattern(type, heads.get(0), depth);
  }

  private String pattern(Type type, Type head, int depth) {
    if (!(head instanceof Type.Construct built)) {
      return head.equals(Types.UNIT) ? "()" : Notation.PLAIN.show(head);
    }
    List<String> fields = new ArrayList<>();
    for (Type field : views.products(type, built.constructor).get(0).type().fields) {
      fields.add(
          built.constructor.isMutable(fields.size()) || !isTested(field)
              ? "_"
              : pattern(field, depth + 1));
    }
    return applied(built.constructor, fields);
  }

  /**
   * Returns a type without unions whose values are all in the first type and none in the second.
   */
  @Nullable Type stray(Type lower, Type upper) {
    Type difference = Types.difference(lower, upper);
    Type stray =
        difference.isGround() && Stability.isStable(difference)
            ? member(difference, DEEPEST)
            : null;
    return stray != null
            && !state.subtyping().isEmpty(stray)
            && state.subtyping().isSubtype(stray, difference)
        ? stray
        : null;
  }

  /** Whether values of constructors that neither type names are in the difference. */
  boolean differsByUnknownConstructors(Type lower, Type upper) {
    List<Type> heads = heads(Types.difference(lower, upper));
    return !heads.isEmpty() && isOpen(heads);
  }

  private @Nullable Type member(Type type, int depth) {
    List<Type> heads = new ArrayList<>(depth == 0 ? List.of() : heads(type));
    heads.sort(
        Comparator.comparing(
            head -> head instanceof Type.Construct built ? built.fields.size() : 0));
    for (Type head : heads) {
      if (head instanceof Type.Construct built) {
        List<Type> fields = new ArrayList<>();
        for (Type field : views.products(type, built.constructor).get(0).type().fields) {
          Type part =
              built.constructor.isMutable(fields.size()) || field.equals(Types.ANY)
                  ? field
                  : member(field, depth - 1);
          if (part == null) {
            return null;
          }
          fields.add(part);
        }
        return new Type.Construct(built.constructor, fields);
      } else if (!(head instanceof Type.Complement)) {
        return head;
      }
    }
    return null;
  }

  /** Returns the outermost forms that some value of the type has. */
  List<Type> heads(Type type) {
    List<Type> heads = new ArrayList<>(Heads.of(state.subtyping(), type));
    heads.removeIf(head -> state.subtyping().isEmpty(Types.intersection(type, head)));
    return heads;
  }

  /** Whether the heads end with one for all the constructors that are not named. */
  static boolean isOpen(List<Type> heads) {
    Type last = heads.isEmpty() ? Types.NEVER : heads.get(heads.size() - 1);
    return last instanceof Type.Complement || last.equals(Types.ANY);
  }

  private static boolean isTested(Type type) {
    return type instanceof Type.Complement
        || (type instanceof Type.Intersection all
            && all.members.stream().anyMatch(Type.Complement.class::isInstance));
  }

  private static String applied(Constructor constructor, List<String> fields) {
    return fields.isEmpty()
        ? constructor.name()
        : constructor.name() + "(" + String.join(", ", fields) + ")";
  }
}
