package io.typehl.core.closure;

import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a closure is lent: all that its first call owns of its arguments and of what it captures.
 *
 * @param cells the fields, each with a variable for what it holds
 * @param others the arrays and the predicates
 */
record Footprint(List<Cell> cells, List<Formula> others) {
  static final Footprint NONE = new Footprint(List.of(), List.of());

  /** One owned field. */
  record Cell(Term.Variable root, int field, Term.Variable content) {}

  static Footprint of(Vocabulary words, State state, Environment scope, List<Term.Variable> roots) {
    List<Cell> cells = new ArrayList<>();
    List<Formula> others = new ArrayList<>();
    Set<Term> seen = new HashSet<>();
    for (Term.Variable root : roots) {
      Term value = state.find(scope.apply(root));
      List<Type> elements = new ArrayList<>();
      for (Chunk chunk : seen.add(value) ? state.heap() : List.<Chunk>of()) {
        Term owner = chunk.root();
        if (owner == null || !state.find(owner).equals(value)) {
          continue;
        }
        if (chunk instanceof Chunk.Field field && field.field() >= 0) {
          cells.add(new Cell(root, field.field(), new Term.Variable("old_" + root.name())));
        } else if (chunk instanceof Chunk.Slice slice) {
          elements.add(words.type(state, Widening.plain(state, slice.formula().content())));
        } else if (chunk instanceof Chunk.Instance instance) {
          Formula.Predicate held = instance.formula();
          others.add(
              words
                  .naming(state)
                  .apply(
                      new Formula.Predicate(held.definition(), root, held.types(), held.values())));
        }
      }
      if (!elements.isEmpty()) {
        others.add(Formula.Slice.whole(root, Types.union(elements)));
      }
    }
    others.removeIf(other -> !words.isLasting(other));
    return new Footprint(cells, others);
  }

  /** Returns the same fields with new variables, for what they hold later. */
  Footprint later() {
    return new Footprint(
        cells.stream()
            .map(
                cell ->
                    new Cell(
                        cell.root(), cell.field(), new Term.Variable("new_" + cell.root().name())))
            .toList(),
        others);
  }

  List<Term.Variable> contents() {
    return cells.stream().map(Cell::content).toList();
  }

  /** Returns a scope with what each field holds in a state, or null if one is not owned there. */
  @Nullable Environment read(State state, Environment outer) {
    Environment scope = outer;
    for (Cell cell : cells) {
      int index = state.indexOfField(outer.apply(cell.root()), cell.field());
      if (index < 0) {
        return null;
      }
      scope = scope.with(cell.content(), ((Chunk.Field) state.heap().get(index)).content());
    }
    return scope;
  }

  Formula formula() {
    List<Formula> parts = new ArrayList<>();
    for (Cell cell : cells) {
      parts.add(new Formula.Owns(cell.root(), cell.field(), new Type.Singleton(cell.content())));
    }
    return Formula.all(Lists.concat(parts, others));
  }
}
