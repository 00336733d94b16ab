package io.typehl.core.kernel.program;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A persistent collection, of which two are put together in constant time. */
public final class Bag<T> {
  private static final Bag<?> EMPTY = new Bag<>(List.of(), List.of());

  private final List<T> elements;
  private final List<Bag<T>> parts;

  private Bag(List<T> elements, List<Bag<T>> parts) {
    this.elements = elements;
    this.parts = parts;
  }

  @SuppressWarnings("unchecked") // It holds nothing.
  static <T> Bag<T> empty() {
    return (Bag<T>) EMPTY;
  }

  Bag<T> plus(List<T> more) {
    return more.isEmpty() ? this : plus(new Bag<>(more, List.of()));
  }

  Bag<T> plus(Bag<T> other) {
    if (equals(EMPTY) || other.equals(EMPTY)) {
      return equals(EMPTY) ? other : this;
    }
    return new Bag<>(List.of(), List.of(other, this));
  }

  /** Returns the elements in the order in which they were added. */
  public List<T> list() {
    if (parts.isEmpty()) {
      return elements;
    }
    List<T> all = new ArrayList<>();
    Deque<Bag<T>> waiting = new ArrayDeque<>();
    for (Bag<T> bag = this; bag != null; bag = waiting.poll()) {
      all.addAll(bag.elements);
      for (Bag<T> part : bag.parts) {
        waiting.push(part);
      }
    }
    return all;
  }
}
