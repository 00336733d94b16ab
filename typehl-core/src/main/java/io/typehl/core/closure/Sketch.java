package io.typehl.core.closure;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What has held of some variables wherever they were seen: a type of each, bounds on the integers
 * in it, and other facts. The first sight supplies the candidates, and each later one only weakens.
 */
final class Sketch {
  private static final int MOST_GROWTH = 8;
  private static final int MOST_LAYERS = 3;

  private final List<Term.Variable> slots;
  private final List<Type> types;
  private final List<List<Formula.Less>> bounds = new ArrayList<>();
  private final List<Formula> facts;

  /** The other variables that a bound may mention, besides those where the closure is made. */
  private final List<Term.Variable> context;

  private int growth;

  Sketch(List<Term.Variable> slots, List<Term.Variable> context, List<Formula> facts) {
    this.slots = slots;
    this.context = context;
    this.types = new ArrayList<>(Collections.nCopies(slots.size(), Types.NEVER));
    this.facts = new ArrayList<>(facts);
  }

  Sketch copy() {
    Sketch copy = new Sketch(slots, context, facts);
    Collections.copy(copy.types, types);
    bounds.forEach(each -> copy.bounds.add(new ArrayList<>(each)));
    copy.growth = growth;
    return copy;
  }

  /** Returns a copy that says nothing of the sizes of integers. */
  Sketch unbounded() {
    Sketch copy = copy();
    copy.bounds.forEach(List::clear);
    return copy;
  }

  boolean isSeen() {
    return growth > 0;
  }

  /** Whether a state knows nothing of a value that has had a type so far. */
  boolean wouldForget(State state, Environment scope) {
    for (int index = 0; isSeen() && index < slots.size(); index++) {
      if (!types.get(index).equals(Types.ANY)
          && state.typeOf(scope.apply(slots.get(index))).equals(Types.ANY)) {
        return true;
      }
    }
    return false;
  }

  /** Weakens it to hold in a state, and returns whether it changed. */
  boolean cover(Probe probe, Vocabulary words, State state, Environment scope) {
    boolean changed = !isSeen();
    if (changed) {
      Candidates candidates = new Candidates(words, state, scope, slots, context);
      for (Term.Variable slot : slots) {
        bounds.add(candidates.bounds(slot));
        facts.addAll(candidates.instances(slot));
        facts.addAll(candidates.aliases(slot));
      }
    }
    for (int index = 0; index < slots.size(); index++) {
      Term value = scope.apply(slots.get(index));
      Type known = scope.apply(types.get(index));
      if (!isSeen() || !probe.proves(state, new Formula.Is(value, known))) {
        Type wider =
            probe.signatures.widening.widen(
                state, Types.union(known, Widening.plain(state, value)));
        Type lasting = growth > MOST_GROWTH ? Types.ANY : words.type(state, wider);
        changed |= !lasting.equals(types.set(index, lasting));
      }
    }
    growth += changed ? 1 : 0;
    for (int index = 0; index < slots.size(); index++) {
      changed |= weaken(index, probe, state, scope);
    }
    return facts.removeIf(fact -> !keeps(probe, state, scope.apply(fact))) || changed;
  }

  /** A fact that is not stable may be met by sharing. */
  private static boolean keeps(Probe probe, State state, Formula fact) {
    boolean shares = !state.heap().isEmpty() && !Stability.isStable(fact);
    return shares ? probe.meets(state, fact) : probe.proves(state, fact);
  }

  private boolean weaken(int index, Probe probe, State state, Environment scope) {
    List<Formula.Less> own = bounds.get(index);
    if (types.get(index).equals(Types.INT)) {
      boolean searches = probe.signatures.source == Signatures.Source.PREDICATES;
      return own.removeIf(
          bound ->
              (searches || !Candidates.measures(bound).isEmpty())
                  ? !probe.proves(state, scope.apply(bound))
                  : !state.holds(scope.apply(bound)));
    }
    int before = own.size();
    dropRefuted(index, state, scope, scope.apply(slots.get(index)), MOST_LAYERS);
    Formula all = describe(index, own);
    if (!all.equals(describe(index, List.of())) && !probe.proves(state, scope.apply(all))) {
      own.removeIf(bound -> !probe.proves(state, scope.apply(describe(index, List.of(bound)))));
    }
    return own.size() < before;
  }

  /** Drops, with no search, the bounds that some part of a value is plainly not known to meet. */
  private void dropRefuted(int index, State state, Environment scope, Term part, int layers) {
    Shape shape = state.shape(part);
    if (state.isInteger(part)) {
      Environment element = scope.with(slots.get(index), part);
      bounds.get(index).removeIf(bound -> !state.holds(element.apply(bound)));
    } else if (shape != null) {
      for (Term field : layers == 0 ? List.<Term>of() : shape.fields()) {
        dropRefuted(index, state, scope, field, layers - 1);
      }
    } else if (state.typeOf(part) instanceof Type.Named type
        && !type.equals(Widening.refine(type, Types.NEVER))) {
      bounds.get(index).clear();
    }
  }

  private Formula describe(int index, List<Formula.Less> own) {
    Term.Variable slot = slots.get(index);
    Type type = types.get(index);
    Formula bounded =
        Formula.all(Lists.concat(List.of(new Formula.Is(slot, Types.INT)), tightest(own)));
    if (type.equals(Types.INT) || type.equals(Types.ANY)) {
      return type.equals(Types.INT) ? bounded : Formulas.TRUE;
    }
    Term.Variable element = new Term.Variable("v");
    return new Formula.Is(
        slot,
        own.isEmpty()
            ? type
            : Widening.refine(
                type, new Type.Such(element, new Bindings().bind(slot, element).apply(bounded))));
  }

  /** Of the bounds that differ only by a constant, keeps the one that implies the others. */
  private static List<Formula> tightest(List<Formula.Less> all) {
    Map<Object, Formula.Less> kept = new LinkedHashMap<>();
    for (Formula.Less bound : all) {
      kept.merge(
          slack(bound).coefficients(),
          bound,
          (first, second) ->
              slack(first).constant().compareTo(slack(second).constant()) <= 0 ? first : second);
    }
    return List.copyOf(kept.values());
  }

  private static Linear slack(Formula.Less bound) {
    return Linear.reading(
        Linear.minus(bound.right(), Linear.plus(bound.left(), Term.of(bound.strict() ? 1 : 0))));
  }

  /** Returns all that it says, which is false until it has seen a state. */
  Formula formula() {
    if (!isSeen()) {
      return Formulas.FALSE;
    }
    Set<Formula> parts = new LinkedHashSet<>();
    for (int index = 0; index < slots.size(); index++) {
      parts.addAll(describe(index, bounds.get(index)).conjuncts());
    }
    parts.addAll(facts);
    return Formula.all(List.copyOf(parts));
  }
}
