package io.typehl.core.state;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.List;

/** A state and an environment in which some binders stand for any values and types. */
public record Opening(State state, Environment scope) {
  /** Returns one for each way to give every binder that ranges over a class an instance of it. */
  public static List<Opening> of(State state, Environment outer, List<? extends Binder> binders) {
    List<Opening> openings = new ArrayList<>(1);
    open(state.change(), outer, binders, openings);
    return openings;
  }

  private static void open(
      Change change, Environment outer, List<? extends Binder> binders, List<Opening> openings) {
    Environment scope = outer;
    for (int index = 0; index < binders.size(); index++) {
      Binder binder = binders.get(index);
      if (!binder.instances().isEmpty()) {
        for (Type instance : binder.instances()) {
          change.state.context.budget().spend(1);
          open(
              change.state.change(),
              scope.with(binder, instance),
              binders.subList(index + 1, binders.size()),
              openings);
        }
        return;
      }
      scope = scope.with(binder, change.introduce(binder, scope));
    }
    openings.add(new Opening(change.state(), scope));
  }

  /** Returns the state in which a formula about the binders holds too. */
  public State assume(Formula formula) {
    return state.assume(scope.apply(formula));
  }
}
