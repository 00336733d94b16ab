package io.typehl.core.monitor;

/** The answer of a test. {@code TRUE} and {@code FALSE} are certain. */
enum Truth {
  TRUE,
  FALSE,
  UNKNOWN
}
