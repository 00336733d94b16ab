package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.survey.Constants;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a Java value.
 *
 * @param number the number that stands for it
 * @param place where the fields of its object are kept, if it has a name that lasts
 * @param row the length of every row, if it is a rectangular array
 */
record Value(Sum number, @Nullable Place place, @Nullable Sum row) {
  /** An object that is neither an array nor a string, or the value of a floating-point type. */
  static final Value OPAQUE = of(Sum.ZERO);

  static Value of(Sum number) {
    return new Value(number, null, null);
  }

  /** For a reference, tells whether the rules allow it to be null. */
  boolean mayBeNull() {
    return number.range().low().longValue() <= Constants.NULL;
  }
}
