package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.List;

/** The rules that name, build and cast values. */
final class Values {
  private Values() {}

  /** Rules Var and Val: a variable or a literal changes nothing, and is its own result. */
  static void varOrVal(Flow flow, Code.Value code, Path path) {
    flow.give(path, path.scope().apply(code.term()), code);
  }

  /** Rule Constr: the result is built from the operands, and its {@code mut} fields are owned. */
  static void constr(Flow flow, Code.Construct code, Path before) {
    Joins.Arrival fields = flow.values(code.fields(), before);
    Change change = fields.path().state().change();
    Term built = change.construct(code.constructor(), fields.values(), code);
    flow.give(fields.path().in(change.state()), built, code);
  }

  /** Rule Cast: the value must be shown to have the type. */
  static void cast(Flow flow, Code.Cast code, Path before) {
    for (Exit exit : flow.run(code.value(), before)) {
      Formula goal = new Formula.Is(exit.value(), exit.path().scope().apply(code.type()));
      Path path = flow.conseq(exit.path(), goal, Demand.Kind.CAST, code, exit.value());
      flow.give(path.assume(goal), exit.value(), code);
    }
  }

  /** Rule Assign: from here on the variable stands for the new value, and nothing else changes. */
  static void assign(Flow flow, Code.Assign code, Path before) {
    Exit exit = flow.value(code.value(), before);
    flow.give(exit.path().assign(code.variable(), exit.value()), Term.Constant.UNIT, code);
  }

  /**
   * Rule Assert: the formula is proved and then known. What it owns stays as it was, unless that
   * shares.
   */
  static void assertion(Flow flow, Code.Assert code, Path before) {
    Formula goal = before.scope().apply(code.formula());
    if (goal.isPure()) {
      Path path = flow.conseq(before, goal, Demand.Kind.ASSERTION, code, null);
      flow.give(path.assume(goal), Term.Constant.UNIT, code);
      return;
    }
    Demand demand = Demand.of(before, before.goal(goal), Demand.Kind.ASSERTION, code, null);
    Replay.Result result = flow.demand(demand);
    if (result.exact() && !result.cases().isEmpty()) {
      flow.give(before.assume(State.purePart(goal)), Term.Constant.UNIT, code);
      return;
    }
    for (Goals met : result.cases()) {
      flow.give(before.in(met.state().assume(goal)), Term.Constant.UNIT, code);
    }
  }

  /** Rule R-Cast: the value matches the pattern, or else {@code CastFailed} is raised. */
  static void runtimeCast(Flow flow, Code.GradualCast code, Path before) {
    Exit subject = flow.value(code.value(), before);
    Patterns patterns = new Patterns(flow, code);
    List<Patterns.Trial> start = Patterns.Trial.from(subject.path());
    for (Patterns.Trial fitting : patterns.test(start, code.pattern(), subject.value(), true)) {
      flow.give(fitting.path(), subject.value(), code);
    }
    ExceptionKind failure = ExceptionKind.CAST_FAILED;
    for (Patterns.Trial failing : patterns.test(start, code.pattern(), subject.value(), false)) {
      flow.raise(failing.path(), failure, new Term.Data(failure.constructor(), List.of()), code);
    }
  }
}
