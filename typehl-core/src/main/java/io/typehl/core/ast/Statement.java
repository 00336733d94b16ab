package io.typehl.core.ast;

import java.util.Optional;
import org.immutables.value.Value;

/**
 * One step of an {@link Expression.Block}: {@code let x : t = value in}, or {@code value;}, which
 * has neither name nor type and is the same as {@code let _ = value in}.
 */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Statement extends AbstractNode {
  public abstract Optional<Name> name();

  public abstract Optional<TypeExpression> type();

  public abstract Expression value();

  public static Statement of(
      Optional<Name> name, Optional<TypeExpression> type, Expression value, Span span) {
    return ImmutableStatement.of(span, name, type, value);
  }

  @Override
  public abstract Statement withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {name(), type(), value()};
  }
}
