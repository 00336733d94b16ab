package io.typehl.core.explanation;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.entailment.Expansion;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.search.Expansions;
import io.typehl.core.search.Lemmas;
import io.typehl.core.search.Proof;
import io.typehl.core.search.Prover;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks the search small questions about a failure. It has steps of its own, so a question costs the
 * declaration nothing, and one that takes too long counts as not proved.
 */
final class Probe {
  private static final long STEPS_PER_QUESTION = 120_000;
  private static final long STEPS_FOR_A_GLANCE = 600;
  private static final long STEPS_IN_ALL = 1_000_000;

  private static final Term.Variable RESULT = new Term.Variable("result");

  private final Obligation obligation;
  private final Theory theory;
  private final Lemmas lemmas;
  private final Runnable watch;
  private final Solver solver = new Solver();
  private final Subtyping subtyping = new Subtyping(Budget.of(0));
  private Budget budget = Budget.of(0);
  private long spent;

  Probe(Obligation obligation, Theory theory, Lemmas lemmas, Runnable watch) {
    this.watch = watch;
    this.lemmas = lemmas;
    this.obligation = obligation;
    this.theory = theory;
  }

  /** Whether its steps are used up, so that its answers mean nothing. */
  boolean isSpent() {
    return spent + budget.spent() > STEPS_IN_ALL;
  }

  /** Returns a copy of a binder, and records it in the renaming. */
  static Binder unknown(Binder binder, Bindings renaming) {
    Binder copy = binder.copy(renaming);
    renaming.bind(binder, (Phrase) copy);
    return copy;
  }

  /** Whether the state meets the conjuncts, for some choice of the unknowns. */
  boolean meets(State state, List<Binder> open, List<Formula> conjuncts) {
    return conjuncts.isEmpty()
        || ask(() -> prove(call(state, open, conjuncts, Formulas.TRUE))) != null;
  }

  /** Whether a short search shows that. Most proofs are short, and it is a failure that costs. */
  boolean plainlyMeets(State state, List<Binder> open, List<Formula> conjuncts) {
    return conjuncts.isEmpty()
        || ask(STEPS_FOR_A_GLANCE, () -> prove(call(state, open, conjuncts, Formulas.TRUE)))
            != null;
  }

  /** Whether the claim can be proved, by induction if need be. */
  boolean proves(Claim claim) {
    return ask(() -> prove(LawRules.start(claim, context()))) != null;
  }

  /**
   * Returns the value or the type that meeting the conjuncts gives an unknown, if the state has a
   * name for it.
   */
  @Nullable Phrase choice(State state, List<Binder> open, List<Formula> conjuncts, Binder unknown) {
    return ask(
        () -> {
          Goals goals =
              call(
                  state,
                  open,
                  conjuncts,
                  unknown instanceof Term value
                      ? new Formula.Equal(RESULT, value)
                      : new Formula.Is(RESULT, (Type) unknown));
          Proof proof = prove(goals);
          Set<Phrase> chosen = new HashSet<>();
          for (Goals met :
              proof == null
                  ? List.<Goals>of()
                  : new Replay(theory, false, Trace.NONE).run(goals, proof).cases()) {
            chosen.add(
                Objects.requireNonNull(met.choice()).promise().postcondition().children().get(1));
          }
          return chosen.size() == 1 && state.hasInScope(FreeVariables.of(chosen.iterator().next()))
              ? chosen.iterator().next()
              : null;
        });
  }

  /** Returns the first premise that fails when a function is called as a function type allows. */
  Expansions.@Nullable Failure failedCall(State state, Formula.Is wanted) {
    return ask(
        () -> {
          Prover prover = prover(false);
          Goals goals = new Goals(prover.own(state), Goals.Mode.PURE, wanted);
          return Expansion.applies(goals.state(), wanted)
              ? new Expansions(prover, goals, 0).failure()
              : null;
        });
  }

  /** Poses the conjuncts as the guard of a function, whose binders a call must choose. */
  private Goals call(State state, List<Binder> open, List<Formula> conjuncts, Formula outcome) {
    Signature.Case only =
        new Signature.Case(open, Formula.all(conjuncts), outcome, Map.of(), Span.NONE, Span.NONE);
    Global function =
        new Global(
            "", Global.Kind.EXTERN, new Signature(List.of(), RESULT, 0, List.of(only), List.of()));
    return new Goals(state.within(context()), new Invocation(function, List.of(), List.of()));
  }

  private @Nullable Proof prove(Goals goals) {
    Prover prover = prover(false);
    Proof proof = prover.search(goals).proof();
    return proof == null && prover.wasBlurred() ? prover(true).search(goals).proof() : proof;
  }

  private Prover prover(boolean precise) {
    Prover prover = new Prover(obligation, theory, subtyping, budget, precise);
    prover.recall(lemmas);
    return prover;
  }

  private Context context() {
    return new Context(subtyping, budget, theory.invariants(), solver);
  }

  private <T> @Nullable T ask(Supplier<@Nullable T> question) {
    return ask(STEPS_PER_QUESTION, question);
  }

  private <T> @Nullable T ask(long steps, Supplier<@Nullable T> question) {
    if (isSpent()) {
      return null;
    }
    spent += budget.spent();
    watch.run();
    budget = new Budget(steps, watch);
    subtyping.charge(budget);
    try {
      return question.get();
    } catch (LimitException | Refusal unanswered) {
      return null;
    }
  }
}
