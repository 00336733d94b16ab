package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A value as a type or an assertion speaks of it. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface TermExpression extends Node {
  @Override
  TermExpression withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. {@link Exhaustive.Terms} leaves none of them to a default. */
  interface Visitor<R extends @Nullable Object> {
    R visitVariable(Variable node);

    R visitConstant(Constant node);

    R visitConstruct(Construct node);

    R visitNegate(Negate node);

    R visitArithmetic(Arithmetic node);

    default R visitCall(Call node) {
      return visitOther(node);
    }

    default R visitTuple(Tuple node) {
      return visitOther(node);
    }

    default R visitReadField(ReadField node) {
      return visitOther(node);
    }

    default R visitReadNamedField(ReadNamedField node) {
      return visitOther(node);
    }

    /** Takes each form whose method is not overridden, and by default throws. */
    default R visitOther(TermExpression node) {
      throw new UnsupportedOperationException(getClass().getName() + " does not visit " + node);
    }
  }

  /** {@code n}. */
  @Value.Immutable
  abstract non-sealed class Variable extends AbstractNode implements TermExpression {
    public abstract Name name();

    public static Variable of(Name name, Span span) {
      return ImmutableTermExpression.Variable.of(span, name);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitVariable(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name()};
    }
  }

  /** A literal. */
  @Value.Immutable
  abstract non-sealed class Constant extends AbstractNode implements TermExpression {
    public abstract Literal value();

    public static Constant of(Literal value, Span span) {
      return ImmutableTermExpression.Constant.of(span, value);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitConstant(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {value()};
    }
  }

  /** {@code Nil} or {@code Cons(a, b)}. */
  @Value.Immutable
  abstract non-sealed class Construct extends AbstractNode implements TermExpression {
    public abstract Name constructor();

    public abstract List<TermExpression> arguments();

    public static Construct of(Name constructor, List<TermExpression> arguments, Span span) {
      return ImmutableTermExpression.Construct.of(span, constructor, arguments);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitConstruct(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {constructor(), arguments()};
    }
  }

  /** {@code -a}. */
  @Value.Immutable
  abstract non-sealed class Negate extends AbstractNode implements TermExpression {
    public abstract TermExpression operand();

    public static Negate of(TermExpression operand, Span span) {
      return ImmutableTermExpression.Negate.of(span, operand);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitNegate(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand()};
    }
  }

  /** {@code a + b} and the like. */
  @Value.Immutable
  abstract non-sealed class Arithmetic extends AbstractNode implements TermExpression {
    public abstract Operator operator();

    public abstract TermExpression left();

    public abstract TermExpression right();

    public static Arithmetic of(
        Operator operator, TermExpression left, TermExpression right, Span span) {
      return ImmutableTermExpression.Arithmetic.of(span, operator, left, right);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitArithmetic(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operator(), left(), right()};
    }
  }

  /** {@code len(a)}, {@code str_len(s)}, or a measure of terms. */
  @Value.Immutable
  abstract non-sealed class Call extends AbstractNode implements TermExpression {
    public abstract Name function();

    public abstract List<TermExpression> arguments();

    public static Call of(Name function, List<TermExpression> arguments, Span span) {
      return ImmutableTermExpression.Call.of(span, function, arguments);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitCall(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {function(), arguments()};
    }
  }

  /** {@code (a, b)}. */
  @Value.Immutable
  abstract non-sealed class Tuple extends AbstractNode implements TermExpression {
    public abstract List<TermExpression> elements();

    public static Tuple of(List<TermExpression> elements, Span span) {
      checkArgument(elements.size() >= 2, "a tuple has at least two elements");
      return ImmutableTermExpression.Tuple.of(span, elements);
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

  /** {@code p.1}. */
  @Value.Immutable
  abstract non-sealed class ReadField extends AbstractNode implements TermExpression {
    public abstract TermExpression target();

    public abstract int index();

    public static ReadField of(TermExpression target, int index, Span span) {
      checkArgument(index >= 0, "a field number must not be negative");
      return ImmutableTermExpression.ReadField.of(span, target, index);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitReadField(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {target(), index()};
    }
  }

  /** {@code s.from}. */
  @Value.Immutable
  abstract non-sealed class ReadNamedField extends AbstractNode implements TermExpression {
    public abstract TermExpression target();

    public abstract Name field();

    public static ReadNamedField of(TermExpression target, Name field, Span span) {
      return ImmutableTermExpression.ReadNamedField.of(span, target, field);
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

  /** An operator on integers. */
  enum Operator {
    ADD("+"),
    SUBTRACT("-"),
    MULTIPLY("*"),
    DIVIDE("/"),
    REMAINDER("%");

    private final String symbol;

    Operator(String symbol) {
      this.symbol = symbol;
    }

    /** Returns how it is written. */
    public String symbol() {
      return symbol;
    }
  }
}
