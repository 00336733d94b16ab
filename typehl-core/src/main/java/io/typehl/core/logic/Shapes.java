package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.List;

/**
 * Derives a definition's cover row: a type without term variables that holds every value that a
 * formula or a dependent type allows. Whatever it cannot express becomes {@code Any}.
 */
public final class Shapes {
  private Shapes() {}

  /** Returns a type that holds the subject wherever the formula holds. */
  public static Type of(Term.Variable subject, Formula formula) {
    return of(subject, formula, List.of(), List.of());
  }

  /** Returns a supertype without term variables. */
  public static Type of(Type type) {
    return of(type, List.of(), List.of());
  }

  /**
   * Here {@code known} holds beside the formula, and {@code outer} are the values that the subject
   * is a field of. Only a field's type is looked up or made recursive, so cycles stay guarded.
   */
  private static Type of(Term subject, Formula formula, List<Formula> known, List<Term> outer) {
    if (formula.isJunction()) {
      boolean all = formula instanceof Formula.All;
      List<Formula> parts = formula.operands();
      List<Type> members = new ArrayList<>();
      for (Formula part : parts) {
        members.add(of(subject, part, all ? Lists.concat(parts, known) : known, outer));
      }
      return all ? Types.intersection(members) : Types.union(members);
    } else if (formula instanceof Formula.Exists exists) {
      // What is known outside may speak of other variables with the same identifiers.
      return exists.variables().contains(subject)
          ? Types.ANY
          : of(subject, exists.body(), List.of(), outer);
    } else if (formula instanceof Formula.Is is && is.subject().equals(subject)) {
      return of(is.type(), known, Lists.append(outer, subject));
    } else if (formula instanceof Formula.Equal equal && equal.left().equals(subject)) {
      return of(new Type.Singleton(equal.right()), known, Lists.append(outer, subject));
    } else if (formula instanceof Formula.Equal equal && equal.right().equals(subject)) {
      return of(new Type.Singleton(equal.left()), known, Lists.append(outer, subject));
    } else if (formula instanceof Formula.Owns owns && owns.cell().equals(subject)) {
      return Types.CELL;
    } else if (formula instanceof Formula.Predicate predicate
        && predicate.root().equals(subject)
        && !outer.isEmpty()) {
      return ofInstance(predicate.definition(), predicate.types());
    }
    return Types.ANY;
  }

  private static Type of(Type type, List<Formula> known, List<Term> outer) {
    if (!type.mentionsTerms()) {
      return type instanceof Type.Named named && !named.values.isEmpty()
          ? ofInstance(named.definition, named.types)
          : type;
    } else if (type instanceof Type.Singleton singleton) {
      if (singleton.value instanceof Term.Data data) {
        List<Type> fields = new ArrayList<>();
        for (Term field : data.fields()) {
          fields.add(new Type.Singleton(field));
        }
        return of(new Type.Construct(data.constructor(), fields), known, outer);
      }
      return singleton.value instanceof Term.Variable ? Types.ANY : Types.INT;
    } else if (type instanceof Type.Such such) {
      return of(such.variable, such.condition);
    } else if (type instanceof Type.Union || type instanceof Type.Intersection) {
      List<Type> members = new ArrayList<>();
      for (Type member :
          type instanceof Type.Union u ? u.members : ((Type.Intersection) type).members) {
        members.add(of(member, known, outer));
      }
      return type instanceof Type.Union ? Types.union(members) : Types.intersection(members);
    } else if (type instanceof Type.Construct construct) {
      List<Type> fields = new ArrayList<>();
      for (Type field : construct.fields) {
        if (construct.constructor.isMutable(fields.size())) {
          fields.add(field.mentionsTerms() ? Types.UNSPECIFIED : field);
        } else if (field instanceof Type.Singleton singleton
            && singleton.value instanceof Term.Variable variable
            && !outer.contains(variable)) {
          fields.add(of(variable, new Formula.All(known), List.of(), outer));
        } else {
          fields.add(of(field, known, outer));
        }
      }
      return new Type.Construct(construct.constructor, fields);
    } else if (type instanceof Type.Named named) {
      return ofInstance(named.definition, named.types);
    }
    return type instanceof Type.Arrow || type instanceof Type.Function ? Types.FUN : Types.ANY;
  }

  /** Returns a type that holds the subject of every instance with these type arguments. */
  public static Type ofInstance(Definition definition, List<Type> types) {
    List<Type> wider = new ArrayList<>();
    for (Type type : types) {
      boolean covariant = !definition.variances().get(wider.size()).shrinks();
      if (type.mentionsTerms() && !covariant) {
        return Types.ANY;
      }
      wider.add(covariant ? of(type) : type);
    }
    return definition.structure() != null
        ? new Type.Named(definition, wider, List.of())
        : Type.Named.shapeOf(definition, wider);
  }
}
