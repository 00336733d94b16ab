package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Constants;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a Java value.
 *
 * @param number the number that stands for it
 * @param place where the fields of its object are kept, if it has a name that lasts
 * @param row the length of every row, if it is a rectangular array
 * @param text its characters, if it is a constant string
 * @param isString whether it is a string or null, whatever type it is held at
 * @param elements what holds of each element, if it is a stream of integers
 */
record Value(
    Sum number,
    @Nullable Place place,
    @Nullable Sum row,
    @Nullable String text,
    boolean isString,
    @Nullable Function<Sum, Test> elements) {
  /** An object that is neither an array nor a string, or the value of a floating-point type. */
  static final Value OPAQUE = of(Sum.ZERO);

  Value(Sum number, @Nullable Place place, @Nullable Sum row) {
    this(number, place, row, null, false, null);
  }

  /** Returns the value of a literal or constant variable. */
  static Value constant(@Nullable Object value) {
    return new Value(
        Sum.of(Objects.requireNonNullElse(Constants.number(value), Constants.NULL)),
        null,
        null,
        value instanceof String text ? text : null,
        false,
        null);
  }

  static Value of(Sum number) {
    return new Value(number, null, null);
  }

  Value asString() {
    return new Value(number, place, row, text, true, elements);
  }

  Value yielding(@Nullable Function<Sum, Test> each) {
    return new Value(number, place, row, text, isString, each);
  }

  /** For a reference, tells whether the rules allow it to be null. */
  boolean mayBeNull() {
    return number.range().low().longValue() <= Constants.NULL;
  }
}
