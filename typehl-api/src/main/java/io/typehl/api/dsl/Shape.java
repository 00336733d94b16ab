package io.typehl.api.dsl;

/** What is written the same as a type and as a pattern, such as {@code Cons(_, Nil) | Int}. */
public sealed interface Shape extends Type, Matcher permits Simple, Fields {
  /** {@code this | other}. */
  default Shape or(Shape other) {
    return Built.shape(
        Chains.union(toType(), other.toType()), Chains.either(toPattern(), other.toPattern()));
  }

  /** {@code this & other}. */
  default Shape and(Shape other) {
    return Built.shape(
        Chains.intersection(toType(), other.toType()), Chains.both(toPattern(), other.toPattern()));
  }
}
