package io.typehl.core.kernel;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Sorts;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;

/** The rules that instantiate binders and existentials. */
final class Placeholders {
  private Placeholders() {}

  /**
   * Whether a formula from a proof is closed in the state, and is one that a program could write.
   */
  static boolean isAdmissible(State state, Formula formula) {
    return !formula.mentionsPlaceholder()
        && state.hasInScope(FreeVariables.of(formula))
        && Sorts.isWellSorted(formula)
        && Stability.isMonotone(formula);
  }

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
        bindings.bind(
            value,
            open
                ? new Term.Variable(goals.nextPlaceholder++, value.name(), null)
                : term(goals.state, choice));
        continue;
      }
      Type.Parameter binder = (Type.Parameter) binders.get(i);
      Type.Parameter written = binder;
      Type bound = bindings.apply(binder.bound());
      if (!binder.instances().isEmpty()) {
        Refusal.unless(binder.instances().contains(choice), "the type is no instance of the class");
      } else if (open) {
        Type.Parameter placeholder = written.numbered(goals.nextPlaceholder++, Types.ANY);
        goals.openTypes = new LinkedHashMap<>(goals.openTypes);
        goals.openTypes.put(placeholder, bound);
        choice = placeholder;
      } else {
        admit(goals.state, written, choice, bound, bounds);
      }
      bindings.bind(written, choice);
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
      next.goals = Lists.concat(next.goals, Goals.flatten(new Formula.All(bounds), null));
      return substitute(next, new Bindings().bind(open, step.choice()));
    }
    return substitute(
        next, new Bindings().bind(step.placeholder(), term(goals.state, step.choice())));
  }

  static Goals obtain(Goals goals, Step.Obtain step) {
    List<Formula> parts = new ArrayList<>();
    Goals rest = goals;
    for (int i = step.goals().size() - 1; i >= 0; i--) {
      parts.add(rest.formula(step.goals().get(i)));
      rest = rest.without(step.goals().get(i));
    }
    Formula wanted = new Formula.All(parts);
    List<Term.Variable> unknown = new ArrayList<>(FreeVariables.of(wanted).values());
    unknown.removeIf(variable -> !variable.isPlaceholder());
    Change change = goals.state.change();
    Bindings witnesses = new Bindings();
    for (Term.Variable placeholder : unknown) {
      witnesses.bind(placeholder, change.fresh(placeholder.name(), Types.INT));
    }
    Formula known = witnesses.apply(wanted);
    Refusal.unless(
        wanted.isPure()
            && !known.mentionsPlaceholder()
            && goals.state.hasWitnesses(unknown, wanted),
        "arithmetic finds no witnesses");
    return substitute(rest.withState(change.assume(known).state()), witnesses);
  }

  private static Term term(State state, Type choice) {
    Term term = Refusal.as(Type.Singleton.class, choice).value;
    Refusal.unless(state.hasInScope(FreeVariables.of(term)), "a value that is not in scope");
    return term;
  }

  /** Only a stable type may be given to a variable that is negated (rule 5). */
  private static void admit(
      State state, Type.Parameter parameter, Type choice, Type bound, List<Formula> goals) {
    Refusal.unless(
        Sorts.isWellSorted(choice)
            && (choice.isGround() || state.hasInScope(FreeVariables.of(choice)))
            && (parameter.negatable ? Stability.isStable(choice) : Stability.isMonotone(choice)),
        "a type that is not in scope, or not stable enough");
    if (!bound.equals(Types.ANY)) {
      goals.add(new Formula.Subtype(choice, bound));
    }
  }

  /** Changes {@code goals}, a private copy, wherever a placeholder may stand. */
  private static Goals substitute(Goals goals, Substitution solution) {
    goals.goals = substitute(goals.goals, solution);
    List<Goals.Detour> detours = new ArrayList<>(0);
    for (Goals.Detour detour : goals.detours) {
      detours.add(
          new Goals.Detour(
              substitute(detour.suspended(), solution),
              solution.apply(detour.conclusion()),
              detour.inductive(),
              solution.apply(detour.measure()),
              detour.taken()));
    }
    goals.detours = detours;
    goals.openTypes = new LinkedHashMap<>(goals.openTypes);
    goals.openTypes.replaceAll((open, bound) -> solution.apply(bound));
    Invocation.Choice choice = goals.choice;
    if (choice != null) {
      goals.choice =
          new Invocation.Choice(
              choice.option(),
              choice.index(),
              choice.promise().instance(List.of(), solution),
              choice.result());
    }
    return goals;
  }

  private static List<Goal> substitute(List<Goal> goals, Substitution solution) {
    List<Goal> replaced = new ArrayList<>(goals.size());
    for (Goal goal : goals) {
      Formula origin =
          goal.origin().mentionsPlaceholder() ? solution.apply(goal.origin()) : goal.origin();
      replaced.add(
          new Goal(
              goal.formula().mentionsPlaceholder()
                  ? solution.apply(goal.formula())
                  : goal.formula(),
              origin,
              goal.depth()));
    }
    return replaced;
  }
}
