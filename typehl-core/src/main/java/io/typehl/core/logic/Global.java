package io.typehl.core.logic;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A top-level function as a value, known by its name. It is defined once, before any proof. */
public final class Global implements Term.Literal {
  /** Where a function's body is. */
  public enum Origin {
    DEFINED,
    EXTERN,
    BUILT_IN
  }

  private final String name;
  private final Origin origin;
  private @Nullable Signature signature;
  private @Nullable Type type;

  public Global(String name, Origin origin) {
    this.name = name;
    this.origin = origin;
  }

  /** Gives the function its signature, which may mention the function itself. */
  public void define(Signature signature) {
    this.signature = signature;
    this.type = signature.asType();
  }

  public String name() {
    return name;
  }

  public Origin origin() {
    return origin;
  }

  public Signature signature() {
    return requireNonNull(signature, name);
  }

  public Type type() {
    return requireNonNull(type, name);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Global that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
