package io.typehl.api.check;

import io.typehl.api.TypeHL;
import io.typehl.api.link.Bundled;
import io.typehl.core.ast.Declaration;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Host;
import io.typehl.core.check.Run;
import io.typehl.core.limit.Budget;
import io.typehl.core.registry.PredicateRegistry;
import java.util.function.IntConsumer;

/** Runs the driver on the calling thread, with its tasks in reverse order. */
final class Checks implements Host {
  static Run check(String text, Run previous) {
    return Driver.check(TypeHL.parse(text), PredicateRegistry.empty(), new Checks(), previous);
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    for (int index = count - 1; index >= 0; index--) {
      task.accept(index);
    }
  }

  @Override
  public boolean isBundled(Declaration declaration) {
    return Bundled.holds(declaration);
  }

  @Override
  public Budget budget() {
    return Budget.of(2_000_000);
  }
}
