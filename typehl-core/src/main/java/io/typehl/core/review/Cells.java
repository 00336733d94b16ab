package io.typehl.core.review;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decides whether no value of a type is a cell, which makes {@code x |-> t} mean {@code x : t}. */
final class Cells {

  private final Map<List<Object>, Share> instances = new HashMap<>();

  /** Which cells a type is known to hold, in increasing order. */
  private enum Share {
    NONE,
    UNKNOWN,
    ALL;

    Share complement() {
      return values()[ALL.compareTo(this)];
    }

    Share combine(Share other, boolean union) {
      return (compareTo(other) > 0) == union ? this : other;
    }
  }

  private Cells() {}

  static boolean holdsNone(Type type) {
    return new Cells().of(type, Map.of()) == Share.NONE;
  }

  /** It ends because it looks inside no field, and every cycle passes through one. */
  private Share of(Type type, Map<Type.Parameter, Share> arguments) {
    if (type instanceof Type.Basic) {
      return type.equals(Types.ANY) || type.equals(Types.CELL) ? Share.ALL : Share.NONE;
    } else if (type instanceof Type.Singleton singleton) {
      return of(singleton.value);
    } else if (type instanceof Type.Construct construct) {
      return construct.constructor.isCell() ? Share.UNKNOWN : Share.NONE;
    } else if (type instanceof Type.Union union) {
      return of(union.members, true, arguments);
    } else if (type instanceof Type.Intersection intersection) {
      return of(intersection.members, false, arguments);
    } else if (type instanceof Type.Complement complement) {
      return of(complement.negated, arguments).complement();
    } else if (type instanceof Type.Such such) {
      return of(such.variable, such.condition, arguments);
    } else if (type instanceof Type.Named named) {
      return of(named, arguments);
    } else if (type instanceof Type.Applied applied) {
      return of(applied.operator, arguments);
    } else if (type instanceof Type.Operator operator) {
      return of(operator.body, Map.of(operator.parameter, Share.UNKNOWN));
    } else if (type instanceof Type.Parameter parameter) {
      Share given = arguments.get(parameter);
      return given != null ? given : ofVariable(parameter);
    }
    return Share.NONE;
  }

  private Share ofVariable(Type.Parameter binder) {
    List<Type> upper = binder.instances().isEmpty() ? List.of(binder.bound()) : binder.instances();
    return of(upper, true, Map.of()).combine(Share.UNKNOWN, false);
  }

  private static Share of(Term term) {
    return term instanceof Term.Variable ? Share.UNKNOWN : Share.NONE;
  }

  private Share of(List<Type> types, boolean union, Map<Type.Parameter, Share> arguments) {
    Share share = union ? Share.NONE : Share.ALL;
    for (Type type : types) {
      share = share.combine(of(type, arguments), union);
    }
    return share;
  }

  private Share of(Type.Named named, Map<Type.Parameter, Share> arguments) {
    Definition definition = named.definition;
    Formula body = definition.body();
    if (body == null) {
      return Share.UNKNOWN;
    }
    Map<Type.Parameter, Share> given = new HashMap<>();
    for (int i = 0; i < named.types.size(); i++) {
      given.put(definition.typeParameters().get(i), of(named.types.get(i), arguments));
    }
    List<Object> key = List.of(definition, given);
    Share share = instances.get(key);
    if (share == null) {
      share = of(definition.subject(), body, given);
      instances.put(key, share);
    }
    return share;
  }

  private Share of(Term.Variable subject, Formula formula, Map<Type.Parameter, Share> arguments) {
    if (formula.isJunction()) {
      boolean union = formula instanceof Formula.Either;
      Share share = union ? Share.NONE : Share.ALL;
      for (Formula part : union ? formula.disjuncts() : formula.conjuncts()) {
        share = share.combine(of(subject, part, arguments), union);
      }
      return share;
    } else if (formula instanceof Formula.Not not) {
      return of(subject, not.negated(), arguments).complement();
    } else if (formula instanceof Formula.Exists exists) {
      return of(subject, exists.body(), arguments);
    } else if (formula instanceof Formula.Is is && is.subject().equals(subject)) {
      return of(is.type(), arguments);
    } else if (formula instanceof Formula.Equal equal && equal.left().equals(subject)) {
      return of(equal.right());
    } else if (formula instanceof Formula.Equal equal && equal.right().equals(subject)) {
      return of(equal.left());
    }
    return Share.UNKNOWN;
  }
}
