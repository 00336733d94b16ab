package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Copying updates of the short lists in terms, types and states, which nothing mutates. */
public final class Lists {
  private Lists() {}

  public static <T> List<T> append(List<T> list, T last) {
    List<T> copy = new ArrayList<>(list.size() + 1);
    copy.addAll(list);
    copy.add(last);
    return copy;
  }

  public static <T> List<T> concat(List<? extends T> left, List<? extends T> right) {
    if (left.isEmpty() || right.isEmpty()) {
      return List.copyOf(left.isEmpty() ? right : left);
    }
    List<T> copy = new ArrayList<>(left.size() + right.size());
    copy.addAll(left);
    copy.addAll(right);
    return copy;
  }

  public static <S, T> List<T> map(Collection<? extends S> elements, Function<S, T> function) {
    List<T> results = new ArrayList<>(elements.size());
    for (S element : elements) {
      results.add(function.apply(element));
    }
    return results;
  }

  public static <T> List<T> filter(Collection<? extends T> elements, Predicate<T> test) {
    List<T> kept = new ArrayList<>(elements);
    kept.removeIf(test.negate());
    return kept;
  }

  /** Returns the element at an index of each row. */
  public static <T> List<T> column(List<List<T>> rows, int index) {
    return map(rows, row -> row.get(index));
  }

  public static <T> List<T> with(List<T> list, int index, T element) {
    List<T> copy = new ArrayList<>(list);
    copy.set(index, element);
    return copy;
  }

  public static <T> List<T> without(List<T> list, int index) {
    List<T> copy = new ArrayList<>(list);
    copy.remove(index);
    return copy;
  }
}
