package io.typehl.core.explanation;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Heads;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Product;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Gives the types that a state knows as a person would write them. */
public final class SimpleTypes {
  private static final int MOST_MEMBERS = 24;

  private final State state;

  public SimpleTypes(State state) {
    this.state = state;
  }

  /** Returns the value's type, in the shortest of a few equal spellings. */
  public Type of(Term value) {
    List<Type> instances = new ArrayList<>();
    Set<Definition> seen = new HashSet<>();
    for (Fact fact : state.facts(value)) {
      if (seen.add(fact.instance().definition)) {
        instances.add(fact.type());
      }
    }
    if (!instances.isEmpty()) {
      return Types.intersection(instances.subList(0, Math.min(instances.size(), 2)));
    }
    Type type = withoutOutlines(Summaries.of(state, value));
    Shape shape = state.shape(value);
    if (shape != null) {
      List<Product> products = state.subtyping().views().products(type, shape.constructor());
      return products.size() == 1 ? products.get(0).type() : type;
    }
    return simplify(type);
  }

  /** Spells out the constructors of an owning predicate's root, since no type has its name. */
  private Type withoutOutlines(Type type) {
    List<Type> members =
        new ArrayList<>(type instanceof Type.Intersection all ? all.members : List.of(type));
    members.replaceAll(
        member ->
            member instanceof Type.Named named && named.definition.isOwning()
                ? outline(member)
                : member);
    return Types.intersection(members);
  }

  private Type outline(Type type) {
    List<Type> heads = Heads.of(state.subtyping(), type);
    return Examples.isOpen(heads) ? Types.ANY : Types.union(heads);
  }

  /** Drops the parts of a type that the other parts make needless. */
  public Type simplify(Type type) {
    Subtyping subtyping = state.subtyping();
    if (!(type instanceof Type.Intersection intersection)) {
      return type instanceof Type.Union union
          ? withBool(Summaries.union(subtyping, union.members))
          : type;
    } else if (intersection.members.size() > MOST_MEMBERS) {
      return type;
    }
    List<Type> members = new ArrayList<>(intersection.members);
    for (Type member : intersection.members) {
      List<Type> kept = alternatives(member);
      kept.removeIf(each -> subtyping.isEmpty(Types.intersection(each, type)));
      if (subtyping.isSubtype(Types.union(kept), type)) {
        return Types.union(kept);
      }
    }
    for (int index = members.size() - 1; index >= 0; index--) {
      if (subtyping.isSubtype(
          Types.intersection(Lists.without(members, index)), members.get(index))) {
        members.remove(index);
      }
    }
    return Types.intersection(members);
  }

  List<Type> alternatives(Type type) {
    Type spelled = type instanceof Type.Named named && named.isStructural() ? named.unfold() : type;
    List<Type> alternatives = new ArrayList<>();
    for (Type member : spelled instanceof Type.Union union ? union.members : List.of(spelled)) {
      boolean finite = member.equals(Types.BOOL) || member.equals(Types.ERR);
      alternatives.addAll(
          finite && !(spelled instanceof Type.Union)
              ? Heads.of(state.subtyping(), member)
              : List.of(member));
    }
    return alternatives;
  }

  private static Type withBool(Type type) {
    List<Type> truths =
        List.of(new Type.Singleton(Term.Constant.TRUE), new Type.Singleton(Term.Constant.FALSE));
    return type instanceof Type.Union union && union.members.containsAll(truths)
        ? Types.union(
            union.members.stream()
                .map(member -> truths.contains(member) ? Types.BOOL : member)
                .toList())
        : type;
  }
}
