package io.typehl.api.dsl;

/**
 * Anything that the DSL builds. Its {@code toString} is its text. A phrase such as {@code x} or
 * {@code Cons(1, Nil)} is of every sort that its text could be, and its place decides which is
 * meant.
 */
public sealed interface Phrase permits Code, FieldType, Matcher, Bound, Input, Fact {}
