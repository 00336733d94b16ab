package io.typehl.core.search;

/** Conjectures that a segment, followed by an instance of the goal's predicate, is one too. */
final class Compositions {
  Compositions(Goals goals, Conjectures.Instance source, Conjectures.Instance wanted) {}

  List<List<Claim>> claims() {
    return List.of();
  }
}
