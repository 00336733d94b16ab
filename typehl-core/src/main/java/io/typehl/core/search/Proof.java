package io.typehl.core.search;

import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steps of one entailment. One that splits into cases comes last, and holds the rest. */
public record Proof(List<Step> steps) implements Script {
  static final Proof EMPTY = new Proof(List.of());
  static final Proof ABSURD = new Proof(List.of(new Step.Absurd()));

  @Override
  public @Nullable Step step(int position, Progress goals) {
    return position < steps.size() ? steps.get(position) : null;
  }
}
