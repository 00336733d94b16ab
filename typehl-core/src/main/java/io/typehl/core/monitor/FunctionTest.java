package io.typehl.core.monitor;

import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Signature;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.Map;

/** Tries to show that a function lacks a function type, by calling it. */
final class FunctionTest {
  private static final int CALLS = 3;
  private static final int STEPS_IN_A_CALL = 500;

  private FunctionTest() {}

  /** Calls the function in the state that a search's solution describes, and restores the heap. */
  static boolean refutes(
      Search search, Value.Function function, Signature signature, Environment scope) {
    World world = search.world;
    for (int i = 0; i < CALLS; i++) {
      if (world.experiment(() -> failsOnce(search, function, signature, scope))) {
        return true;
      }
    }
    return false;
  }

  private static boolean failsOnce(
      Search search, Value.Function function, Signature signature, Environment scope) {
    World world = search.world;
    for (Map.Entry<Slot, Right> entry : search.fields.taken.entrySet()) {
      // What the assertion owns, the function cannot own as well.
      Right right = entry.getValue();
      world.setRight(
          entry.getKey(), right instanceof Right.Shared ? right : Right.Exclusive.FOREIGN);
    }
    Invocation invocation = Invocation.generate(world, signature, scope, Builder.SMALL);
    if (invocation == null) {
      return false;
    }
    String call = function + "(" + Brief.of(invocation.values) + ")";
    Outcome outcome =
        new Monitor(world).run(function, invocation.values, Budget.of(STEPS_IN_A_CALL));
    if (!invocation.isBrokenBy(world, outcome)) {
      return false;
    }
    world.refutation = "; " + call + " " + Brief.of(outcome);
    return true;
  }
}
