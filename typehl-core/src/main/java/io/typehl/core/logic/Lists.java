package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.List;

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

  /** Returns the element at an index of each row. */
  public static <T> List<T> column(List<List<T>> rows, int index) {
    List<T> column = new ArrayList<>(rows.size());
    for (List<T> row : rows) {
      column.add(row.get(index));
    }
    return column;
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
