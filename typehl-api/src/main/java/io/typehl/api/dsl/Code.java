package io.typehl.api.dsl;

import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.UnaryOperator;
import java.util.List;

/** An expression. */
public sealed interface Code extends Phrase permits Term, Condition, Fields {
  /** Returns its syntax tree. */
  Expression toExpression();

  /** {@code this + other}. */
  default Code plus(Code other) {
    return Built.binary(BinaryOperator.ADD, this, other);
  }

  /** {@code this + number}. */
  default Code plus(long number) {
    return plus(Dsl.lit(number));
  }

  /** {@code this - other}. */
  default Code minus(Code other) {
    return Built.binary(BinaryOperator.SUBTRACT, this, other);
  }

  /** {@code this - number}. */
  default Code minus(long number) {
    return minus(Dsl.lit(number));
  }

  /** {@code this * other}. */
  default Code times(Code other) {
    return Built.binary(BinaryOperator.MULTIPLY, this, other);
  }

  /** {@code this * number}. */
  default Code times(long number) {
    return times(Dsl.lit(number));
  }

  /** {@code this / other}. */
  default Code dividedBy(Code other) {
    return Built.binary(BinaryOperator.DIVIDE, this, other);
  }

  /** {@code this / number}. */
  default Code dividedBy(long number) {
    return dividedBy(Dsl.lit(number));
  }

  /** {@code this % other}. */
  default Code modulo(Code other) {
    return Built.binary(BinaryOperator.REMAINDER, this, other);
  }

  /** {@code this % number}. */
  default Code modulo(long number) {
    return modulo(Dsl.lit(number));
  }

  /** {@code this == other}. */
  default Code eq(Code other) {
    return Built.binary(BinaryOperator.EQUAL, this, other);
  }

  /** {@code this == number}. */
  default Code eq(long number) {
    return eq(Dsl.lit(number));
  }

  /** {@code this != other}. */
  default Code ne(Code other) {
    return Built.binary(BinaryOperator.NOT_EQUAL, this, other);
  }

  /** {@code this != number}. */
  default Code ne(long number) {
    return ne(Dsl.lit(number));
  }

  /** {@code this < other}. */
  default Code lt(Code other) {
    return Built.binary(BinaryOperator.LESS, this, other);
  }

  /** {@code this < number}. */
  default Code lt(long number) {
    return lt(Dsl.lit(number));
  }

  /** {@code this <= other}. */
  default Code le(Code other) {
    return Built.binary(BinaryOperator.LESS_OR_EQUAL, this, other);
  }

  /** {@code this <= number}. */
  default Code le(long number) {
    return le(Dsl.lit(number));
  }

  /** {@code this > other}. */
  default Code gt(Code other) {
    return Built.binary(BinaryOperator.GREATER, this, other);
  }

  /** {@code this > number}. */
  default Code gt(long number) {
    return gt(Dsl.lit(number));
  }

  /** {@code this >= other}. */
  default Code ge(Code other) {
    return Built.binary(BinaryOperator.GREATER_OR_EQUAL, this, other);
  }

  /** {@code this >= number}. */
  default Code ge(long number) {
    return ge(Dsl.lit(number));
  }

  /** {@code this ++ other}. */
  default Code concat(Code other) {
    return Built.binary(BinaryOperator.CONCATENATE, this, other);
  }

  /** {@code this && other}. */
  default Code andAlso(Code other) {
    return Built.binary(BinaryOperator.AND, this, other);
  }

  /** {@code this || other}. */
  default Code orElse(Code other) {
    return Built.binary(BinaryOperator.OR, this, other);
  }

  /** {@code -this}. */
  default Code negate() {
    return Built.negation(this);
  }

  /** {@code this(arguments)}. */
  default Code call(Code... arguments) {
    return Built.of(
        Expression.Call.of(toExpression(), Built.each(Code::toExpression, arguments), Span.NONE));
  }

  /** {@code this(arguments)}, from a list. */
  default Code call(List<? extends Code> arguments) {
    return call(arguments.toArray(new Code[0]));
  }

  /** {@code !this}. */
  default Code get() {
    return Built.of(Expression.Unary.of(UnaryOperator.DEREFERENCE, toExpression(), Span.NONE));
  }

  /** {@code this := value}. */
  default Code set(Code value) {
    return Built.of(Expression.Assign.of(toExpression(), value.toExpression(), Span.NONE));
  }

  /** {@code this.index}, counting from 1. */
  default Code field(int index) {
    return Built.of(Expression.ReadField.of(toExpression(), index, Span.NONE));
  }

  /** {@code this.name}. */
  default Code field(String name) {
    return Built.of(Compound.ReadNamedField.of(toExpression(), Dsl.name(name, false), Span.NONE));
  }

  /** {@code this.name := value}. */
  default Code setField(String name, Code value) {
    return Built.of(
        Compound.WriteNamedField.of(
            toExpression(), Dsl.name(name, false), value.toExpression(), Span.NONE));
  }

  /** {@code this.index := value}. */
  default Code setField(int index, Code value) {
    return Built.of(
        Expression.WriteField.of(toExpression(), index, value.toExpression(), Span.NONE));
  }

  /** {@code this.[index]}. */
  default Code element(Code index) {
    return Built.of(Compound.ReadElement.of(toExpression(), index.toExpression(), Span.NONE));
  }

  /** {@code this.[index] := value}. */
  default Code setElement(Code index, Code value) {
    return Built.of(
        Compound.WriteElement.of(
            toExpression(), index.toExpression(), value.toExpression(), Span.NONE));
  }

  /** {@code this is pattern}. */
  default Code is(Matcher pattern) {
    return Built.of(Expression.Is.of(toExpression(), pattern.toPattern(), Span.NONE));
  }

  /** {@code this as type}. */
  default Code as(Type type) {
    return Built.of(Expression.Cast.of(toExpression(), type.toType(), Span.NONE));
  }

  /** {@code this as? pattern}. */
  default Code tryAs(Matcher pattern) {
    return Built.of(Expression.DynamicCast.of(toExpression(), pattern.toPattern(), Span.NONE));
  }
}
