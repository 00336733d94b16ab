package io.typehl.core.kernel.program;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import java.util.List;

/**
 * Something that an expression does which could race.
 *
 * @param subject the cell, or the function that is called
 * @param index for a call of a top-level function, which of its cases
 */
public record Use(Kind kind, Path path, Code site, Term subject, int index, List<Term> arguments) {
  /** What is done. */
  public enum Kind {
    /** A read or write of a {@code mut} field that is not owned. */
    FIELD,
    /** A call of a function whose body is not known. */
    UNKNOWN_CALL,
    /** A call of a defined function. */
    CALL,
    /** Such a call, in a side of {@code par}. */
    PARALLEL_CALL
  }

  /** Whether it may touch a field that is not owned, and is older than an entry. */
  boolean isForeign(Path entry) {
    return switch (kind) {
      case FIELD -> path.state().birth(subject) < entry.state().nextIdentifier();
      case UNKNOWN_CALL -> true;
      case CALL, PARALLEL_CALL -> false;
    };
  }

  /** Returns what is kept of one that {@link #isCall}. */
  Effects.Call call() {
    return new Effects.Call((Global) subject, index, site, kind == Kind.PARALLEL_CALL);
  }

  boolean isCall() {
    return kind == Kind.CALL || kind == Kind.PARALLEL_CALL;
  }
}
