package io.typehl.core.kernel.entailment;

import org.jspecify.annotations.Nullable;

/** The steps offered as the proof of one entailment. The rules believe none of them. */
public interface Script {
  /**
   * Returns the step at a position, given the goals that those before it left, or null at the end.
   */
  @Nullable Step step(int position, Goals goals);
}
