package io.typehl.core.ast;

import io.typehl.core.text.Spellings;
import org.immutables.value.Value;

/**
 * A name with its own place. Its text may be any string. On its own it prints as that text, and
 * inside another node it gets backticks if it needs them.
 */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Name extends AbstractNode {
  public abstract String text();

  /** Makes a name, which is an upper name if it starts with an upper-case letter. */
  public static Name of(String text, Span span) {
    return ImmutableName.of(span, text, Spellings.looksUpper(text));
  }

  /** Makes the name of a value, function, field or label, however it is spelt. */
  public static Name lower(String text, Span span) {
    return ImmutableName.of(span, text, false);
  }

  /** Makes the name of a type, constructor, class or exception, however it is spelt. */
  public static Name upper(String text, Span span) {
    return ImmutableName.of(span, text, true);
  }

  /** Tells whether it is of the sort that types and constructors have. */
  @Value.Default
  public boolean isUpper() {
    return Spellings.looksUpper(text());
  }

  @Override
  public abstract Name withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {text(), isUpper()};
  }
}
