package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rules for loops and jumps. */
public final class Loops {
  private Loops() {}

  /**
   * Rule Loop: an invariant holds on entry and after each turn, and is all that a turn knows of
   * what the loop assigns and owns. What the invariant does not take is framed.
   */
  static void loop(Flow flow, Code.Loop code, Path start) {
    Change change = start.state().change();
    List<Term.Variable> snapshots = Snapshots.offer(change);
    Path before = snapshots.isEmpty() ? start : start.in(change.state());
    Formula proposed = flow.rules.oracle().invariant(code, before);
    Admission.closed(before.state(), before.scope().apply(proposed));
    for (Term.Variable snapshot : snapshots) {
      if (FreeVariables.of(proposed).values().contains(snapshot)) {
        before = before.in(Snapshots.take(before.state(), snapshot));
      }
    }
    Formula invariant = new Formula.All(List.of(code.invariant(), proposed));
    flow.rules.trace().inferred(code, before, proposed);
    List<Path> entered = new ArrayList<>();
    for (Goals met :
        flow.entail(before, goal(invariant, before), Demand.Kind.INVARIANT_ON_ENTRY, code, null)) {
      // Slices that earlier loops have used up own nothing, and would only pile up.
      List<Chunk> rest = new ArrayList<>(met.state().heap());
      rest.removeIf(chunk -> chunk instanceof Chunk.Slice slice && isUsedUp(slice, met.state()));
      entered.add(before.in(met.state().withHeap(rest)));
    }
    Path frame = Joins.paths(flow, code, before, entered);
    Exits turn = flow.guard(code.body(), head(code, frame, invariant));
    for (Exit exit : turn.normal()) {
      Goals again = goal(invariant, exit.path()).dropping();
      flow.entail(exit.path(), again, Demand.Kind.INVARIANT_AFTER_TURN, code, null);
    }
    for (Exit exit : turn.abrupt().list()) {
      List<Chunk> heap = Lists.concat(frame.state().heap(), exit.state().heap());
      flow.leave(exit.on(exit.path().owning(heap)));
    }
  }

  private static boolean isUsedUp(Chunk.Slice chunk, State state) {
    Formula.Slice slice = chunk.formula();
    return !slice.isElement() && state.holds(new Formula.Less(slice.to(), slice.from(), false));
  }

  /** Returns the path at the start of any turn. */
  public static Path head(Code.Loop code, Path frame, Formula invariant) {
    Path head = frame;
    Change change = frame.state().withoutHeap().change();
    for (Term.Variable variable : code.assigned()) {
      head = head.assign(variable, change.fresh(variable.name(), code));
    }
    return head.in(change.assume(head.scope().apply(invariant)).state());
  }

  /** Returns the goal that an invariant holds of the variables as they are on a path. */
  public static Goals goal(Formula invariant, Path path) {
    return path.goal(path.scope().apply(invariant));
  }

  /** Rule Jump. */
  static void jump(Flow flow, Code.Jump code, Path before) {
    for (Exit exit : flow.run(code.value(), before)) {
      flow.leave(
          new Exit(Exit.Way.JUMP, exit.path(), exit.value(), exit.source(), null, code.label()));
    }
  }

  /** Rule Block: a jump to its label is one more way for it to end. */
  static void block(Flow flow, Code.Block code, Path before) {
    for (Exit exit : flow.guard(code.body(), before).all()) {
      if (code.label().equals(exit.label())) {
        flow.give(exit.path(), exit.value(), exit.source());
      } else {
        flow.leave(exit);
      }
    }
  }

  /**
   * Rule Finally: the last part runs after each kind of exit, which then goes on unless it jumps.
   */
  static void lastly(Flow flow, Code.Finally code, Path before) {
    Map<List<Object>, List<Exit>> kinds = new LinkedHashMap<>();
    for (Exit exit : flow.guard(code.body(), before).all()) {
      List<Object> kind = Arrays.asList(exit.way(), exit.raised(), exit.label());
      kinds.computeIfAbsent(kind, unused -> new ArrayList<>()).add(exit);
    }
    for (List<Exit> alike : kinds.values()) {

      Exit joined = flow.merge(code.body(), before, alike);
      for (Exit after : flow.run(code.last(), joined.path())) {
        flow.leave(joined.on(after.path()).like(alike.get(0)));
      }
    }
  }
}
