package io.typehl.core.solver;

/** What a proof may rest on besides the premises. It is compared by identity. */
abstract sealed class Assumption permits Case, Supposition {
  /** How many assumptions the {@link Splitter} made before it, or -1 while it is not made. */
  int level = -1;
}
