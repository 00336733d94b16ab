package io.typehl.core.explanation;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Obstacle;
import io.typehl.core.search.Prover;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Context;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Turns a demand without a proof into a diagnostic: what was wanted, what is known, and why. It
 * works on a budget of its own and never throws, so it cannot change a verdict.
 */
public final class Explainer {
  private static final long STEPS = 1_000_000;
  private static final long BRIEF_STEPS = 200_000;

  private final Demand demand;
  private final Obligation obligation;
  private final Span declaration;

  /** The obstacle that the search got furthest before. */
  private final @Nullable Obstacle furthest;

  private final @Nullable Obstacle leak;

  private Explainer(
      Demand demand, List<Obstacle> obstacles, Obligation obligation, Span declaration) {
    this.demand = demand;
    this.obligation = obligation;
    this.declaration = declaration;
    Obstacle best = null;
    for (Obstacle obstacle : obstacles) {
      if (obstacle.goals().detours().isEmpty()
          && (best == null || obstacle.progress() > best.progress())) {
        best = obstacle;
      }
    }
    this.furthest = best;
    this.leak = Leaks.among(obstacles);
  }

  /** Returns the error for a demand, given what stopped the search for its proof. */
  public static Diagnostic explain(
      Demand demand, List<Obstacle> obstacles, Prover prover, Span declaration) {
    return explain(demand, obstacles, prover, declaration, prover.rivals(demand.path()));
  }

  /** Returns that error with no more than its code, its place and its first words. */
  static Diagnostic outline(
      Demand demand, List<Obstacle> obstacles, Prover prover, Span declaration) {
    return new Explainer(demand, obstacles, prover.obligation, declaration).bare();
  }

  /** The rivals are what the left sides of {@code par} used when the demand was made. */
  static Diagnostic explain(
      Demand demand,
      List<Obstacle> obstacles,
      Prover prover,
      Span declaration,
      List<Departure> rivals) {
    Obligation obligation = prover.obligation;
    Theory theory = prover.theory;
    Explainer explainer = new Explainer(demand, obstacles, obligation, declaration);
    try {
      Budget budget = new Budget(STEPS, prover.context().budget()::watch);
      State state =
          demand
              .goals()
              .state()
              .within(
                  new Context(new Subtyping(budget), budget, theory.invariants(), new Solver()));
      Scene scene =
          new Scene(
              demand,
              state,
              declaration,
              new Naming(state, demand),
              new Probe(obligation, theory, prover.lemmas(), budget::watch),
              new Origins(obligation),
              rivals);
      Diagnostic diagnostic = explainer.explain(scene);
      if (diagnostic.goal().isEmpty() && demand.goals().invocation() == null) {
        Failure failure = scene.failure();
        Formula goal = explainer.obstacle();
        diagnostic = failure.withValues(failure.withGoal(diagnostic, goal), goal, new Solver());
      }
      return Route.tell(scene.naming().legend().appendTo(diagnostic), demand);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException tooHard) {
      return explainer.bare().withNote("there is too much known here to say which part fails");
    }
  }

  /** Returns the error with its goal and values that break it. It asks the search nothing more. */
  public static Diagnostic brief(
      Demand demand, List<Obstacle> obstacles, Prover prover, Span declaration, Solver solver) {
    Explainer explainer = new Explainer(demand, obstacles, prover.obligation, declaration);
    Obstacle furthest = explainer.furthest;
    Diagnostic bare = explainer.bare();
    if (furthest == null && demand.goals().invocation() != null) {
      return bare;
    }
    try {
      Budget budget = Budget.of(BRIEF_STEPS);
      State state =
          (furthest == null ? demand.goals() : furthest.goals())
              .state()
              .within(
                  new Context(new Subtyping(budget), budget, prover.theory.invariants(), solver));
      Naming naming = new Naming(state, demand);
      Formula goal = explainer.obstacle();
      Diagnostic worded =
          goal.isFalse()
              ? bare
              : Diagnostic.error(
                  bare.code(),
                  bare.span(),
                  bare.message() + ": cannot prove " + naming.quote(goal));
      Failure failure = new Failure(demand, state, naming);
      return failure.withValues(
          failure.withGoal(worded, goal),
          furthest == null ? goal : furthest.goal().formula(),
          solver);
    } catch (RuntimeException tooHard) {
      return bare;
    }
  }

