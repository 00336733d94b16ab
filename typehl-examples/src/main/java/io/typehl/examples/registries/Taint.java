package io.typehl.examples.registries;

import io.typehl.api.TypeHL;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Relation;

/**
 * Keeps text that a user typed away from a database until the host has escaped it.
 *
 * <p>Escaping leaves harmless text as it is, and equal strings have the same types. So the two
 * kinds of text are told apart by constructors, and not as two sets of strings.
 */
public final class Taint {
  /** The host's functions. Only {@code escape} and {@code quote} make sanitized text. */
  public static final String FUNCTIONS =
      """
      extern def read_field(name: Str): Tainted
      extern def escape(text: Tainted): Sanitized
      extern def quote(text: Sanitized): Sanitized
      extern def run_query(query: Sanitized): Int
      """;

  private Taint() {}

  /**
   * Returns the two wrappers, and {@code Sanitized}: each {@code Escaped} whose text is harmless. A
   * program can wrap any text, but cannot show that the result is sanitized.
   */
  public static PredicateRegistry registry() {
    return PredicateRegistry.builder()
        .declare(TypeHL.parse("data Tainted = Tainted(Str)  data Escaped = Escaped(Str)"))
        .opaque("Sanitized")
        .assume("sanitized_is_escaped", Relation.implies("Sanitized", "Escaped"))
        .prove("never_both", Relation.disjoint("Sanitized", "Tainted"))
        .build();
  }
}
