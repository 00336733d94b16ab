package io.typehl.core.verify;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.Demand;
import io.typehl.core.kernel.Invocation;
import io.typehl.core.kernel.Obligation;
import io.typehl.core.kernel.Trail;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Notation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Obstacle;
import io.typehl.core.search.Parts;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a demand without a proof into a diagnostic: what was wanted, what is known, and why. */
final class Explanation {
  private static final int MOST_BRANCHES = 4;

  private final Demand demand;
  private final List<Obstacle> obstacles;
  private final Obligation obligation;
  private final Span declaration;

  /** The obstacle that the search got furthest before. */
  private final @Nullable Obstacle furthest;

  private final State state;
  private final Naming naming;
  private final Knowns knowns;

  Explanation(Demand demand, List<Obstacle> obstacles, Obligation obligation, Span declaration) {
    this.demand = demand;
    this.obstacles = obstacles;
    this.obligation = obligation;
    this.declaration = declaration;
    this.furthest = furthest(obstacles);
    this.state = demand.goals().state();
    this.naming = new Naming(state, demand);
    this.knowns = new Knowns(state, naming);
  }

  private static @Nullable Obstacle furthest(List<Obstacle> obstacles) {
    Obstacle best = null;
    for (Obstacle obstacle : obstacles) {
      if (obstacle.goals().detours().isEmpty() && (best == null || obstacle.progress() > best.progress())) {
        best = obstacle;
      }
    }
    return best;
  }

  /** Returns the expression whose value is the demand's subject. */
  static Code subjectOf(Demand demand, Code code) {
    if (demand.kind() == Demand.Kind.POSTCONDITION || demand.kind() == Demand.Kind.CONDITION || demand.kind() == Demand.Kind.PAYLOAD || Parts.of(code).isEmpty()) {
      return code;
    }
    return Parts.of(code).get(demand.kind() == Demand.Kind.RIGHT_OPERAND ? 1 : 0);
  }

  Diagnostic diagnostic() {
    Code code = demand.code();
    Term subject = demand.subject() == null ? Term.Constant.UNIT : demand.subject();
    Diagnostic diagnostic =
        switch (demand.kind()) {
          case OPERAND, RIGHT_OPERAND, CONDITION, PAYLOAD -> operand();
          case CALL -> call();
          case READ, WRITE, RIGHT_TO_WRITE -> field(subject);
          case CAST -> unmet(DiagnosticCode.CAST, place(code), "this cast may fail");
          case EXHAUSTIVE -> inexhaustive(subject);
          case UNREACHABLE -> error(DiagnosticCode.ABORT, place(code), "this `abrt` may be reached").withHelp("rule its case out in the guard, or return `err` there");
          case POSTCONDITION -> promised(unmet(DiagnosticCode.POSTCONDITION, place(code), "the postcondition may not hold"));
          case ESCAPE -> escape(subject);
          case RACE, DIVISION, JOIN -> race(subject);
          case ESCAPE_FROM_PAR -> error(DiagnosticCode.RACE, place(code), "the checked exception " + exception(subject) + " may leave a side of `par`").withHelp("catch it inside that side");
          case OVERLAP -> overlap();
          case CLAIM -> claim();
        };
    return withPath(diagnostic);
  }

  private Diagnostic error(DiagnosticCode code, Span span, String message) {
    return Diagnostic.error(code, span, message);
  }

  private Span place(@Nullable Code code) {
    return code == null || (!Phrases.isPlaced(code.source().span()) && Phrases.isPlaced(declaration)) ? declaration : code.source().span();
  }

  private Diagnostic operand() {
    Code code = Objects.requireNonNull(demand.code());
    String what = demand.kind() == Demand.Kind.CONDITION ? "condition" : demand.kind() == Demand.Kind.PAYLOAD ? "payload" : "operand";
    return unmet(DiagnosticCode.PRECONDITION, place(subjectOf(demand, code)), "this " + what + " may have the wrong type");
  }

