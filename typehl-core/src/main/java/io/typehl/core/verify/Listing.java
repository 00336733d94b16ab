package io.typehl.core.verify;

import io.typehl.core.kernel.Trail;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Notation;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes the states of one derivation. Each symbolic value keeps one name throughout: the first
 * that the program bound it to, or else a numbered one.
 */
final class Listing extends Notation {
  private static final int LONGEST_FACT = 2_000;

  private final Map<Term.Variable, String> names = new IdentityHashMap<>();
  private final Map<String, Set<Integer>> bearers = new HashMap<>();
  private final Map<Object, String> texts = new IdentityHashMap<>();
  private final Set<Trail> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Takes the names that a trail has bound. */
  void learn(Trail last) {
    Deque<Trail> unseen = new ArrayDeque<>();
    for (Trail trail = last; trail != null && seen.add(trail); trail = trail.earlier()) {
      unseen.push(trail);
    }
    for (Trail trail : unseen) {
      if (trail instanceof Trail.Named named && named.value() instanceof Term.Variable value) {
        give(value, named.name().name());
      }
    }
  }

  /** Takes the name that a binder's value was made with. */
  void learn(Term value) {
    if (value instanceof Term.Variable variable && variable.id() >= 0) {
      give(variable, variable.name());
    }
  }

  private void give(Term.Variable value, String name) {
    if (!names.containsKey(value)) {
      Set<Integer> identifiers = bearers.computeIfAbsent(name, key -> new LinkedHashSet<>());
      identifiers.add(value.id());
      names.put(value, identifiers.iterator().next() == value.id() ? name : name + "_" + value.id());
    }
  }

  @Override
  protected String name(Term.Variable variable) {
    if (variable.id() < 0 || variable.isPlaceholder()) {
      return variable.isPlaceholder() ? "?" + variable.name() : variable.name();
    }
    return names.getOrDefault(variable, variable.name() + "_" + variable.id());
  }

  /** Returns the pure facts, oldest first, and then what is owned. */
  synchronized List<String> facts(State state) {
    List<String> facts = new ArrayList<>();
    for (Formula fact : state.log()) {
      facts.add(texts.computeIfAbsent(fact, key -> brief(fact)));
    }
    for (Chunk chunk : state.heap()) {
      facts.add(texts.computeIfAbsent(chunk, key -> brief(chunk.formula())));
    }
    return facts;
  }

  /** Writes a formula; of disjunctions nested in a join's alternatives, only that they are there. */
  String brief(Formula formula) {
    List<String> alternatives = new ArrayList<>();
    for (Formula alternative : formula.disjuncts()) {
      List<String> parts = new ArrayList<>();
      for (Formula part : formula instanceof Formula.Either ? alternative.conjuncts() : List.of(alternative)) {
        parts.add(formula instanceof Formula.Either && part instanceof Formula.Either ? "(... || ...)" : show(part));
      }
      alternatives.add(parts.isEmpty() ? "true" : String.join(" && ", parts));
    }
    String text = alternatives.isEmpty() ? "false" : String.join(" || ", alternatives);
    return text.length() > LONGEST_FACT ? text.substring(0, text.lastIndexOf(' ', LONGEST_FACT) + 1) + "..." : text;
  }
}
