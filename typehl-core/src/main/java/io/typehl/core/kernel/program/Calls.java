package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.List;

/** The rule for calls. */
final class Calls {
  private Calls() {}

  /** Rule Call: on each path, one case's guard is taken, and its outcomes are given (rule 1). */
  static void call(Flow flow, Code.Call code, Path before) {
    Exit callee = flow.value(code.callee(), before);
    Joins.Arrival arguments = flow.values(code.arguments(), callee.path());
    Path path = arguments.path();
    List<Type> explicit = path.scope().applyToTypes(code.explicit());
    Invocation call = new Invocation(callee.value(), explicit, arguments.values());
    flow.rules.trace().calling(call, path);
    Invocation.Choice only = call.onlyChoice(path.state());
    if (only != null && flow.decides(path, only.promise().guard(), Demand.Kind.CALL)) {
      enter(flow, code, path, call, only);
      return;
    }
    Goals goals = new Goals(path.state(), call);
    Demand demand = Demand.of(path, goals, Demand.Kind.CALL, code, callee.value());
    for (Goals met : flow.demand(demand).cases()) {
      if (met.choice() != null) {
        enter(flow, code, path.in(met.state()), call, met.choice());
      } else if (only != null) {
        State supposed = Flow.supposing(path.state(), only.promise().guard());
        enter(flow, code, path.in(supposed), call, only);
      } else {
        goOn(flow, code, path.in(met.state()));
      }
    }
  }

  /** A call that is not shown to meet a guard may still return, or raise anything. */
  private static void goOn(Flow flow, Code.Call code, Path path) {
    flow.raiseAny(path, code, false);

    Change change = path.state().change();
    Term result = change.fresh("result", code);
    flow.give(path.in(change.state()), result, code);
  }

  private static void enter(
      Flow flow, Code.Call code, Path frame, Invocation call, Invocation.Choice choice) {
    if (frame.isDead()) {
      return;
    }
    noteUses(flow, code, frame, call, choice);
    Path unwound = choice.borrowed().isPure() ? frame : frame.assume(choice.borrowed());
    flow.raiseAny(unwound, code, choice.owner() != null && choice.owner().isQuiet());
    for (Invocation.Outcome outcome : call.frame(frame.state(), choice, code)) {
      if (outcome.raised() == null) {
        flow.give(frame.in(outcome.state()), outcome.value(), code);
      } else {
        flow.raise(frame.in(outcome.state()), outcome.raised(), outcome.value(), code);
      }
    }
  }

  /** Only a top-level function called by its own signature, or a closure made here, is known. */
  private static void noteUses(
      Flow flow, Code site, Path path, Invocation call, Invocation.Choice choice) {
    Term callee = call.callee();
    Global owner = choice.owner();
    Effects closure = path.closures().get(path.state().birth(callee));
    if (owner != null && owner.kind() != Global.Kind.EXTERN) {
      if (owner.kind() != Global.Kind.BUILT_IN) {
        flow.use(new Use(Use.Kind.CALL, path, site, owner, choice.index(), call.arguments()));
      }
    } else if (closure != null && closure.foreign() == null) {
      for (Effects.Call inner : closure.calls()) {
        flow.use(inner.use(Use.Kind.CALL, path));
      }
    } else {
      flow.use(new Use(Use.Kind.UNKNOWN_CALL, path, site, callee, 0, List.of()));
    }
  }
}
