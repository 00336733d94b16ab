package io.typehl.core.ast;

import org.immutables.value.Value;

/** {@code t} or {@code mut t}, in a constructor. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Field extends AbstractNode {
  public abstract boolean mutable();

  public abstract TypeExpression type();

  public static Field of(boolean mutable, TypeExpression type, Span span) {
    return ImmutableField.of(span, mutable, type);
  }

  @Override
  public abstract Field withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {mutable(), type()};
  }
}
