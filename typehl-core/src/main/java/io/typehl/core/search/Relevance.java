package io.typehl.core.search;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How near each value is to the obstacles, counted in facts that mention two values. */
final class Relevance {
  static final int UNRELATED = 1000;
  private static final int DEEPEST_PART = 3;

  /** How many of the newest facts are looked at first, so that a long function stays linear. */
  private static final int WINDOW = 256;

  /** After so many demands have failed with all facts, those are read only for a plain reason. */
  private static final int MOST_FRUITLESS = 8;

  final int window;
  private final Prover prover;
  private final State state;
  private final Map<Term.Variable, Integer> distances = new LinkedHashMap<>();
  private final Set<Term.Variable> mentioned = new LinkedHashSet<>();

  /** What to measure from, until that is done. Many splits need no distance. */
  private @Nullable List<Obstacle> unmeasured;

  Relevance(Search search, State state, List<Obstacle> obstacles) {
    this.prover = search.prover;
    this.window =
        state.history().size >= WINDOW
                && (search.prover.fruitlessLookBacks < MOST_FRUITLESS
                    || isUndecidedOfOld(search.prover, state, obstacles))
                && search.may(Search.Means.OLD_FACTS)
            ? Integer.MAX_VALUE
            : WINDOW;
    this.state = state;
    this.unmeasured = obstacles;
  }

  /**
   * Whether an obstacle names a value of an old disjunction that arithmetic does not see through.
   */
  private static boolean isUndecidedOfOld(Prover prover, State state, List<Obstacle> obstacles) {
    Set<Term.Variable> named = new LinkedHashSet<>();
    for (Obstacle obstacle : obstacles) {
      named.addAll(prover.variables(obstacle.goal().formula()));
    }
    List<Formula.Either> pending = state.pending();
    for (Formula.Either old : pending.subList(0, Math.max(0, pending.size() - WINDOW / 4))) {
      if (!Collections.disjoint(named, prover.variables(old))
          && !Transparency.isTransparent(state, old)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the pure facts that are looked at, oldest first. */
  List<Formula> facts() {
    return state.history().from(Math.max(0, state.history().size - window));
  }

  private Map<Term.Variable, Integer> distances() {
    List<Obstacle> obstacles = unmeasured;
    if (obstacles != null) {
      unmeasured = null;
      measure(obstacles);
    }
    return distances;
  }

  private void measure(List<Obstacle> obstacles) {
    Map<Term.Variable, List<List<Term.Variable>>> links = new HashMap<>();
    List<Formula> facts = new ArrayList<>(facts());

    for (Chunk chunk : state.heap()) {
      facts.add(chunk.formula());
    }
    prover.budget.spend(facts.size());
    for (Formula fact : facts) {
      List<Term.Variable> linked = variables(fact);
      mentioned.addAll(linked);
      for (int i = 0; linked.size() > 1 && i < linked.size(); i++) {
        links.computeIfAbsent(linked.get(i), key -> new ArrayList<>()).add(linked);
      }
    }
    Deque<Term.Variable> waiting = new ArrayDeque<>();
    for (Obstacle obstacle : obstacles) {
      reach(variables(obstacle.goal().formula()), 0, waiting);
    }
    for (Obstacle obstacle : obstacles) {
      reach(variables(obstacle.goal().origin()), 1, waiting);
    }
    Set<List<Term.Variable>> followed = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!waiting.isEmpty()) {
      Term.Variable near = waiting.remove();
      for (List<Term.Variable> linked : links.getOrDefault(near, List.of())) {
        if (followed.add(linked)) {
          reach(linked, distance(near) + 1, waiting);
        }
      }
    }
  }

  private void reach(List<Term.Variable> variables, int distance, Deque<Term.Variable> waiting) {
    for (Term.Variable variable : variables) {
      if (distances.putIfAbsent(variable, distance) == null) {
        waiting.add(variable);
      }
    }
  }

  /** Whether the obstacles mention no value, as when a state must be refuted. */
  boolean isAimless() {
    return distances().isEmpty();
  }

  int distance(Term term) {
    return distances().getOrDefault(state.find(term), UNRELATED);
  }

  int distance(Formula formula) {
    int nearest = UNRELATED;
    for (Term.Variable variable : variables(formula)) {
      nearest = Math.min(nearest, distanceOfParts(variable, DEEPEST_PART));
    }
    return nearest;
  }

  /** A formula about a constructed value may speak of its fields without naming them. */
  private int distanceOfParts(Term whole, int depth) {
    int nearest = distance(whole);
    Shape shape = state.shape(whole);
    for (Term field : shape == null || depth == 0 ? List.<Term>of() : shape.fields()) {
      nearest = Math.min(nearest, distanceOfParts(field, depth - 1));
    }
    return nearest;
  }

  /** Returns the values that the state or an obstacle speaks of, nearest first. */
  List<Term.Variable> values() {
    Set<Term.Variable> all = new LinkedHashSet<>(distances().keySet());
    all.addAll(mentioned);
    return new ArrayList<>(all);
  }

  private List<Term.Variable> variables(Formula formula) {
    List<Term.Variable> found = new ArrayList<>();
    for (Term.Variable variable : prover.variables(formula)) {
      if (variable.id() >= 0 && variable.id() < state.nextIdentifier()) {
        found.add(state.find(variable));
      }
    }
    return found;
  }
}
