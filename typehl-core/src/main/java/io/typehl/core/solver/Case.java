package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Formula;
import java.util.ArrayList;
import java.util.List;

/** An alternative of a {@link Choice}. The proofs of its rows assume it. */
final class Case extends Assumption {
  final Conjunction body;

  /** What the {@link Hull} of each choice in its body says. */
  final List<Row> lemmas = new ArrayList<>(0);

  final List<Splitter.Nogood> nogoods = new ArrayList<>(0);

  Case(Formula alternative, Proof disjunction, int index, Unknowns unknowns, Budget budget) {
    body = new Conjunction(alternative, disjunction.alternative(index, this), unknowns, budget);
  }
}
