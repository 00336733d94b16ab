package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.logic.Obligation;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Evidence that the rules have met an obligation. Only {@link Kernel} can make one. */
public final class CheckedProof {
  final Obligation obligation;

  final Kernel.Shown shown;
  private final Set<Law> laws;

  CheckedProof(Obligation obligation, List<Law> laws, Kernel.Shown shown) {
    this.obligation = obligation;
    this.laws = laws.isEmpty() ? Set.of() : Collections.unmodifiableSet(new LinkedHashSet<>(laws));
    this.shown = shown;
  }

  /** Returns the laws that it rests on. */
  public Set<Law> laws() {
    return laws;
  }
}
