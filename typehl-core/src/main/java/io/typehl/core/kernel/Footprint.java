package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The chunks, of those owned before a {@code par}, that one side uses on any path. A chunk that
 * stays in the heap as the same object, and is not read, was only framed.
 */
final class Footprint {
  final List<Departure> rivals;
  private final @Nullable Footprint outer;
  private final List<Chunk> before;
  private final IdentityHashMap<Chunk, Code> used = new IdentityHashMap<>();
  private final Code side;

  Footprint(@Nullable Footprint outer, List<Chunk> before, List<Departure> rivals, Code side) {
    this.outer = outer;
    this.before = before;
    this.rivals = rivals;
    this.side = side;
  }

  void observe(State state, @Nullable Code site) {
    Set<Chunk> present = Collections.newSetFromMap(new IdentityHashMap<>());
    present.addAll(state.heap());
    for (Chunk chunk : before) {
      if (!present.contains(chunk)) {
        use(chunk, site != null ? site : side);
      }
    }
  }

  void use(Chunk chunk, Code site) {
    used.putIfAbsent(chunk, site);
    if (outer != null) {
      outer.use(chunk, site);
    }
  }

  /** Returns the first expression that used the chunk, if any did. */
  @Nullable Code user(Chunk chunk) {
    return used.get(chunk);
  }
}