  /** Whether an error would only tell again of the mistake behind an earlier one. */
  static boolean repeats(Diagnostic error, Diagnostic earlier) {
    if (error.code() != earlier.code()) {
      return false;
    }
    boolean otherSide =
        error.code() == DiagnosticCode.RACE
            && earlier.labels().stream()
                .anyMatch(
                    label ->
                        label.text().equals(RaceMessage.OTHER_SIDE)
                            && encloses(label.span(), error.span()));
    boolean untyped =
        error.foundType().isPresent()
            && error.foundType().get() instanceof TypeExpression.Named found
            && found.name().text().equals("Any")
            && error.goal().equals(earlier.goal())
            && error.help().equals(earlier.help());
    return otherSide || untyped || error.span().equals(earlier.span());
  }

  static boolean encloses(Span outer, Span inner) {
    boolean starts =
        outer.line() < inner.line()
            || (outer.line() == inner.line() && outer.column() <= inner.column());
    return starts
        && (outer.endLine() > inner.endLine()
            || (outer.endLine() == inner.endLine() && outer.endColumn() >= inner.endColumn()));
  }

  /** Returns the error with no more than its code and place. */
  private Diagnostic bare() {
    Code operand = isOperand() ? Naming.operands(demand).get(demand.subject()) : null;
    Code code = operand != null ? operand : demand.code();
    Span span =
        code != null && Phrases.isPlaced(code.source().span()) ? code.source().span() : declaration;
    return Diagnostic.error(code(), span, headline());
  }

  private boolean isOperand() {
    return demand.kind() == Demand.Kind.OPERAND || demand.kind() == Demand.Kind.RIGHT_OPERAND;
  }

  private DiagnosticCode code() {
    if (leak != null) {
      return DiagnosticCode.LEAK;
    }
    return switch (demand.kind()) {
      case RELEASE -> DiagnosticCode.LEAK;
      case OPERAND,
          RIGHT_OPERAND,
          CONDITION,
          PAYLOAD,
          CALL,
          READ,
          WRITE,
          RIGHT_TO_WRITE,
          INDEX,
          ELEMENT ->
          DiagnosticCode.PRECONDITION;
      case ASSERTION -> DiagnosticCode.ASSERTION;
      case INVARIANT_ON_ENTRY, INVARIANT_AFTER_TURN -> DiagnosticCode.INVARIANT;
      case CAST -> DiagnosticCode.CAST;
      case EXHAUSTIVE -> DiagnosticCode.INEXHAUSTIVE;
      case UNREACHABLE -> DiagnosticCode.ABORT;
      case POSTCONDITION, ESCAPE -> DiagnosticCode.POSTCONDITION;
      case RACE, DIVISION, JOIN, ESCAPE_FROM_PAR -> DiagnosticCode.RACE;
      case OVERLAP -> DiagnosticCode.OVERLAP;
      case CLAIM -> DiagnosticCode.NOT_PROVED;
    };
  }

