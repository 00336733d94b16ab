package io.typehl.core.monitor;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value still to be found. A term is one of these, a {@link Partial} or a value. */
final class Unknown {
  /** The one search that may choose it. With none, it is fixed and nobody knows it. */
  final @Nullable Search owner;

  final List<Search.Postponed> waiting = new ArrayList<>(0);
  @Nullable Object term;

  /** How many constructors lie above it in the value being built. */
  int depth;

  Unknown(@Nullable Search owner, int depth) {
    this.owner = owner;
    this.depth = depth;
  }

  /** Follows the choices made so far. */
  static Object resolve(Object term) {
    Object current = term;
    while (current instanceof Unknown unknown && unknown.term != null) {
      current = unknown.term;
    }
    return current instanceof Partial partial && partial.built != null ? partial.built : current;
  }

  /** Says that a goal cannot be decided until an unknown has a value. */
  static final class Needed extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final transient Unknown unknown;

    Needed(Unknown unknown) {
      super(null, null, false, false);
      this.unknown = unknown;
    }

    /** Says that a goal can never be decided. */
    static Needed forever() {
      return new Needed(new Unknown(null, 0));
    }
  }
}
