package io.typehl.api.dsl;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;

/** A value that a specification can speak of. It is also code, and the type of that one value. */
public sealed interface Term extends Code, Type permits Simple, Application {
  /** Returns its syntax tree. */
  TermExpression toTerm();

  /** {@code this + other}. */
  default Term plus(Term other) {
    return Built.arithmetic(TermExpression.Operator.ADD, this, other);
  }

  /** {@code this + number}. */
  @Override
  default Term plus(long number) {
    return plus(Dsl.lit(number));
  }

  /** {@code this - other}. */
  default Term minus(Term other) {
    return Built.arithmetic(TermExpression.Operator.SUBTRACT, this, other);
  }

  /** {@code this - number}. */
  @Override
  default Term minus(long number) {
    return minus(Dsl.lit(number));
  }

  /** {@code this * other}. */
  default Term times(Term other) {
    return Built.arithmetic(TermExpression.Operator.MULTIPLY, this, other);
  }

  /** {@code this * number}. */
  @Override
  default Term times(long number) {
    return times(Dsl.lit(number));
  }

  /** {@code this / other}. */
  default Term dividedBy(Term other) {
    return Built.arithmetic(TermExpression.Operator.DIVIDE, this, other);
  }

  /** {@code this / number}. */
  @Override
  default Term dividedBy(long number) {
    return dividedBy(Dsl.lit(number));
  }

  /** {@code this % other}. */
  default Term modulo(Term other) {
    return Built.arithmetic(TermExpression.Operator.REMAINDER, this, other);
  }

  /** {@code this % number}. */
  @Override
  default Term modulo(long number) {
    return modulo(Dsl.lit(number));
  }

  /** {@code this == other}. */
  default Comparison eq(Term other) {
    return Built.comparison(Assertion.Relation.EQUAL, this, other);
  }

  /** {@code this == number}. */
  @Override
  default Comparison eq(long number) {
    return eq(Dsl.lit(number));
  }

  /** {@code this != other}. */
  default Comparison ne(Term other) {
    return Built.comparison(Assertion.Relation.NOT_EQUAL, this, other);
  }

  /** {@code this != number}. */
  @Override
  default Comparison ne(long number) {
    return ne(Dsl.lit(number));
  }

  /** {@code this < other}. */
  default Comparison lt(Term other) {
    return Built.comparison(Assertion.Relation.LESS, this, other);
  }

  /** {@code this < number}. */
  @Override
  default Comparison lt(long number) {
    return lt(Dsl.lit(number));
  }

  /** {@code this <= other}. */
  default Comparison le(Term other) {
    return Built.comparison(Assertion.Relation.LESS_OR_EQUAL, this, other);
  }

  /** {@code this <= number}. */
  @Override
  default Comparison le(long number) {
    return le(Dsl.lit(number));
  }

  /** {@code this > other}. */
  default Comparison gt(Term other) {
    return Built.comparison(Assertion.Relation.GREATER, this, other);
  }

  /** {@code this > number}. */
  @Override
  default Comparison gt(long number) {
    return gt(Dsl.lit(number));
  }

  /** {@code this >= other}. */
  default Comparison ge(Term other) {
    return Built.comparison(Assertion.Relation.GREATER_OR_EQUAL, this, other);
  }

  /** {@code this >= number}. */
  @Override
  default Comparison ge(long number) {
    return ge(Dsl.lit(number));
  }

  /** {@code -this}. */
  @Override
  default Term negate() {
    return Built.negation(this);
  }

  /** {@code this.index}, as a term. */
  default Term dot(int index) {
    return Built.term(
        TermExpression.ReadField.of(toTerm(), index, Span.NONE), field(index).toExpression());
  }

  /** {@code this.name}, as a term. */
  default Term dot(String name) {
    return Built.term(
        TermExpression.ReadNamedField.of(toTerm(), Dsl.name(name, false), Span.NONE),
        field(name).toExpression());
  }

  /** {@code this : type}. */
  default Fact isA(Type type) {
    return Built.of(Assertion.TermHasType.of(toTerm(), type.toType(), Span.NONE));
  }
}
