package io.typehl.core.verify;

import io.typehl.core.ast.Span;
import io.typehl.core.explanation.Explainer;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Demand;
import io.typehl.core.kernel.Obligations;
import io.typehl.core.kernel.Oracle;
import io.typehl.core.kernel.Proof;
import io.typehl.core.kernel.Theory;
import io.typehl.core.kernel.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Invariants;
import io.typehl.core.search.Prover;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One run of the rules with the search as their oracle. It records the proofs and the failures. */
final class Run implements Oracle {
  /** After this many errors in a declaration, further demands are not searched for. */
  private static final int MOST_ERRORS = 4;

  /** Nor are they after this many steps, so that a rejection does not run into the budget. */
  private static final long MOST_STEPS_FOR_ERRORS = 3_000_000;

  private final Budget budget;
  private final long startedAt;
  private final Span span;
  private final Obligation obligation;
  private final Theory theory;
  private final Prover prover;
  private final Obligations rules;
  private final List<Proof> proofs = new ArrayList<>();
  private final List<Diagnostic> diagnostics = new ArrayList<>(0);
  private final Map<Span, Boolean> vacuous = new LinkedHashMap<>(2);
  private Map<Definition, Formula> invariants = Map.of();
  private int errors;
  private boolean proved;

  Run(
      Span span,
      Obligation obligation,
      Theory theory,
      Subtyping subtyping,
      Budget budget,
      boolean precise) {
    this.budget = budget;
    this.startedAt = budget.spent();
    this.span = span;
    this.obligation = obligation;
    this.theory = theory;
    this.prover = new Prover(obligation, theory, subtyping, budget, precise);
    this.rules = new Obligations(theory, subtyping, budget, this, Trace.NONE);
  }

  boolean prove() {
    if (obligation instanceof Obligation.Invariants group) {
      invariants = Invariants.find(group.group(), prover);
    }
    proved = rules.prove(obligation, invariants);
    for (Map.Entry<Span, Boolean> guard : vacuous.entrySet()) {
      if (guard.getValue()) {
        diagnostics.add(
            Diagnostic.warning(
                    DiagnosticCode.VACUOUS,
                    guard.getKey().isKnown() || guard.getKey().host().isPresent()
                        ? guard.getKey()
                        : span,
                    "no state satisfies this guard")
                .withNote("no call can use this case, and its body is verified whatever it does"));
      }
    }
    return proved;
  }

  @Override
  public Proof prove(Demand demand) {
    if (errors > 0 && budget.spent() - startedAt > MOST_STEPS_FOR_ERRORS) {
      errors = MOST_ERRORS;
    }
    Prover.Answer answer =
        errors < MOST_ERRORS ? prover.answer(demand) : new Prover.Answer(Proof.GAP, List.of());
    proofs.add(answer.proof());
    if (answer.proof().isGap() && errors++ < MOST_ERRORS) {
      Diagnostic error = Explainer.explain(demand, answer.obstacles(), obligation, theory, span);
      if (diagnostics.stream().noneMatch(known -> Explainer.repeats(error, known))) {
        diagnostics.add(error);
      }
    }
    return answer.proof();
  }

  /** A guard is vacuous if it is so for every class instance, wherever its closure is made. */
  @Override
  public void entered(Signature.Case promise, State before, State after) {
    if (vacuous.getOrDefault(promise.guardSpan(), true)) {
      vacuous.put(promise.guardSpan(), prover.isVacuous(before, after));
    }
  }

  boolean isProved() {
    return proved;
  }

  boolean isWorthRepeating() {
    return prover.wasBlurred();
  }

  /** Whether it got past the other's first error. */
  boolean gotFurtherThan(Run other) {
    Diagnostic mine = diagnostics.get(0);
    Diagnostic theirs = other.diagnostics.get(0);
    return errors < other.errors
        || mine.code() != theirs.code()
        || !mine.span().equals(theirs.span());
  }

  Obligations rules() {
    return rules;
  }

  List<Diagnostic> diagnostics() {
    return diagnostics.isEmpty() ? List.of() : diagnostics;
  }

  Certificate certificate() {
    return new Certificate(List.copyOf(proofs), invariants);
  }
}
