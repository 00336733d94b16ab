package io.typehl.examples.command;

/** The command was called wrongly, or a file that it was given cannot be used. */
final class WrongCallException extends Exception {
  private static final long serialVersionUID = 1L;

  WrongCallException(String message) {
    super(message);
  }

  WrongCallException(String message, Throwable cause) {
    super(message, cause);
  }
}