  private String headline() {
    return switch (leak != null ? Demand.Kind.RELEASE : demand.kind()) {
      case RELEASE -> "a resource may not be released";
      case OPERAND, RIGHT_OPERAND -> operator();
      case ASSERTION -> "this assertion may not hold";
      case INVARIANT_ON_ENTRY -> "the invariant may not hold on entry to the loop";
      case INVARIANT_AFTER_TURN -> "the invariant may not hold after a turn of the loop";
      case INDEX -> "this index may be out of range";
      case ELEMENT -> "this element is neither owned here nor shared at a known type";
      case CONDITION -> "a condition must be `true` or `false`";
      case PAYLOAD -> "a payload must have its declared type";
      case CALL -> "this call may not meet a guard";
      case READ, WRITE, RIGHT_TO_WRITE -> "this use of a field may abort";
      case CAST -> cast();
      case EXHAUSTIVE -> "this `match` does not cover every value";
      case UNREACHABLE -> "this `abrt` may be reached";
      case POSTCONDITION -> "the postcondition may not hold";
      case ESCAPE -> "the checked exception " + exception(demand.subject()) + " may escape";
      case RACE, DIVISION, JOIN -> "the sides of `par` may race";
      case ESCAPE_FROM_PAR ->
          "the checked exception " + exception(demand.subject()) + " may leave a side of `par`";
      case OVERLAP -> "this guard may hold together with an earlier one";
      case CLAIM -> "this claim may not hold";
    };
  }

  private String cast() {
    if (demand.code() != null && demand.code().source() instanceof Expression.Cast) {
      return "this cast may fail";
    }
    Origins origins = new Origins(obligation);
    if (origins.parent(demand.code()) instanceof Code.Read) {
      return "a measure may read only a field that is not `mut`";
    }
    return "this value may not have the type that its "
        + (origins.parent(demand.code()) instanceof Code.Assign
            ? "`var` is declared with"
            : "`let` gives it");
  }

  private String operator() {
    if (FieldMessage.nameOf(demand.code()) != null) {
      return "this value may have no field " + FieldMessage.nameOf(demand.code());
    } else if (demand.code() != null && demand.code().source() instanceof Flow.For) {
      return "the bounds of a `for` must be integers";
    }
    if (!(demand.code() instanceof Code.Primitive code)) {
      return demand.code() instanceof Code.Write ? "`:=` needs a `Ref`" : "`!` needs a `Ref`";
    }
    String symbol =
        code.source() instanceof Expression.Binary binary ? binary.operator().symbol() : "-";
    return "`"
        + symbol
        + "` needs "
        + (code.operator() == Code.Operator.CONCATENATE ? "strings" : "integers");
  }

  static String exception(@Nullable Term thrown) {
    return Phrases.quote(
        thrown instanceof Term.Data data ? ExceptionKind.nameOf(data.constructor()) : "Exc");
  }

  private Diagnostic explain(Scene scene) {
    Term subject = demand.subject() == null ? Term.Constant.UNIT : demand.subject();
    Span span = scene.place(demand.code());
    if (leak != null) {
      return Leaks.explain(scene, leak);
    }
    return switch (demand.kind()) {
      case RELEASE -> Leaks.unreturned(scene, firstGoal());
      case OPERAND, RIGHT_OPERAND, CONDITION, PAYLOAD ->
          FieldMessage.nameOf(demand.code()) != null && isOperand()
              ? new FieldMessage(scene, subject).unnamed()
              : Phrases.help(
                  unmet(scene, scene.place(scene.operand(subject)), headline()),
                  "put a value of that type here, or test this one with `match` or `is`");
      case ASSERTION ->
          unmet(scene, span, headline())
              .withHelp(
                  "an `assert` is proved, not tested; correct it, or rule this case out with `if` or a guard");
      case INVARIANT_ON_ENTRY, INVARIANT_AFTER_TURN ->
          LoopMessage.tell(unmet(scene, LoopMessage.place(scene), headline()), demand);
      case INDEX -> new ElementMessage(scene, subject).place();
      case ELEMENT -> new ElementMessage(scene, subject).forbidden();
      case CALL -> new CallMessage(scene, furthest).diagnostic();
      case READ, WRITE, RIGHT_TO_WRITE ->
          demand.code() instanceof Code.Store && firstGoal() instanceof Formula.Is stored
              ? new ElementMessage(scene, subject).mistyped(stored)
              : new FieldMessage(scene, subject).diagnostic(firstGoal());
      case CAST ->
          Phrases.help(
              unmet(scene, span, headline()),
              scene.origins().parent(demand.code()) instanceof Code.Read
                      && !(demand.code() != null
                          && demand.code().source() instanceof Expression.Cast)
                  ? "pass the content of the field to the measure"
                  : "a type written here must be proved, and converts nothing; change the type or the value");
      case EXHAUSTIVE ->
          new MatchMessage(scene, subject)
              .diagnostic(furthest == null ? scene : scene.in(furthest.goals().state()));
      case UNREACHABLE ->
          Diagnostic.error(code(), span, headline())
              .withHelp("rule its case out in the guard, or return `err` there");
      case POSTCONDITION ->
          promised(
              Phrases.help(
                  unmet(scene, span, headline()),
                  "return what is promised, weaken the promise, or rule this case out in the guard"));
      case ESCAPE -> escape(scene, span);
      case RACE, DIVISION, JOIN -> race(scene, subject);
      case ESCAPE_FROM_PAR ->
          Diagnostic.error(code(), span, headline()).withHelp("catch it inside that side");
      case OVERLAP -> overlap(scene);
      case CLAIM ->
          obligation instanceof Obligation.Inclusion inclusion
              ? new ClaimMessage(scene).inclusion(inclusion)
              : new ClaimMessage(scene).entailment(obstacle());
    };
  }

