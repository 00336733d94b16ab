package io.typehl.core.review;

import static java.util.Objects.requireNonNull;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Phrase;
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

  /**
   * What occurs unguarded in each definition: definitions, and type parameters, each with whether
   * it is only ever the type of the subject.
   */
  private final Map<Definition, Exposure> exposures = new LinkedHashMap<>();

  /** Returns each definition of a group that is on such a cycle, with the next one on it. */
  Map<Definition, Definition> check(Map<Definition, Formula> bodies, Budget watch) {
    Budget budget = new Budget(MAX_STEPS, watch::watch);
    Map<Definition, Set<Definition>> graph = new LinkedHashMap<>();
    Map<Definition, Set<Definition>> users = new HashMap<>();
    for (Definition definition : bodies.keySet()) {
      exposures.put(definition, new Exposure());
      users.put(definition, new LinkedHashSet<>());
    }
    for (Set<Definition> pending = new LinkedHashSet<>(bodies.keySet()); !pending.isEmpty(); ) {
      watch.watch();
      Definition definition = pending.iterator().next();
      pending.remove(definition);
      Exposure found =
          new Exposure()
              .add(
                  requireNonNull(bodies.get(definition)),
                  new Parts(parts, budget).withWhole(definition.subject()));
      graph.put(definition, found.definitions);
      for (Definition used : found.definitions) {
        users.getOrDefault(used, new HashSet<>()).add(definition);
      }
      if (!found.parameters.equals(requireNonNull(exposures.put(definition, found)).parameters)) {
        pending.addAll(requireNonNull(users.get(definition)));
      }
    }
    for (Map.Entry<Definition, Formula> each : bodies.entrySet()) {
      parts.put(
          each.getKey(),
          new Parts(parts, budget).withWhole(each.getKey().subject()).with(each.getValue()));
    }
    Map<Definition, Definition> cycles = new HashMap<>();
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

  /** Collects unguarded occurrences. A type is that of the {@code whole} subject, or of no part. */
  private final class Exposure {
    final Set<Definition> definitions = new LinkedHashSet<>();
    final Map<Type, Boolean> parameters = new HashMap<>();

    Exposure add(Formula formula, Parts outer) {
      Parts known = formula.form() == Formula.Form.ALL ? outer.with(formula) : outer;
      Parts.Place place =
          formula.children().isEmpty() ? null : known.placeOf(formula.children().get(0));
      boolean whole = place == Parts.Place.WHOLE;
      if (place == Parts.Place.FIELD || known.owns) {
        return this;
      }
      return switch (formula.form()) {
        case ALL, EITHER, EXISTS, NOT, IS -> addChildren(formula, whole, known);
        case PREDICATE ->
            add(
                ((Formula.Predicate) formula).definition(),
                ((Formula.Predicate) formula).types(),
                whole,
                known);
        case EQUAL, LESS, OWNS, SLICE, SUBTYPE, HAS_FIELD -> this;
      };
    }

    private Exposure add(Type type, boolean whole, Parts known) {
      return switch (type.form()) {
        case PARAMETER -> addParameter(type, whole);
        case NAMED -> add(((Type.Named) type).definition, ((Type.Named) type).types, whole, known);
        case CONSTRUCT -> whole ? this : addChildren(type, false, known);
        case UNION, INTERSECTION, COMPLEMENT -> addChildren(type, whole, known);
        case SUCH ->
            addChildren(type, whole, whole ? known.withWhole(((Type.Such) type).variable) : known);
        // The last two stand only under a function type, which binds their variables.
        case BASIC, SINGLETON, ARROW, FUNCTION, OPERATOR, APPLIED -> this;
      };
    }

    private Exposure addParameter(Type parameter, boolean whole) {
      parameters.put(parameter, whole && parameters.getOrDefault(parameter, true));
      return this;
    }

    /** An opaque definition may do anything with its arguments. */
    private Exposure add(Definition definition, List<Type> types, boolean whole, Parts known) {
      definitions.add(definition);
      Exposure theirs = exposures.get(definition);
      for (int i = 0; i < types.size(); i++) {
        Boolean inside =
            theirs == null
                ? Boolean.FALSE
                : theirs.parameters.get(definition.typeParameters().get(i));
        if (inside != null || !whole) {
          add(types.get(i), whole && Boolean.TRUE.equals(inside), known);
        }
      }
      return this;
    }

    private Exposure addChildren(Phrase parent, boolean whole, Parts known) {
      for (Phrase child : parent.children()) {
        if (child instanceof Type type) {
          add(type, whole, known);
        } else if (child instanceof Formula formula) {
          add(formula, known);
        }
      }
      return this;
    }
  }
}
