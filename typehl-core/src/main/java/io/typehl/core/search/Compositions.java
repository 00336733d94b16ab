package io.typehl.core.search;

import io.typehl.core.kernel.Goals;
import io.typehl.core.logic.Claim;
import java.util.List;

/** Conjectures that a segment, followed by an instance of the goal's predicate, is one too. */
final class Compositions {
  Compositions(Goals goals, Conjectures.Instance source, Conjectures.Instance wanted) {}

  List<List<Claim>> claims() {
    return List.of();
  }
}
