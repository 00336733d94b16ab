package io.typehl.core.state;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;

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
  private int layer;

  Change(State copy) {
    state = copy;
    typing = new Typing(this, copy);
    equalities = new Equalities(this, copy);
    ownership = new Ownership(this, copy);
  }

  public State state() {
    return state;
  }

  /** Puts the chunks that are added from now on in a {@linkplain Chunk#layer layer}. */
  public Change inLayer(int chosen) {
    layer = chosen;
    return this;
  }

  /** Returns a new value of which nothing is known. */
  public Term.Variable fresh(String name) {
    return new Term.Variable(state.next++, name, null);
  }

  /** Returns a new value of which only its type is known. */
  public Term.Variable fresh(String name, Type type) {
    Term.Variable variable = fresh(name);
    typing.assume(variable, type);
    return variable;
  }

  /** Binds a binder that has no class to a new value or type variable of which nothing is known. */
  public void introduce(Binder binder, Bindings bindings) {
    if (binder instanceof Type.Parameter type) {
      Type.Parameter rigid = type.numbered(state.next++, bindings.apply(type.bound()));
      state.typeVariables = state.typeVariables.plus(rigid);
      bindings.bind(type, rigid);
    } else {
      Term.Variable written = ((Term.Variable) binder);
      bindings.bind(written, fresh(written.name()));
    }
  }

  /** Returns a new closure, which differs from every other one made on this path. */
  public Term.Variable closure(Type type) {
    Term.Variable closure = fresh("function", type);
    put(closure, state.value(closure).withBirth(closure.id()));
    return closure;
  }

  /** Returns the value that a constructor builds, and owns its {@code mut} fields. */
  public Term.Variable construct(Constructor constructor, List<Term> contents) {
    Term.Variable built = fresh("value");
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
    typing.assume(subject, type);
    return this;
  }

  public Change assume(Formula formula) {
    if (state.absurd) {
      return this;
    }
    state.context.budget().spend(1);
    if (formula instanceof Formula.Is is) {
      typing.assume(is.subject(), is.type());
    } else if (formula instanceof Formula.All all) {
      for (Formula part : all.parts()) {
        assume(part);
      }
    } else if (formula instanceof Formula.Equal equal) {
      equalities.equate(equal.left(), equal.right());
    } else if (formula instanceof Formula.Less less) {
      compare(less);
    } else if (formula instanceof Formula.Not not) {
      deny(not.negated());
    } else if (formula instanceof Formula.Either either) {
      assumeEither(either);
    } else if (formula instanceof Formula.Exists exists) {
      Bindings witnesses = new Bindings();
      for (Term.Variable variable : exists.variables()) {
        witnesses.bind(variable, fresh(variable.name()));
      }
      assume(witnesses.apply(exists.body()));
    } else if (formula instanceof Formula.Owns owns) {
      ownership.own(owns, layer);
    } else if (formula instanceof Formula.Predicate instance) {
      ownership.own(instance, layer);
    }
    return this;
  }

  /** Assumes that a pure formula is false. A proof uses a false existential as it would a law. */
  private void deny(Formula formula) {
    if (formula instanceof Formula.Is is) {
      typing.assume(is.subject(), Types.complement(is.type()));
    } else if (formula instanceof Formula.Equal equal) {
      equalities.distinguish(equal.left(), equal.right());
    } else if (formula instanceof Formula.Less less) {
      compare(new Formula.Less(/* left= */ less.right(), /* right= */ less.left(), !less.strict()));
    } else if (formula instanceof Formula.Not not) {
      assume(not.negated());
    } else if (formula instanceof Formula.Either either) {
      for (Formula alternative : either.alternatives()) {
        assume(Formula.not(alternative));
      }
    } else if (formula instanceof Formula.All all) {
      List<Formula> alternatives = new ArrayList<>();
      for (Formula part : all.parts()) {
        alternatives.add(Formula.not(part));
      }
      assume(new Formula.Either(alternatives));
    } else if (formula instanceof Formula.Exists exists) {
      state.denied = state.denied.plus(exists);
      log(new Formula.Not(exists));
    }
  }

  private void compare(Formula.Less less) {
    if (state.resolve(less.left()) instanceof Term.Numeral left
        && state.resolve(less.right()) instanceof Term.Numeral right) {
      state.absurd |= left.value().compareTo(right.value()) >= (less.strict() ? 0 : 1);
    } else {
      calculate(less);
    }
  }

  private void assumeEither(Formula.Either either) {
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
        postpone(rest, rest.isPure());
      }
    } else if (possible.isEmpty()) {
      state.absurd = true;
    } else {
      assume(possible.get(0));
    }
  }

  /** Keeps a disjunction for a proof to split. Arithmetic sees what it says of readings at once. */
  void postpone(Formula.Either either, boolean pure) {
    state.readings = state.readings.and(either);
    if (pure) {
      state.pending = state.pending.plus(either);
      log(either);
    } else {
      state.heap = Lists.append(state.heap, new Chunk.Choice(either, layer));
    }
  }

  /** Records a fact that only arithmetic needs to know. */
  void calculate(Formula fact) {
    state.readings = state.readings.and(fact);
    log(fact);
  }

  void log(Formula fact) {
    state.log = state.log.plus(fact);
  }

  void put(Term.Variable representative, Value value) {
    if (representative.id() < 0 || representative.id() >= state.next) {
      throw new IllegalArgumentException(
          "a fact about " + representative.name() + ", which is not in scope");
    }
    state.values = state.values.with(representative.id(), value);
  }
}
