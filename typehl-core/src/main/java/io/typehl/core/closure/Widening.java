package io.typehl.core.closure;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Expected;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Gives values the types that a programmer would, so that a chain of ever larger ones ends. */
final class Widening {
  /** The recursive definitions that are unions of constructors. */
  private final List<Definition> datatypes = new ArrayList<>();

  /**
   * Tries the datatypes in the order of their declarations, or else those with the fewest
   * constructors first.
   */
  Widening(List<Definition> definitions, boolean narrowest) {
    for (Definition definition : definitions) {
      Type structure = definition.structure();
      if (structure != null
          && definition.isRecursive()
          && members(structure).stream().allMatch(Type.Construct.class::isInstance)) {
        datatypes.add(definition);
      }
    }
    if (narrowest) {
      datatypes.sort(
          Comparator.comparingInt(each -> members(requireNonNull(each.structure())).size()));
    }
  }

  private static List<Type> members(Type type) {
    return type instanceof Type.Union union ? union.members : List.of(type);
  }

  /** Returns a type of a value, without what is known of the integers in it. */
  static Type plain(State state, Term value) {
    return plain(state, Summaries.of(state, value));
  }

  static Type plain(State state, Type type) {
    Type general = Summaries.general(state, type);
    for (Type kind : List.of(Types.INT, Types.STR)) {
      if (!general.equals(Types.NEVER) && state.subtyping().isSubtype(general, kind)) {
        return kind;
      }
    }
    return general instanceof Type.Named && !general.mentionsTerms()
        ? general
        : inside(general, part -> plain(state, part));
  }

  /** Returns a type with another in the place of {@code Int}, wherever a value of it holds one. */
  static Type refine(Type type, Type integers) {
    return type.equals(Types.INT) ? integers : inside(type, part -> refine(part, integers));
  }

  /** Changes the parts of a type with which it grows. */
  private static Type inside(Type type, UnaryOperator<Type> change) {
    List<Type> parts = new ArrayList<>();
    if (type instanceof Type.Union union) {
      return Types.union(union.members.stream().map(change).toList());
    } else if (type instanceof Type.Construct built) {
      for (Type field : built.fields) {
        parts.add(built.constructor.isMutable(parts.size()) ? field : change.apply(field));
      }
      return new Type.Construct(built.constructor, parts);
    } else if (type instanceof Type.Named named && !named.shapeOnly) {
      for (Type argument : named.types) {
        parts.add(
            named.definition.variances().get(parts.size()).shrinks()
                ? argument
                : change.apply(argument));
      }
      return new Type.Named(named.definition, parts, named.values);
    }
    return type;
  }

  /** Returns a type that includes another, with its constructors folded into their datatypes. */
  Type widen(State state, Type type) {
    List<Type> members =
        new ArrayList<>(members(Summaries.union(state.subtyping(), members(type))));
    for (Definition datatype : type.equals(Types.NEVER) ? List.<Definition>of() : datatypes) {
      Type widest =
          new Type.Named(
              datatype,
              Collections.nCopies(datatype.typeParameters().size(), Types.ANY),
              List.of());
      List<Type> within = new ArrayList<>(members);
      within.removeIf(
          member ->
              member instanceof Type.Parameter || !state.subtyping().isSubtype(member, widest));
      if (within.size() > 1 || (within.size() == 1 && !(within.get(0) instanceof Type.Named))) {
        Type folded = Expected.instance(state, Types.union(within), datatype);
        members.removeAll(within);
        members.add(state.subtyping().isSubtype(Types.union(within), folded) ? folded : widest);
      }
    }
    List<Type> wider = new ArrayList<>();
    for (Type member : merge(members)) {
      wider.add(inside(member, part -> widen(state, part)));
    }
    return Types.union(wider);
  }

  /** Makes one of the members that have the same immutable constructor. */
  private static Collection<Type> merge(List<Type> members) {
    Map<Object, Type> merged = new LinkedHashMap<>();
    for (Type member : members) {
      if (member instanceof Type.Construct built && !built.constructor.isCell()) {
        List<Type> fields = new ArrayList<>(built.fields);
        if (merged.get(built.constructor) instanceof Type.Construct other) {
          for (int field = 0; field < fields.size(); field++) {
            fields.set(field, Types.union(other.fields.get(field), fields.get(field)));
          }
        }
        merged.put(built.constructor, new Type.Construct(built.constructor, fields));
      } else {
        merged.put(member, member);
      }
    }
    return merged.values();
  }
}
