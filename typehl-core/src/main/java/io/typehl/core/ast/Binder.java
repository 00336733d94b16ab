package io.typehl.core.ast;

import java.util.Optional;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A variable of a specification or claim, which is not in scope as code. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Binder extends Node {
  /** Returns the name that it binds. */
  Name name();

  @Override
  Binder withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. */
  interface Visitor<R extends @Nullable Object> {
    R visitOfValue(OfValue node);

    R visitOfType(OfType node);

    R visitOfClass(OfClass node);
  }

  /** {@code n}. */
  @Value.Immutable
  abstract non-sealed class OfValue extends AbstractNode implements Binder {
    @Override
    public abstract Name name();

    public static OfValue of(Name name, Span span) {
      return ImmutableBinder.OfValue.of(span, name);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOfValue(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name()};
    }
  }

  /** {@code T} or {@code T <: bound}. */
  @Value.Immutable
  abstract non-sealed class OfType extends AbstractNode implements Binder {
    @Override
    public abstract Name name();

    public abstract Optional<TypeExpression> bound();

    public static OfType of(Name name, Optional<TypeExpression> bound, Span span) {
      return ImmutableBinder.OfType.of(span, name, bound);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOfType(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), bound()};
    }
  }

  /** {@code T in Num}. */
  @Value.Immutable
  abstract non-sealed class OfClass extends AbstractNode implements Binder {
    @Override
    public abstract Name name();

    public abstract Name typeClass();

    public static OfClass of(Name name, Name typeClass, Span span) {
      return ImmutableBinder.OfClass.of(span, name, typeClass);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOfClass(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), typeClass()};
    }
  }
}
