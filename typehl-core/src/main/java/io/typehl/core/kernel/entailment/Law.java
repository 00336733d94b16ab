package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Claim;
import org.jspecify.annotations.Nullable;

/** A claim that proofs may use, under the name by which a result lists it. */
public record Law(String name, Claim claim, boolean isAssumed) {
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
