package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Change;
import io.typehl.core.state.Join;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/** The rule for {@code try}: an arm is checked from every state whose exception it can catch. */
final class Handlers {
  private final Session session;
  private final Executor executor;

  Handlers(Session session, Executor executor) {
    this.session = session;
    this.executor = executor;
  }

  /** Returns an exception of a kind, of whose payload only the declared types are known. */
  static Term unknown(Change change, ExceptionKind kind) {
    List<Term> payload = new ArrayList<>();
    for (Type type : kind.payload()) {
      payload.add(change.fresh("payload", type));
    }
    return new Term.Data(kind.constructor(), payload);
  }

  List<Outcome> run(Code.Try code, State before) {
    Session.Body body = session.body;
    List<Session.Thrown> outer = body.thrown;
    boolean outerCatching = body.catching;
    body.thrown = new ArrayList<>();
    body.catching |= !code.unchecked().isEmpty();
    List<Outcome> outcomes = new ArrayList<>(executor.run(code.body(), before));
    List<Session.Thrown> thrown = body.thrown;
    body.thrown = outer;
    body.catching = outerCatching;

    List<List<Patterns.Path>> entries = new ArrayList<>();
    for (int arm = 0; arm < code.arms().size(); arm++) {
      entries.add(new ArrayList<>());
    }
    List<State> atCalls = new ArrayList<>();
    for (Session.Thrown each : thrown) {
      Outcome outcome = each.outcome();
      if (each.kind() == null) {
        atCalls.add(outcome.state());
        continue;
      }
      for (Patterns.Path path : dispatch(code, outcome.state(), outcome.value(), entries)) {
        session.raise(each.kind(), path.state(), outcome.value(), outcome.source());
      }
    }
    // Any call may raise any unchecked exception (rule 7), of which some may always go on outward.
    State atAnyCall = Session.merge(before, atCalls);
    if (atAnyCall != null) {
      for (ExceptionKind kind : code.unchecked()) {
        Change change = atAnyCall.change();
        Term exception = unknown(change, kind);
        dispatch(code, change.state(), exception, entries);
      }
      session.raise(null, atAnyCall, Term.Constant.UNIT, code);
    }
    for (int arm = 0; arm < entries.size(); arm++) {
      if (!entries.get(arm).isEmpty()) {
        outcomes.addAll(
            executor.enter(
                code,
                arm,
                code.arms().get(arm).body(),
                merge(before, code.arms().get(arm), entries.get(arm))));
      }
    }
    return outcomes;
  }

  /**
   * Adds the paths on which each arm catches the exception, and returns those on which none does.
   */
  private List<Patterns.Path> dispatch(
      Code.Try code, State state, Term exception, List<List<Patterns.Path>> entries) {
    Patterns patterns = new Patterns(session, code);
    List<Patterns.Path> rest = Patterns.Path.from(state);
    for (int arm = 0; arm < entries.size(); arm++) {
      entries.get(arm).addAll(patterns.test(rest, code.arms().get(arm).pattern(), exception, true));
      rest = patterns.test(rest, code.arms().get(arm).pattern(), exception, false);
    }
    return rest;
  }

  private static Patterns.Path merge(State before, Code.Arm arm, List<Patterns.Path> paths) {
    if (paths.size() == 1) {
      return paths.get(0);
    }
    List<State> states = new ArrayList<>();
    for (Patterns.Path path : paths) {
      states.add(path.state());
    }
    Join join = new Join(before, states);
    List<Patterns.Bound> bound = new ArrayList<>();
    for (Term.Variable name : arm.bound()) {
      List<Term> values = new ArrayList<>();
      for (Patterns.Path path : paths) {
        Term value = name;
        for (Patterns.Bound each : path.bound()) {
          value = each.name().equals(name) ? each.value() : value;
        }
        values.add(value);
      }
      bound.add(new Patterns.Bound(name, join.value(values)));
    }
    return new Patterns.Path(join.state(), bound, List.of());
  }
}
