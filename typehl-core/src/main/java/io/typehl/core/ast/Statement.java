package io.typehl.core.ast;

import java.util.Optional;
import org.immutables.value.Value;

/**
 * One step of an {@link Expression.Block}: {@code let x : t = value in}, or {@code value;}, which
 * has neither name nor type and is the same as {@code let _ = value in}. Its {@link #kind} says how
 * it binds.
 */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Statement extends AbstractNode {
  /** The ways in which a statement binds. */
  public enum Kind {
    /** {@code let x = value in}, or {@code value;}. */
    LET,
    /** {@code var x = value in}. It has a name. */
    VAR,
    /** {@code let rec f(x) = body in}. It has a name, and its value is a function that sees it. */
    RECURSIVE,
    /** {@code let (p, q) = value in}. It has a pattern, and neither name nor type. */
    TUPLE
  }

  /** Returns how it binds. */
  @Value.Default
  public Kind kind() {
    return Kind.LET;
  }

  /** Returns the pattern of a {@link Kind#TUPLE}. */
  @Value.Default
  public Optional<Pattern.Tuple> pattern() {
    return Optional.empty();
  }

  public abstract Optional<Name> name();

  public abstract Optional<TypeExpression> type();

  public abstract Expression value();

  public static Statement of(
      Optional<Name> name, Optional<TypeExpression> type, Expression value, Span span) {
    return ImmutableStatement.of(span, Kind.LET, Optional.empty(), name, type, value);
  }

  /** Makes {@code var name : type = value in}. */
  public static Statement variable(
      Name name, Optional<TypeExpression> type, Expression value, Span span) {
    return ImmutableStatement.of(span, Kind.VAR, Optional.empty(), Optional.of(name), type, value);
  }

  /** Makes {@code let rec name signature = body in}. */
  public static Statement recursive(Name name, Expression.Lambda function, Span span) {
    return ImmutableStatement.of(
        span, Kind.RECURSIVE, Optional.empty(), Optional.of(name), Optional.empty(), function);
  }

  /** Makes {@code let (p, q) = value in}. */
  public static Statement tuple(Pattern.Tuple pattern, Expression value, Span span) {
    return ImmutableStatement.of(
        span, Kind.TUPLE, Optional.of(pattern), Optional.empty(), Optional.empty(), value);
  }

  @Override
  public abstract Statement withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {kind(), pattern(), name(), type(), value()};
  }
}
