package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Script;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The conclusion of one use of a rule, while its premises are checked. Whatever a premise concludes
 * becomes part of it, but for the exits that the rule is handed to deal with, so none can be lost.
 */
final class Flow {
  final Rules rules;
  private final List<Exit> normal = new ArrayList<>(2);
  private Bag<Exit> abrupt = Bag.empty();
  private Bag<Use> uses = Bag.empty();
  private Bag<Law> laws = Bag.empty();
  private boolean complete = true;

  Flow(Rules rules) {
    this.rules = rules;
  }

  Exits exits() {
    return new Exits(normal, abrupt, uses, laws, complete);
  }

  /** Checks a part whose exits and uses the rule deals with itself. */
  Exits enclose(Exits part) {
    laws = laws.plus(part.laws());
    complete &= part.complete();
    return part;
  }

  /** Checks a part, and returns all its exits for the rule to deal with. */
  Exits guard(Code code, Path path) {
    Exits part = enclose(rules.run(code, path));
    uses = uses.plus(part.uses());
    return part;
  }

  /** Checks a part, and returns its normal exits for the rule to go on from. */
  List<Exit> run(Code code, Path path) {
    Exits part = guard(code, path);
    abrupt = abrupt.plus(part.abrupt());
    return part.normal();
  }

  /** Checks the last part, whose paths stay apart. */
  void finish(Code code, Path path) {
    normal.addAll(run(code, path));
  }

  /** Checks an operand, and returns one exit that covers all its normal ones. It may be dead. */
  Exit value(Code code, Path before) {
    return merge(code, before, run(code, before));
  }

  Exit merge(Code code, Path before, List<Exit> exits) {
    if (exits.size() == 1) {
      return exits.get(0).along(before.trail());
    }
    List<Joins.Arrival> arrivals =
        Lists.map(exits, exit -> new Joins.Arrival(exit.path(), List.of(exit.value())));
    Joins.Arrival joined = Joins.join(this, code, before, arrivals, 1);
    return Exit.normal(joined.path(), joined.values().get(0), code);
  }

  /** Checks operands from left to right. */
  Joins.Arrival values(List<Code> codes, Path before) {
    Path path = before;
    List<Term> values = new ArrayList<>(codes.size());
    for (int i = 0; i < codes.size(); i++) {
      Exit exit = value(codes.get(i), path);
      path = exit.path();
      values.add(exit.value());
    }
    return new Joins.Arrival(path, values);
  }

  void give(Path path, Term value, Code source) {
    leave(Exit.normal(path, value, source));
  }

  void raise(Path path, ExceptionKind kind, Term exception, Code source) {
    leave(new Exit(Exit.Way.RAISE, path, exception, source, kind, null));
  }

  void raiseAny(Path path, Code source, boolean quiet) {
    Code.Label label = quiet ? Exit.QUIET : null;
    leave(new Exit(Exit.Way.ANY_UNCHECKED, path, Term.Constant.UNIT, source, null, label));
  }

  /** Requires that a path which an unchecked exception ends has just these resources. */
  void release(Path path, Formula borrowed, Code site) {
    if (!borrowed.isPure() || !path.state().heap().isEmpty()) {
      Goals goals = path.goal(borrowed).dropping();
      if (!goals.isFinished()) {
        entail(path, goals, Demand.Kind.RELEASE, site, null);
      }
    }
  }

  void leave(Exit exit) {
    if (exit.path().isDead()) {
      return;
    } else if (exit.way() == Exit.Way.NORMAL) {
      normal.add(exit);
    } else {
      abrupt = abrupt.plus(List.of(exit));
    }
  }

  void use(Use use) {
    uses = uses.plus(List.of(use));
  }

  /** Notes a read or a write of a {@code mut} field that is not owned. */
  void touch(Path path, Term cell, Code site) {
    use(new Use(Use.Kind.FIELD, path, site, cell, 0, List.of()));
  }

  /** Returns what a read gives of a field that is not owned: a new value each time. */
  Exit readAny(Path path, Term cell, int field, Code site) {
    touch(path, cell, site);
    Type shared = path.state().sharedType(cell, field);
    Change change = path.state().change();
    Term content = change.fresh("content", site, shared == null ? Types.ANY : shared);
    return Exit.normal(path.in(change.state()), content, site);
  }

