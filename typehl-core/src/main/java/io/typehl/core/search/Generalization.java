package io.typehl.core.search;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns formulas about a state's values into a claim about all values, numbered by first use. */
final class Generalization extends Substitution {

  private final State state;
  private final Map<Object, Binder> binders = new LinkedHashMap<>();
  private final Map<Term, Term> occurrences = new HashMap<>();
  private int made;

  Generalization(State state) {
    this.state = state;
  }

  @Override
  public @Nullable Phrase find(Binder variable) {
    if (variable.isLocal()) {
      return null;
    }
    return variable instanceof Type.Parameter type
        ? abstracted(type, type.negatable, type.bound())
        : abstracted((Term) variable);
  }

  /** Returns the binder that stands for a whole term. */
  Term.Variable abstracted(Term term) {
    Term key = state.find(term);
    if (!binders.containsKey(key)) {
      binders.put(key, variable());
    }
    return (Term.Variable) Objects.requireNonNull(binders.get(key));
  }

  /** Returns the binder that stands for a whole type. */
  Type abstracted(Type type, boolean negatable, Type bound) {
    if (!binders.containsKey(type)) {
      Type general = apply(bound);
      binders.put(type, new Type.Parameter("T" + binders.size(), negatable, general, List.of()));
    }
    return (Type.Parameter) Objects.requireNonNull(binders.get(type));
  }

  /** Returns a new binder for one occurrence of a term. */
  Term.Variable binderFor(Term term) {
    Term.Variable binder = binder();
    occurrences.put(binder, term);
    return binder;
  }

  /** Returns the state's values that have a binder so far. */
  List<Term.Variable> values() {
    List<Term.Variable> values = new ArrayList<>();
    for (Object key : binders.keySet()) {
      if (key instanceof Term.Variable value && value.id() >= 0) {
        values.add(value);
      }
    }
    return values;
  }

  /** Returns what each binder stands for. */
  List<Type> instantiation() {
    List<Type> given = new ArrayList<>();
    for (Object key : binders.keySet()) {
      given.add(
          key instanceof Term term
              ? new Type.Singleton(occurrences.getOrDefault(term, term))
              : (Type) key);
    }
    return given;
  }

  /** Returns a new binder that stands for nothing in the state. */
  Term.Variable binder() {
    Term.Variable variable = variable();
    binders.put(variable, variable);
    return variable;
  }

  /** Returns a new type binder that stands for nothing in the state. */
  Type typeBinder() {
    Type.Parameter parameter =
        new Type.Parameter("T" + binders.size(), false, Types.ANY, List.of());
    binders.put(parameter, parameter);
    return parameter;
  }

  /** Returns a new variable, for an existential. */
  Term.Variable variable() {
    return new Term.Variable("v" + ++made);
  }

  Claim claim(Formula left, Formula right, boolean exact) {
    return new Claim(List.copyOf(binders.values()), left, right, exact);
  }

  /**
   * Returns the type of the values that satisfy all that a state has learnt of one, since another.
   */
  static Type describe(State state, State earlier, Term.Variable value) {
    Formula learnt = new Formula.All(state.logSince(earlier));
    Bindings names = new Bindings();
    Term.Variable subject = new Term.Variable(value.name());
    List<Term.Variable> others = new ArrayList<>();
    for (Term.Variable variable : FreeVariables.of(learnt).values()) {
      if (variable.id() >= earlier.nextIdentifier() && !variable.equals(value)) {
        others.add(new Term.Variable(variable.name()));
        names.bind(variable, others.get(others.size() - 1));
      }
    }
    return new Type.Such(subject, Formula.exists(others, names.bind(value, subject).apply(learnt)));
  }
}