  /** Says which conjunct failed, what is known of its values, and what may be the cause. */
  private Diagnostic unmet(DiagnosticCode code, Span span, String headline) {
    Formula conjunct = furthest != null ? furthest.goal().origin() : demand.goals().goals().isEmpty() ? Formulas.FALSE : demand.goals().formula(0);
    Formula cause = furthest != null ? furthest.goal().formula() : conjunct;
    Term cell = History.cellOf(cause) != null ? History.cellOf(cause) : History.cellOf(conjunct);
    if (cell != null && new History(demand, state, naming).rival(cell) != null) {
      return race(cell);
    }
    if (conjunct instanceof Formula.Not not && !not.negated().isPure()) {
      return error(code, span, headline + ": " + Phrases.quote(naming.show(not.negated())) + " is left over");
    }
    Diagnostic diagnostic = error(code, span, headline + ": cannot prove " + Phrases.quote(naming.show(conjunct)));
    State deep = furthest == null ? state : furthest.goals().state();
    Naming inside = new Naming(deep, demand);
    if (!cause.equals(conjunct) && inside.canName(cause) && !cause.mentionsPlaceholder() && isTelling(cause, conjunct)) {
      diagnostic = diagnostic.withNote("that needs " + Phrases.quote(inside.show(cause)));
    }
    diagnostic = withKnowns(diagnostic, conjunct);
    if (cell != null) {
      diagnostic = new History(demand, deep, inside).explain(diagnostic, cell, !cause.isPure());
    }
    return diagnostic.help().isPresent() ? diagnostic : withNarrowing(diagnostic, conjunct);
  }

  /** Whether a part of a conjunct says more than the conjunct does. One side of a union does not. */
  private boolean isTelling(Formula cause, Formula conjunct) {
    boolean sameSubject = cause instanceof Formula.Is part && conjunct instanceof Formula.Is whole && part.subject().equals(whole.subject());
    return !sameSubject && !cause.isFalse() && !(cause instanceof Formula.Either) && !(cause instanceof Formula.Equal && conjunct instanceof Formula.Is is && is.type() instanceof Type.Singleton);
  }

  private Diagnostic withKnowns(Diagnostic diagnostic, Formula about) {
    List<String> facts = knowns.about(about);
    return facts.isEmpty() ? diagnostic : diagnostic.withNote("known here: " + String.join(", ", facts.stream().map(Phrases::quote).toList()));
  }

  /** Suggests a test, where a value's type has some of what is wanted and some more. */
  private Diagnostic withNarrowing(Diagnostic diagnostic, Formula conjunct) {
    if (conjunct instanceof Formula.Is is && !is.mentionsPlaceholder() && Stability.isStable(is.type()) && !is.type().mentionsTerms() && state.shape(is.subject()) == null) {
      Type known = state.typeOf(is.subject());
      Type rest = knowns.simplify(Types.difference(known, is.type()));
      String name = Phrases.quote(naming.show(is.subject()));
      if (known.equals(Types.ANY)) {
        return diagnostic.withHelp("nothing is known of " + name + "; give it a type, or test it with `match` or `is`");
      } else if (!(rest instanceof Type.Intersection) && !state.subtyping().isEmpty(Types.intersection(known, is.type()))) {
        return diagnostic.withHelp(name + " may be " + Phrases.quote(naming.show(rest)) + "; handle that first, with `match` or `is`");
      }
    } else if (conjunct instanceof Formula.Less && demand.kind() == Demand.Kind.CALL) {
      return diagnostic.withHelp("test it with `if` before the call, or ask for it in this function's guard");
    }
    return diagnostic;
  }

  private Diagnostic promised(Diagnostic diagnostic) {
    Signature.Case promise = demand.setting().promise();
    return promise == null ? diagnostic : Phrases.label(diagnostic, promise.postconditionSpan(), "promised here");
  }

