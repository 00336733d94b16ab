package io.typehl.core.closure;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Fact;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The facts that a {@link Sketch} starts from, as the first state that it sees suggests them. */
final class Candidates {
  private static final int MOST_QUANTITIES = 10;

  private final Vocabulary words;
  private final State state;
  private final Environment scope;
  private final List<Term.Variable> slots;

  /** The integers and the lengths in scope, those of the closure itself first. */
  private final List<Term> quantities = new ArrayList<>();

  private final int own;

  Candidates(
      Vocabulary words,
      State state,
      Environment scope,
      List<Term.Variable> slots,
      List<Term.Variable> context) {
    this.words = words;
    this.state = state;
    this.scope = scope;
    this.slots = slots;
    new LinkedHashSet<>(Lists.concat(slots, context)).forEach(this::measure);
    own = quantities.size();
    words.names.forEach(this::measure);
  }

  private void measure(Term.Variable name) {
    Term value = scope.apply(name);
    if (quantities.size() >= MOST_QUANTITIES) {
      return;
    } else if (state.isInteger(value)) {
      quantities.add(name);
    } else if (Constructor.ARRAY.equals(state.constructor(value))) {
      quantities.add(Operation.LENGTH.of(name));
    } else if (state.subtyping().isSubtype(state.typeOf(value), Types.STR)) {
      quantities.add(Operation.TEXT_LENGTH.of(name));
    } else if (!state.typeOf(value).equals(Types.ANY)) {
      Path.Body around = words.path.body();
      for (Operation measure : around == null ? Set.<Operation>of() : measures(around.promise())) {
        quantities.add(measure.of(name));
      }
    }
  }

  /** Returns the measures of one argument that a phrase applies. */
  static Set<Operation> measures(Phrase phrase) {
    Set<Operation> found = new LinkedHashSet<>();
    if (phrase instanceof Term.Applied applied
        && applied.operation().measure() != null
        && applied.arguments().size() == 1) {
      found.add(applied.operation());
    }
    phrase.children().forEach(child -> found.addAll(measures(child)));
    return found;
  }

  /** Returns bounds on a variable, or on the integers within its value. */
  List<Formula.Less> bounds(Term.Variable slot) {
    Set<Term> limits = new LinkedHashSet<>(List.of(Term.of(-1), Term.of(0)));
    limits.addAll(quantities);
    if (words.path.body() != null) {
      addPromised(words.path.body().promise().postcondition(), limits);
    }
    if (state.isInteger(scope.apply(slot))) {
      addStart(slot, Term.of(0), limits);
      for (Term other : quantities.subList(0, own)) {
        addSums(slot, other, limits);
      }
    }
    List<Formula.Less> bounds = new ArrayList<>();
    for (Term limit : limits) {
      if (!FreeVariables.of(limit).values().contains(slot)) {
        for (boolean strict : List.of(false, true)) {
          bounds.add(new Formula.Less(limit, slot, strict));
          bounds.add(new Formula.Less(slot, limit, strict));
        }
      }
    }
    return bounds;
  }

  /** Adds the first few constants and indices of what the code around promises. */
  private void addPromised(Phrase phrase, Set<Term> limits) {
    if (phrase instanceof Term.Numeral numeral && limits.size() < MOST_QUANTITIES) {
      limits.add(numeral);
    } else if (phrase instanceof Type.Named named
        && !named.definition.isRecursive()
        && named.definition.body() != null) {
      addPromised(named.definition.body(), limits);
    }
    for (Term value :
        phrase instanceof Formula.Predicate held
            ? held.values()
            : phrase instanceof Type.Named named ? named.values : List.<Term>of()) {
      Term index = words.path.scope().apply(value);
      if (limits.size() < MOST_QUANTITIES
          && words.isLasting(index)
          && state.hasInScope(FreeVariables.of(index))
          && state.isInteger(index)) {
        limits.add(index);
      }
    }
    phrase.children().forEach(child -> addPromised(child, limits));
  }

  /** Adds the sums with another quantity that the variable equals now. */
  private void addSums(Term.Variable slot, Term other, Set<Term> limits) {
    for (Term part : List.of(other, Linear.minus(Term.of(0), other))) {
      addStart(slot, part, limits);
      for (Term third : quantities) {
        Term sum = Linear.plus(third, part);
        if (!third.equals(slot)
            && !other.equals(slot)
            && state.holds(
                scope.apply(
                    new Formula.All(
                        List.of(
                            new Formula.Less(slot, sum, false),
                            new Formula.Less(sum, slot, false)))))) {
          limits.add(sum);
        }
      }
    }
  }

  /** Adds a term plus what the variable now exceeds it by, if that can be written. */
  private void addStart(Term.Variable slot, Term part, Set<Term> limits) {
    Bindings known = new Bindings();
    Term excess = Linear.minus(slot, part);
    for (Term.Variable variable : FreeVariables.of(excess).values()) {
      Term start = words.term(state, scope.apply(variable));
      if (start == null || (!slots.contains(variable) && !(start instanceof Term.Numeral))) {
        return;
      }
      known.bind(variable, start);
    }
    limits.add(Linear.plus(part, known.apply(excess)));
  }

  /** Returns that a variable is a record with a name outside, where its fields are known. */
  List<Formula> aliases(Term.Variable slot) {
    Constructor built = state.constructor(scope.apply(slot));
    Term name = built == null || !built.hasField(0) ? null : words.term(state, scope.apply(slot));
    return name instanceof Term.Variable ? List.of(new Formula.Equal(slot, name)) : List.of();
  }

  /** Returns the predicates that are known to hold of a variable, and what built it. */
  List<Formula> instances(Term.Variable slot) {
    List<Formula> instances = new ArrayList<>();
    Constructor built = state.constructor(scope.apply(slot));
    if (built != null && !built.isCell() && !built.isTuple() && built.arity() > 0) {
      instances.add(new Formula.Is(slot, Types.builtBy(built)));
    }
    for (Fact fact : state.facts(scope.apply(slot))) {
      Type type = words.naming(state).apply(fact.type());
      if (words.isLasting(type)) {
        instances.add(new Formula.Is(slot, type));
      }
    }
    return instances;
  }
}
