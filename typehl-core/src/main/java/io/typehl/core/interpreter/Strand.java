package io.typehl.core.interpreter;

import io.typehl.core.value.Outcome;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A thread of the program: the whole run, or one side of one {@code par}. */
public final class Strand {
  final @Nullable Strand parent;
  private final int depth;

  /** Tells apart the successive {@code par}s of the parent. */
  private final long fork;

  private long forks;

  /** The innermost pending expression. The frames are on the heap, so any depth is possible. */
  @Nullable Frame top;

  /** The sides that this strand waits for. */
  List<Strand> sides = List.of();

  @Nullable Outcome outcome;

  Strand(@Nullable Strand parent) {
    this.parent = parent;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.fork = parent == null ? 0 : parent.forks;
  }

  void fork() {
    forks++;
    sides = List.of(new Strand(this), new Strand(this));
  }

  /** Tells whether the two lie within different sides of one {@code par}. */
  public boolean isConcurrentWith(Strand other) {
    Strand left = this;
    Strand right = other;
    while (left.depth > right.depth && left.parent != null) {
      left = left.parent;
    }
    while (right.depth > left.depth && right.parent != null) {
      right = right.parent;
    }
    while (left.parent != right.parent && left.parent != null && right.parent != null) {
      left = left.parent;
      right = right.parent;
    }
    return left != right && left.parent != null && left.fork == right.fork;
  }
}
