package io.typehl.core.registry;

/** Thrown where a registry is built from parts that are ill formed, or that conflict. */
public final class RegistryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Makes the exception. */
  public RegistryException(String message) {
    super(message);
  }
}
