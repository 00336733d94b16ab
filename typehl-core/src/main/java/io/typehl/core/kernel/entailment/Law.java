package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Claim;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A claim that proofs may use, under the name by which a result lists it.
 *
 * @param note where the search keeps its index of the laws up to this one; no rule reads it
 */
public record Law(String name, Claim claim, boolean isAssumed, AtomicReference<Object> note) {
  public Law(String name, Claim claim, boolean isAssumed) {
    this(name, claim, isAssumed, new AtomicReference<>());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
