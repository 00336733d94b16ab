package io.typehl.core.interpreter;

import io.typehl.core.value.Value;

/** Ends a run at the expression that is being evaluated. An observer may throw it too. */
public final class Abort extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception, without a stack trace. */
  public Abort(String reason) {
    super(reason, null, false, false);
  }

  /** Says that a function is given the wrong number of arguments. */
  public static String wrongArity(Value.Function function, int given) {
    int arity = function.arity();
    return "`"
        + function
        + "` takes "
        + arity
        + (arity == 1 ? " argument" : " arguments")
        + " and gets "
        + given;
  }

  static String needs(String operation, String wanted, Value found) {
    return "`" + operation + "` needs " + wanted + " and gets " + Brief.of(found);
  }
}
