package io.typehl.core.kernel;

import io.typehl.core.logic.Claim;

/** A claim that proofs may use. Only {@link Obligations} makes one that is not assumed. */
public final class Law {
  private final String name;
  private final Claim claim;
  private final boolean assumed;

  Law(String name, Claim claim, boolean assumed) {
    this.name = name;
    this.claim = claim;
    this.assumed = assumed;
  }

  /** Returns an axiom. This is the one place where an unproved claim enters. */
  public static Law assumed(String name, Claim claim) {
    return new Law(name, claim, true);
  }

  public String name() {
    return name;
  }

  public Claim claim() {
    return claim;
  }

  public boolean isAssumed() {
    return assumed;
  }
}
