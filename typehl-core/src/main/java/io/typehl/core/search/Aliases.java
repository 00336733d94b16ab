package io.typehl.core.search;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a value that a branch has made one of several owned cells. Each join says outright which
 * cells those are, so that one split finds it however many branches came before.
 */
final class Aliases {
  /** How many of the newest disjunctions a join looks through. */
  private static final int RECENT = 64;

  private Aliases() {}

  /** Returns the split that tells which owned cell the subject of an obstacle is, or null. */
  static Step.@Nullable Split split(State state, List<Obstacle> obstacles) {
    Set<Term> asked = new HashSet<>();
    for (Obstacle obstacle : state.heap().isEmpty() ? List.<Obstacle>of() : obstacles) {
      Formula goal = obstacle.goal().formula();
      Term subject =
          goal instanceof Formula.HasField has
              ? has.subject()
              : goal instanceof Formula.Owns owns
                  ? owns.cell()
                  : goal instanceof Formula.Predicate instance
                      ? instance.root()
                      : goal instanceof Formula.Equal equal && isOwned(state, equal.right())
                          ? equal.left()
                          : null;
      int index =
          subject != null && asked.add(subject) ? choice(state, subject, Integer.MAX_VALUE) : -1;
      if (index >= 0) {
        return new Step.Split.Pending(index);
      }
    }
    return obstacles.size() == 1 ? origin(state, obstacles.get(0)) : null;
  }

  /**
   * Returns the split that tells which value is the one that lacks a type, on a long path. A write
   * through a choice of cells leaves each content a choice too.
   */
  private static Step.@Nullable Split origin(State state, Obstacle obstacle) {
    if (state.nextIdentifier() >= Search.SMALL_STATE
        && obstacle.forced()
        && obstacle.goal().formula() instanceof Formula.Is is
        && is.type().isGround()
        && state.resolve(is.subject()) instanceof Term.Variable value
        && !state.isInteger(value)
        && state.shape(value) == null
        && !Clashes.clashes(state, is)) {
      List<Formula.Either> pending = state.pending();
      for (int index = pending.size() - 1; index >= 0; index--) {
        if (defines(pending.get(index), value)) {
          return new Step.Split.Pending(index);
        }
      }
    }
    return null;
  }

  private static boolean defines(Formula.Either either, Term value) {
    for (Formula part : either.alternatives().get(0).conjuncts()) {
      if (part instanceof Formula.Equal equal && equal.left().equals(value)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns which cells a joined value may be, if on some path it is an earlier choice among them.
   */
  static Formula agreed(State base, List<State> paths, Term value, List<Term> terms) {
    Set<Formula> alternatives = new LinkedHashSet<>();
    boolean chosen = false;
    for (int path = 0; path < paths.size(); path++) {
      State state = paths.get(path);
      Term term = terms.get(path);
      int index = choice(state, term, RECENT);
      chosen |= index >= 0;
      for (Term cell :
          index < 0 ? List.of(state.find(term)) : cells(state, state.pending().get(index), term)) {
        if (!isOwned(state, cell) || !base.hasInScope(FreeVariables.of(cell))) {
          return Formulas.TRUE;
        }
        alternatives.add(new Formula.Equal(value, cell));
      }
    }
    return chosen ? Formula.either(List.copyOf(alternatives)) : Formulas.TRUE;
  }

  /** Whether a goal is one that {@link #agreed} gives. */
  static boolean isChoice(State state, Formula goal) {
    return goal instanceof Formula.Either either
        && !either.isFalse()
        && either.alternatives().get(0) instanceof Formula.Equal first
        && !cells(state, either, first.left()).isEmpty();
  }

  /** Whether a disjunction says which cell some value is. */
  static boolean chooses(State state, Formula.Either either) {
    for (Formula part : either.alternatives().get(0).conjuncts()) {
      if (part instanceof Formula.Equal equal
          && state.subtyping().isSubtype(state.typeOf(equal.right()), Types.CELL)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the position of the newest disjunction that makes a value an owned cell, or -1. */
  private static int choice(State state, Term value, int most) {
    if (state.heap().isEmpty()
        || !(value instanceof Term.Variable variable)
        || variable.isPlaceholder()
        || isOwned(state, value)
        || Clashes.clashes(state, value, Types.CELL)) {
      return -1;
    }
    List<Formula.Either> pending = state.pending();
    for (int index = pending.size() - 1; index >= 0 && pending.size() - index <= most; index--) {
      if (!cells(state, pending.get(index), value).isEmpty()) {
        return index;
      }
    }
    return -1;
  }

  /**
   * Returns the owned cell that a value is in each alternative, or none unless it is one in all.
   */
  private static List<Term> cells(State state, Formula.Either either, Term value) {
    List<Term> cells = new ArrayList<>(0);
    for (Formula alternative : either.alternatives()) {
      Term cell = null;
      for (Formula part : alternative.conjuncts()) {
        if (part instanceof Formula.Equal equal
            && (equal.left().equals(value) || equal.right().equals(value))) {
          Term other = equal.left().equals(value) ? equal.right() : equal.left();
          cell = isOwned(state, other) ? state.find(other) : cell;
        }
      }
      if (cell == null) {
        return List.of();
      }
      cells.add(cell);
    }
    return cells;
  }

  private static boolean isOwned(State state, Term value) {
    Term found = state.find(value);
    for (Chunk chunk : state.heap()) {
      Term root = chunk.root();
      if (root != null && state.find(root).equals(found)) {
        return true;
      }
    }
    return false;
  }
}
