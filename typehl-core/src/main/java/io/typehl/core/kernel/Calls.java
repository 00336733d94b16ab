package io.typehl.core.kernel;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Arrows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rule Call, with Frame: a call takes its guard, and gives its postcondition. */
final class Calls {
  private final Session session;

  Calls(Session session) {
    this.session = session;
  }

  List<Outcome> call(State state, Invocation call, @Nullable Code site) {
    List<Outcome> outcomes = new ArrayList<>(1);
    List<Signature> options = call.options(state);
    if (options.size() == 1 && call.fits(options.get(0)) && options.get(0).cases().size() == 1) {
      Signature signature = options.get(0);
      Signature.Case only = signature.cases().get(0);
      Bindings arguments = new Bindings();
      for (int i = 0; i < call.arguments().size(); i++) {
        arguments.bind(signature.parameters().get(i), call.arguments().get(i));
      }
      Formula guard = only.binders().isEmpty() ? arguments.apply(only.guard()) : null;
      if (guard != null && state.holds(guard)) {
        session.trace.decided(Demand.Kind.CALL, state, guard, session.trail);
        enter(
            state,
            call,
            new Invocation.Choice(0, 0, only, signature.result()),
            arguments,
            site,
            outcomes);
        return outcomes;
      }
    }
    Goals goals = new Goals(state, call);
    for (Goals met : session.demand(Demand.Kind.CALL, goals, site, call.callee(), List.of())) {
      if (met.choice != null) {
        enter(met.state, call, met.choice, new Bindings(), site, outcomes);
      }
    }
    return outcomes;
  }

  /** Adds the outcomes of a call, from the frame that is left once its guard is met. */
  private void enter(
      State frame,
      Invocation call,
      Invocation.Choice choice,
      Bindings arguments,
      @Nullable Code site,
      List<Outcome> outcomes) {
    session.observe(frame, site);
    if (site != null) {
      noteEffects(frame, call.callee(), choice, site);
    }
    session.raise(null, frame, Term.Constant.UNIT, site);
    List<Type.Arrow> others = otherArrows(frame, call);
    for (Map.Entry<ExceptionKind, Formula> raised : choice.promise().raises().entrySet()) {
      boolean possible = true;
      for (Type.Arrow other : others) {
        possible &= other.raises.contains(raised.getKey());
      }
      if (possible) {
        Change change = frame.change().assume(arguments.apply(raised.getValue()));
        Term exception = Handlers.unknown(change, raised.getKey());
        session.raise(raised.getKey(), change.state(), exception, site);
      }
    }
    Change change = frame.change();
    Term.Variable result = change.fresh("result");
    change.assume(arguments.bind(choice.result(), result).apply(choice.promise().postcondition()));
    for (Type.Arrow other : others) {
      change.assume(result, other.result);
    }
    session.add(outcomes, change.state(), result, site);
  }

  /** Returns the arrows of an intersection whose outcomes hold beside the chosen one's (rule 1). */
  private static List<Type.Arrow> otherArrows(State state, Invocation call) {
    List<Type> known = call.types(state);
    if (known.size() < 2) {
      return List.of();
    }
    List<Type.Arrow> arrows = new ArrayList<>();
    for (Type type : known) {
      if (type instanceof Type.Arrow arrow
          && arrow.parameters.size() == call.arguments().size()
          && Arrows.combines(arrow)) {
        boolean applies = true;
        for (int i = 0; applies && i < arrow.parameters.size(); i++) {
          applies = state.holds(new Formula.Is(call.arguments().get(i), arrow.parameters.get(i)));
        }
        if (applies) {
          arrows.add(arrow);
        }
      }
    }
    return arrows;
  }

  private void noteEffects(State state, Term callee, Invocation.Choice choice, Code site) {
    Effects.Usage closure =
        state.birth(callee) < 0 ? null : session.closures.get(state.birth(callee));
    if (state.resolve(callee) instanceof Global global
        && choice.option() == 0
        && global.kind() != Global.Kind.EXTERN) {
      if (global.kind() == Global.Kind.DEFINED) {
        session.body.usage.calls.add(new Effects.Call(global, choice.index(), site));
      }
    } else if (closure != null && closure.foreign == null) {
      session.body.usage.add(closure);
    } else {
      session.touchForeign(state, site, callee);
    }
  }
}
