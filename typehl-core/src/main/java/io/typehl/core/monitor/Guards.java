package io.typehl.core.monitor;

import io.typehl.core.interpreter.Closure;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Signature;
import io.typehl.core.value.Value;
import java.util.List;
import java.util.Random;

/** Tests the arguments that a host gives to a function. It runs no code but measures. */
public final class Guards {
  private static final int STEPS_IN_A_SEARCH = 1_000_000;

  private Guards() {}

  /**
   * Tells whether arguments certainly meet no guard of a function. Their cells count as owned.
   *
   * @throws LimitException if the budget runs out
   */
  public static boolean refuse(
      Executable program, Closure function, List<Value> arguments, Budget budget) {
    if (!function.isWellFormed()) {
      return false;
    }
    World world = new World(program, budget, new Random(0), Hints.USUAL, STEPS_IN_A_SEARCH);
    world.forbidExperiments();
    Signature signature = function.signature();
    for (Signature.Case each : signature.cases()) {
      Search search = Search.test(world);
      if (!search.refutes(
          new Invocation(signature, each, function.scope(), arguments).guard(search))) {
        return false;
      }
    }
    return true;
  }
}
