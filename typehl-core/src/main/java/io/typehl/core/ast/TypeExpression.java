package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A type as it is written. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface TypeExpression extends Node {
  @Override
  TypeExpression withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. {@link Exhaustive.Types} leaves none of them to a default. */
  interface Visitor<R extends @Nullable Object> {
    R visitNamed(Named node);

    R visitWildcard(Wildcard node);

    R visitSingleton(Singleton node);

    R visitRefinement(Refinement node);

    R visitUnion(Union node);

    R visitIntersection(Intersection node);

    R visitComplement(Complement node);

    R visitGradual(Gradual node);

    R visitArrow(Arrow node);

    R visitFunction(Function node);

    default R visitTuple(Tuple node) {
      return visitOther(node);
    }

    default R visitFields(Fields node) {
      return visitOther(node);
    }

    /** Takes each form whose method is not overridden, and by default throws. */
    default R visitOther(TypeExpression node) {
      throw new UnsupportedOperationException(getClass().getName() + " does not visit " + node);
    }
  }

  /**
   * {@code Int}, {@code T} or {@code List(T, n + 1)}. An argument that is a term is a {@link
   * Singleton}.
   */
  @Value.Immutable
  abstract non-sealed class Named extends AbstractNode implements TypeExpression {
    public abstract Name name();

    public abstract List<TypeExpression> arguments();

    public static Named of(Name name, List<TypeExpression> arguments, Span span) {
      return ImmutableTypeExpression.Named.of(span, name, arguments);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitNamed(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), arguments()};
    }
  }

  /** {@code _}. */
  @Value.Immutable
  abstract non-sealed class Wildcard extends AbstractNode implements TypeExpression {
    public static Wildcard of(Span span) {
      return ImmutableTypeExpression.Wildcard.of(span);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitWildcard(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {};
    }
  }

  /** {@code 3}, {@code x} or <code>{n + 1}</code>: the type of one value. */
  @Value.Immutable
  abstract non-sealed class Singleton extends AbstractNode implements TypeExpression {
    public abstract TermExpression term();

    public static Singleton of(TermExpression term, Span span) {
      return ImmutableTypeExpression.Singleton.of(span, term);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitSingleton(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {term()};
    }
  }

  /** <code>{variable : base where condition}</code>. */
  @Value.Immutable
  abstract non-sealed class Refinement extends AbstractNode implements TypeExpression {
    public abstract Name variable();

    public abstract TypeExpression base();

    public abstract Assertion condition();

    public static Refinement of(
        Name variable, TypeExpression base, Assertion condition, Span span) {
      return ImmutableTypeExpression.Refinement.of(span, variable, base, condition);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitRefinement(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {variable(), base(), condition()};
    }
  }

  /** {@code a | b}, of two or more. */
  @Value.Immutable
  abstract non-sealed class Union extends AbstractNode implements TypeExpression {
    public abstract List<TypeExpression> operands();

    /** Makes the node, or returns the operand if there is only one. */
    public static TypeExpression of(List<TypeExpression> operands, Span span) {
      checkArgument(!operands.isEmpty(), "operands must not be empty");
      if (operands.size() == 1) {
        return operands.get(0);
      }
      return ImmutableTypeExpression.Union.of(span, operands);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitUnion(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operands()};
    }
  }

  /** {@code a & b}, of two or more. */
  @Value.Immutable
  abstract non-sealed class Intersection extends AbstractNode implements TypeExpression {
    public abstract List<TypeExpression> operands();

    /** Makes the node, or returns the operand if there is only one. */
    public static TypeExpression of(List<TypeExpression> operands, Span span) {
      checkArgument(!operands.isEmpty(), "operands must not be empty");
      if (operands.size() == 1) {
        return operands.get(0);
      }
      return ImmutableTypeExpression.Intersection.of(span, operands);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitIntersection(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operands()};
    }
  }

  /** {@code ~t}. */
  @Value.Immutable
  abstract non-sealed class Complement extends AbstractNode implements TypeExpression {
    public abstract TypeExpression operand();

    public static Complement of(TypeExpression operand, Span span) {
      return ImmutableTypeExpression.Complement.of(span, operand);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitComplement(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand()};
    }
  }

  /** {@code ?t}. */
  @Value.Immutable
  abstract non-sealed class Gradual extends AbstractNode implements TypeExpression {
    public abstract TypeExpression operand();

    public static Gradual of(TypeExpression operand, Span span) {
      return ImmutableTypeExpression.Gradual.of(span, operand);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitGradual(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand()};
    }
  }

  /** {@code (a, b) -> c}. */
  @Value.Immutable
  abstract non-sealed class Arrow extends AbstractNode implements TypeExpression {
    public abstract List<TypeExpression> parameters();

    public abstract TypeExpression result();

    public static Arrow of(List<TypeExpression> parameters, TypeExpression result, Span span) {
      return ImmutableTypeExpression.Arrow.of(span, parameters, result);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitArrow(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {parameters(), result()};
    }
  }

  /** {@code (fun signature)}. */
  @Value.Immutable
  abstract non-sealed class Function extends AbstractNode implements TypeExpression {
    public abstract Signature signature();

    public static Function of(Signature signature, Span span) {
      return ImmutableTypeExpression.Function.of(span, signature);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitFunction(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {signature()};
    }
  }

  /** {@code (a, b)}. */
  @Value.Immutable
  abstract non-sealed class Tuple extends AbstractNode implements TypeExpression {
    public abstract List<TypeExpression> elements();

    public static Tuple of(List<TypeExpression> elements, Span span) {
      checkArgument(elements.size() >= 2, "a tuple has at least two elements");
      return ImmutableTypeExpression.Tuple.of(span, elements);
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

  /** {@code Rect(width: t)}. A field that is left out is {@code _}. */
  @Value.Immutable
  abstract non-sealed class Fields extends AbstractNode implements TypeExpression {
    public abstract Name constructor();

    public abstract List<NamedField<TypeExpression>> fields();

    public static Fields of(Name constructor, List<NamedField<TypeExpression>> fields, Span span) {
      checkArgument(!fields.isEmpty(), "fields must not be empty");
      return ImmutableTypeExpression.Fields.of(span, constructor, fields);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitFields(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {constructor(), fields()};
    }
  }
}
