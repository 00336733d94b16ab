package io.typehl.examples.host.steps;

import org.jspecify.annotations.Nullable;

/** A variable that holds a whole number. It equals only itself. */
public final class Variable {
  private final String name;
  private final @Nullable Object origin;
  private Range range;
  private @Nullable Sum least;
  private @Nullable Sum greatest;

  /**
   * Makes a variable.
   *
   * @param name the Java expression whose value it holds, or empty for an intermediate value
   * @param range what its type or its definition confines it to, whenever it is read
   * @param origin what it stands for, for whoever made it
   */
  public Variable(String name, Range range, @Nullable Object origin) {
    this.name = name;
    this.range = range;
    this.origin = origin;
  }

  public static Variable temporary(Range range) {
    return new Variable("", range, null);
  }

  public String name() {
    return name;
  }

  public Range range() {
    return range;
  }

  public @Nullable Object origin() {
    return origin;
  }

  /** Sets the range of a variable that nothing has read yet. */
  public void confine(Range values) {
    range = values;
  }

  /** Notes its likely bounds. They serve to guess preconditions, and no verdict rests on them. */
  public void expect(Sum low, Sum high) {
    least = low;
    greatest = high;
  }

  /** Returns its likely upper or lower bound. */
  public @Nullable Sum expected(boolean upper) {
    return upper ? greatest : least;
  }

  @Override
  public String toString() {
    return name;
  }
}
