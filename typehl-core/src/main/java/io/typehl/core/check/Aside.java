package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.limit.Budget;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The host of a check that is made for another's sake, and so reports no progress.
 *
 * @param host lends its threads and its watch; without one, the work is done on the caller's thread
 * @param standard whether the settings are the standard ones, since other checkers share the result
 */
record Aside(@Nullable Host host, boolean standard) implements Host {
  static final Aside ALONE = new Aside(null, true);

  private static final long STANDARD_STEPS = 20_000_000;

  @Override
  public void forEach(int count, IntConsumer task) {
    if (host != null) {
      host.forEach(count, task);
      return;
    }
    for (int index = 0; index < count; index++) {
      task.accept(index);
    }
  }

  @Override
  public Budget budget() {
    if (host == null) {
      return Budget.of(STANDARD_STEPS);
    }
    Budget own = host.budget();
    return standard ? new Budget(STANDARD_STEPS, own::watch) : own;
  }

  @Override
  public boolean wantsEveryObligation() {
    return !standard && host != null && host.wantsEveryObligation();
  }

  @Override
  public Iterable<Declaration> libraries() {
    return host == null ? List.of() : host.libraries();
  }
}
