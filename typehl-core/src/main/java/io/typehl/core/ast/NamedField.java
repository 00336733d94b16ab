package io.typehl.core.ast;

import org.immutables.value.Value;

/** {@code name: value}, in a constructor's expression, pattern or type. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class NamedField<N extends Node> extends AbstractNode {
  public abstract Name name();

  public abstract N value();

  public static <N extends Node> NamedField<N> of(Name name, N value, Span span) {
    return ImmutableNamedField.of(span, name, value);
  }

  @Override
  public abstract NamedField<N> withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {name(), value()};
  }
}
