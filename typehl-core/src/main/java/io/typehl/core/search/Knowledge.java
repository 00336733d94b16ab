package io.typehl.core.search;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Looks up what a state says of a value, in the forms that a goal can be matched against. */
final class Knowledge {
  private Knowledge() {}

  /** Returns the named types and predicate instances that a value is known to have. */
  static List<Type> instances(State state, Term subject) {
    List<Type> instances = new ArrayList<>();
    for (Fact fact : state.facts(subject)) {
      instances.add(fact.type());
    }
    addConjuncts(state.typeOf(subject), instances);
    return instances;
  }

  /** Returns the instances of predicates that the state has recorded of a value. */
  static List<Type.Named> facts(State state, Term subject) {
    List<Type.Named> instances = new ArrayList<>(0);
    for (Fact fact : state.facts(subject)) {
      if (fact.type() instanceof Type.Named instance) {
        instances.add(instance);
      }
    }
    return instances;
  }

  private static void addConjuncts(Type type, List<Type> found) {
    if (type instanceof Type.Intersection intersection) {
      for (Type member : intersection.members) {
        addConjuncts(member, found);
      }
    } else if (type instanceof Type.Parameter parameter) {
      addConjuncts(parameter.bound(), found);
    } else if (type instanceof Type.Named named && !found.contains(type)) {
      found.add(type);
      if (named.isStructural() && !named.shapeOnly) {
        addConjuncts(named.unfold(), found);
      }
    }
  }

  /**
   * Returns other values, equal to this one by their fields or by arithmetic, that have a type like
   * this.
   */
  static List<Term> equalValues(State state, Term subject, Type type) {
    Shape shape = state.shape(subject);
    boolean comparable =
        shape != null
            ? !shape.constructor().isCell()
            : state.isInteger(subject) || state.resolve(subject) instanceof Term.Literal;
    boolean opaque = !(type instanceof Type.Named named) || named.definition.body() == null;
    if (!comparable || !opaque || Direct.isOpen(subject) || type.mentionsPlaceholder()) {
      return List.of();
    }
    for (Term.Variable other : values(state)) {
      if (!other.equals(state.find(subject))
          && state.holds(new Formula.Is(other, type))
          && state.holds(new Formula.Equal(subject, other))) {
        return List.of(other);
      }
    }
    return List.of();
  }

  /** Returns each value that the state gives a type to, once. */
  static Set<Term.Variable> values(State state) {
    Set<Term.Variable> values = new LinkedHashSet<>();
    for (Formula fact : state.log()) {
      Term subject =
          fact instanceof Formula.Is is
              ? is.subject()
              : fact instanceof Formula.Equal equal ? equal.left() : null;
      if (subject instanceof Term.Variable variable) {
        values.add(state.find(variable));
      }
    }
    return values;
  }

  /** Whether the value is known to be a literal, or a constructor without fields. */
  static boolean isConstant(State state, Term value) {
    Shape shape = state.shape(value);
    return state.resolve(value) instanceof Term.Literal
        || (shape != null && shape.fields().isEmpty());
  }

  /** Returns the term without variables that a constant value is. */
  static Term constant(State state, Term value) {
    Shape shape = state.shape(value);
    return shape != null ? new Term.Data(shape.constructor(), List.of()) : state.resolve(value);
  }
}
