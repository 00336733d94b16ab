package io.typehl.core.closure;

import io.typehl.core.inference.Inference;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Exits;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.search.Prover;
import io.typehl.core.search.Rehearsal;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of the rules on trial. It goes on after a failure, and notes the calls of closures. */
final class Probe implements Oracle, Trace {
  /** A call of a closure, or the calls that a function type which is asked of it allows. */
  record Call(Code.Lambda callee, State state, List<Term> arguments, boolean recursive) {}

  /** Most candidates are false, and one that holds takes few steps. */
  private static final long CANDIDATE_EFFORT = 6_000;

  final Signatures signatures;
  final List<Demand> failures = new ArrayList<>();
  final List<Call> calls = new ArrayList<>();

  /** For each call, the path on which its closure was last made in this run, if it was. */
  final IdentityHashMap<Call, Path> births = new IdentityHashMap<>();

  private final IdentityHashMap<Code.Lambda, Path> made = new IdentityHashMap<>();
  private final Rehearsal rehearsal;
  private final Deque<Code> open = new ArrayDeque<>();

  /** For each parameter that is given a closure, that closure and where its own one was made. */
  private final IdentityHashMap<Term, Passed> passed = new IdentityHashMap<>();

  private boolean goesOn = true;

  private record Passed(Code.Lambda code, Path birth) {}

  /** The path on which a body starts, and its state before the guard was assumed. */
  record Entry(Path path, State unguarded) {}

  Probe(Signatures signatures, Prover like) {
    this.signatures = signatures;
    this.rehearsal =
        new Rehearsal(
            like, new Solver(), new Inference(like, Inference.Plan.QUICK, signatures, List::of));
  }

  /** Returns where a body starts, for any values of its parameters and binders. */
  List<Entry> entries(Path outside, Signature signature, Signature.Case promise) {
    List<Entry> entries = new ArrayList<>();
    for (Opening opening :
        Opening.of(
            rehearsal.own(outside.state().withoutHeap()),
            outside.scope(),
            Lists.concat(signature.parameters(), promise.binders()))) {
      Trail trail = outside.trail();
      for (Term.Variable parameter : signature.parameters()) {
        trail = new Trail.Named(trail, parameter, opening.scope().apply(parameter));
      }
      entries.add(
          new Entry(
              new Path(
                  opening.assume(promise.guard()),
                  opening.scope(),
                  outside.closures(),
                  outside.assigned(),
                  new Path.Body(signature, promise),
                  trail),
              opening.state()));
    }
    return entries;
  }

  /** Runs a body, and returns its normal exits and those by a checked exception. */
  List<Exit> run(Code body, Path entry) {
    Exits exits = rehearsal.rules(this, this).run(body, entry);
    Path.Body wanted = Objects.requireNonNull(entry.body());
    List<Exit> all = new ArrayList<>(exits.normal());
    for (Exit exit : all) {
      expect(
          exit.state(),
          entry
              .scope()
              .with(wanted.signature().result(), exit.value())
              .apply(wanted.promise().postcondition()));
    }
    for (Exit exit : exits.abrupt().list()) {
      if (exit.raised() != null && exit.raised().checked()) {
        all.add(exit);
      }
    }
    return all;
  }

  boolean proves(State state, Formula goal) {
    return state.holds(goal)
        || (!goal.isFalse()
            && rehearsal.meet(new Goals(state, Goals.Mode.PURE, goal), CANDIDATE_EFFORT) != null);
  }

  /** Returns the cases of a proof that a goal holds for some values, or null. */
  @Nullable List<Goals> choose(State state, List<Term.Variable> ghosts, Formula goal) {
    return state.hasInScope(FreeVariables.of(Formula.exists(ghosts, goal)))
        ? rehearsal.meet(Goals.forSome(state, ghosts, goal))
        : null;
  }

  /** Whether a goal that may own is proved within the usual effort. */
  boolean meets(State state, Formula goal) {
    return rehearsal.meet(new Goals(state, Goals.Mode.FRAMING, goal)) != null;
  }

  @Override
  public void open(Code code, Path before) {
    open.push(code);
    if (code instanceof Code.Lambda closure) {
      made.put(closure, before);
    }
  }

