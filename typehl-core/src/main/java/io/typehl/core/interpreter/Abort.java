package io.typehl.core.interpreter;

import io.typehl.core.value.Value;
import java.util.List;

/** Ends a run at the expression that is being evaluated. An observer may throw it too. */
public final class Abort extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_SHOWN = 200;

  /** Makes the exception, without a stack trace. */
  public Abort(String reason) {
    super(reason, null, false, false);
  }

  /** Writes values between commas, cut to a length that suits a message. */
  public static String brief(List<Value> values) {
    String text = String.join(", ", Value.show(values));
    return text.codePointCount(0, text.length()) <= MAX_SHOWN
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_SHOWN)) + "...";
  }

  /** Writes a value, cut to a length that suits a message. */
  public static String brief(Value value) {
    return brief(List.of(value));
  }

  static String needs(String operation, String wanted, Value found) {
    return "`" + operation + "` needs " + wanted + " and gets " + brief(found);
  }
}
