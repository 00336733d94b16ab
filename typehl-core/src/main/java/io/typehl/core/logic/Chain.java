package io.typehl.core.logic;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A persistent sequence that grows at its end. Two are equal only if they are one object. */
public final class Chain<T> {
  private final Chain<T> earlier;

  /** A prefix, chosen as in a skew-binary list so that any other is a few hops away. */
  private final Chain<T> shortcut;

  private final @Nullable T last;
  public final int size;

  public Chain() {
    this(null);
  }

  /** Makes an empty sequence, with what {@link #last} gives of it. */
  public Chain(@Nullable T none) {
    earlier = this;
    shortcut = this;
    last = none;
    size = 0;
  }

  private Chain(Chain<T> earlier, T last) {
    Chain<T> hop = earlier.shortcut;
    this.earlier = earlier;
    this.shortcut =
        earlier.size - hop.size == hop.size - hop.shortcut.size ? hop.shortcut : earlier;
    this.last = last;
    this.size = earlier.size + 1;
  }

  public Chain<T> plus(T element) {
    return new Chain<>(this, element);
  }

  /** Returns all but the last element, or the empty sequence if there is none. */
  public Chain<T> earlier() {
    return earlier;
  }

  public T last() {
    return Objects.requireNonNull(last);
  }

  /** Returns the elements without copying them. Each is found in logarithmic time. */
  public List<T> view() {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return prefix(Objects.checkIndex(index, size) + 1).last();
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  /** Returns the first so many elements, in logarithmic time. */
  public Chain<T> prefix(int length) {
    Chain<T> prefix = this;
    while (prefix.size > Math.max(length, 0)) {
      prefix = prefix.shortcut.size >= length ? prefix.shortcut : prefix.earlier;
    }
    return prefix;
  }

  /** Returns the elements from an index on, oldest first. */
  public List<T> from(int index) {
    if (index >= size) {
      return List.of();
    }
    List<T> elements = new ArrayList<>(size - index);
    for (Chain<T> link = this; link.last != null && link.size > index; link = link.earlier) {
      elements.add(link.last);
    }
    Collections.reverse(elements);
    return elements;
  }

  /** Whether this is the other sequence, or was made by adding to it. */
  public boolean startsWith(Chain<T> other) {
    return prefix(other.size).equals(other);
  }

  public Chain<T> without(int index) {
    Chain<T> kept = prefix(index);
    for (T element : from(index + 1)) {
      kept = kept.plus(element);
    }
    return kept;
  }
}
