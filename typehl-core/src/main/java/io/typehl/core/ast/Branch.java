package io.typehl.core.ast;

import org.immutables.value.Value;

/** {@code if condition then body}, one link of an {@link Expression.If}. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Branch extends AbstractNode {
  public abstract Expression condition();

  public abstract Expression body();

  public static Branch of(Expression condition, Expression body, Span span) {
    return ImmutableBranch.of(span, condition, body);
  }

  @Override
  public abstract Branch withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {condition(), body()};
  }
}
