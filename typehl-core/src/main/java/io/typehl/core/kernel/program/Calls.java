package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Change;
import java.util.List;

/** The rule for calls. */
final class Calls {
  private Calls() {}

  /** Rule Call: on each path, one case's guard is taken, and its outcomes are given (rule 1). */
  static void call(Flow flow, Code.Call code, Path before) {
    Exit callee = flow.value(code.callee(), before);
    Joins.Arrival arguments = flow.values(code.arguments(), callee.path());
    Path path = arguments.path();
    Invocation call =
        new Invocation(
            callee.value(), path.scope().applyToTypes(code.explicit()), arguments.values());
    flow.rules.trace.calling(call, path);
    Invocation.Choice only = call.onlyChoice(path.state());
    if (only != null && flow.decides(path, only.promise().guard(), Demand.Kind.CALL)) {
      enter(flow, code, path, call, only);
      return;
    }
    Goals goals = new Goals(path.state(), call).at(code);
    for (Goals met :
        flow.demand(new Demand(Demand.Kind.CALL, goals, code, callee.value(), path, List.of()))
            .cases()) {
      Invocation.Choice choice = met.choice() != null ? met.choice() : only;
      if (choice == null) {
        goOn(flow, code, path.in(met.state()));
      } else {
        enter(
            flow,
            code,
            path.in(
                met.choice() != null
                    ? met.state()
                    : Flow.supposing(path.state(), choice.promise().guard())),
            call,
            choice);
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
    flow.raiseAny(
        choice.borrowed().isPure() ? frame : frame.in(frame.state().assume(choice.borrowed())),
        code,
        choice.owner() != null && choice.owner().isQuiet());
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
        flow.use(
            new Use(Use.Kind.CALL, path, inner.site(), inner.callee(), inner.index(), List.of()));
      }
    } else {
      flow.use(new Use(Use.Kind.UNKNOWN_CALL, path, site, callee, 0, List.of()));
    }
  }
}
