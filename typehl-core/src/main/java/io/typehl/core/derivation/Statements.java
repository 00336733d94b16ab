package io.typehl.core.derivation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Sugar;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Says what one state owns and knows beyond the types of its names. Leaving a fact out is always
 * sound.
 */
final class Statements {
  final List<Assertion> owned = new ArrayList<>();
  final Set<Assertion> facts = new LinkedHashSet<>();

  private final Snapshot snapshot;
  private final State state;

  /** The values that a comparison or a chunk speaks of, which a type alone does not describe. */
  private final Set<Term> mentioned = new HashSet<>();

  Statements(Snapshot snapshot) {
    this.snapshot = snapshot;
    this.state = snapshot.state;
    List<Formula> log = new ArrayList<>();
    for (Formula fact : state.log()) {
      Formula told =
          fact instanceof Formula.Either either
              ? alternatives(either)
              : snapshot.spelling().apply(fact);
      if (isTelling(told)) {
        log.add(told);
        mentioned.addAll(isDeconstruction(told) ? Set.of() : FreeVariables.of(told).values());
      }
    }
    for (Chunk chunk : state.heap()) {
      if (chunk.root() != null) {
        mentioned.add(state.find(chunk.root()));
      }
    }
    addOwned();
    addFacts(log);
  }

  /** Types are told by name, and an equation that only defines a value has been spelt out. */
  private boolean isTelling(Formula fact) {
    if (fact instanceof Formula.Equal equal) {
      return !(equal.left().isArithmetic()
              && Linear.minus(equal.left(), equal.right()).equals(Term.of(0)))
          && !equal.left().equals(equal.right())
          && !(equal.left() instanceof Term.Variable
              && (equal.right().isGround() || equal.right() instanceof Term.Variable));
    }
    return !(fact instanceof Formula.Is)
        && !fact.isGround()
        && !(fact.mentionsApplication() && isTrivial(fact));
  }

  private boolean isTrivial(Formula fact) {
    return new State(state.context()).after(state).assume(Formula.not(fact)).isRefuted();
  }

  private static boolean isDeconstruction(Formula fact) {
    return fact instanceof Formula.Equal equal && equal.right() instanceof Term.Data;
  }

  /** Keeps of each alternative what it says of the names, unless some alternative holds anyway. */
  private Formula alternatives(Formula.Either either) {
    List<Formula> alternatives = new ArrayList<>();
    for (Formula alternative : either.alternatives()) {
      Bindings local = new Bindings();
      List<Formula> parts = new ArrayList<>();
      for (Formula part : alternative.conjuncts()) {
        if (part instanceof Formula.Equal equal
            && equal.left() instanceof Term.Variable variable
            && !snapshot.isNamed(variable)
            && Snapshot.isCalculation(equal.right())) {
          local.bind(variable, local.apply(equal.right()));
        } else if (!(part instanceof Formula.Either)) {
          parts.add(snapshot.spelling().apply(local.apply(part)));
        }
      }
      parts.removeIf(
          part ->
              !FreeVariables.of(part).values().stream().allMatch(snapshot::isNamed)
                  || state.holds(part));
      alternatives.add(Formula.all(parts));
    }
    Formula told = Formula.either(alternatives);
    return isTrivial(told) ? Formulas.TRUE : told;
  }

  private void addOwned() {
    Map<Term, List<Formula.Owns>> cells = new LinkedHashMap<>();
    List<Formula> others = new ArrayList<>();
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Field field && field.field() != Formula.EVERY_FIELD) {
        cells
            .computeIfAbsent(state.find(field.cell()), cell -> new ArrayList<>())
            .add(new Formula.Owns(field.cell(), field.field(), contentType(field.content())));
      } else {
        others.add(chunk.formula());
      }
    }
    cells.forEach(
        (cell, fields) -> whole(cell, fields).forEach(part -> owned.add(snapshot.assertion(part))));
    others.forEach(other -> owned.add(snapshot.assertion(other)));
  }

  /** Returns {@code cell |-> C(...)} if all of the cell is owned, and else its fields. */
  private List<? extends Formula> whole(Term cell, List<Formula.Owns> fields) {
    fields.sort(Comparator.comparing(Formula.Owns::field));
    Shape shape = state.shape(cell);
    if (shape == null) {
      return fields;
    }
    List<Type> types = new ArrayList<>();
    for (Term field : shape.fields()) {
      types.add(
          shape.constructor().isMutable(types.size()) ? Types.UNSPECIFIED : contentType(field));
    }
    List<Formula> parts = new ArrayList<>(fields);
    parts.add(0, new Formula.Is(cell, new Type.Construct(shape.constructor(), types)));
    Formula all = snapshot.spelling().apply(new Formula.All(parts));
    return Sugar.ownedCell(all) == null ? fields : List.of(all);
  }

  /** A field is told by its type, unless something else speaks of the very value that it holds. */
  private Type contentType(Term content) {
    boolean itself =
        content instanceof Term.Variable variable
            && (snapshot.isNamed(variable) || mentioned.contains(state.find(variable)));
    return itself ? new Type.Singleton(content) : snapshot.typeOf(content);
  }

  /** Adds the facts about the names and the witnesses, and then the type of each witness. */
  private void addFacts(List<Formula> log) {
    for (Formula fact : log) {
      Phrase about = isDeconstruction(fact) ? fact.children().get(1) : fact;
      if (FreeVariables.of(about).values().stream()
          .anyMatch(value -> snapshot.isNamed(value) || snapshot.isWitness(value))) {
        facts.add(snapshot.syntax(fact));
      }
    }
    for (Term.Variable witness : snapshot.witnesses().keySet()) {
      Type type = snapshot.typeOf(witness);
      if (!type.equals(Types.ANY)
          && state.heap().stream()
              .noneMatch(
                  chunk -> chunk.root() != null && state.find(chunk.root()).equals(witness))) {
        facts.add(snapshot.syntax(new Formula.Is(witness, type)));
      }
    }
  }
}
