package io.typehl.core.subtyping;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values in every positive type and in no negative one. A list of clauses is their union. */
record Clause(Set<Type> positive, Set<Type> negative) {
  private static final int MOST_COMPARED = 32;

  static final Clause TOP = new Clause(Set.of(), Set.of());
  static final List<Clause> ALL = List.of(TOP);

  static Clause of(Type type, boolean positive) {
    return positive ? new Clause(Set.of(type), Set.of()) : new Clause(Set.of(), Set.of(type));
  }

  boolean isTop() {
    return positive.isEmpty() && negative.isEmpty();
  }

  /** Returns the intersection, or null if some type would be both positive and negative. */
  @Nullable Clause intersect(Clause other) {
    Clause both = new Clause(merge(positive, other.positive), merge(negative, other.negative));
    return Collections.disjoint(both.negative, both.positive) ? both : null;
  }

  static List<Clause> union(List<Clause> left, List<Clause> right, Budget budget) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.isEmpty() ? right : left;
    }
    List<Clause> clauses = new ArrayList<>(left);
    for (Clause clause : right) {
      add(clauses, clause, false, budget);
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
          add(clauses, both, left.size() > 1 && right.size() > 1, budget);
        }
      }
    }
    return clauses;
  }

  /**
   * Adds a clause to a union, and keeps none that another includes by having fewer types. A long
   * union is searched only where the clauses are being multiplied.
   */
  private static void add(List<Clause> clauses, Clause added, boolean multiplying, Budget budget) {
    int compared = multiplying || clauses.size() <= MOST_COMPARED ? clauses.size() : 0;
    budget.spend(1 + (long) compared * (added.positive.size() + added.negative.size()) / 8);
    for (int index = compared - 1; index >= 0; index--) {
      if (clauses.get(index).includes(added)) {
        return;
      } else if (added.includes(clauses.get(index))) {
        clauses.remove(index);
      }
    }
    clauses.add(added);
  }

  boolean includes(Clause other) {
    return other.positive.containsAll(positive) && other.negative.containsAll(negative);
  }

  static boolean isAll(List<Clause> clauses) {
    return clauses.size() == 1 && clauses.get(0).isTop();
  }

  private static Set<Type> merge(Set<Type> left, Set<Type> right) {
    if (left.isEmpty() || right.isEmpty()) {
      return left.isEmpty() ? right : left;
    }
    Set<Type> merged = new LinkedHashSet<>(left);
    merged.addAll(right);
    return merged;
  }
}
