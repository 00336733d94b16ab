package io.typehl.core.kernel.entailment;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Thrown when a step of a proof does not meet its rule's side conditions. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Refusal(String reason) {
    super(reason, null, false, false);
  }

  public static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new Refusal(reason);
    }
  }

  public static <T> T present(@Nullable T value, String reason) {
    if (value == null) {
      throw new Refusal(reason);
    }
    return value;
  }

  /** Returns the element that a step names by its position. */
  public static <T> T at(List<T> list, int index) {
    unless(index >= 0 && index < list.size(), "a step names something that is not there");
    return list.get(index);
  }

  /** Returns what a step is applied to, if it has the form that the step needs. */
  static <T> T as(Class<T> form, Object subject) {
    unless(form.isInstance(subject), "a step is applied to something of another form");
    return form.cast(subject);
  }
}