  @Override
  public void openBody(State outside, Path entry) {
    if (open.peek() instanceof Code.Lambda code) {
      Path birth = Objects.requireNonNull(made.get(code));
      signatures
          .closuresGiven(code, birth)
          .forEach(
              (parameter, given) ->
                  passed.put(entry.scope().apply(parameter), new Passed(given, birth)));
    }
  }

  @Override
  public void closeExpression(Exits exits) {
    open.pop();
  }

  @Override
  public void calling(Invocation call, Path path) {
    State state = path.state();
    note(state, call.callee(), call.arguments());
    if (!state.isAbsurd()
        && call.arguments().stream().anyMatch(argument -> closure(state, argument) != null)) {
      for (Signature option : call.options(state)) {
        for (Signature.Case promise :
            call.fits(option) ? option.cases() : List.<Signature.Case>of()) {
          expect(state, rehearsal.guess(state, call, option, promise));
        }
      }
    }
  }

  /** Returns the closure with gaps in its signature that a value is known to be. */
  Code.@Nullable Lambda closure(State state, Term value) {
    Passed given = passed.get(value);
    if (given != null) {
      return given.code();
    }
    for (Term each : List.of(value, state.find(value))) {
      if (each instanceof Term.Variable variable
          && variable.origin() instanceof Code.Lambda code
          && !Gaps.of(code).isEmpty()) {
        return code;
      }
    }
    return null;
  }

  @SuppressWarnings("ReferenceEquality") // Equal expressions at two places are different closures.
  private void note(State state, Term callee, List<Term> arguments) {
    Code.Lambda code = closure(state, callee);
    if (code != null
        && !state.isAbsurd()
        && code.signature().parameters().size() == arguments.size()) {
      Passed given = passed.get(callee);
      Path birth = given == null ? made.get(code) : given.birth();
      boolean recursive = birth == null || open.stream().anyMatch(around -> around == code);
      for (State each : Rehearsal.cases(state, choice -> true, null)) {
        Call call = new Call(code, each, arguments, recursive);
        calls.add(call);
        if (birth != null) {
          births.put(call, birth);
        }
      }
    }
  }

  /** Notes the function types that a goal asks of closures. */
  private void expect(State state, Formula goal) {
    for (Formula part : goal.conjuncts()) {
      if (part instanceof Formula.Is is
          && !part.mentionsPlaceholder()
          && closure(state, is.subject()) != null) {
        for (Type type :
            is.type() instanceof Type.Union union ? union.members : List.of(is.type())) {
          state
              .subtyping()
              .views()
              .functionTypes(type)
              .forEach(function -> expect(state, is.subject(), Signature.of(function)));
        }
      }
    }
  }

  private void expect(State state, Term closure, Signature wanted) {
    for (Signature.Case promise : wanted.cases()) {
      for (Opening opening :
          Opening.of(
              state.withoutHeap(),
              Environment.EMPTY,
              Lists.concat(wanted.parameters(), promise.binders()))) {
        note(
            opening.assume(promise.guard()),
            closure,
            opening.scope().applyToTerms(wanted.parameters()));
      }
    }
  }

  @Override
  public @Nullable Script prove(Demand demand) {
    expect(demand.goals().state(), demand.goals().formula());
    Script proof = rehearsal.prove(demand);
    goesOn = demand.kind() != Demand.Kind.JOIN;
    if (proof == null && !demand.isOptional()) {
      failures.add(demand);
    }
    return proof;
  }

  @Override
  public boolean goesOn() {
    return goesOn;
  }

  @Override
  public Meeting.Agreement agree(Meeting meeting) {
    return rehearsal.oracle().agree(meeting);
  }

  @Override
  public Division divide(Code.Par code, Path before) {
    return rehearsal.oracle().divide(code, before);
  }

  @Override
  public Formula invariant(Code.Loop code, Path before) {
    return rehearsal.oracle().invariant(code, before);
  }

  @Override
  public @Nullable Type typeOf(Code.Lambda code, Path before) {
    return signatures.typeOf(code, before);
  }

  @Override
  public @Nullable Refutation refute(Chain<Formula> premises, Budget budget) {
    return rehearsal.oracle().refute(premises, budget);
  }

  @Override
  public Map<Definition, Formula> invariants(List<Definition> group) {
    return Map.of();
  }
}
