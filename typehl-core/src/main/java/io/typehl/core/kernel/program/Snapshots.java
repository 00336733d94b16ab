package io.typehl.core.kernel.program;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Lets an invariant speak of the integers that an owned array holds when its loop is entered. A
 * snapshot is a new value, so it may be taken to be a list that has each of them at its index.
 */
public final class Snapshots {
  private Snapshots() {}

  /** Makes a snapshot for each array that has a slice. Its origin is that slice. */
  static List<Term.Variable> offer(Change change) {
    Set<Term> arrays = new HashSet<>();
    List<Term.Variable> snapshots = new ArrayList<>();
    for (Chunk chunk : change.state().heap()) {
      if (chunk instanceof Chunk.Slice slice && arrays.add(change.state().find(slice.root()))) {
        snapshots.add(change.fresh("snapshot", slice.formula()));
      }
    }
    return snapshots;
  }

  /** Says of each owned integer of an array that a snapshot, of which nothing is known, has it. */
  public static State take(State state, Term.Variable snapshot) {
    Term array = state.find(((Formula.Slice) requireNonNull(snapshot.origin())).array());
    Term.Variable index = new Term.Variable("k");
    Term.Variable value = new Term.Variable("v");
    Formula held = new Formula.Equal(value, Operation.ELEMENT.of(snapshot, index));
    List<Chunk> heap = new ArrayList<>(state.heap());
    for (int place = 0; place < heap.size(); place++) {
      if (heap.get(place).formula() instanceof Formula.Slice slice) {
        Change change = state.change();
        Formula integer = new Formula.Is(change.fresh("element", null, slice.content()), Types.INT);
        if (state.find(slice.array()).equals(array) && change.state().holds(integer)) {
          heap.set(place, new Chunk.Slice(slice.where(index, value, held), 0));
        }
      }
    }
    return state.withHeap(heap);
  }
}
