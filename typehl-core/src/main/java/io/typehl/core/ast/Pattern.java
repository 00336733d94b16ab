package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** A test of a value that may name its parts. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Pattern extends Node {
  @Override
  Pattern withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. {@link Exhaustive.Patterns} leaves none of them to a default. */
  interface Visitor<R extends @Nullable Object> {
    R visitWildcard(Wildcard node);

    R visitVariable(Variable node);

    R visitConstant(Constant node);

    R visitNamed(Named node);

    R visitNot(Not node);

    R visitAnd(And node);

    R visitOr(Or node);

    default R visitTuple(Tuple node) {
      return visitOther(node);
    }

    default R visitFields(Fields node) {
      return visitOther(node);
    }

    /** Takes each form whose method is not overridden, and by default throws. */
    default R visitOther(Pattern node) {
      throw new UnsupportedOperationException(getClass().getName() + " does not visit " + node);
    }
  }

  /** {@code _}. */
  @Value.Immutable
  abstract non-sealed class Wildcard extends AbstractNode implements Pattern {
    public static Wildcard of(Span span) {
      return ImmutablePattern.Wildcard.of(span);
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

  /** {@code x}, which matches anything and names it. */
  @Value.Immutable
  abstract non-sealed class Variable extends AbstractNode implements Pattern {
    public abstract Name name();

    public static Variable of(Name name, Span span) {
      return ImmutablePattern.Variable.of(span, name);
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
  abstract non-sealed class Constant extends AbstractNode implements Pattern {
    public abstract Literal value();

    public static Constant of(Literal value, Span span) {
      return ImmutablePattern.Constant.of(span, value);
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

  /** {@code Int}, {@code Cons(p, q)}, or the name of a {@code data} type or an exception. */
  @Value.Immutable
  abstract non-sealed class Named extends AbstractNode implements Pattern {
    public abstract Name name();

    public abstract List<Pattern> arguments();

    public static Named of(Name name, List<Pattern> arguments, Span span) {
      return ImmutablePattern.Named.of(span, name, arguments);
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

  /** {@code ~p}. */
  @Value.Immutable
  abstract non-sealed class Not extends AbstractNode implements Pattern {
    public abstract Pattern operand();

    public static Not of(Pattern operand, Span span) {
      return ImmutablePattern.Not.of(span, operand);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitNot(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operand()};
    }
  }

  /** {@code p & q}, of two or more. */
  @Value.Immutable
  abstract non-sealed class And extends AbstractNode implements Pattern {
    public abstract List<Pattern> operands();

    /** Makes the node, or returns the operand if there is only one. */
    public static Pattern of(List<Pattern> operands, Span span) {
      checkArgument(!operands.isEmpty(), "operands must not be empty");
      if (operands.size() == 1) {
        return operands.get(0);
      }
      return ImmutablePattern.And.of(span, operands);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitAnd(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operands()};
    }
  }

  /** {@code p | q}, of two or more. */
  @Value.Immutable
  abstract non-sealed class Or extends AbstractNode implements Pattern {
    public abstract List<Pattern> operands();

    /** Makes the node, or returns the operand if there is only one. */
    public static Pattern of(List<Pattern> operands, Span span) {
      checkArgument(!operands.isEmpty(), "operands must not be empty");
      if (operands.size() == 1) {
        return operands.get(0);
      }
      return ImmutablePattern.Or.of(span, operands);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitOr(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {operands()};
    }
  }

  /** {@code (p, q)}. */
  @Value.Immutable
  abstract non-sealed class Tuple extends AbstractNode implements Pattern {
    public abstract List<Pattern> elements();

    public static Tuple of(List<Pattern> elements, Span span) {
      checkArgument(elements.size() >= 2, "a tuple has at least two elements");
      return ImmutablePattern.Tuple.of(span, elements);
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

  /** {@code Rect(width: p)}. A field that is left out matches anything. */
  @Value.Immutable
  abstract non-sealed class Fields extends AbstractNode implements Pattern {
    public abstract Name constructor();

    public abstract List<NamedField<Pattern>> fields();

    public static Fields of(Name constructor, List<NamedField<Pattern>> fields, Span span) {
      checkArgument(!fields.isEmpty(), "fields must not be empty");
      return ImmutablePattern.Fields.of(span, constructor, fields);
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
