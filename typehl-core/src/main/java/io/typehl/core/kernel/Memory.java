package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/** The rules for reading and writing a field. Both run after all operands have (rule 4). */
public final class Memory {
  private final Session session;

  Memory(Session session) {
    this.session = session;
  }

  /** Whether a field is known to be immutable, owned, or shared at some type. */
  public static boolean isExposed(State state, Term subject, int field) {
    Constructor constructor = state.constructor(subject);
    return state.indexOfField(subject, field) >= 0
        || (constructor != null
            && field < constructor.arity()
            && (!constructor.isMutable(field) || state.sharedType(subject, field) != null));
  }

  /** A field that is not owned here, and may be {@code mut}, gives a new value at each read. */
  List<Outcome> read(State before, Term subject, int field, Code site) {
    List<Outcome> outcomes = new ArrayList<>(1);
    for (State state : expose(before, subject, field, Demand.Kind.READ, site)) {
      int index = state.indexOfField(subject, field);
      Constructor constructor = state.constructor(subject);
      Change change = state.change();
      Term content;
      if (index >= 0) {
        content = use(state, index, site).content();
      } else if (constructor != null
          && field < constructor.arity()
          && !constructor.isMutable(field)) {
        content = change.destructure(subject, constructor).get(field);
      } else {
        touch(state, subject, site);
        Type shared = state.sharedType(subject, field);
        content = change.fresh("content", shared != null ? shared : Types.ANY);
      }
      session.add(outcomes, change.state(), content, site);
    }
    return outcomes;
  }

  List<Outcome> write(State before, Term subject, int field, Term value, Code site) {
    List<Outcome> outcomes = new ArrayList<>(1);
    for (State state : expose(before, subject, field, Demand.Kind.WRITE, site)) {
      int index = state.indexOfField(subject, field);
      Type shared = index >= 0 ? null : state.sharedType(subject, field);
      State after = null;
      if (index >= 0) {
        Chunk updated = new Chunk.Field(use(state, index, site).cell(), field, value, 0);
        after = state.withHeap(Lists.with(state.heap(), index, updated));
      } else if (shared != null) {
        touch(state, subject, site);
        after =
            session.require(state, new Formula.Is(value, shared), Demand.Kind.WRITE, site, subject);
      } else {
        session.refute(state, Demand.Kind.RIGHT_TO_WRITE, site, subject);
      }
      if (after != null) {
        session.add(outcomes, after, Term.Constant.UNIT, site);
      }
    }
    return outcomes;
  }

  /** Returns cases of the state, in each of which the subject has the field. */
  private List<State> expose(State state, Term subject, int field, Demand.Kind kind, Code site) {
    if (isExposed(state, subject, field)) {
      return List.of(state);
    }
    Goals goals = new Goals(state, Goals.Mode.FRAMING, new Formula.HasField(subject, field));
    return Session.states(session.demand(kind, goals, site, subject, List.of()));
  }

  private Chunk.Field use(State state, int index, Code site) {
    Chunk.Field chunk = (Chunk.Field) state.heap().get(index);
    if (session.body.footprint != null) {
      session.observe(state, site);
      session.body.footprint.use(chunk, site);
    }
    return chunk;
  }

  private void touch(State state, Term subject, Code site) {
    if (state.birth(subject) < session.body.usage.start) {
      session.touchForeign(state, site, subject);
    }
  }
}
