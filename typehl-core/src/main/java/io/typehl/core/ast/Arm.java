package io.typehl.core.ast;

import org.immutables.value.Value;

/** {@code p => e}, in a {@code match} or a {@code catch}. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Arm extends AbstractNode {
  public abstract Pattern pattern();

  public abstract Expression body();

  public static Arm of(Pattern pattern, Expression body, Span span) {
    return ImmutableArm.of(span, pattern, body);
  }

  @Override
  public abstract Arm withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {pattern(), body()};
  }
}
