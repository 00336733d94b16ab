package io.typehl.core.kernel;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Join;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rules' view of one declaration being checked, and the one place where they ask for a proof. A
 * demand without a proof fails the session and ends its path, so that one mistake is one error.
 */
final class Session {
  /**
   * An exception on its way out.
   *
   * @param kind null for the unchecked exception of any kind that a call may raise
   */
  record Thrown(@Nullable ExceptionKind kind, Outcome outcome) {}

  /** What belongs to the body of one case, or to one side of a {@code par}. */
  static final class Body {
    final @Nullable Signature signature;
    final Signature.@Nullable Case promise;
    final Effects.Usage usage;
    final @Nullable Footprint footprint;
    List<Thrown> thrown = new ArrayList<>(0);

    /** Whether a handler in this body can catch an unchecked exception raised here. */
    boolean catching;

    Body(
        @Nullable Signature signature,
        Signature.@Nullable Case promise,
        int start,
        @Nullable Footprint footprint) {
      this.signature = signature;
      this.promise = promise;
      this.usage = new Effects.Usage(start);
      this.footprint = footprint;
    }
  }

  final Oracle oracle;
  final Replay replay;
  final Trace trace;

  /** The value of each variable. An entry is read only in its scope, so none need be removed. */
  final Bindings scope = new Bindings();

  final List<Effects.Call> parallelCalls = new ArrayList<>(0);

  /** What the closures made with an identifier, on any path, may touch. */
  final Map<Integer, Effects.Usage> closures = new HashMap<>();

  List<Formula.Is> promises = List.of();
  Trail trail = new Trail.Start();
  Body body = new Body(null, null, 0, null);
  boolean failed;

  Session(Oracle oracle, Replay replay) {
    this.oracle = oracle;
    this.replay = replay;
    this.trace = replay.trace;
  }

  void bind(Term.Variable name, Term value) {
    scope.bind(name, value);
    trail = new Trail.Named(trail, name, value);
  }

  /** Returns the finished goals of each case of the oracle's proof. */
  List<Goals> demand(
      Demand.Kind kind,
      Goals goals,
      @Nullable Code code,
      @Nullable Term subject,
      List<Span> spans) {
    Footprint footprint = body.footprint;
    Demand.Setting setting =
        new Demand.Setting(
            body.signature,
            body.promise,
            scope,
            spans,
            footprint == null ? List.of() : footprint.rivals);
    goals.site = code;
    goals.promises = promises;
    Demand demand = new Demand(kind, goals, code, subject, trail, setting);
    Proof proof = oracle.prove(demand);
    trace.open(demand);
    List<Goals> finished = List.of();
    if (proof.isGap()) {
      failed = true;
      trace.stuck();
    } else {
      finished = replay.run(goals, proof);
    }
    trace.close(states(finished));
    return finished;
  }

  /**
   * Returns the state once a goal is met, or null if the path ends. A stable goal changes nothing.
   */
  @Nullable State require(
      State state, Formula goal, Demand.Kind kind, @Nullable Code code, @Nullable Term subject) {
    if (state.holds(goal)) {
      trace.decided(kind, state, goal, trail);
      return state.isAbsurd() ? null : state;
    }
    boolean stable = Stability.isStable(goal);
    Goals goals = new Goals(state, stable ? Goals.Mode.PURE : Goals.Mode.FRAMING, goal);
    List<State> cases = states(demand(kind, goals, code, subject, List.of()));
    State after = stable && cases.size() > 1 ? state : merge(state, cases);
    return after == null ? null : after.assume(goal);
  }

  /** Requires that no state reaches a point. */
  void refute(State state, Demand.Kind kind, @Nullable Code code, @Nullable Term subject) {
    if (!state.isAbsurd()) {
      demand(kind, new Goals(state, Goals.Mode.FRAMING, Formulas.FALSE), code, subject, List.of());
    }
  }

  static @Nullable State merge(State base, List<State> paths) {
    if (paths.size() < 2) {
      return paths.isEmpty() ? null : paths.get(0);
    }
    return new Join(base, paths).state();
  }

  static List<State> states(List<Goals> finished) {
    List<State> states = new ArrayList<>(finished.size());
    for (Goals goals : finished) {
      states.add(goals.state);
    }
    return states;
  }

  void add(List<Outcome> outcomes, State state, Term value, @Nullable Code source) {
    if (!state.isAbsurd()) {
      outcomes.add(new Outcome(state, value, source, trail));
    }
  }

  /** Sends an exception outward, unless it is unchecked and nothing here can catch it. */
  void raise(@Nullable ExceptionKind kind, State state, Term exception, @Nullable Code source) {
    if (!state.isAbsurd() && (body.catching || (kind != null && kind.checked()))) {
      body.thrown.add(new Thrown(kind, new Outcome(state, exception, source, trail)));
    }
  }

  /** Notes that the fields missing from a state have been used, if this is a side of a par. */
  void observe(State state, @Nullable Code site) {
    if (body.footprint != null) {
      body.footprint.observe(state, site);
    }
  }

  /** Notes that the body may touch a field that it neither owns nor allocated. */
  void touchForeign(State state, Code site, @Nullable Term subject) {
    if (body.footprint != null) {
      refute(state, Demand.Kind.RACE, site, subject);
    } else if (body.usage.foreign == null) {
      body.usage.foreign = site;
    }
  }
}
