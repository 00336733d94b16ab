package io.typehl.core.derivation;

import io.typehl.core.arithmetic.RefutationChecker;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.report.Point;
import io.typehl.core.search.Parts;
import io.typehl.core.search.Prover;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Finds what one run of the rules knew around each expression. */
final class Points {
  private static final long STEPS_TO_REFUTE = 100_000;

  /** One use of an expression's rule. */
  private record Visit(Setting setting, State before, List<Exit> exits) {}

  private record Open(Code code, Path before) {}

  final Set<Term.Variable> hidden = new HashSet<>();

  private final Obligation obligation;

  /** It has no law, so that no answer rests on an assumption which the result does not list. */
  private final Theory theory;

  private final Deque<Open> open = new ArrayDeque<>();
  private final IdentityHashMap<Code, List<Visit>> visits = new IdentityHashMap<>();

  /** The code that stands for each expression: the outermost that was made from it. */
  private final IdentityHashMap<Expression, Code> codes = new IdentityHashMap<>();

  /** The code that a path might have come to, had it not stopped. */
  private final Set<Code> cutOff = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The code in which a path stopped. */
  private final Set<Code> unfinished = Collections.newSetFromMap(new IdentityHashMap<>());

  /** What was inferred for each loop and closure, each time that it was checked. */
  private final IdentityHashMap<Expression, List<Supplier<Assertion>>> invariants =
      new IdentityHashMap<>();

  private final Set<Term.Variable> assigned = new HashSet<>();
  private boolean abandoned;

  Points(Obligation obligation, Theory theory) {
    this.obligation = obligation;
    this.theory = new Theory(new Chain<>(), theory.invariants());
    if (obligation instanceof Obligation.Function function) {
      for (Code code : within(function.body())) {
        if (code instanceof Code.Let let && !(let.source() instanceof Expression.Block)) {
          hide(let);
        } else if (code instanceof Code.Assign assign) {
          assigned.add(assign.variable());
        }
        if (!isAnnotation(code)) {
          codes.putIfAbsent(code.source(), code);
        }
      }
    }
  }

  /**
   * A {@code let} that the program did not write binds no name of its own, but for a loop's copy of
   * its counter.
   */
  private void hide(Code.Let let) {
    for (Code.Binding binding : let.bindings()) {
      boolean copy =
          binding.value() instanceof Code.Value value
              && value.term() instanceof Term.Variable counter
              && hidden.contains(counter);
      if (binding.variable() != null && !copy) {
        hidden.add(binding.variable());
      }
    }
  }

  /** The annotation of a {@code let} has the value as its source, and is no part of that. */
  private static boolean isAnnotation(Code code) {
    return code instanceof Code.Cast cast && cast.source().equals(cast.value().source());
  }

  private static List<Code> within(Code root) {
    List<Code> all = new ArrayList<>(List.of(root));
    for (int index = 0; index < all.size(); index++) {
      all.addAll(Parts.of(all.get(index)));
    }
    return all;
  }

  void open(Code code, Path before) {
    open.push(new Open(code, before));
  }

  /** Notes what was inferred, and returns what writes it. */
  Supplier<Assertion> inferred(Code code, Path before, Formula fact) {
    Supplier<Assertion> text =
        () -> Inferred.syntax(code, new Setting(before, List.of(), hidden), fact, assigned);
    invariants.computeIfAbsent(code.source(), source -> new ArrayList<>()).add(text);
    return text;
  }

  void close(List<Exit> exits) {
    Open ended = open.pop();
    visits
        .computeIfAbsent(ended.code(), code -> new ArrayList<>(1))
        .add(
            new Visit(
                new Setting(ended.before(), List.of(), hidden), ended.before().state(), exits));
  }

  /**
   * Notes that a path ends here for want of a proof. What follows a closure does not depend on its
   * body.
   */
  void stop() {
    Code inner = null;
    for (Open around : open) {
      Code code = around.code();
      if (code instanceof Code.Lambda) {
        return;
      }
      unfinished.add(code);
      List<Code> parts = Parts.of(code);
      int position = parts.size() - 1;
      while (position >= 0 && !unfinished.contains(parts.get(position))) {
        position--;
      }
      boolean inBranch = position > 0 && (code instanceof Code.If || code instanceof Code.Match);
      for (Code later :
          inner == null || inBranch ? List.<Code>of() : parts.subList(position + 1, parts.size())) {
        if (!cutOff.contains(later)) {
          cutOff.addAll(within(later));
        }
      }
      inner = code;
    }
  }

  /** Notes that the run ended early, so that any point may lack some of its paths. */
  void abandon() {
    abandoned = true;
  }

  Optional<Point> at(Expression expression) {
    Code code = codes.get(expression);
    if (code == null
        || abandoned
        || cutOff.contains(code)
        || (!visits.containsKey(code) && !unfinished.isEmpty())) {
      return Optional.empty();
    }
    List<Snapshot> before = new ArrayList<>();
    List<Snapshot> after = new ArrayList<>();
    List<Term> results = new ArrayList<>();
    for (Visit visit : visits.getOrDefault(code, List.of())) {
      if (isRefuted(visit.before())) {
        continue;
      }
      before.add(visit.setting().snapshot(visit.before()));
      for (Exit exit : visit.exits()) {
        if (exit.state().equals(visit.before()) || !isRefuted(exit.state())) {
          after.add(visit.setting().snapshot(exit.state(), exit.path()));
          results.add(exit.value());
        }
      }
    }
    Optional<Assertion> invariant =
        Optional.ofNullable(invariants.get(expression))
            .map(
                each ->
                    Assertion.Or.of(
                        each.stream().map(Supplier::get).distinct().toList(), Span.NONE));
    if (unfinished.contains(code)) {
      return Optional.of(
          Point.around(
              expression, Summary.of(before), Optional.empty(), Optional.empty(), invariant));
    }
    TypeExpression type = Summary.typeOf(after, results);
    return Optional.of(
        Point.around(
            expression,
            Summary.of(before),
            Optional.of(Summary.of(after)),
            Optional.of(type),
            invariant));
  }

  /** A host deletes what is unreachable, so the kernel checks the proof that it is. */
  private boolean isRefuted(State state) {
    Budget budget = Budget.of(STEPS_TO_REFUTE);
    Subtyping subtyping = new Subtyping(budget);
    Prover prover = new Prover(obligation, theory, subtyping, budget, false);
    try {
      Goals goals = new Goals(prover.own(state), Goals.Mode.FRAMING, Formulas.FALSE);
      Script proof = prover.search(goals).proof();
      RefutationChecker checker = new RefutationChecker();
      Context checked =
          new Context(
              subtyping,
              budget,
              state.context().invariants(),
              (premises, steps) -> {
                Refutation refutation = prover.refute(premises, steps);
                return refutation != null && checker.accepts(premises, refutation, steps);
              });
      if (proof != null) {
        new Replay(theory, false, Trace.NONE).run(goals.withState(state.within(checked)), proof);
      }
      return proof != null;
    } catch (LimitException | Refusal unanswered) {
      return false;
    }
  }
}
