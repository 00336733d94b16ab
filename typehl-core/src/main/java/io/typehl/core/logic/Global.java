package io.typehl.core.logic;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A top-level function as a value, known by its name. It is defined once, before any proof. */
public final class Global extends Term.Literal {
  /** Where a function's body is. */
  public enum Kind {
    DEFINED,
    EXTERN,
    BUILT_IN
  }

  private final String name;
  private final Kind kind;
  private @Nullable Signature signature;
  private @Nullable Type type;

  public Global(String name, Kind kind) {
    super(Form.GLOBAL, name);
    this.name = name;
    this.kind = kind;
  }

  /** Gives the function its signature, which may mention the function itself. */
  public void define(Signature signature) {
    this.signature = signature;
    this.type = signature.asType();
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public Signature signature() {
    return requireNonNull(signature, name);
  }

  public Type type() {
    return requireNonNull(type, name);
  }
}
