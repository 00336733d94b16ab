package io.typehl.core.kernel;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules Spec-Case and Spec-Ens, which check a body against a signature, and disjointness. */
public final class Specifications {
  private final Session session;

  Specifications(Session session) {
    this.session = session;
  }

  /**
   * Whether the goal {@code f : t}, for a function type, follows from calling {@code f} under each
   * guard of {@code t}. The goal is promised meanwhile (rule 8), so {@code f} is called only by the
   * types that it had before: one learnt since could rest on that promise.
   */
  public static boolean expand(Goals goals, int goal, Oracle oracle, Replay replay) {
    Formula.Is is = Refusal.as(Formula.Is.class, GoalRules.pureGoal(goals, goal));
    Signature signature =
        is.type() instanceof Type.Arrow arrow
            ? Signature.of(arrow)
            : Refusal.as(Type.Function.class, is.type()).signature;
    Refusal.unless(
        hasArity(goals.state, is.subject(), signature.parameters().size()),
        "the value is not known to be a function of that arity");
    Session session = new Session(oracle, replay);
    session.promises = Lists.append(goals.promises, is);
    boolean inexact = replay.inexact;
    new Specifications(session).check(goals.state, signature, null, is.subject());
    replay.inexact = inexact;
    return !session.failed;
  }

  /** Whether the value is known to be a function with so many parameters. */
  public static boolean hasArity(State state, Term function, int arity) {
    for (Signature option : new Invocation(function, List.of(), List.of()).options(state)) {
      if (option.parameters().size() == arity) {
        return true;
      }
    }
    return false;
  }

  /** Returns each way to give every class binder one of its instances. */
  static List<Bindings> instances(List<Binder> binders) {
    List<Bindings> choices = List.of(new Bindings());
    for (Binder binder : binders) {
      if (binder instanceof Type.Parameter type && !type.instances().isEmpty()) {
        List<Bindings> longer = new ArrayList<>();
        for (Bindings choice : choices) {
          for (Type instance : type.instances()) {
            longer.add(new Bindings(choice).bind(type, instance));
          }
        }
        choices = longer;
      }
    }
    return choices;
  }

  static void introduce(Change change, List<Binder> binders, Bindings instances, Bindings scope) {
    for (Binder binder : binders) {
      if (binder instanceof Type.Parameter type && !type.instances().isEmpty()) {
        scope.bind(type, instances.apply(type));
      } else {
        change.introduce(binder, scope);
      }
    }
  }

  /**
   * Checks each case of a body, or else of a call of {@code function}, and returns what each may
   * touch. The body knows the pure facts of the state, and owns only what its guard owns.
   */
  List<Effects.Usage> check(State made, Signature signature, @Nullable Code body, Term function) {
    State outside = made.withoutHeap();
    List<Type> callable =
        body == null ? new Invocation(function, List.of(), List.of()).types(made) : List.of();
    Session.Body outer = session.body;
    Trail trail = session.trail;
    List<Effects.Usage> usages = new ArrayList<>(1);
    for (Signature.Case promise : signature.cases()) {
      Effects.Usage usage = new Effects.Usage(0);
      for (Bindings instances : instances(promise.binders())) {
        Change change = outside.change();

        List<Term> arguments = new ArrayList<>();
        for (Term.Variable parameter : signature.parameters()) {
          arguments.add(change.fresh(parameter.name()));
          session.bind(parameter, arguments.get(arguments.size() - 1));
        }
        introduce(change, promise.binders(), instances, session.scope);
        State state = change.assume(session.scope.apply(promise.guard())).state();
        session.oracle.entered(promise, outside, state);
        session.body = new Session.Body(signature, promise, state.nextIdentifier(), null);
        session.trace.open(promise, state, session.trail);
        if (!state.isAbsurd()) {
          ensure(
              signature,
              promise,
              body != null
                  ? new Executor(session).run(body, state)
                  : new Calls(session)
                      .call(state, new Invocation(function, List.of(), arguments, callable), null));
        }
        session.trace.close(List.of());
        usage.add(session.body.usage);
        session.trail = trail;
      }
      usages.add(usage);
    }
    session.body = outer;
    return usages;
  }

  private void ensure(Signature signature, Signature.Case promise, List<Outcome> outcomes) {
    for (Outcome outcome : outcomes) {
      session.scope.bind(signature.result(), outcome.value());
      meet(outcome, session.scope.apply(promise.postcondition()), Demand.Kind.POSTCONDITION);
    }
    for (Session.Thrown thrown : session.body.thrown) {
      if (thrown.kind() != null && thrown.kind().checked()) {
        meet(
            thrown.outcome(),
            session.scope.apply(promise.raises().getOrDefault(thrown.kind(), Formulas.FALSE)),
            Demand.Kind.ESCAPE);
      }
    }
  }

  private void meet(Outcome outcome, Formula goal, Demand.Kind kind) {
    session.trail = outcome.trail();
    if (outcome.state().holds(goal)) {
      session.trace.decided(kind, outcome.state(), goal, outcome.trail());
    } else {
      session.demand(
          kind,
          new Goals(outcome.state(), Goals.Mode.FRAMING, goal),
          outcome.source(),
          outcome.value(),
          List.of());
    }
  }

  /** Requires that no state satisfies two guards of a case. Unbound variables are any values. */
  void separate(State made, Signature signature) {
    for (Signature.Overlap overlap : signature.overlaps()) {
      for (Bindings instances : instances(overlap.binders())) {
        Change change = made.withoutHeap().change();
        Bindings scope = new Bindings(session.scope);
        FreeVariables free =
            FreeVariables.of(
                new Formula.All(List.of(overlap.common(), overlap.first(), overlap.second())));
        for (Binder binder : overlap.binders()) {
          free.add(binder instanceof Type.Parameter type ? type.bound() : Types.ANY);
        }
        for (Term.Variable variable : free.values()) {
          if (scope.find(variable) == null || signature.parameters().contains(variable)) {
            scope.bind(variable, change.fresh(variable.name()));
          }
        }
        for (Type.Parameter parameter : free.types()) {
          if (scope.find(parameter) == null) {
            Type.Parameter any =
                new Type.Parameter(parameter.name(), parameter.negatable, Types.ANY, List.of());
            change.introduce(any, scope);
            scope.bind(parameter, scope.apply(any));
          }
        }
        introduce(change, overlap.binders(), instances, scope);
        change.assume(scope.apply(overlap.common()));
        change.inLayer(1).assume(scope.apply(overlap.first()));
        State state = change.inLayer(2).assume(scope.apply(overlap.second())).state();
        if (!state.isAbsurd()) {
          session.demand(
              Demand.Kind.OVERLAP,
              new Goals(state, Goals.Mode.PURE, Formulas.FALSE),
              null,
              null,
              List.of(overlap.firstSpan(), overlap.secondSpan()));
        }
      }
    }
  }
}
