package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.limit.Budget;
import java.util.List;
import java.util.function.IntConsumer;

/** What a check needs from outside the core, which has no threads and no clock. */
public interface Host {
  /** Runs a task for each index below a count, in any order and on any threads, and waits. */
  void forEach(int count, IntConsumer task);

  /**
   * Returns a fresh budget for one declaration, on the thread that will spend it. Its watch may end
   * that declaration with a {@code LimitException}, or the whole check with a {@code
   * CancellationException}.
   */
  Budget budget();

  /** Whether a path goes on after a failure, so that each obligation gets a verdict. */
  default boolean wantsEveryObligation() {
    return false;
  }

  /** Whether a declaration is one of a bundled library, which the build has proved. */
  default boolean isBundled(Declaration declaration) {
    return false;
  }

  /** Returns what this check shares with others that use the bundled libraries. */
  default LibraryTypes libraryTypes() {
    return new LibraryTypes();
  }

  /** Hears that one more declaration is finished. Calls come one at a time. */
  default void progress(int done, int total) {}

  /** Returns the declarations that a program can import, for the help on a name that it lacks. */
  default Iterable<Declaration> libraries() {
    return List.of();
  }
}
