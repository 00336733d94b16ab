package io.typehl.core.state;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;

/** Assumes ownership, and draws the contradictions that it brings. */
record Ownership(Change change, State state) {
  /** How many of an array's newest slices arithmetic is told are disjoint. */
  private static final int MOST_COMPARED = 6;

  Change own(Formula.Owns owns, int layer) {
    change.typing.narrow(owns.cell(), Types.CELL);
    if (state.absurd) {
      return change;
    }
    Term.Variable cell = change.equalities.variable(owns.cell());
    Term content =
        owns.content() instanceof Type.Singleton singleton
            ? singleton.value
            : change.fresh("content", owns, owns.content());
    state.heap = Lists.append(state.heap, new Chunk.Field(cell, owns.field(), content, layer));
    Constructor constructor = state.constructor(cell);
    if (constructor != null) {
      change.destructure(cell, constructor);
    }
    reconcile(cell);
    return change;
  }

  Change own(Formula.Slice slice, int layer) {
    change.assume(slice.bounds());
    boolean unnamed = slice.isElement() && !(slice.content() instanceof Type.Singleton);
    Type content =
        unnamed
            ? new Type.Singleton(change.fresh("content", slice, slice.content()))
            : slice.content();
    state.heap =
        Lists.append(
            state.heap,
            new Chunk.Slice(
                new Formula.Slice(slice.array(), slice.from(), slice.to(), content, slice.rule()),
                layer));
    reconcile(change.equalities.variable(slice.array()));
    return change;
  }

  /** Tells arithmetic that no element of an array is both owned and shared, or owned twice. */
  private void separate(Term.Variable array) {
    List<Chunk.Slice> newer = new ArrayList<>();
    List<Chunk.Slice> owned = chunksOf(array, Chunk.Slice.class, state.heap);
    while (newer.size() < Math.min(owned.size(), MOST_COMPARED)) {
      Chunk.Slice chunk = owned.get(owned.size() - 1 - newer.size());
      Formula.Slice slice = chunk.formula();
      if (state.sharedType(array, 0) != null) {
        change.calculate(before(slice, slice));
      }
      for (Chunk.Slice other : newer) {
        Formula.Slice next = other.formula();
        if (!areLayered(chunk, other)
            && !slice.to().equals(next.from())
            && !next.to().equals(slice.from())) {
          state.readings =
              state.readings.plus(
                  new Formula.Either(
                      List.of(
                          before(slice, next),
                          before(next, slice),
                          before(slice, slice),
                          before(next, next))));
        }
      }
      newer.add(chunk);
    }
  }

  private static Formula before(Formula.Slice first, Formula.Slice second) {
    return new Formula.Less(first.to(), second.from(), false);
  }

  /** Keeps the instance folded, and assumes its cover and implies rows. */
  Change own(Formula.Predicate instance, int layer) {
    state.heap = Lists.append(state.heap, new Chunk.Instance(instance, layer));
    change.typing.narrow(
        instance.root(), Shapes.ofInstance(instance.definition(), instance.types()));
    return change.assume(
        state.context.implied(
            instance.definition(), instance.root(), instance.types(), instance.values()));
  }

  /** Checks that each field of a cell that is owned is {@code mut}, not shared, and owned once. */
  void reconcile(Term.Variable cell) {
    if (state.absurd || state.heap.isEmpty()) {
      return;
    }
    Term.Variable found = state.find(cell);
    Shape shape = state.shape(found);
    List<Chunk.Field> owned = chunksOf(found, Chunk.Field.class, state.heap);
    if (shape != null && shape.constructor().equals(Constructor.ARRAY)) {
      separate(found);
    }
    for (int i = 0; i < owned.size() && !state.absurd; i++) {
      Chunk.Field chunk = owned.get(i);
      if (shape != null && chunk.field() == Formula.EVERY_FIELD) {
        spread(chunk, shape.constructor());
        return;
      }
      state.absurd |=
          shape != null
              && (!shape.constructor().hasField(chunk.field())
                  || !shape.constructor().isMutable(chunk.field())
                  || state.sharedType(found, chunk.field()) != null);
      for (Chunk.Field other : owned.subList(0, i)) {
        if (chunk.overlaps(other)) {
          state.absurd |= !areLayered(chunk, other);
          if (chunk.field() == other.field()) {
            change.equalities.equate(chunk.content(), other.content());
          }
        }
      }
    }
  }

  /** Checks that a cell never had a field owned twice, after two values were found equal. */
  void reconcileHistory(Term.Variable cell) {
    Term.Variable found = state.find(cell);
    for (Departure departure : state.separations.from(0)) {
      if (departure.chunk() instanceof Chunk.Field gone && state.find(gone.cell()).equals(found)) {
        for (Chunk.Field other : chunksOf(found, Chunk.Field.class, departure.beside())) {
          state.absurd |= gone.overlaps(other) && !areLayered(gone, other);
        }
      }
    }
  }

  private static boolean areLayered(Chunk first, Chunk second) {
    return first.layer() != second.layer() && first.layer() != 0 && second.layer() != 0;
  }

  /** Replaces the ownership of every field by that of each, now that the constructor is known. */
  private void spread(Chunk.Field whole, Constructor constructor) {
    state.heap = new ArrayList<>(state.heap);
    state.heap.removeAll(Chunk.identities(List.of(whole)));
    change.assume(Unfolding.everyField(whole.cell(), constructor), whole.layer());
  }

  /** Returns the chunks of one kind that are about a cell, oldest first. */
  private <C extends Chunk> List<C> chunksOf(Term.Variable cell, Class<C> kind, List<Chunk> heap) {
    List<C> found = new ArrayList<>(2);
    boolean alone = state.aliased.get(cell) == null;
    for (int i = 0; i < heap.size(); i++) {
      Term root = heap.get(i).root();
      if (root != null
          && cell.equals(alone && root instanceof Term.Variable ? root : state.find(root))
          && kind.isInstance(heap.get(i))) {
        found.add(kind.cast(heap.get(i)));
      }
    }
    return found;
  }
}
