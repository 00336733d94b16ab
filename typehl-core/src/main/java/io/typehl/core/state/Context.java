package io.typehl.core.state;

import io.typehl.core.arithmetic.Premises;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.subtyping.Subtyping;
import java.util.Map;

/**
 * What all the states of one proof have in common.
 *
 * @param invariants for a definition, a pure formula that holds of its every instance
 */
public record Context(
    Subtyping subtyping,
    Budget budget,
    Map<Definition, Formula> invariants,
    Arithmetic arithmetic) {
  /** Says when no integers satisfy some premises. The kernel's says so only on checked evidence. */
  public interface Arithmetic {
    boolean isContradictory(Premises premises, Budget budget);
  }

  public Context withInvariants(Map<Definition, Formula> others) {
    return new Context(subtyping, budget, others, arithmetic);
  }
}
