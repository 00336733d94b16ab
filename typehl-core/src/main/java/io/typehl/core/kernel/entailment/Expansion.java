package io.typehl.core.kernel.entailment;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * One case of a function type that a value is to be shown to have. That takes a proof of {@code
 * call}, and then, for each case in which that proof ends, one of the {@link #returning} goals of
 * each {@linkplain #outcomes outcome}.
 *
 * @param call the goals of calling the value where the guard of the case holds
 */
public record Expansion(
    Goals call, Signature.Case promise, Term.Variable result, Formula borrowed) {
  /**
   * Returns the cases for the goal {@code f : t}. The goal is promised meanwhile (rule 8), so
   * {@code f} is called only by the types that it had before: one learnt since could rest on that.
   */
  public static List<Expansion> of(Goals goals, int goal) {
    Formula.Is is = Refusal.as(Formula.Is.class, GoalRules.pureGoal(goals, goal));
    Refusal.unless(
        applies(goals.state, is), "the value is not known to be a function of that arity");
    Signature signature = Signature.of(is.type());
    List<Type> callable = new Invocation(is.subject(), List.of(), List.of()).types(goals.state);
    List<Expansion> cases = new ArrayList<>();
    for (Signature.Case promise : signature.cases()) {
      List<Binder> binders = Lists.concat(signature.parameters(), promise.binds());
      for (Opening opening : Opening.of(goals.state.withoutHeap(), Environment.EMPTY, binders)) {
        Signature.Case instance = promise.instance(List.of(), opening.scope());
        List<Term> arguments = opening.scope().applyToTerms(signature.parameters());
        Invocation invocation = new Invocation(is.subject(), List.of(), arguments, callable);
        Goals call = new Goals(opening.state().assume(instance.guard()), invocation);
        call.promises = Lists.append(goals.promises, is);
        Formula borrowed = opening.scope().apply(signature.borrowed(promise));
        cases.add(new Expansion(call, instance, signature.result(), borrowed));
      }
    }
    return cases;
  }

  /** Whether the type is a function type, and the value is known to be a function of its arity. */
  public static boolean applies(State state, Formula.Is goal) {
    if (goal.type() instanceof Type.Arrow || goal.type() instanceof Type.Function) {
      for (Signature option : new Invocation(goal.subject(), List.of(), List.of()).options(state)) {
        if (option.parameters().size() == Signature.of(goal.type()).parameters().size()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the ways in which the call ends, once a guard is met. */
  public List<Invocation.Outcome> outcomes(Goals met) {
    Invocation.Choice choice = requireNonNull(met.choice);
    List<Invocation.Outcome> outcomes =
        requireNonNull(call.invocation).frame(met.state, choice, promise);
    if (!promise.guard().holdsResource()) {
      return outcomes;
    }
    State unwound = met.state.assume(choice.borrowed());
    return Lists.append(
        outcomes,
        new Invocation.Outcome(unwound, Term.Constant.UNIT, ExceptionKind.OTHER_UNCHECKED));
  }

  /** Returns what the case promises of an outcome. */
  public Goals returning(Invocation.Outcome outcome) {
    Formula wanted =
        outcome.raised() == null
            ? new Bindings().bind(result, outcome.value()).apply(promise.postcondition())
            : outcome.raised().checked()
                ? promise.raises().getOrDefault(outcome.raised(), Formulas.FALSE)
                : borrowed;
    Goals goals = new Goals(outcome.state(), Goals.Mode.FRAMING, wanted);
    goals.promises = call.promises;
    return goals.dropping();
  }
}
