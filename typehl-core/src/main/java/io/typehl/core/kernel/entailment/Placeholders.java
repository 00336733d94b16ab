package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rules that instantiate binders and existentials. */
final class Placeholders {
  private Placeholders() {}

  /**
   * Binds each binder to what the instantiation gives, or to a new placeholder. It changes {@code
   * goals}, a private copy, and returns the goals that the bounds bring.
   */
  static List<Formula> instantiate(
      Goals goals, List<Binder> binders, List<Type> given, Bindings bindings) {
    Refusal.unless(given.size() == binders.size(), "an instantiation of the wrong length");
    List<Formula> bounds = new ArrayList<>(0);
    for (int i = 0; i < binders.size(); i++) {
      Type choice = given.get(i);
      boolean open = choice.equals(Types.UNSPECIFIED);
      if (binders.get(i) instanceof Term.Variable value) {
        bindings.bind(value, open ? goals.placeholder(value) : term(goals.state, choice));
        continue;
      }
      Type.Parameter binder = (Type.Parameter) binders.get(i);

      Type bound = bindings.apply(binder.bound());
      if (!binder.instances().isEmpty()) {
        Refusal.unless(binder.instances().contains(choice), "the type is no instance of the class");
      } else if (open) {
        Type.Parameter placeholder = binder.numbered(goals.nextPlaceholder++, Types.ANY);
        goals.openTypes = new LinkedHashMap<>(goals.openTypes);
        goals.openTypes.put(placeholder, bound);
        choice = placeholder;
      } else {
        admit(goals.state, binder, choice, bound, bounds);
      }
      bindings.bind(binder, choice);
    }
    return bounds;
  }

  static Goals choose(Goals goals, Step.Choose step) {
    Refusal.unless(step.placeholder().isPlaceholder(), "only a placeholder is chosen");
    Goals next = goals.copy();
    if (step.placeholder() instanceof Type.Parameter open) {
      Refusal.unless(goals.openTypes.containsKey(open), "only a placeholder is chosen");
      List<Formula> bounds = new ArrayList<>(0);
      admit(goals.state, open, step.choice(), goals.bound(open), bounds);
      next.openTypes = new LinkedHashMap<>(goals.openTypes);
      next.openTypes.remove(open);
      return substitute(next.add(bounds), new Bindings().bind(open, step.choice()));
    }
    return substitute(
        next, new Bindings().bind(step.placeholder(), term(goals.state, step.choice())));
  }

  private static Term term(State state, Type choice) {
    return Admission.open(state, Refusal.as(Type.Singleton.class, choice).value);
  }

  /** Only a stable type may be given to a variable that is negated (rule 5). */
  private static void admit(
      State state, Type.Parameter parameter, Type choice, Type bound, List<Formula> goals) {
    Admission.open(state, choice);
    Refusal.unless(
        !parameter.negatable || Stability.isStable(choice), "a type that is not stable enough");
    if (!bound.equals(Types.ANY)) {
      goals.add(new Formula.Subtype(choice, bound));
    }
  }

  /** Changes {@code goals}, a private copy, wherever a placeholder may stand. */
  private static Goals substitute(Goals goals, Substitution solution) {
    goals.goals = substitute(goals.goals, solution);
    List<Goals.Detour> detours = new ArrayList<>(0);
    for (Goals.Detour detour : goals.detours) {
      List<Goal> suspended = substitute(detour.suspended(), solution);
      Formula conclusion = solution.apply(detour.conclusion());
      Term measure = solution.apply(detour.measure());
      detours.add(
          new Goals.Detour(suspended, conclusion, detour.inductive(), measure, detour.taken()));
    }
    goals.detours = detours;
    goals.openTypes = new LinkedHashMap<>(goals.openTypes);
    for (Map.Entry<Type.Parameter, Type> open : goals.openTypes.entrySet()) {
      open.setValue(solution.apply(open.getValue()));
    }
    goals.witnesses = solution.applyToTerms(goals.witnesses);
    goals.choice = goals.choice == null ? null : goals.choice.solved(solution);
    return goals;
  }

  private static List<Goal> substitute(List<Goal> goals, Substitution solution) {
    return Lists.map(
        goals,
        goal ->
            new Goal(
                solved(goal.formula(), solution), solved(goal.origin(), solution), goal.depth()));
  }

  private static Formula solved(Formula formula, Substitution solution) {
    return formula.mentionsPlaceholder() ? solution.apply(formula) : formula;
  }
}
