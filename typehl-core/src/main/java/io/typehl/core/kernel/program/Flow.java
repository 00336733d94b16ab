package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Script;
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
      return exits.get(0).on(exits.get(0).path().along(before.trail()));
    }
    List<Joins.Arrival> arrivals = new ArrayList<>();
    for (Exit exit : exits) {
      arrivals.add(new Joins.Arrival(exit.path(), List.of(exit.value())));
    }
    Joins.Arrival joined = Joins.join(this, code, before, arrivals, 1);
    return new Exit(Exit.Way.NORMAL, joined.path(), joined.values().get(0), code, null, null);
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
    leave(new Exit(Exit.Way.NORMAL, path, value, source, null, null));
  }

  void raise(Path path, ExceptionKind kind, Term exception, Code source) {
    leave(new Exit(Exit.Way.RAISE, path, exception, source, kind, null));
  }

  void raiseAny(Path path, Code source, boolean quiet) {
    leave(
        new Exit(
            Exit.Way.ANY_UNCHECKED,
            path,
            Term.Constant.UNIT,
            source,
            null,
            quiet ? Exit.QUIET : null));
  }

  /** Requires that a path which an unchecked exception ends has just these resources. */
  void release(Path path, Formula borrowed, Code site) {
    Goals goals = new Goals(path.state(), Goals.Mode.FRAMING, borrowed).dropping();
    if (!goals.isFinished()) {
      entail(path, goals, Demand.Kind.RELEASE, site, null);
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

  /** Rule Conseq: returns the path once a goal is met. A stable goal changes nothing but that. */
  Path conseq(Path path, Formula goal, Demand.Kind kind, Code site, @Nullable Term subject) {
    if (decides(path, goal, kind)) {
      return path;
    }
    boolean stable = Stability.isStable(goal);
    Goals goals = new Goals(path.state(), stable ? Goals.Mode.PURE : Goals.Mode.FRAMING, goal);
    List<Path> cases = cases(new Demand(kind, goals.at(site), site, subject, path, List.of()));
    Path after = stable && cases.size() > 1 ? path : Joins.paths(this, site, path, cases);
    return after.in(after.state().assume(goal));
  }

  /** Requires that no run comes a way. */
  void refute(Path path, Demand.Kind kind, Code site, @Nullable Term subject) {
    demand(
        new Demand(
            kind,
            new Goals(path.state(), Goals.Mode.FRAMING, Formulas.FALSE).at(site),
            site,
            subject,
            path,
            List.of()));
  }

  /**
   * Returns the finished goals of each case of a proof, which is not asked for if they are decided.
   */
  List<Goals> entail(Path path, Goals goals, Demand.Kind kind, Code site, @Nullable Term subject) {
    return goals.witnesses().isEmpty()
            && goals.leftOver() == null
            && decides(path, goals.formula(), kind)
        ? List.of(goals)
        : demand(new Demand(kind, goals.at(site), site, subject, path, List.of())).cases();
  }

  /** Returns the demand's path in each case of its proof. */
  List<Path> cases(Demand demand) {
    List<Path> paths = new ArrayList<>(1);
    for (Goals met : demand(demand).cases()) {
      paths.add(demand.path().in(met.state()));
    }
    return paths;
  }

  boolean decides(Path path, Formula goal, Demand.Kind kind) {
    boolean decided = path.state().holds(goal);
    if (decided && !path.isDead()) {
      rules.trace.decided(kind, path, goal);
    }
    return decided;
  }

  Replay.Result demand(Demand demand) {
    return demand.goals().state().isAbsurd()
        ? new Replay.Result(List.of(), List.of(), true)
        : check(demand, rules.oracle.prove(demand));
  }

  /**
   * A demand without a proof ends its path, so that one mistake is one error, unless the oracle
   * goes on.
   */
  Replay.Result check(Demand demand, @Nullable Script proof) {
    Goals goals = demand.goals();
    Replay.Result result;
    rules.trace.open(demand);
    if (proof == null) {
      complete = false;
      rules.trace.stuck();
      State supposed =
          goals.invocation() != null || goals.formula() instanceof Formula.HasField
              ? goals.state().withoutHeap()
              : supposing(goals.state(), goals.formula());
      Refusal.unless(
          demand.kind() != Demand.Kind.JOIN || !rules.oracle.goesOn(),
          "a path does not entail its join");
      result =
          new Replay.Result(
              rules.oracle.goesOn() && !supposed.isAbsurd()
                  ? List.of(goals.withState(supposed))
                  : List.of(),
              List.of(),
              false);
    } else {
      result = rules.replay.run(goals, proof);
      laws = laws.plus(result.laws());
    }
    rules.trace.closeDemand(result.cases());
    return result;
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
