package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rule for {@code par}. Each side is checked from the state before it (rule 6): the left one
 * first, which shows the chunks that it uses, and the right one without those.
 */
final class Parallel {
  /** How a side ends normally, if it can, and whether an unchecked exception may leave it. */
  private record Side(@Nullable State after, Footprint footprint, boolean raises) {}

  private final Session session;
  private final Executor executor;

  Parallel(Session session, Executor executor) {
    this.session = session;
    this.executor = executor;
  }

  List<Outcome> run(Code.Par code, State start) {
    List<Outcome> outcomes = new ArrayList<>(1);
    Goals nothing = new Goals(start, Goals.Mode.FRAMING, Formulas.TRUE);
    for (State before :
        Session.states(session.demand(Demand.Kind.DIVISION, nothing, code, null, List.of()))) {
      session.observe(before, code);
      Side left = side(code.left(), before, List.of());
      State rest = withoutUsed(before, left.footprint());
      List<Departure> departures = rest.departures();
      List<Departure> rivals = departures.subList(before.departures().size(), departures.size());
      Side right =
          side(code.right(), left.after() == null ? rest : rest.after(left.after()), rivals);
      if (left.raises() || right.raises()) {
        session.raise(null, withoutUsed(rest, right.footprint()), Term.Constant.UNIT, code);
      }
      if (left.after() != null && right.after() != null) {
        session.add(
            outcomes,
            combine(before, left.after(), right.after(), rest, right.footprint()),
            Term.Constant.UNIT,
            code);
      }
    }
    return outcomes;
  }

  private Side side(Code code, State before, List<Departure> rivals) {
    Session.Body outer = session.body;
    List<Departure> allRivals =
        outer.footprint == null ? rivals : Lists.concat(outer.footprint.rivals, rivals);
    Footprint footprint = new Footprint(outer.footprint, before.heap(), allRivals, code);
    Session.Body body =
        new Session.Body(outer.signature, outer.promise, before.nextIdentifier(), footprint);
    body.catching = outer.catching;
    session.body = body;
    Outcome outcome = executor.value(code, before);
    if (outcome != null) {
      footprint.observe(outcome.state(), code);
    }
    for (Session.Thrown thrown : body.thrown) {
      Outcome raised = thrown.outcome();
      footprint.observe(raised.state(), code);
      if (thrown.kind() != null && thrown.kind().checked()) {
        session.refute(
            raised.state(), Demand.Kind.ESCAPE_FROM_PAR, raised.source(), raised.value());
      }
    }
    session.body = outer;
    outer.usage.add(body.usage);
    session.parallelCalls.addAll(body.usage.calls);
    return new Side(outcome == null ? null : outcome.state(), footprint, !body.thrown.isEmpty());
  }

  private static State withoutUsed(State state, Footprint footprint) {
    State rest = state;
    for (int index = state.heap().size() - 1; index >= 0; index--) {
      Code user = footprint.user(state.heap().get(index));
      if (user != null) {
        rest = rest.without(index, null, user);
      }
    }
    return rest;
  }

  /**
   * Returns the left side's final state, with what the right side learnt and made of its chunks.
   */
  private static State combine(
      State before, State left, State right, State offered, Footprint rightUses) {
    Set<Chunk> framed = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Chunk> kept = new ArrayList<>();
    for (Chunk chunk : offered.heap()) {
      if (rightUses.user(chunk) == null) {
        framed.add(chunk);
      }
    }
    for (Chunk chunk : left.heap()) {
      if (rightUses.user(chunk) == null) {
        kept.add(chunk);
      }
    }
    Change change =
        left.withHeap(kept).after(right).change().assume(new Formula.All(right.logSince(before)));
    for (Chunk chunk : right.heap()) {
      if (!framed.contains(chunk)) {
        change.assume(chunk.formula());
      }
    }
    return change.state();
  }
}
