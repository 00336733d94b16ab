package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.logic.Obligation;
import java.util.Set;

/** Evidence that the rules have met an obligation. Only {@link Kernel} can make one. */
public final class CheckedProof {
  final Obligation obligation;

  final Kernel.Shown shown;
  private final Set<Law> laws;

  CheckedProof(Obligation obligation, Set<Law> laws, Kernel.Shown shown) {
    this.obligation = obligation;
    this.laws = laws;
    this.shown = shown;
  }

  /** Returns the laws that it rests on. */
  public Set<Law> laws() {
    return laws;
  }
}
