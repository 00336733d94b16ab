package io.typehl.core.report;

import io.typehl.core.ast.Span;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A few words about a place that bears on a diagnostic, such as the guard that a call missed. */
public final class Label {
  private final Span span;
  private final String text;

  Label(Span span, String text) {
    this.span = Objects.requireNonNull(span);
    this.text = Objects.requireNonNull(text);
  }

  /** Returns the place. */
  public Span span() {
    return span;
  }

  /** Returns what is said of it. */
  public String text() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Label label && span.equals(label.span) && text.equals(label.text);
  }

  @Override
  public int hashCode() {
    return Objects.hash(span, text);
  }

  @Override
  public String toString() {
    return span + ": " + text;
  }
}
