package io.typehl.core.subtyping;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values in every positive type and in no negative one. A list of clauses is their union. */
record Clause(List<Type> positive, List<Type> negative) {
  static final Clause TOP = new Clause(List.of(), List.of());
  static final List<Clause> ALL = List.of(TOP);

  static Clause of(Type type, boolean positive) {
    return positive ? new Clause(List.of(type), List.of()) : new Clause(List.of(), List.of(type));
  }

  boolean isTop() {
    return positive.isEmpty() && negative.isEmpty();
  }

  /** Returns the intersection, or null if some type would be both positive and negative. */
  @Nullable Clause intersect(Clause other) {
    if (isTop() || other.isTop()) {
      return isTop() ? other : this;
    }
    List<Type> bothPositive = merge(positive, other.positive);
    List<Type> bothNegative = merge(negative, other.negative);
    for (Type type : bothPositive) {
      if (bothNegative.contains(type)) {
        return null;
      }
    }
    return new Clause(bothPositive, bothNegative);
  }

  static List<Clause> union(List<Clause> left, List<Clause> right, Budget budget) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.isEmpty() ? right : left;
    }
    List<Clause> clauses = new ArrayList<>(left);
    for (Clause clause : right) {
      add(clauses, clause, budget);
    }
    return clauses;
  }

  static List<Clause> intersection(List<Clause> left, List<Clause> right, Budget budget) {
    if (isAll(left) || isAll(right)) {
      return isAll(left) ? right : left;
    }
    List<Clause> clauses = new ArrayList<>();
    for (Clause first : left) {
      for (Clause second : right) {
        Clause both = first.intersect(second);
        if (both != null) {
          add(clauses, both, budget);
        }
      }
    }
    return clauses;
  }

  /** Adds a clause to a union, and keeps none that another includes by having fewer types. */
  private static void add(List<Clause> clauses, Clause added, Budget budget) {
    budget.spend(1 + (long) clauses.size() * (added.positive.size() + added.negative.size()) / 8);
    for (int index = clauses.size() - 1; index >= 0; index--) {
      if (clauses.get(index).includes(added)) {
        return;
      } else if (added.includes(clauses.get(index))) {
        clauses.remove(index);
      }
    }
    clauses.add(added);
  }

  private boolean includes(Clause other) {
    return other.positive.containsAll(positive) && other.negative.containsAll(negative);
  }

  static boolean isAll(List<Clause> clauses) {
    return clauses.size() == 1 && clauses.get(0).isTop();
  }

  private static <T> List<T> merge(List<T> left, List<T> right) {
    if (left.isEmpty()) {
      return right;
    }
    List<T> merged = left;
    for (T element : right) {
      if (!left.contains(element)) {
        merged = Lists.append(merged, element);
      }
    }
    return merged;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Clause that
        && positive.equals(that.positive)
        && negative.equals(that.negative);
  }

  @Override
  public int hashCode() {
    return 31 * positive.hashCode() + negative.hashCode();
  }
}
