package io.typehl.core.kernel;

import io.typehl.core.logic.Signature;
import io.typehl.core.state.State;

/** Where proofs come from: a search, or a certificate. The rules believe nothing that it says. */
public interface Oracle {
  /** Returns a proof of the demand, or {@link Proof#GAP}. */
  Proof prove(Demand demand);

  /** Is told of the states before and after a written guard is assumed. */
  default void entered(Signature.Case promise, State before, State after) {}
}
