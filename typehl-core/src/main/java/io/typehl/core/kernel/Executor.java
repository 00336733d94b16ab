package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.Join;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forward Hoare rules: from the state before an expression, the states after it. They follow
 * the expression's own branches apart only where it is the last; an operand's are joined.
 */
final class Executor implements Code.Visitor<List<Outcome>, State> {
  private static final Type REF = Types.builtBy(Constructor.REF);

  private final Session session;

  Executor(Session session) {
    this.session = session;
  }

  List<Outcome> run(Code code, State before) {
    before.context().budget().spend(1);
    session.trace.open(code, before, session.trail);
    Trail trail = session.trail;
    List<Outcome> outcomes = code.accept(this, before);
    session.trail = trail;
    session.trace.closeExpression(outcomes);
    return outcomes;
  }

  /** Returns one outcome that covers all the normal ones, or null if there is none. */
  @Nullable Outcome value(Code code, State before) {
    List<Outcome> outcomes = run(code, before);
    if (outcomes.size() < 2) {
      return outcomes.isEmpty() ? null : outcomes.get(0);
    }
    outcomes = new JoinFacts(session).align(outcomes);
    if (outcomes.size() < 2) {
      return outcomes.isEmpty() ? null : outcomes.get(0);
    }
    List<State> states = new ArrayList<>(outcomes.size());
    List<Term> values = new ArrayList<>(outcomes.size());
    for (Outcome outcome : outcomes) {
      states.add(outcome.state());
      values.add(outcome.value());
    }
    Join join = new Join(before, states);
    Term value = join.value(values);
    return new Outcome(join.state(), value, code, session.trail);
  }

  /** Evaluates operands from left to right into {@code values}, and returns the state after. */
  private @Nullable State operands(List<Code> codes, State before, List<Term> values) {
    State state = before;
    for (int i = 0; i < codes.size(); i++) {
      Outcome outcome = value(codes.get(i), state);
      if (outcome == null) {
        return null;
      }
      state = outcome.state();
      values.add(outcome.value());
    }
    return state;
  }

  /** Runs one of a construct's bodies, with the names that its pattern bound. */
  List<Outcome> enter(Code construct, int branch, Code body, Patterns.Path path) {
    Trail trail = session.trail;
    session.trail = new Trail.Entered(trail, construct, branch);
    for (Patterns.Bound bound : path.bound()) {
      session.bind(bound.name(), bound.value());
    }
    List<Outcome> outcomes = run(body, path.state());
    session.trail = trail;
    return outcomes;
  }

  private List<Outcome> give(@Nullable State state, Term value, Code code) {
    return state == null || state.isAbsurd()
        ? List.of()
        : List.of(new Outcome(state, value, code, session.trail));
  }

  @Override
  public List<Outcome> visit(Code.Value code, State state) {

    return give(state, session.scope.apply(code.term()), code);
  }

  @Override
  public List<Outcome> visit(Code.Abort code, State state) {
    session.refute(state, Demand.Kind.UNREACHABLE, code, null);
    return List.of();
  }

  @Override
  public List<Outcome> visit(Code.Let code, State before) {
    State state = before;
    for (Code.Binding binding : code.bindings()) {
      Outcome outcome = value(binding.value(), state);
      if (outcome == null) {
        return List.of();
      }
      state = outcome.state();
      if (binding.variable() != null) {
        session.bind(binding.variable(), outcome.value());
      }
    }
    return run(code.body(), state);
  }

  @Override
  public List<Outcome> visit(Code.If code, State before) {
    List<List<State>> sides = List.of(new ArrayList<>(1), new ArrayList<>(1));
    for (Outcome outcome : run(code.condition(), before)) {
      Term value = outcome.value();
      if (value.equals(Term.Constant.TRUE) || value.equals(Term.Constant.FALSE)) {
        sides.get(value.equals(Term.Constant.TRUE) ? 0 : 1).add(outcome.state());
        continue;
      }
      State state =
          session.require(
              outcome.state(),
              new Formula.Is(value, Types.BOOL),
              Demand.Kind.CONDITION,
              code.condition(),
              value);
      for (int side = 0; state != null && side < 2; side++) {
        State known =
            state.assume(
                new Formula.Equal(value, side == 0 ? Term.Constant.TRUE : Term.Constant.FALSE));
        if (!known.isAbsurd()) {
          sides.get(side).add(known);
        }
      }
    }
    List<Outcome> outcomes = new ArrayList<>(2);
    for (int side = 0; side < 2; side++) {
      State state = Session.merge(before, sides.get(side));
      if (state != null) {
        outcomes.addAll(
            enter(
                code,
                side,
                side == 0 ? code.then() : code.otherwise(),
                Patterns.Path.from(state).get(0)));
      }
    }
    return outcomes;
  }

  @Override
  public List<Outcome> visit(Code.Lambda code, State state) {
    Specifications specifications = new Specifications(session);
    specifications.separate(state, code.signature());
    List<Effects.Usage> usages =
        specifications.check(state, code.signature(), code.body(), Term.Constant.UNIT);
    Change change = state.change();
    Term.Variable closure = change.closure(session.scope.apply(code.signature()).asType());
    Effects.Usage all = session.closures.getOrDefault(closure.id(), new Effects.Usage(0));
    for (Effects.Usage usage : usages) {
      all.add(usage);
    }
    session.closures.put(closure.id(), all);
    return give(change.state(), closure, code);
  }

