package io.typehl.core.derivation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import io.typehl.core.text.Facts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One state of a derivation: the pure facts, oldest first, then what is owned, and then the value
 * of the expression that ends in it.
 *
 * @param state null at the root, which has no facts
 */
record Stated(Listing listing, @Nullable State state, @Nullable Term result) implements Facts {
  List<Assertion> assertions() {
    return lines(null).stream().map(Listing.Line::assertion).toList();
  }

  @Override
  public List<String> all() {
    return texts(lines(null));
  }

  @Override
  public List<String> beyond(Facts other) {
    return texts(lines(other instanceof Stated stated ? stated.state : null));
  }

  private static List<String> texts(List<Listing.Line> lines) {
    return lines.stream().map(Listing.Line::text).toList();
  }

  private List<Listing.Line> lines(@Nullable State other) {
    List<Listing.Line> lines = new ArrayList<>();
    if (state == null) {
      return lines;
    }
    // Whether the last shared fact is shown depends on the next one.
    List<Formula> log =
        state
            .history()
            .from(other == null ? 0 : Math.max(0, shared(state.history(), other.history()) - 1));
    for (int index = 0; index < log.size(); index++) {
      if (!isRestated(
          log.get(index), index + 1 < log.size() ? log.get(index + 1) : Formulas.TRUE)) {
        lines.add(listing.line(log.get(index)));
      }
    }
    for (Chunk chunk : other == null ? state.heap() : changed(state.heap(), other.heap())) {
      lines.add(listing.line(state, chunk));
    }
    if (result != null) {
      lines.add(listing.result(result));
    }
    return lines;
  }

  /** Returns how many facts were learnt before two paths parted. */
  private static int shared(Chain<Formula> first, Chain<Formula> second) {
    int length = Math.min(first.size, second.size);
    for (Chain<Formula> mine = first.prefix(length), theirs = second.prefix(length);
        length > 0 && !mine.equals(theirs);
        length--) {
      mine = mine.prefix(length - 1);
      theirs = theirs.prefix(length - 1);
    }
    return length;
  }

  /** Returns a heap without the chunks with which another starts and ends too. */
  @SuppressWarnings("ReferenceEquality") // An equal copy is only compared as text later.
  private static List<Chunk> changed(List<Chunk> heap, List<Chunk> other) {
    int limit = Math.min(heap.size(), other.size());
    int start = heap == other ? limit : 0;
    while (start < limit && heap.get(start) == other.get(start)) {
      start++;
    }
    int end = 0;
    while (start + end < limit
        && heap.get(heap.size() - 1 - end) == other.get(other.size() - 1 - end)) {
      end++;
    }
    return heap.subList(start, heap.size() - end);
  }

  /** Whether a fact is the outline of a predicate's instance, or a weaker form of the next fact. */
  private static boolean isRestated(Formula fact, Formula next) {
    if (fact instanceof Formula.Is is && is.type() instanceof Type.Named named) {
      return named.shapeOnly;
    } else if (fact instanceof Formula.Is is && next instanceof Formula.Equal equal) {
      return is.subject().equals(equal.left())
          && (equal.right() instanceof Term.Literal || equal.right() instanceof Linear);
    }
    return fact instanceof Formula.Less weak
        && next instanceof Formula.Less strong
        && !weak.strict()
        && weak.right().equals(strong.right())
        && weak.left() instanceof Term.Numeral low
        && strong.left() instanceof Term.Numeral high
        && low.value().compareTo(high.value()) <= 0;
  }
}
