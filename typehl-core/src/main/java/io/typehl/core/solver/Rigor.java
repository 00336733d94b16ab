package io.typehl.core.solver;

/** What is made of disjunctions. Short of splitting them, a solution may be none. */
enum Rigor {
  /** Each is split where the model breaks it. */
  SPLIT,

  /** Each but a disequality gives only its {@link Hull}. */
  RELAX,

  /** They say nothing. */
  IGNORE
}
