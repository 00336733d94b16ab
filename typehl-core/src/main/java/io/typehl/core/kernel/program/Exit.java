package io.typehl.core.kernel.program;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * One way in which an expression ends.
 *
 * @param value the result or the exception, and the unit if that is not known
 * @param source the innermost expression that gave it
 * @param raised the kind of exception, for {@link Way#RAISE}
 * @param label where it lands, for {@link Way#JUMP}
 */
public record Exit(
    Way way,
    Path path,
    Term value,
    Code source,
    @Nullable ExceptionKind raised,
    Code.@Nullable Label label) {
  /** The label of an unchecked exception that does not escape, and so loses no resource. */
  static final Code.Label QUIET = new Code.Label();

  /** Where control goes. */
  public enum Way {
    NORMAL,
    RAISE,
    JUMP,
    /** An unchecked exception of any kind, as any call may raise (rule 7). */
    ANY_UNCHECKED
  }

  static Exit normal(Path path, Term value, Code source) {
    return new Exit(Way.NORMAL, path, value, source, null, null);
  }

  public State state() {
    return path.state();
  }

  /** Returns it without the names and branches that came after a trail. */
  @SuppressWarnings("ReferenceEquality") // Comparing trails in full would cost their length.
  Exit along(Trail trail) {
    return path.trail() == trail ? this : on(path.along(trail));
  }

  Exit on(Path other) {
    return new Exit(way, other, value, source, raised, label);
  }

  /** Returns an exit that goes the same way as another. */
  Exit like(Exit other) {
    return new Exit(other.way, path, value, source, other.raised, other.label);
  }

  /** Whether it is an unchecked exception that may really escape. */
  boolean isLoud() {
    return way != Way.NORMAL && label == null && checked() == null;
  }

  /** Returns the exception if it is a checked one, which must be caught or promised. */
  @Nullable ExceptionKind checked() {
    return switch (way) {
      case RAISE -> requireNonNull(raised).checked() ? raised : null;
      case NORMAL, JUMP, ANY_UNCHECKED -> null;
    };
  }
}
