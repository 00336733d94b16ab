package io.typehl.core.subtyping;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set of values, told head by head. A <em>head</em> is the type of one literal, of one
 * constructor's values, or of all functions. Each has one place in a tree that branches first on
 * its family and then on its number, so two sets are combined only where both name something.
 *
 * <p>{@link #ALL} and {@link #NONE} stand for every place below them. No type names all the heads
 * of a family, so a set with {@code ALL} in it holds values of heads that it does not name.
 *
 * @param head for a leaf other than those two, the head at its place
 * @param clauses for a leaf, its values: clauses over constructor types or over arrows
 * @param parts for a fork, the place of the head whose number ends here, and those further on
 * @param size how many of its leaves have a clause
 * @param plain whether some leaf holds all its values, so that the set is not empty
 */
record Kinds(
    @Nullable Type head, List<Clause> clauses, List<Kinds> parts, int size, boolean plain) {
  // The families, of which the first three are those of Int, Str and AnyS.
  static final int INTEGERS = 0;
  static final int STRINGS = 1;
  static final int CELLS = 2;
  static final int OTHERS = 3;
  private static final int WIDTH = 4;

  static final Kinds NONE = leaf(null, List.of());
  static final Kinds ALL = leaf(null, Clause.ALL);

  static Kinds leaf(@Nullable Type head, List<Clause> clauses) {
    return new Kinds(head, clauses, List.of(), clauses.isEmpty() ? 0 : 1, Clause.isAll(clauses));
  }

  private static Kinds fork(List<Kinds> parts) {
    int size = 0;
    boolean plain = false;
    for (Kinds part : parts) {
      size += part.size;
      plain |= part.plain;
    }
    return size == 0 ? NONE : new Kinds(null, List.of(), parts, size, plain);
  }

  /** Returns a fork with this at an index, and {@code rest} at the others. */
  Kinds under(int index, Kinds rest) {
    return fork(Lists.with(Collections.nCopies(WIDTH, rest), index, this));
  }

  /** Returns a family with this leaf at the place of a number, and {@code rest} elsewhere. */
  Kinds numbered(int number, Kinds rest) {
    return number == 0
        ? under(0, rest)
        : numbered((number - 1) / (WIDTH - 1), rest).under(1 + (number - 1) % (WIDTH - 1), rest);
  }

  /** Whether it is {@link #ALL} or {@link #NONE}. */
  private boolean isUniform() {
    return head == null && parts.isEmpty();
  }

  Kinds combine(Kinds other, boolean union, Budget budget) {
    if (isUniform()) {
      return plain == union ? this : other;
    } else if (other.isUniform()) {
      return other.plain == union ? other : this;
    } else if (head != null) {
      return leaf(
          head,
          union
              ? Clause.union(clauses, other.clauses, budget)
              : Clause.intersection(clauses, other.clauses, budget));
    }
    budget.spend(1);
    List<Kinds> combined = new ArrayList<>(WIDTH);
    for (int index = 0; index < WIDTH; index++) {
      combined.add(parts.get(index).combine(other.parts.get(index), union, budget));
    }
    return fork(combined);
  }

  /** Returns one of the leaves that have a clause. Their order means nothing. */
  Kinds get(int index) {
    int skipped = 0;
    for (Kinds part : parts) {
      if (index - skipped < part.size) {
        return part.get(index - skipped);
      }
      skipped += part.size;
    }
    return this;
  }

  /** Adds all its leaves to a list, and returns that. */
  List<Kinds> leaves(List<Kinds> found) {
    for (Kinds part : parts) {
      part.leaves(found);
    }
    if (parts.isEmpty()) {
      found.add(this);
    }
    return found;
  }
}
