package io.typehl.core.logic;

import com.google.common.base.Suppliers;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A top-level function as a value, known by its name. */
public final class Global extends Term.Literal {
  /** Where a function's body is. */
  public enum Kind {
    DEFINED,
    MEASURE,
    EXTERN,
    BUILT_IN
  }

  private final String name;
  private final Kind kind;
  private final Supplier<Signature> signature;
  private final @Nullable BooleanSupplier quiet;
  private volatile @Nullable Type type;

  public Global(String name, Kind kind, Signature signature) {
    this(name, kind, Suppliers.ofInstance(signature), null);
  }

  /**
   * Makes a function whose signature may mention it. The supplier always gives the same one.
   *
   * @param quiet null unless the program has resources, and so asks whether it {@link #isQuiet}
   */
  public Global(
      String name, Kind kind, Supplier<Signature> signature, @Nullable BooleanSupplier quiet) {
    super(Form.GLOBAL, name);
    this.quiet = quiet;
    this.name = name;
    this.kind = kind;
    this.signature = signature;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public Signature signature() {
    return signature.get();
  }

  /** Whether no unchecked exception leaves it, as long as none leaves an {@code extern}. */
  public boolean isQuiet() {
    return quiet != null && quiet.getAsBoolean();
  }

  public Type type() {
    Type known = type;
    if (known == null) {
      known = signature().asType();
      type = known;
    }
    return known;
  }
}