  private Diagnostic call() {
    Invocation call = Objects.requireNonNull(demand.goals().invocation());
    Span span = place(demand.code());
    String name = Phrases.quote(naming.show(call.callee()));
    List<Signature> options = call.options(state);
    if (options.isEmpty() && (furthest == null || furthest.goals().choice() == null)) {
      Diagnostic unknown = error(DiagnosticCode.PRECONDITION, span, name + " is not known to be a function that accepts these arguments");
      return withKnowns(unknown, new Formula.Is(call.callee(), Types.FUN));
    } else if (!options.isEmpty() && options.stream().noneMatch(call::fits)) {
      Signature first = options.get(0);
      boolean arity = first.parameters().size() != call.arguments().size();
      int expected = arity ? first.parameters().size() : first.explicitBinders();
      String count = expected + (arity ? " argument" : " binder") + (expected == 1 ? "" : "s");
      return error(DiagnosticCode.PRECONDITION, span, name + " takes " + count + ", but is given " + (arity ? call.arguments() : call.explicit()).size());
    } else if (options.size() == 1 && options.get(0).cases().isEmpty()) {
      return error(DiagnosticCode.PRECONDITION, span, "every case of " + name + " is excluded, so no call may reach it");
    }
    Map<List<Integer>, List<Obstacle>> byCase = new LinkedHashMap<>();
    for (Obstacle obstacle : obstacles) {
      Invocation.Choice choice = obstacle.goals().choice();
      if (choice != null) {
        byCase.computeIfAbsent(List.of(choice.option(), choice.index()), key -> new ArrayList<>()).add(obstacle);
      }
    }
    Diagnostic diagnostic = unmet(DiagnosticCode.PRECONDITION, span, "this call may not meet " + (byCase.size() > 1 ? "any guard of " : "the guard of ") + name);
    for (List<Obstacle> ofCase : diagnostic.code() == DiagnosticCode.RACE ? List.<List<Obstacle>>of() : byCase.values()) {
      Obstacle best = furthest(ofCase);
      Invocation.Choice choice = best == null ? null : best.goals().choice();
      if (best != null && choice != null) {
        String text = byCase.size() > 1 ? "this guard needs " + Phrases.quote(naming.show(best.goal().origin())) : "required here";
        diagnostic = Phrases.label(diagnostic, choice.promise().guardSpan(), text);
      }
    }
    return diagnostic;
  }

  private Diagnostic field(Term subject) {
    Code code = Objects.requireNonNull(demand.code());
    Formula goal = demand.goals().goals().isEmpty() ? Formulas.FALSE : demand.goals().formula(0);
    History history = new History(demand, state, naming);
    String name = Phrases.quote(naming.show(subject));
    if (history.rival(subject) != null) {
      return race(subject);
    } else if (goal instanceof Formula.HasField has) {
      return withKnowns(error(DiagnosticCode.PRECONDITION, place(code), name + " may have no field " + (has.field() + 1)), goal).withHelp("match on " + name + " first, to learn its constructor");
    } else if (goal instanceof Formula.Is is) {
      Diagnostic diagnostic = error(DiagnosticCode.PRECONDITION, place(code), "this write may store a value of another type in a field shared at " + Phrases.quote(naming.show(is.type())));
      diagnostic = history.explain(diagnostic.withNote("the value is a " + Phrases.quote(naming.show(knowns.typeOf(is.subject())))), subject, false);
      return diagnostic.withHelp("only a field that is owned, with `|->`, can change its type");
    }
    Constructor constructor = state.constructor(subject);
    int field = code instanceof Code.Write write ? write.field() : 0;
    if (constructor != null && !constructor.isMutable(field)) {
      return error(DiagnosticCode.PRECONDITION, place(code), "field " + (field + 1) + " of `" + constructor.name() + "` is not `mut`").withHelp("declare the field `mut`, or build a new value");
    }
    return history.explain(error(DiagnosticCode.PRECONDITION, place(code), "this write needs a field of " + name + " that is neither owned here nor shared at a known type"), subject, true);
  }

  private Diagnostic inexhaustive(Term subject) {
    State deep = furthest == null ? state : furthest.goals().state();
    String pattern = new Knowns(deep, naming).pattern(subject, 0);
    Code code = Objects.requireNonNull(demand.code());
    Diagnostic diagnostic = error(DiagnosticCode.INEXHAUSTIVE, place(subjectOf(demand, code)), "this `match` may have no arm for " + (pattern.equals("_") ? "some values" : Phrases.quote(pattern)));
    return withKnowns(diagnostic, new Formula.Is(subject, Types.ANY)).withHelp("add the arm " + Phrases.quote(pattern + " => ...") + ", or rule such values out in the guard");
  }

  private Diagnostic escape(Term thrown) {
    String name = exception(thrown);
    if (demand.goals().goals().size() == 1 && demand.goals().formula(0).isFalse()) {
      return promised(error(DiagnosticCode.POSTCONDITION, place(demand.code()), "the checked exception " + name + " may escape")).withHelp("catch it with `try`, or add " + name + " to the result type");
    }
    return promised(unmet(DiagnosticCode.POSTCONDITION, place(demand.code()), "the postcondition may not hold when " + name + " escapes"));
  }

