package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The hypothesis about one loop, which lasts from round to round. */
final class Site {
  final Nest nest;
  final Code.Loop loop;
  final Survey survey;
  final Relation head = new Relation(null, null);

  /** The times that the last round came to the loop. */
  final List<Visit> visits = new ArrayList<>();

  /** Whether this round has weakened a hypothesis that it had relied on. */
  boolean changed;

  /** Whether it has given up a guess, which may have lacked only arithmetic. */
  boolean doubted;

  /** Whether more effort would try more than arithmetic. */
  boolean guessable;

  /** Whether the hypotheses of the loops inside and after it have held in this round. */
  boolean settled;

  private Map<Term.Variable, Kind> kinds = new HashMap<>();
  private Map<List<Object>, Holding.Stage> stages = new HashMap<>();
  private Map<Term.Variable, Kind> earlierKinds = Map.of();
  private Map<List<Object>, Holding.Stage> earlierStages = Map.of();

  /** For what a turn leaves shared, the type that says so. */
  final Map<List<Object>, Type> shared = new HashMap<>();

  /** For the cells that a turn leaves in a predicate, an instance of it. */
  final Map<Term.Variable, Formula.Predicate> folded = new LinkedHashMap<>();

  private final Map<List<Object>, Term.Variable> ghosts = new HashMap<>();
  private final Map<Term.Variable, Relation> refinements = new LinkedHashMap<>();

  Site(Nest nest, Code.Loop loop) {
    this.nest = nest;
    this.loop = loop;
    this.survey = new Survey(loop);
  }

  /** Returns how it walks its arrays, if it is to relate their elements. An inner loop does not. */
  @Nullable Walks walks() {
    return isOutermost() ? nest.walks : null;
  }

  boolean isOutermost() {
    return equals(nest.sites.get(0));
  }

  void startRound() {
    visits.clear();
    changed = false;
    doubted = false;
    earlierStages = new HashMap<>(stages);
    earlierKinds = new HashMap<>();
    for (Map.Entry<Term.Variable, Kind> kind : kinds.entrySet()) {
      earlierKinds.put(kind.getKey(), kind.getValue().copy());
    }
  }

  /** Weakens the hypothesis to hold after each turn, and returns whether it had to. */
  boolean finishRound(boolean settled) {
    this.settled = settled;
    for (Visit visit : visits) {
      visit.finish();
    }
    return changed;
  }

  void undoRound() {
    kinds = new HashMap<>(earlierKinds);
    stages = new HashMap<>(earlierStages);
  }

  void forgetArithmetic() {
    head.facts.clear();
    for (Relation relation : refinements.values()) {
      relation.facts.clear();
    }
  }

  Kind kind(Term.Variable variable) {
    kinds.putIfAbsent(variable, new Kind());
    return requireNonNull(kinds.get(variable));
  }

  Holding.Stage stage(List<Object> key) {
    return stages.getOrDefault(key, Holding.Stage.EXACT);
  }

  /** Gives up a way to hold something, for the next. */
  void retreat(List<Object> key, Holding.Stage failed) {
    if (stage(key) == failed) {
      stages.put(key, failed.next());
    }
  }

  /** Returns a variable that the program does not have, the same one for the same purpose. */
  Term.Variable ghost(String name, Object... purpose) {
    List<Object> key = List.of(purpose);
    ghosts.putIfAbsent(key, new Term.Variable(name));
    return requireNonNull(ghosts.get(key));
  }

  /** Returns a ghost for each value parameter of a definition. */
  List<Term.Variable> ghosts(List<Object> key, Definition definition) {
    List<Term.Variable> all = new ArrayList<>();
    for (Term.Variable parameter : definition.valueParameters()) {
      all.add(ghost(parameter.name(), key, parameter));
    }
    return all;
  }

  /** Returns what stands for the value that a variable had on entry. */
  Term.Variable initial(Term.Variable variable) {
    return ghost(variable.name(), variable);
  }

  /** Returns what holds of the integers among the values of a kind. */
  Relation refinement(Term.Variable variable) {
    refinements.putIfAbsent(variable, new Relation(variable, ghost("v", variable, "element")));
    return requireNonNull(refinements.get(variable));
  }

  boolean hasElements() {
    return !refinements.isEmpty();
  }
}
