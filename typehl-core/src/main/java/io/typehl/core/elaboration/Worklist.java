package io.typehl.core.elaboration;

import io.typehl.core.limit.Budget;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds a fixed point: it visits each member of a group, and again after one that it uses changes.
 */
final class Worklist {
  private final Map<Symbol, Set<Symbol>> users = new HashMap<>();
  private final Set<Symbol> pending;
  private final Budget budget;
  private Symbol current;

  Worklist(List<Symbol> group, Budget budget) {
    this.pending = new LinkedHashSet<>(group);
    this.budget = budget;
    this.current = group.get(0);
  }

  boolean advance() {
    budget.watch();
    if (pending.isEmpty()) {
      return false;
    }
    current = pending.iterator().next();
    return pending.remove(current);
  }

  Symbol current() {
    return current;
  }

  /**
   * Ends a visit. A member that has yet to be visited needs no reminder, as it is still pending.
   */
  void changed(boolean changed) {
    for (Symbol used : Definitions.findings(current).uses.keySet()) {
      users.computeIfAbsent(used, first -> new LinkedHashSet<>()).add(current);
    }
    if (changed) {
      pending.addAll(users.getOrDefault(current, Set.of()));
    }
  }
}
