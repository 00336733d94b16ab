package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The rule for {@code par}. */
final class Parallel {
  private Parallel() {}

  /** Rule Par: each side is checked from the state before it, with chunks of its own (rule 6). */
  static void par(Flow flow, Code.Par code, Path start) {
    Goals nothing = start.goal(Formulas.TRUE);
    for (Path before : flow.cases(start, nothing, Demand.Kind.DIVISION, code, null)) {
      State whole = before.state();
      Oracle.Division division = flow.rules.oracle().divide(code, before);
      Refusal.unless(
          Collections.disjoint(division.left(), division.right()),
          "both sides of par get one chunk");
      Set<Integer> neither = new HashSet<>();
      for (int index = 0; index < whole.heap().size(); index++) {
        neither.add(index);
      }
      neither.removeAll(division.left());
      neither.removeAll(division.right());
      Path frame = before.in(only(whole, neither, code));
      List<Exit> ends = new ArrayList<>();
      Path first = before.in(only(whole, division.left(), code)).entering(code, 0);
      Path left = side(flow, code.left(), first, ends);
      State second = only(whole, division.right(), code).after(left.state());
      Path right = side(flow, code.right(), before.in(second).entering(code, 1), ends);
      // If an unchecked exception leaves a side, all that either side owns is lost.
      boolean loud = ends.stream().anyMatch(Exit::isLoud);
      for (Exit end : loud ? ends : List.<Exit>of()) {
        flow.release(end.path(), Formulas.TRUE, code);
      }
      if (ends.stream().anyMatch(end -> end.way() != Exit.Way.NORMAL)) {
        flow.raiseAny(frame, code, !loud);
      }
      if (!right.isDead()) {
        List<Chunk> owned = Lists.concat(left.state().heap(), right.state().heap());
        Path both = left.in(left.state().withoutHeap().after(right.state())).along(start.trail());
        both = both.assume(new Formula.All(right.state().logSince(whole)));
        flow.give(both.owning(Lists.concat(frame.state().heap(), owned)), Term.Constant.UNIT, code);
      }
    }
  }

  /** Returns the path after a side, and adds to the ways in which a side may end. */
  private static Path side(Flow flow, Code code, Path before, List<Exit> ends) {
    Flow inner = new Flow(flow.rules);
    Exit after = inner.value(code, before);
    ends.add(after);
    Exits exits = flow.enclose(inner.exits());
    for (Use use : exits.uses().list()) {
      if (use.isForeign(before)) {
        flow.refute(use.path(), Demand.Kind.RACE, use.site(), use.subject());
      } else if (use.isCall()) {
        flow.use(use.call().use(Use.Kind.PARALLEL_CALL, use.path()));
      }
    }

    for (Exit exit : exits.abrupt().list()) {
      if (exit.checked() == null && exit.way() != Exit.Way.JUMP) {
        ends.add(exit);
      } else {
        flow.refute(exit.path(), Demand.Kind.ESCAPE_FROM_PAR, exit.source(), exit.value());
      }
    }
    return after.path();
  }

  private static State only(State whole, Set<Integer> kept, Code site) {
    State state = whole;
    for (int index = whole.heap().size() - 1; index >= 0; index--) {
      state = kept.contains(index) ? state : state.without(index, null, site);
    }
    return state;
  }
}
