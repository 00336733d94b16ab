package io.typehl.core.limit;

/** Thrown when the host's own test of a predicate throws. */
public final class HostException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public HostException(String message, Throwable cause) {
    super(message, cause);
  }
}
