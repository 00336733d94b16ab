package io.typehl.core.logic;

import com.google.common.base.Suppliers;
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
  private volatile @Nullable Type type;

  public Global(String name, Kind kind, Signature signature) {
    this(name, kind, Suppliers.ofInstance(signature));
  }

  /** Makes a function whose signature may mention it. The supplier always gives the same one. */
  public Global(String name, Kind kind, Supplier<Signature> signature) {
    super(Form.GLOBAL, name);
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

  public Type type() {
    Type known = type;
    if (known == null) {
      known = signature().asType();
      type = known;
    }
    return known;
  }
}
