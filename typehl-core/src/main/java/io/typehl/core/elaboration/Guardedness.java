package io.typehl.core.elaboration;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the cycles of definitions that take nothing apart. An occurrence is guarded if it stands in
 * a field of the subject, under a function type, or in a case that owns a cell.
 */
final class Guardedness {
  private static final long MAX_STEPS = 20_000_000;

  /** What every case of each definition seen so far says of its subject. */
  private final Map<Definition, Parts> parts = new HashMap<>();

  /** The type parameters that occur unguarded in each definition, and where. */
  private final Map<Definition, Map<Type.Parameter, Place>> exposed = new HashMap<>();

  private Map<Type.Parameter, Place> parameters = new HashMap<>();
  private Set<Definition> unguarded = new LinkedHashSet<>();

  /** Whose type an unguarded type is. */
  private enum Place {
    SUBJECT,
    ELSEWHERE
  }

  /** Returns each definition of a group that is on such a cycle, with the next one on it. */
  Map<Definition, Definition> check(Map<Definition, Formula> bodies) {
    Budget budget = Budget.of(MAX_STEPS);
    for (Definition definition : bodies.keySet()) {
      exposed.put(definition, Map.of());
    }
    Map<Definition, Set<Definition>> graph = new LinkedHashMap<>();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Map.Entry<Definition, Formula> entry : bodies.entrySet()) {
        parameters = new HashMap<>();
        unguarded = new LinkedHashSet<>();
        visit(entry.getValue(), new Parts(parts, budget).withWhole(entry.getKey().subject()));
        graph.put(entry.getKey(), unguarded);
        changed |= !parameters.equals(exposed.put(entry.getKey(), parameters));
      }
    }
    for (Map.Entry<Definition, Formula> entry : bodies.entrySet()) {
      Parts known =
          new Parts(parts, budget).withWhole(entry.getKey().subject()).with(entry.getValue());
      parts.put(entry.getKey(), known);
    }
    Map<Definition, Definition> cycles = new LinkedHashMap<>();
    for (List<Definition> component : Components.of(graph)) {
      Set<Definition> members = new HashSet<>(component);
      for (Definition definition : component) {
        for (Definition next : graph.getOrDefault(definition, Set.of())) {
          if (members.contains(next)) {
            cycles.putIfAbsent(definition, next);
          }
        }
      }
    }
    return cycles;
  }

  private void visit(Formula formula, Parts known) {
    if (formula instanceof Formula.All all) {
      Parts more = known.with(all);
      for (Formula part : more.owns() ? List.<Formula>of() : all.parts()) {
        visit(part, more);
      }
    } else if (formula instanceof Formula.Either either) {
      for (Formula alternative : either.alternatives()) {
        visit(alternative, known);
      }
    } else if (formula instanceof Formula.Exists exists) {
      visit(exists.body(), known);
    } else if (formula instanceof Formula.Not not) {
      visit(not.negated(), known);
    } else if (formula instanceof Formula.Is is && !known.isField(is.subject())) {
      visit(is.type(), placeOf(is.subject(), known), known);
    } else if (formula instanceof Formula.Predicate predicate && !known.isField(predicate.root())) {
      visit(predicate.definition(), predicate.types(), placeOf(predicate.root(), known), known);
    }
  }

  private static Place placeOf(Term term, Parts known) {
    return known.isWhole(term) ? Place.SUBJECT : Place.ELSEWHERE;
  }

  private void visit(Type type, Place place, Parts known) {
    if (type instanceof Type.Parameter parameter) {
      if (parameters.get(parameter) != Place.ELSEWHERE) {
        parameters.put(parameter, place);
      }
    } else if (type instanceof Type.Named named) {
      visit(named.definition, named.types, place, known);
    } else if (type instanceof Type.Construct construct && place == Place.ELSEWHERE) {
      visitAll(construct.fields, place, known);
    } else if (type instanceof Type.Union union) {
      visitAll(union.members, place, known);
    } else if (type instanceof Type.Intersection intersection) {
      visitAll(intersection.members, place, known);
    } else if (type instanceof Type.Complement complement) {
      visit(complement.negated, place, known);
    } else if (type instanceof Type.Such such) {
      visit(such.condition, place == Place.SUBJECT ? known.withWhole(such.variable) : known);
    }
  }

  private void visit(Definition definition, List<Type> types, Place place, Parts known) {
    unguarded.add(definition);
    Map<Type.Parameter, Place> theirs = exposed.get(definition);
    for (int i = 0; i < types.size(); i++) {
      Place inside =
          theirs == null ? Place.ELSEWHERE : theirs.get(definition.typeParameters().get(i));
      if (inside != null || place == Place.ELSEWHERE) {
        visit(types.get(i), inside == Place.SUBJECT ? place : Place.ELSEWHERE, known);
      }
    }
  }

  private void visitAll(List<Type> types, Place place, Parts known) {
    for (Type type : types) {
      visit(type, place, known);
    }
  }
}
