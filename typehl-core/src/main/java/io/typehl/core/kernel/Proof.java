package io.typehl.core.kernel;

import java.util.List;

/**
 * Every choice that one entailment needs, in order. A step that splits into cases comes last and
 * holds the rest of the proof.
 */
public record Proof(List<Step> steps) {
  /** Stands in a failed declaration's certificate where no proof was found. */
  public static final Proof GAP = new Proof(List.of(new Step.Gap()));

  public boolean isGap() {
    return steps.size() == 1 && steps.get(0) instanceof Step.Gap;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Proof that && steps.equals(that.steps);
  }

  @Override
  public int hashCode() {
    return steps.hashCode();
  }
}
