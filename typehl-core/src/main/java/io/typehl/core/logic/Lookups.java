package io.typehl.core.logic;

/** Hears which rows of a definition the rules look up. Nothing that it does bears on them. */
public interface Lookups {
  /** What is looked up. The emptiness test reads a plain type as a whole. */
  enum Kind {
    FOLD,
    UNFOLD,
    COVER,
    IMPLIES,
    WHOLE
  }

  void lookedUp(Definition definition, Kind kind);
}
