package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.List;

/**
 * Derives a definition's cover row: a type without term variables that holds every value that a
 * formula or a dependent type allows. Whatever it cannot express becomes {@code Any}.
 *
 * @param known what holds beside the phrase in hand
 * @param outer the values that the subject is a field of. Only a field's type is looked up or made
 *     recursive, so cycles stay guarded.
 */
public record Shapes(List<Formula> known, List<Term> outer) {
  private static final Shapes TOP = new Shapes(List.of(), List.of());

  /** Returns a type that holds the subject wherever the formula holds. */
  public static Type of(Term.Variable subject, Formula formula) {
    return TOP.typeOf(subject, formula);
  }

  /** Returns a supertype without term variables. */
  public static Type of(Type type) {
    return TOP.widen(type);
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

  private Type typeOf(Term subject, Formula formula) {
    boolean about = !formula.children().isEmpty() && formula.children().get(0).equals(subject);
    return switch (formula.form()) {
      case ALL ->
          Types.intersection(
              new Shapes(Lists.concat(formula.operands(), known), outer).typesOf(subject, formula));
      case EITHER -> Types.union(typesOf(subject, formula));
      // What is known outside may speak of the same variables, where another binder binds them.
      case EXISTS ->
          formula.binds().contains(subject)
              ? Types.ANY
              : new Shapes(List.of(), outer).typeOf(subject, ((Formula.Exists) formula).body());
      case IS -> about ? inside(subject).widen(((Formula.Is) formula).type()) : Types.ANY;
      case EQUAL ->
          formula.children().contains(subject)
              ? inside(subject)
                  .widen(new Type.Singleton((Term) formula.children().get(about ? 1 : 0)))
              : Types.ANY;
      case OWNS -> about ? Types.CELL : Types.ANY;
      case SLICE -> about ? Constructor.ARRAY.whole : Types.ANY;
      case PREDICATE ->
          about && !outer.isEmpty() && formula instanceof Formula.Predicate owned
              ? ofInstance(owned.definition(), owned.types())
              : Types.ANY;
      case LESS, NOT, SUBTYPE, HAS_FIELD -> Types.ANY;
    };
  }

  private Shapes inside(Term subject) {
    return new Shapes(known, Lists.append(outer, subject));
  }

  private List<Type> typesOf(Term subject, Formula junction) {
    return Lists.map(junction.operands(), part -> typeOf(subject, part));
  }

  private Type widen(Type type) {
    if (type instanceof Type.Named named && (!named.values.isEmpty() || type.mentionsTerms())) {
      return ofInstance(named.definition, named.types);
    } else if (!type.mentionsTerms()) {
      return type;
    }
    return switch (type.form()) {
      case SINGLETON -> widen(((Type.Singleton) type).value);
      case SUCH -> of(((Type.Such) type).variable, ((Type.Such) type).condition);
      case UNION -> Types.union(Lists.map(((Type.Union) type).members, this::widen));
      case INTERSECTION ->
          Types.intersection(Lists.map(((Type.Intersection) type).members, this::widen));
      case CONSTRUCT -> widenFields((Type.Construct) type);
      case ARROW, FUNCTION -> Types.FUN;
      case BASIC, NAMED, COMPLEMENT, PARAMETER, OPERATOR, APPLIED -> Types.ANY;
    };
  }

  private Type widen(Term value) {
    return switch (value.form()) {
      case NUMERAL, TEXT, CONSTANT, GLOBAL -> new Type.Singleton(value);
      case VARIABLE, APPLIED -> Types.ANY;
      case DATA -> widen(Types.spelledOut((Term.Data) value));
      case LINEAR, PRODUCT, QUOTIENT -> Types.INT;
    };
  }

  private Type widenFields(Type.Construct construct) {
    List<Type> fields = new ArrayList<>();
    for (Type field : construct.fields) {
      if (construct.constructor.isMutable(fields.size())) {
        fields.add(field.mentionsTerms() ? Types.UNSPECIFIED : field);
      } else if (field instanceof Type.Singleton singleton
          && singleton.value instanceof Term.Variable variable
          && !outer.contains(variable)) {
        fields.add(new Shapes(List.of(), outer).typeOf(variable, new Formula.All(known)));
      } else {
        fields.add(widen(field));
      }
    }
    return new Type.Construct(construct.constructor, fields);
  }
}
