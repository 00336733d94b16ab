package io.typehl.examples.registries;

import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Relation;

/** Keeps text that a user typed away from a database until the host has escaped it. */
public final class Taint {
  /** The host's functions. Only {@code escape} and {@code quote} make sanitized text. */
  public static final String FUNCTIONS =
      """
      extern def read_field(name: Str): Tainted
      extern def escape(text: Input): Sanitized
      extern def quote(text: Sanitized): Sanitized
      extern def run_query(query: Sanitized): Int
      """;

  private Taint() {}

  /** Returns three predicates that no program can look inside, and all that is known of them. */
  public static PredicateRegistry registry() {
    return PredicateRegistry.builder()
        .opaque("Input")
        .opaque("Tainted")
        .opaque("Sanitized")
        .assume("input_is_text", Relation.implies("Input", "Str"))
        .assume("tainted_is_input", Relation.implies("Tainted", "Input"))
        .assume("sanitized_is_input", Relation.implies("Sanitized", "Input"))
        .assume("never_both", Relation.disjoint("Sanitized", "Tainted"))
        .prove("sanitized_is_text", Relation.implies("Sanitized", "Str"))
        .build();
  }
}
