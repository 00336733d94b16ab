package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.subtyping.Arrows;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the function type, the case and the class instances of a call. */
final class CallGoals {
  private final Direct direct;

  CallGoals(Direct direct) {
    this.direct = direct;
  }

  @Nullable Attempt meet(Attempt attempt, Invocation call) {
    List<Attempt> alternatives = new ArrayList<>();
    List<Signature> options = call.options(attempt.state());
    for (int option = 0; option < options.size(); option++) {
      Signature signature = options.get(option);
      for (int index = 0; call.fits(signature) && index < signature.cases().size(); index++) {
        for (List<Type> given :
            instantiations(signature.cases().get(index).binders(), call.explicit())) {
          Attempt chosen = attempt.tryStep(new Step.Call(option, index, given));
          if (chosen != null) {
            // Only the chosen arrow's outcome may be one that does not combine with the others'.
            boolean first =
                options.size() > 1
                    && signature.asType() instanceof Type.Arrow arrow
                    && !Arrows.combines(arrow);
            alternatives.add(first ? 0 : alternatives.size(), chosen);
          }
        }
      }
    }
    Attempt done = direct.first(alternatives);
    if (done == null && (alternatives.isEmpty() || !(call.callee() instanceof Global))) {
      Formula callable = new Formula.Is(call.callee(), Types.FUN);
      direct.note(new Obstacle(new Goal(callable, callable, 0), attempt.goals(), -1, true));
    }
    return done;
  }

  /**
   * Returns each way to give the class binders an instance; other binders stay as they are given.
   */
  static List<List<Type>> instantiations(List<Binder> binders, List<Type> given) {
    List<List<Type>> all = List.of(List.of());
    for (int i = 0; i < binders.size(); i++) {
      List<Type> choices = List.of(i < given.size() ? given.get(i) : Types.UNSPECIFIED);
      if (choices.get(0).equals(Types.UNSPECIFIED)
          && binders.get(i) instanceof Type.Parameter type
          && !type.instances().isEmpty()) {
        choices = type.instances();
      }
      List<List<Type>> longer = new ArrayList<>();
      for (List<Type> prefix : all) {
        for (Type choice : choices) {
          longer.add(Lists.append(prefix, choice));
        }
      }
      all = longer;
    }
    return all;
  }
}