  private static String exception(Term thrown) {
    return Phrases.quote(thrown instanceof Term.Data data ? ExceptionKind.nameOf(data.constructor()) : "Exc");
  }

  private Diagnostic race(Term cell) {
    Code code = demand.code();
    Departure rival = new History(demand, state, naming).rival(cell);
    String name = Phrases.quote(naming.show(cell));
    if (rival != null) {
      String field = rival.chunk() instanceof Chunk.Field chunk && chunk.field() >= 0 ? "field " + (chunk.field() + 1) + " of " + name : "what " + Phrases.quote(naming.show(rival.chunk().formula())) + " owns";
      Diagnostic diagnostic = error(DiagnosticCode.RACE, place(code), "both sides of `par` use " + field);
      diagnostic = Phrases.label(diagnostic, place(code), "the right side uses it here");
      return Phrases.label(diagnostic, place(rival.site()), "the left side uses it here").withHelp("each `mut` field may be used by one side only; read it before the `par`");
    } else if (code instanceof Code.Call) {
      return error(DiagnosticCode.RACE, place(code), name + " might use any field, and the other side of `par` may use it too").withHelp("in `par`, call only a `def` or a closure whose body is known");
    }
    return error(DiagnosticCode.RACE, place(code), "this side of `par` uses a field of " + name + " that it does not own, and the other side may use it too").withHelp("ask for the field with `|->` in the guard");
  }

  private Diagnostic overlap() {
    List<Span> guards = demand.setting().spans();
    Diagnostic diagnostic = error(DiagnosticCode.OVERLAP, Phrases.isPlaced(guards.get(1)) ? guards.get(1) : declaration, "this guard may hold together with an earlier one");
    diagnostic = Phrases.label(diagnostic, guards.get(0), "the earlier guard");
    if (!state.heap().isEmpty()) {
      diagnostic = diagnostic.withNote("two guards that own the same field are not disjoint for that");
    }
    return diagnostic.withHelp("exclude the earlier guard's values from this one, or write `_` for all that is left");
  }

  private Diagnostic claim() {
    if (obligation instanceof Obligation.Inclusion inclusion) {
      return error(DiagnosticCode.NOT_PROVED, declaration, "cannot prove that every " + Phrases.quote(naming.show(inclusion.lower())) + " is a " + Phrases.quote(naming.show(inclusion.upper())));
    }
    return unmet(DiagnosticCode.NOT_PROVED, declaration, "this claim may not hold");
  }

  /** Adds the case being checked and the branches that lead here. */
  private Diagnostic withPath(Diagnostic diagnostic) {
    Signature signature = demand.setting().signature();
    Signature.Case promise = demand.setting().promise();
    Diagnostic told = diagnostic;
    if (signature != null && promise != null && signature.cases().size() > 1) {
      told = told.withNote("in the case " + Phrases.quote(Notation.PLAIN.show(promise.guard())));
    }
    for (Binder binder : promise == null ? List.<Binder>of() : promise.binders()) {
      if (binder instanceof Binder.OfType type && !type.instances().isEmpty()) {
        told = told.withNote("where `" + type.parameter().name + "` is " + Phrases.quote(naming.show(demand.setting().scope().apply(type.parameter()))));
      }
    }
    List<String> branches = new ArrayList<>();
    for (Trail trail = demand.trail(); trail != null && branches.size() < MOST_BRANCHES; trail = trail.earlier()) {
      if (trail instanceof Trail.Entered entered) {
        branches.add(0, branch(entered));
      }
    }
    return branches.isEmpty() ? told : told.withNote("on the path where " + String.join(", and ", branches));
  }

  private static String branch(Trail.Entered entered) {
    String subject = Phrases.quote(Phrases.text(Parts.of(entered.construct()).get(0)));
    if (entered.construct() instanceof Code.If) {
      return subject + (entered.branch() == 0 ? " is true" : " is false");
    }
    return subject + (entered.construct() instanceof Code.Try ? " raises what arm " + (entered.branch() + 1) + " catches" : " fits arm " + (entered.branch() + 1));
  }
}
