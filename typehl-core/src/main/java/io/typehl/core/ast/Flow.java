package io.typehl.core.ast;

import java.util.Optional;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** The expressions that assign a variable, loop, jump, or tell the checker something. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Flow extends Expression {
  /** {@code x = e}, which assigns a {@code var}. */
  @Value.Immutable
  abstract non-sealed class AssignVariable extends AbstractNode implements Flow {
    public abstract Name variable();

    public abstract Expression value();

    public static AssignVariable of(Name variable, Expression value, Span span) {
      return ImmutableFlow.AssignVariable.of(span, variable, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitAssignVariable(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {variable(), value()};
    }
  }

  /** {@code if c then e} with no {@code else}. It gives {@code ()}. */
  @Value.Immutable
  abstract non-sealed class IfThen extends AbstractNode implements Flow {
    public abstract Expression condition();

    public abstract Expression body();

    public static IfThen of(Expression condition, Expression body, Span span) {
      return ImmutableFlow.IfThen.of(span, condition, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitIfThen(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {condition(), body()};
    }
  }

  /** <code>&#64;label while c invariant A { body }</code>. */
  @Value.Immutable
  abstract non-sealed class While extends AbstractNode implements Flow {
    public abstract Optional<Name> label();

    public abstract Expression condition();

    public abstract Optional<Assertion> invariant();

    public abstract Expression body();

    public static While of(
        Optional<Name> label,
        Expression condition,
        Optional<Assertion> invariant,
        Expression body,
        Span span) {
      return ImmutableFlow.While.of(span, label, condition, invariant, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitWhile(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {label(), condition(), invariant(), body()};
    }
  }

  /** <code>&#64;label for i in from..to invariant A { body }</code>. */
  @Value.Immutable
  abstract non-sealed class For extends AbstractNode implements Flow {
    public abstract Optional<Name> label();

    public abstract Name variable();

    public abstract Expression from();

    public abstract Expression to();

    public abstract Optional<Assertion> invariant();

    public abstract Expression body();

    public static For of(
        Optional<Name> label,
        Name variable,
        Expression from,
        Expression to,
        Optional<Assertion> invariant,
        Expression body,
        Span span) {
      return ImmutableFlow.For.of(span, label, variable, from, to, invariant, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitFor(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {label(), variable(), from(), to(), invariant(), body()};
    }
  }

  /** <code>&#64;label { body }</code>, which {@code break} may leave. It gives {@code ()}. */
  @Value.Immutable
  abstract non-sealed class LabelledBlock extends AbstractNode implements Flow {
    public abstract Name label();

    public abstract Expression body();

    public static LabelledBlock of(Name label, Expression body, Span span) {
      return ImmutableFlow.LabelledBlock.of(span, label, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitLabelledBlock(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {label(), body()};
    }
  }

  /** {@code break}, perhaps with a label. */
  @Value.Immutable
  abstract non-sealed class Break extends AbstractNode implements Flow {
    public abstract Optional<Name> label();

    public static Break of(Optional<Name> label, Span span) {
      return ImmutableFlow.Break.of(span, label);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitBreak(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {label()};
    }
  }

  /** {@code continue}, perhaps with a label. */
  @Value.Immutable
  abstract non-sealed class Continue extends AbstractNode implements Flow {
    public abstract Optional<Name> label();

    public static Continue of(Optional<Name> label, Span span) {
      return ImmutableFlow.Continue.of(span, label);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitContinue(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {label()};
    }
  }

  /** {@code return e}. */
  @Value.Immutable
  abstract non-sealed class Return extends AbstractNode implements Flow {
    public abstract Expression value();

    public static Return of(Expression value, Span span) {
      return ImmutableFlow.Return.of(span, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitReturn(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {value()};
    }
  }

  /**
   * <code>try body finally { cleanup }</code>. With {@code catch} arms, the body is a {@link Try}.
   */
  @Value.Immutable
  abstract non-sealed class Finally extends AbstractNode implements Flow {
    public abstract Expression body();

    public abstract Expression cleanup();

    public static Finally of(Expression body, Expression cleanup, Span span) {
      return ImmutableFlow.Finally.of(span, body, cleanup);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitFinally(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {body(), cleanup()};
    }
  }

  /** {@code assert A}. */
  @Value.Immutable
  abstract non-sealed class Assert extends AbstractNode implements Flow {
    public abstract Assertion assertion();

    public static Assert of(Assertion assertion, Span span) {
      return ImmutableFlow.Assert.of(span, assertion);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitAssert(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {assertion()};
    }
  }

  /** {@code "label": body}: the body, with a host's name for what must be proved of it. */
  @Value.Immutable
  abstract non-sealed class HostLabel extends AbstractNode implements Flow {
    public abstract String label();

    public abstract Expression body();

    public static HostLabel of(String label, Expression body, Span span) {
      return ImmutableFlow.HostLabel.of(span, label, body);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitHostLabel(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {label(), body()};
    }
  }
}
