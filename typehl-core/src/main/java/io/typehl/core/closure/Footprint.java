package io.typehl.core.closure;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Parts;
import io.typehl.core.search.Stretches;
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
 * @param instances the predicates whose values may vary
 * @param others the other predicates, and the arrays, whose types {@link #widen} changes
 */
record Footprint(List<Cell> cells, List<Instance> instances, List<Formula> others) {
  static final Footprint NONE = new Footprint(List.of(), List.of(), List.of());

  /** One owned field. */
  record Cell(Term.Variable root, int field, Term.Variable content) {}

  static Footprint of(
      Vocabulary words,
      Probe.Call call,
      Environment scope,
      List<Term.Variable> roots,
      List<Instance> instances) {
    State state = call.state();
    List<Cell> cells = new ArrayList<>();
    List<Formula> others = new ArrayList<>();
    Set<Term> seen = new HashSet<>();
    instances.forEach(instance -> seen.add(state.find(scope.apply(instance.root()))));
    for (Term.Variable root : roots) {
      Term value = state.find(scope.apply(root));
      boolean sliced = false;
      for (Chunk chunk : seen.add(value) ? state.heap() : List.<Chunk>of()) {
        Term owner = chunk.root();
        if (owner == null || !state.find(owner).equals(value)) {
          continue;
        }
        if (chunk instanceof Chunk.Field field && field.field() >= 0) {
          cells.add(new Cell(root, field.field(), new Term.Variable("old_" + root.name())));
        } else if (chunk instanceof Chunk.Slice) {
          sliced = true;
        } else if (chunk instanceof Chunk.Instance instance) {
          Formula.Predicate held = instance.formula();
          others.add(
              words
                  .naming(state)
                  .apply(
                      new Formula.Predicate(held.definition(), root, held.types(), held.values())));
        }
      }
      if (sliced) {
        Term index = onlyIndex(call.callee(), root);
        others.add(
            index == null
                ? Formula.Slice.whole(root, Types.NEVER)
                : new Formula.Slice(root, index, Linear.plus(index, Term.of(1)), Types.NEVER));
      }
    }
    others.removeIf(other -> !words.isLasting(other));
    return new Footprint(cells, instances, others);
  }

  /** Returns the parameter that is the index wherever a body uses an array, if there is one. */
  private static @Nullable Term onlyIndex(Code.Lambda code, Term.Variable array) {
    Set<Term> indices = new HashSet<>();
    int otherUses = 0;
    for (Code part : Signatures.within(code.body())) {
      List<Code> operands = Parts.of(part);
      if (part instanceof Code.Value value
          && (value.term().equals(array) || value.term().equals(code.self()))) {
        otherUses++;
      } else if ((part instanceof Code.Index || part instanceof Code.Store)
          && operands.get(0) instanceof Code.Value used
          && used.term().equals(array)
          && operands.get(1) instanceof Code.Value index
          && code.signature().parameters().contains(index.term())) {
        indices.add(index.term());
        otherUses--;
      }
    }
    return otherUses == 0 && indices.size() == 1 ? indices.iterator().next() : null;
  }

  /** Lets each array hold what it does in a state, and returns whether any had to change. */
  boolean widen(Vocabulary words, State state, Environment scope) {
    boolean changed = false;
    for (int index = 0; index < others.size(); index++) {
      if (others.get(index) instanceof Formula.Slice lent) {
        Type content = lent.content();
        for (Formula.Slice owned : Stretches.of(state, state.heap(), scope.apply(lent.array()))) {
          Type seen = words.type(state, Widening.plain(state, owned.content()));
          if (!Stretches.atMost(state, owned.to(), scope.apply(lent.from()))
              && !Stretches.atMost(state, scope.apply(lent.to()), owned.from())
              && !state.subtyping().isSubtype(scope.apply(seen), scope.apply(content))) {
            content = Types.union(content, seen);
            changed = true;
          }
        }
        others.set(index, new Formula.Slice(lent.array(), lent.from(), lent.to(), content));
      }
    }
    return changed;
  }

  Footprint copy() {
    return new Footprint(cells, instances, new ArrayList<>(others));
  }

  /** Returns the same fields with new variables, for what they hold later, and other instances. */
  Footprint later(List<Instance> promised) {
    return new Footprint(
        Lists.map(
            cells,
            cell ->
                new Cell(
                    cell.root(), cell.field(), new Term.Variable("new_" + cell.root().name()))),
        promised,
        others);
  }

  List<Term.Variable> contents() {
    List<Term.Variable> contents = new ArrayList<>(Lists.map(cells, Cell::content));
    instances.forEach(instance -> contents.addAll(instance.ghosts()));
    return contents;
  }

  /** Returns what its variables are in each case of a state, or null if something is not there. */
  @Nullable List<Instance.Reading> read(Probe probe, State state, Environment outer) {
    Environment scope = outer;
    for (Cell cell : cells) {
      int index = state.indexOfField(outer.apply(cell.root()), cell.field());
      if (index < 0) {
        return null;
      }
      scope = scope.with(cell.content(), ((Chunk.Field) state.heap().get(index)).content());
    }
    List<Instance.Reading> cases = List.of(new Instance.Reading(state, scope));
    for (int index = 0; cases != null && index < instances.size(); index++) {
      cases = instances.get(index).read(probe, cases);
    }
    // What is owned also tells of the ghosts, so it is given back.
    return cases == null || instances.isEmpty()
        ? cases
        : Lists.map(
            cases, each -> new Instance.Reading(each.state().withHeap(state.heap()), each.scope()));
  }

  Formula formula() {
    List<Formula> parts = new ArrayList<>();
    for (Cell cell : cells) {
      parts.add(new Formula.Owns(cell.root(), cell.field(), new Type.Singleton(cell.content())));
    }
    parts.addAll(Lists.map(instances, Instance::formula));
    return Formula.all(Lists.concat(parts, others));
  }
}
