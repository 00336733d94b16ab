package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A persistent sequence that grows at its end. */
public final class Chain<T> {
  private final @Nullable Chain<T> earlier;
  private final @Nullable T last;
  public final int size;

  public Chain() {
    this(null, null, 0);
  }

  private Chain(@Nullable Chain<T> earlier, @Nullable T last, int size) {
    this.earlier = earlier;
    this.last = last;
    this.size = size;
  }

  public Chain<T> plus(T element) {
    return new Chain<>(this, element, size + 1);
  }

  /** Returns the elements from an index on, oldest first. */
  public List<T> from(int index) {
    if (index >= size) {
      return List.of();
    }
    List<T> elements = new ArrayList<>(size - index);
    for (Chain<T> link = this;
        link != null && link.last != null && link.size > index;
        link = link.earlier) {
      elements.add(link.last);
    }
    Collections.reverse(elements);
    return elements;
  }

  /** Whether this is the other sequence, or was made by adding to it. */
  public boolean startsWith(Chain<T> other) {
    Chain<T> prefix = this;
    while (prefix.size > other.size && prefix.earlier != null) {
      prefix = prefix.earlier;
    }
    return prefix.equals(other);
  }

  public Chain<T> without(int index) {
    Chain<T> kept = this;
    while (kept.size > index && kept.earlier != null) {
      kept = kept.earlier;
    }
    for (T element : from(index + 1)) {
      kept = kept.plus(element);
    }
    return kept;
  }

  /** Returns how many elements were added after the last one that both sequences got at once. */
  public int addedApartFrom(Chain<T> other) {
    Chain<T> mine = this;
    for (Chain<T> theirs = other; !mine.equals(theirs) && mine.earlier != null; ) {
      if (theirs.size > mine.size && theirs.earlier != null) {
        theirs = theirs.earlier;
      } else {
        mine = mine.earlier;
      }
    }
    return size - mine.size;
  }
}
