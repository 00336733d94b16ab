package io.typehl.core.proof;

import org.jspecify.annotations.Nullable;

/** The steps offered as the proof of one entailment. The rules believe none of them. */
public interface Script {
  /** The kernel's goals, against which a stored step's names are read. */
  interface Progress {}

  /** Returns the step at a position, given what those before it left, or null at the end. */
  @Nullable Step step(int position, Progress goals);
}
