package io.typehl.core.limit;

/** Thrown when work passes a limit. The message says which, in words fit for a diagnostic. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception, without a stack trace. */
  public LimitException(String message) {
    super(message, null, false, false);
  }
}
