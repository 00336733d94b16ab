package io.typehl.core.kernel;

import java.util.List;

/** The oracle that reads recorded proofs in order. */
public final class Script implements Oracle {
  private final List<Proof> proofs;
  private int next;

  public Script(List<Proof> proofs) {
    this.proofs = proofs;
  }

  @Override
  public Proof prove(Demand demand) {
    Refusal.unless(next < proofs.size(), "a premise has no proof");
    return proofs.get(next++);
  }

  /** Whether every proof was asked for. */
  public boolean isSpent() {
    return next == proofs.size();
  }
}
