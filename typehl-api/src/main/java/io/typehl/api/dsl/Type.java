package io.typehl.api.dsl;

import io.typehl.core.ast.TypeExpression;

/** A type. */
public sealed interface Type extends FieldType permits Term, Shape {
  /** Returns its syntax tree. */
  TypeExpression toType();

  /** {@code this | other}. */
  default Type or(Type other) {
    return Built.of(Chains.union(toType(), other.toType()));
  }

  /** {@code this & other}. */
  default Type and(Type other) {
    return Built.of(Chains.intersection(toType(), other.toType()));
  }

  /** {@code this -> result}. */
  default Type to(Type result) {
    return Dsl.from(this).to(result);
  }
}
