package io.typehl.core.state;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.solver.Solver;
import io.typehl.core.subtyping.Subtyping;
import java.util.Map;

/**
 * What all the states of one proof have in common.
 *
 * @param invariants for a definition, a pure formula that holds of its every instance
 */
public record Context(
    Subtyping subtyping, Budget budget, Map<Definition, Formula> invariants, Solver solver) {
  /** Makes a context with a solver of its own. */
  public Context(Subtyping subtyping, Budget budget, Map<Definition, Formula> invariants) {
    this(subtyping, budget, invariants, new Solver());
  }
}
