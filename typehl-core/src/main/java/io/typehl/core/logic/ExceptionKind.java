package io.typehl.core.logic;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An exception, known by its name. A proof treats a raised one as a value of a constructor that no
 * program can name, so that handlers are ordinary patterns.
 */
public final class ExceptionKind {
  private static final String PREFIX = "raise ";
  private static final Supplier<List<Type>> NO_PAYLOAD = Suppliers.ofInstance(List.of());

  /** Stands for the checked exceptions that the program does not declare, as part of ChExc. */
  public static final ExceptionKind OTHER_CHECKED = new ExceptionKind("ChExc", true, 0, NO_PAYLOAD);

  /** Stands for the unchecked exceptions that the program does not declare, as part of UnExc. */
  public static final ExceptionKind OTHER_UNCHECKED =
      new ExceptionKind("UnExc", false, 0, NO_PAYLOAD);

  public static final ExceptionKind CAST_FAILED =
      new ExceptionKind("CastFailed", false, 0, NO_PAYLOAD);

  public static final List<ExceptionKind> BUILT_IN =
      List.of(CAST_FAILED, OTHER_CHECKED, OTHER_UNCHECKED);

  private final String name;
  private final boolean checked;
  private final Constructor constructor;
  private final Supplier<List<Type>> payload;

  /** Makes an exception whose payload may mention it. The supplier always gives the same types. */
  public ExceptionKind(String name, boolean checked, int arity, Supplier<List<Type>> payload) {
    this.name = name;
    this.checked = checked;
    this.constructor = Constructor.reserved(PREFIX + name, arity);
    this.payload = payload;
  }

  /** Returns the name of the exception that a constructor stands for. */
  public static String nameOf(Constructor constructor) {
    return constructor.name().substring(PREFIX.length());
  }

  public String name() {
    return name;
  }

  public boolean checked() {
    return checked;
  }

  public int arity() {
    return constructor.arity();
  }

  /** Returns the declared types, which have no free variable. */
  public List<Type> payload() {
    return payload.get();
  }

  public Constructor constructor() {
    return constructor;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExceptionKind that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
