package io.typehl.core.ast;

import java.util.Optional;
import org.immutables.value.Value;

/** {@code x} or {@code x: t}, in a signature. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Parameter extends AbstractNode {
  public abstract Name name();

  public abstract Optional<TypeExpression> type();

  public static Parameter of(Name name, Optional<TypeExpression> type, Span span) {
    return ImmutableParameter.of(span, name, type);
  }

  @Override
  public abstract Parameter withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {name(), type()};
  }
}
