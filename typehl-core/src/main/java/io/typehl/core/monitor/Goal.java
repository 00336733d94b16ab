package io.typehl.core.monitor;

/** Something that a {@link Search} must make true. */
interface Goal {
  /** Takes a step, which may leave further goals. Returns false to backtrack. */
  boolean pursue();
}
