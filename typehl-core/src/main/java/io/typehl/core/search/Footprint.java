package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.logic.Code;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Watches a side of {@code par} on trial, to see which of the chunks before it are used, and where.
 */
final class Footprint implements Trace {
  private final IdentityHashMap<Chunk, Code> users = new IdentityHashMap<>();
  private final Deque<Demand> open = new ArrayDeque<>();
  private final Code side;

  Footprint(Code side) {
    this.side = side;
  }

  /** Returns the first expression that used the chunk, if any did. */
  @Nullable Code user(Chunk chunk) {
    return users.get(chunk);
  }

  @Override
  public void used(Chunk chunk, Code site) {
    users.putIfAbsent(chunk, site);
  }

  @Override
  public void open(Demand demand) {
    open.push(demand);
  }

  @Override
  public void closeDemand(List<Goals> cases) {
    Demand demand = open.pop();
    for (Goals met : cases) {
      compare(demand.goals().state(), met.state(), demand.code() == null ? side : demand.code());
    }
  }

  /** A chunk that stays in the heap as the same object, and is not read, was only framed. */
  void compare(State before, State after, Code site) {
    Set<Chunk> present = Chunk.identities(after.heap());
    for (Chunk chunk : before.heap()) {
      if (!present.contains(chunk)) {
        used(chunk, site);
      }
    }
  }
}
