package io.typehl.core.state;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Origin;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the next state by adding to a private copy of one. It adds only consequences of what it is
 * given, and may leave some out. Do not use it after {@link #state}.
 */
public final class Change {
  /** How far back a new disjunction is compared with the pending ones, to drop a repeat. */
  private static final int RECENT = 8;

  final State state;
  final Typing typing;
  final Equalities equalities;
  final Ownership ownership;
  final Applications applications;
  private int layer;

  Change(State copy) {
    state = copy;
    typing = new Typing(this, copy);
    equalities = new Equalities(this, copy);
    ownership = new Ownership(this, copy);
    applications = new Applications(this, copy);
  }

  public State state() {
    return state;
  }

  /** Puts the chunks that are added from now on in a {@linkplain Chunk#layer layer}. */
  public Change inLayer(int chosen) {
    layer = chosen;
    return this;
  }

  /** Returns a change that goes on apart from this one, in the same layer. */
  public Change fork() {
    return state.change().inLayer(layer);
  }

  /** Returns a new value of which nothing is known. */
  public Term.Variable fresh(String name, @Nullable Origin origin) {
    Term.Variable variable = new Term.Variable(state.next++, name, origin);
    state.variables = state.variables.plus(variable);
    return variable;
  }

  /** Returns a new value of which only its type is known. */
  public Term.Variable fresh(String name, @Nullable Origin origin, Type type) {
    Term.Variable variable = fresh(name, origin);
    typing.assume(variable, type);
    return variable;
  }

  /** Returns a new value or type variable, of which no more is known than of a binder. */
  Phrase introduce(Binder binder, Substitution scope) {
    if (binder instanceof Type.Parameter type) {
      Type.Parameter rigid = type.numbered(state.next++, scope.apply(type.bound()));
      state.typeVariables = state.typeVariables.plus(rigid);
      state.variables = state.variables.plus(rigid);
      return rigid;
    }
    return fresh(binder.name(), null);
  }

  /** Returns a new closure, which differs from every other one made on this path. */
  public Term.Variable closure(Type type, Code site) {
    Term.Variable closure = fresh("function", site, type);
    put(closure, state.value(closure).withBirth(closure.id()));
    return closure;
  }

  /** Gives each application in a phrase a value. */
  Change name(Phrase phrase) {
    applications.nameAll(phrase);
    return this;
  }

  /** Returns an exception of a kind, of whose payload only the declared types are known. */
  public Term exception(ExceptionKind kind, @Nullable Origin origin) {
    List<Term> payload = new ArrayList<>();
    for (Type type : kind.payload()) {
      payload.add(fresh("payload", origin, type));
    }
    return new Term.Data(kind.constructor(), payload);
  }

  /** Returns the value that a constructor builds, and owns its {@code mut} fields. */
  public Term.Variable construct(Constructor constructor, List<Term> contents, Code site) {
    Term.Variable built = fresh("value", site);
    List<Term> fields = contents;
    for (int field = 0; field < contents.size(); field++) {
      if (constructor.isMutable(field)) {
        fields = Lists.with(fields, field, Term.Constant.UNIT);
        state.heap =
            Lists.append(state.heap, new Chunk.Field(built, field, contents.get(field), 0));
      }
    }
    Shape shape = new Shape(constructor, fields);
    put(
        built,
        new Value(
            null,
            Types.builtBy(constructor),
            null,
            shape,
            List.of(),
            constructor.isCell() ? built.id() : -1));
    log(Equalities.formula(built, shape));
    return built;
  }

  /** Assumes that a constructor built the value, and returns its fields. */
  public List<Term> destructure(Term value, Constructor constructor) {
    return equalities.destructure(value, constructor);
  }

  /** Notes that the body of one of a value's facts is about to be assumed. */
  public Change markUnfolded(Term.Variable subject, int index) {
    Value value = state.value(subject);
    Fact fact = new Fact(value.facts().get(index).type(), true);
    put(state.find(subject), value.withFacts(Lists.with(value.facts(), index, fact)));
    return this;
  }

  public Change assume(Term subject, Type type) {
    return typing.assume(subject, type);
  }

  public Change assume(Formula formula) {
    if (state.absurd) {
      return this;
    }
    state.context.budget().spend(1);
    applications.nameAll(formula);
    return switch (formula.form()) {
      case IS -> assume(((Formula.Is) formula).subject(), ((Formula.Is) formula).type());
      case EQUAL ->
          equalities.equate(((Formula.Equal) formula).left(), ((Formula.Equal) formula).right());
      case LESS -> compare((Formula.Less) formula);
      case NOT -> deny(((Formula.Not) formula).negated());
      case ALL -> assumeAll(formula.operands());
      case EITHER -> assumeEither((Formula.Either) formula);
      case EXISTS -> assumeWitnesses((Formula.Exists) formula);
      case OWNS -> ownership.own((Formula.Owns) formula, layer);
      case SLICE -> ownership.own((Formula.Slice) formula, layer);
      case PREDICATE -> ownership.own((Formula.Predicate) formula, layer);
      case SUBTYPE, HAS_FIELD -> this;
    };
  }

  /** Assumes a formula whose chunks go in a layer of their own. */
  void assume(Formula formula, int own) {
    int outer = layer;
    inLayer(own).assume(formula).inLayer(outer);
  }

  /** Assumes that a pure formula is false. */
  private Change deny(Formula formula) {
    return switch (formula.form()) {
      case IS ->
          assume(((Formula.Is) formula).subject(), Types.complement(((Formula.Is) formula).type()));
      case EQUAL ->
          equalities.distinguish(
              ((Formula.Equal) formula).left(), ((Formula.Equal) formula).right());
      case LESS -> compare(((Formula.Less) formula).opposite());
      case NOT -> assume(((Formula.Not) formula).negated());
      case ALL -> assume(new Formula.Either(negations(formula)));
      case EITHER -> assumeAll(negations(formula));
      case EXISTS -> denyWitnesses((Formula.Exists) formula);
      case OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD -> this;
    };
  }

  private static List<Formula> negations(Formula junction) {
    List<Formula> negations = new ArrayList<>();
    for (Formula operand : junction.operands()) {
      negations.add(Formula.not(operand));
    }
    return negations;
  }

  private Change assumeAll(List<Formula> parts) {
    for (int i = 0; i < parts.size(); i++) {
      assume(parts.get(i));
    }
    return this;
  }

  private Change assumeWitnesses(Formula.Exists exists) {
    Bindings witnesses = new Bindings();
    for (Term.Variable variable : exists.variables()) {
      witnesses.bind(variable, fresh(variable.name(), exists));
    }
    return assume(witnesses.apply(exists.body()));
  }

  /** A proof uses a false existential as it would a law. */
  private Change denyWitnesses(Formula.Exists exists) {
    state.denied = state.denied.plus(exists);
    log(new Formula.Not(exists));
    return this;
  }

  private Change compare(Formula.Less less) {
    if (state.resolve(less.left()) instanceof Term.Numeral left
        && state.resolve(less.right()) instanceof Term.Numeral right) {
      state.absurd |= left.value().compareTo(right.value()) >= (less.strict() ? 0 : 1);
    } else {
      calculate(less);
    }
    return this;
  }

  private Change assumeEither(Formula.Either either) {
    List<Formula> possible = new ArrayList<>();
    for (Formula alternative : either.alternatives()) {
      if (!Clashes.clashes(state, alternative)) {
        possible.add(alternative);
      }
    }
    if (possible.size() > 1) {
      Formula.Either rest = new Formula.Either(possible);
      if (!rest.isPure()
          || !state.pending.from(Math.max(0, state.pending.size - RECENT)).contains(rest)) {
        postpone(rest);
      }
    } else if (possible.isEmpty()) {
      state.absurd = true;
    } else {
      assume(possible.get(0));
    }
    return this;
  }

  /** Keeps a disjunction for a proof to split. Arithmetic sees what it says of readings at once. */
  void postpone(Formula.Either either) {
    state.readings = state.readings.plus(either);
    if (either.isPure()) {
      state.pending = state.pending.plus(either);
      log(either);
    } else {
      state.heap = Lists.append(state.heap, new Chunk.Choice(either, layer));
    }
  }

  /** Records a fact that only arithmetic needs to know. */
  Change calculate(Formula fact) {
    state.readings = state.readings.plus(fact);
    log(fact);
    return this;
  }

  void log(Formula fact) {
    state.log = state.log.plus(fact);
  }

  void put(Term.Variable representative, Value value) {
    if (representative.id() < 0 || representative.id() >= state.next) {
      throw new IllegalArgumentException(
          "a fact about " + representative.name() + ", which is not in scope");
    }
    state.values = state.values.with(representative, value);
  }
}