  private Formula firstGoal() {
    return demand.goals().goals().isEmpty() ? Formulas.FALSE : demand.goals().formula(0);
  }

  private Formula obstacle() {
    return furthest != null ? furthest.goal().origin() : firstGoal();
  }

  private Diagnostic unmet(Scene scene, Span span, String headline) {
    Unmet unmet = Unmet.of(scene, obstacle());
    Diagnostic race = unmet.race();
    return race != null ? race : unmet.diagnostic(code(), span, headline);
  }

  private Diagnostic promised(Diagnostic diagnostic) {
    Signature.Case promise = demand.path().body() == null ? null : demand.path().body().promise();
    return promise == null
        ? diagnostic
        : Phrases.label(diagnostic, promise.postconditionSpan(), "promised here");
  }

  private Diagnostic escape(Scene scene, Span span) {
    String name = exception(demand.subject());
    if (firstGoal().isFalse()) {
      Diagnostic diagnostic =
          Phrases.label(Diagnostic.error(code(), span, headline()), span, "raised here");
      Signature.Case promise = demand.path().body() == null ? null : demand.path().body().promise();
      diagnostic =
          promise == null
              ? diagnostic
              : Phrases.label(
                  diagnostic, promise.postconditionSpan(), "this does not allow " + name);
      return diagnostic.withHelp("catch it with `try`, or add " + name + " to the result type");
    }
    return promised(unmet(scene, span, "the postcondition may not hold when " + name + " escapes"));
  }

  private Diagnostic race(Scene scene, Term subject) {
    RaceMessage message = new RaceMessage(scene);
    Diagnostic known =
        demand.code() instanceof Code.Call
            ? null
            : message.withRival(subject, RaceMessage.fieldOf(demand.code()));
    return known != null ? known : message.foreign(subject);
  }

  private Diagnostic overlap(Scene scene) {
    List<Span> guards = demand.spans();
    Diagnostic diagnostic =
        Diagnostic.error(
            code(), Phrases.isPlaced(guards.get(1)) ? guards.get(1) : declaration, headline());
    diagnostic = Phrases.label(diagnostic, guards.get(0), "the earlier guard");
    State state = scene.state();
    List<Formula> both = new ArrayList<>(state.log());
    both.removeIf(fact -> !scene.naming().canName(fact));
    List<String> facts =
        scene.knowns().essential(both).stream().map(scene.naming()::quote).toList();
    if (!state.heap().isEmpty()) {
      diagnostic =
          diagnostic.withNote("two guards that own the same field are not disjoint for that");
    } else if (!facts.isEmpty() && state.pending().isEmpty()) {
      diagnostic = diagnostic.withNote("both hold where " + Phrases.list(facts, "and"));
    }
    return diagnostic.withHelp(
        "exclude the earlier guard's values from this one, or write `_` for all that is left");
  }
}
