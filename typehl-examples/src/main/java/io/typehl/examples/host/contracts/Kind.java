package io.typehl.examples.host.contracts;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The ways in which a site can throw. */
public enum Kind {
  INDEX("An index of an array or string may be out of bounds."),
  RANGE("A range of an array or string may be out of bounds."),
  SIZE("The size of a new array may be negative."),
  DIVISOR("An integer may be divided by zero."),
  NULL("A value that may be null is used as one that is not.");

  private final String description;

  Kind(String description) {
    this.description = description;
  }

  /** Returns the kind that is spelt so. */
  public static Optional<Kind> named(String text) {
    return Arrays.stream(values()).filter(kind -> kind.text().equals(text)).findFirst();
  }

  /** Returns it as options and reports spell it. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String description() {
    return description;
  }
}