  @Override
  public List<Outcome> visit(Code.Primitive code, State before) {
    Outcome left = value(code.left(), before);
    Outcome right = left == null ? null : value(code.right(), left.state());
    return left == null || right == null
        ? List.of()
        : new Primitives(session, code).run(right.state(), left.value(), right.value());
  }

  @Override
  public List<Outcome> visit(Code.Construct code, State before) {
    List<Term> fields = new ArrayList<>(code.fields().size());
    State state = operands(code.fields(), before, fields);
    if (state == null) {
      return List.of();
    }
    Change change = state.change();
    Term built = change.construct(code.constructor(), fields);
    return give(change.state(), built, code);
  }

  @Override
  public List<Outcome> visit(Code.Call code, State before) {
    Outcome callee = value(code.callee(), before);
    List<Term> arguments = new ArrayList<>(code.arguments().size());
    State state = callee == null ? null : operands(code.arguments(), callee.state(), arguments);
    if (callee == null || state == null) {
      return List.of();
    }
    List<Type> explicit =
        code.explicit().isEmpty() ? List.of() : session.scope.applyToTypes(code.explicit());
    return new Calls(session)
        .call(state, new Invocation(callee.value(), explicit, arguments), code);
  }

  @Override
  public List<Outcome> visit(Code.Read code, State before) {
    Outcome subject = value(code.subject(), before);
    State state =
        subject == null
            ? null
            : requireRef(subject.state(), subject.value(), code.needsRef(), code);
    return subject == null || state == null
        ? List.of()
        : new Memory(session).read(state, subject.value(), code.field(), code);
  }

  @Override
  public List<Outcome> visit(Code.Write code, State before) {
    List<Term> values = new ArrayList<>(2);
    State state = operands(List.of(code.subject(), code.value()), before, values);
    state = state == null ? null : requireRef(state, values.get(0), code.needsRef(), code);
    return state == null
        ? List.of()
        : new Memory(session).write(state, values.get(0), code.field(), values.get(1), code);
  }

  private @Nullable State requireRef(State state, Term subject, boolean needed, Code code) {
    return needed
        ? session.require(state, new Formula.Is(subject, REF), Demand.Kind.OPERAND, code, subject)
        : state;
  }

  @Override
  public List<Outcome> visit(Code.Cast code, State before) {
    List<Outcome> outcomes = new ArrayList<>(1);
    Type type = session.scope.apply(code.type());
    for (Outcome outcome : run(code.value(), before)) {
      Formula goal = new Formula.Is(outcome.value(), type);
      State state = session.require(outcome.state(), goal, Demand.Kind.CAST, code, outcome.value());
      if (state != null) {
        session.add(outcomes, state.assume(goal), outcome.value(), code);
      }
    }
    return outcomes;
  }

  @Override
  public List<Outcome> visit(Code.GradualCast code, State before) {
    List<Outcome> outcomes = new ArrayList<>(1);
    Outcome subject = value(code.value(), before);
    if (subject != null) {
      Patterns patterns = new Patterns(session, code);
      List<Patterns.Path> start = Patterns.Path.from(subject.state());
      for (Patterns.Path path : patterns.test(start, code.pattern(), subject.value(), true)) {
        session.add(outcomes, path.state(), subject.value(), code);
      }
      ExceptionKind failure = ExceptionKind.CAST_FAILED;
      for (Patterns.Path path : patterns.test(start, code.pattern(), subject.value(), false)) {
        session.raise(failure, path.state(), new Term.Data(failure.constructor(), List.of()), code);
      }
    }
    return outcomes;
  }

  @Override
  public List<Outcome> visit(Code.Match code, State before) {
    List<Outcome> outcomes = new ArrayList<>();
    Outcome subject = value(code.subject(), before);
    if (subject == null) {
      return outcomes;
    }
    Patterns patterns = new Patterns(session, code);
    List<Patterns.Path> rest = Patterns.Path.from(subject.state());
    for (int index = 0; index < code.arms().size(); index++) {
      Code.Arm arm = code.arms().get(index);
      for (Patterns.Path path : patterns.test(rest, arm.pattern(), subject.value(), true)) {
        outcomes.addAll(enter(code, index, arm.body(), path));
      }
      rest = patterns.test(rest, arm.pattern(), subject.value(), false);
    }
    for (Patterns.Path path : rest) {
      session.refute(path.state(), Demand.Kind.EXHAUSTIVE, code, subject.value());
    }
    return outcomes;
  }

  @Override
  public List<Outcome> visit(Code.Raise code, State before) {
    List<Term> payload = new ArrayList<>();
    State state = operands(code.payload(), before, payload);
    for (int i = 0; state != null && i < payload.size(); i++) {
      state =
          session.require(
              state,
              new Formula.Is(payload.get(i), code.kind().payload().get(i)),
              Demand.Kind.PAYLOAD,
              code.payload().get(i),
              payload.get(i));
    }
    if (state != null) {
      session.raise(code.kind(), state, new Term.Data(code.kind().constructor(), payload), code);
    }
    return List.of();
  }

  @Override
  public List<Outcome> visit(Code.Try code, State before) {
    return new Handlers(session, this).run(code, before);
  }

  @Override
  public List<Outcome> visit(Code.Par code, State before) {
    return new Parallel(session, this).run(code, before);
  }
}
