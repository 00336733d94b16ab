package io.typehl.core.report;

import io.typehl.core.ast.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that a verdict takes on trust. */
public final class Assumption {
  /** Where an assumption comes from. */
  public enum Origin {
    /** An {@code axiom} of the program. */
    AXIOM("axiom"),
    /** An {@code extern def} of the program. */
    EXTERN("extern"),
    /** A row that a host tool put in its registry without proof. */
    REGISTRY("registry");

    private final String text;

    Origin(String text) {
      this.text = text;
    }

    /** Returns the origin as reports spell it. */
    public String text() {
      return text;
    }
  }

  private final Origin origin;
  private final String name;
  private final Span span;

  private Assumption(Origin origin, String name, Span span) {
    this.origin = Objects.requireNonNull(origin);
    this.name = Objects.requireNonNull(name);
    this.span = Objects.requireNonNull(span);
  }

  /** Makes an assumption. */
  public static Assumption of(Origin origin, String name, Span span) {
    return new Assumption(origin, name, span);
  }

  /** Returns where it comes from. */
  public Origin origin() {
    return origin;
  }

  /** Returns the name of the axiom, function or row. */
  public String name() {
    return name;
  }

  /** Returns where it is stated. This takes no part in equality. */
  public Span span() {
    return span;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assumption that && origin == that.origin && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return origin.text() + " " + name;
  }
}