  /** Writes to a field that is shared at a type, which the value must have. */
  void writeShared(Path path, Term cell, Term value, Type shared, Code site) {
    touch(path, cell, site);
    Path after = conseq(path, new Formula.Is(value, shared), Demand.Kind.WRITE, site, cell);
    give(after, Term.Constant.UNIT, site);
  }

  /** Returns the path once a value is shown to have a type. */
  Path require(Path path, Term value, Type type, Demand.Kind kind, Code site) {
    return conseq(path, new Formula.Is(value, type), kind, site, value);
  }

  /** Rule Conseq: returns the path once a goal is met. A stable goal changes nothing but that. */
  Path conseq(Path path, Formula goal, Demand.Kind kind, Code site, @Nullable Term subject) {
    if (decides(path, goal, kind)) {
      return path;
    }
    boolean stable = Stability.isStable(goal);
    Goals goals = new Goals(path.state(), stable ? Goals.Mode.PURE : Goals.Mode.FRAMING, goal);
    List<Path> cases = cases(path, goals, kind, site, subject);
    Path after = stable && cases.size() > 1 ? path : Joins.paths(this, site, path, cases);
    return after.assume(goal);
  }

  /** Requires that no run comes a way. */
  void refute(Path path, Demand.Kind kind, Code site, @Nullable Term subject) {
    demand(Demand.of(path, path.goal(Formulas.FALSE), kind, site, subject));
  }

  /**
   * Returns the finished goals of each case of a proof, which is not asked for if they are decided.
   */
  List<Goals> entail(Path path, Goals goals, Demand.Kind kind, Code site, @Nullable Term subject) {
    boolean plain = goals.witnesses().isEmpty() && goals.leftOver() == null;
    return plain && decides(path, goals.formula(), kind)
        ? List.of(goals)
        : demand(Demand.of(path, goals, kind, site, subject)).cases();
  }

  /** Returns the path in each case of a proof of some goals. */
  List<Path> cases(Path path, Goals goals, Demand.Kind kind, Code site, @Nullable Term subject) {
    List<Goals> cases = demand(Demand.of(path, goals, kind, site, subject)).cases();
    return Lists.map(cases, met -> path.in(met.state()));
  }

  boolean decides(Path path, Formula goal, Demand.Kind kind) {
    boolean decided = path.state().holds(goal);
    if (decided && !path.isDead()) {
      rules.trace().decided(kind, path, goal);
    }
    return decided;
  }

  Replay.Result demand(Demand demand) {
    return demand.goals().state().isAbsurd()
        ? new Replay.Result(List.of(), List.of(), true)
        : check(demand, rules.oracle().prove(demand));
  }

  /**
   * A demand without a proof ends its path, so that one mistake is one error, unless the oracle
   * goes on.
   */
  Replay.Result check(Demand demand, @Nullable Script proof) {
    rules.trace().open(demand);
    Replay.Result result = proof == null ? fail(demand) : rules.replay().run(demand.goals(), proof);
    laws = laws.plus(result.laws());
    rules.trace().closeDemand(result.cases());
    return result;
  }

  private Replay.Result fail(Demand demand) {
    complete = false;
    rules.trace().stuck();
    Goals goals = demand.goals();
    boolean goesOn = rules.oracle().goesOn();
    Refusal.unless(demand.kind() != Demand.Kind.JOIN || !goesOn, "a path does not entail its join");
    boolean open = goals.invocation() != null || goals.formula() instanceof Formula.HasField;
    State after = open ? goals.state().withoutHeap() : supposing(goals.state(), goals.formula());
    List<Goals> cases = goesOn && !after.isAbsurd() ? List.of(goals.withState(after)) : List.of();
    return new Replay.Result(cases, List.of(), false);
  }

  /**
   * Returns a state that covers the runs on which a goal holds. One that may own or share costs the
   * heap.
   */
  static State supposing(State state, Formula goal) {
    return (Stability.isStable(goal) ? state : state.withoutHeap())
        .assume(goal.mentionsPlaceholder() ? Formulas.TRUE : State.purePart(goal));
  }
}
