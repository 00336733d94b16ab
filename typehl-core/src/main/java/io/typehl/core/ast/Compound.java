package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** The expressions that build and use tuples, named fields and arrays. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Compound extends Expression {
  /** {@code (a, b)}. */
  @Value.Immutable
  abstract non-sealed class Tuple extends AbstractNode implements Compound {
    public abstract List<Expression> elements();

    public static Tuple of(List<Expression> elements, Span span) {
      checkArgument(elements.size() >= 2, "a tuple has at least two elements");
      return ImmutableCompound.Tuple.of(span, elements);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitTuple(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {elements()};
    }
  }

  /** {@code Span(to: b, from: a)}. The fields are in the order written. */
  @Value.Immutable
  abstract non-sealed class ConstructNamed extends AbstractNode implements Compound {
    public abstract Name constructor();

    public abstract List<NamedField<Expression>> fields();

    public static ConstructNamed of(
        Name constructor, List<NamedField<Expression>> fields, Span span) {
      checkArgument(!fields.isEmpty(), "fields must not be empty");
      return ImmutableCompound.ConstructNamed.of(span, constructor, fields);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitConstructNamed(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {constructor(), fields()};
    }
  }

  /** {@code e.balance}. */
  @Value.Immutable
  abstract non-sealed class ReadNamedField extends AbstractNode implements Compound {
    public abstract Expression target();

    public abstract Name field();

    public static ReadNamedField of(Expression target, Name field, Span span) {
      return ImmutableCompound.ReadNamedField.of(span, target, field);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitReadNamedField(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), field()};
    }
  }

  /** {@code e.balance := v}. */
  @Value.Immutable
  abstract non-sealed class WriteNamedField extends AbstractNode implements Compound {
    public abstract Expression target();

    public abstract Name field();

    public abstract Expression value();

    public static WriteNamedField of(Expression target, Name field, Expression value, Span span) {
      return ImmutableCompound.WriteNamedField.of(span, target, field, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitWriteNamedField(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), field(), value()};
    }
  }

  /** {@code a.[i]}. */
  @Value.Immutable
  abstract non-sealed class ReadElement extends AbstractNode implements Compound {
    public abstract Expression target();

    public abstract Expression index();

    public static ReadElement of(Expression target, Expression index, Span span) {
      return ImmutableCompound.ReadElement.of(span, target, index);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitReadElement(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), index()};
    }
  }

  /** {@code a.[i] := v}. */
  @Value.Immutable
  abstract non-sealed class WriteElement extends AbstractNode implements Compound {
    public abstract Expression target();

    public abstract Expression index();

    public abstract Expression value();

    public static WriteElement of(
        Expression target, Expression index, Expression value, Span span) {
      return ImmutableCompound.WriteElement.of(span, target, index, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitWriteElement(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), index(), value()};
    }
  }
}
