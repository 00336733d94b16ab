package io.typehl.core.monitor;

/** What code may do with a {@code mut} field. */
sealed interface Right {
  /** The rights that carry no type. */
  enum Exclusive implements Right {
    OWNED,
    /** Somebody else owns it. */
    FOREIGN
  }

  /** Anyone may store values of this type in it. */
  record Shared(Meaning type) implements Right {}
}
