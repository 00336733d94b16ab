package io.typehl.core.ast;

import org.immutables.value.Value;

/** A name as it is written, with its own place. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Name extends AbstractNode {
  public abstract String text();

  public static Name of(String text, Span span) {
    return ImmutableName.of(span, text);
  }

  /** Tells whether it starts with an upper-case letter, as types and constructors do. */
  public boolean isUpper() {
    return !text().isEmpty() && Character.isUpperCase(text().codePointAt(0));
  }

  @Override
  public abstract Name withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {text()};
  }
}
