package io.typehl.core.monitor;

import io.typehl.core.ast.Signature;
import io.typehl.core.interpreter.Definitions;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.limit.Budget;
import io.typehl.core.value.Value;
import java.util.List;
import java.util.Random;

/** Tests the arguments that a host gives to a function. It runs no code of the program. */
public final class Guards {
  private static final int STEPS_IN_A_SEARCH = 1_000_000;

  private Guards() {}

  /**
   * Tells whether arguments certainly meet no guard of a signature. Their cells count as owned.
   *
   * @throws LimitException if the budget runs out
   */
  public static boolean refuse(
      Definitions definitions,
      Signature signature,
      Environment scope,
      List<Value> arguments,
      Budget budget) {
    World world =
        new World(definitions, budget, new Random(0), Trial.USUAL_CONSTANTS, STEPS_IN_A_SEARCH);
    world.forbidExperiments();
    Contract contract = world.contract(signature);
    for (Contract.Case option : contract.cases()) {
      Search search = Search.test(world);
      if (arguments.size() == contract.arity()
          && !search.refutes(new Invocation(contract, option, scope, arguments).guard(search))) {
        return false;
      }
    }
    return true;
  }
}
