package io.typehl.core.logic;

import java.util.Collections;
import java.util.List;

/**
 * An exception. A proof treats a raised one as a value of a constructor that no program can name,
 * so that handlers are ordinary patterns.
 *
 * @param payload the declared types, which have no free variable
 */
public record ExceptionKind(String name, boolean checked, List<Type> payload) {
  /** Stands for the checked exceptions that the program does not declare, as part of ChExc. */
  public static final ExceptionKind OTHER_CHECKED = new ExceptionKind("ChExc", true, List.of());

  /** Stands for the unchecked exceptions that the program does not declare, as part of UnExc. */
  public static final ExceptionKind OTHER_UNCHECKED = new ExceptionKind("UnExc", false, List.of());

  public static final ExceptionKind CAST_FAILED = new ExceptionKind("CastFailed", false, List.of());

  private static final String PREFIX = "raise ";

  /** Returns the name of the exception that a constructor stands for. */
  public static String nameOf(Constructor constructor) {
    return constructor.name().substring(PREFIX.length());
  }

  public Constructor constructor() {
    return new Constructor(PREFIX + name, Collections.nCopies(payload.size(), false));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ExceptionKind that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
