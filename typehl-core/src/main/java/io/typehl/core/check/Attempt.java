package io.typehl.core.check;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import io.typehl.core.closure.Signatures;
import io.typehl.core.derivation.Evidence;
import io.typehl.core.derivation.Recording;
import io.typehl.core.explanation.DeadCode;
import io.typehl.core.explanation.TermMessage;
import io.typehl.core.explanation.Unproved;
import io.typehl.core.inference.Inference;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Exits;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.review.Review;
import io.typehl.core.search.Lemmas;
import io.typehl.core.search.Prover;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of the kernel on an obligation, with the search as its oracle. It words the failures. */
final class Attempt implements Oracle, Trace {
  /** After this many errors in a declaration, further demands are not searched for. */
  private static final int MOST_ERRORS = 4;

  /** Nor are they after this many steps, so that a rejection does not run into the budget. */
  private static final long MOST_STEPS_FOR_ERRORS = 3_000_000;

  /** Which failures an attempt words. */
  enum Errors {
    /** None: it gives up at the first. */
    NONE,
    /** The first few, in full. Each ends its path. */
    FIRST,
    /** All, in brief. Their paths go on. */
    EVERY
  }

  private final Span span;
  private final Obligation obligation;
  private final Budget budget;
  private final long startedAt;
  private final Prover prover;
  private final Inference inference;
  private final List<Diagnostic> diagnostics = new ArrayList<>(0);
  private final Map<Span, Optional<Formula>> vacuous = new LinkedHashMap<>(2);
  private int errors;
  private @Nullable Unproved unproved;
  private final @Nullable DeadCode deadCode;
  private final Errors wanted;

  /** Present if every failure is wanted. */
  private final @Nullable Survey survey;

  /** The code being checked, innermost first, and the labelled expressions among it. */
  private final Deque<Code> open = new ArrayDeque<>();

  private final Deque<Flow.HostLabel> labels = new ArrayDeque<>(0);

  /**
   * How an attempt ended.
   *
   * @param proof null if there is none, and then the diagnostics say why
   * @param unproved if it is there, the first diagnostics are only outlines of its errors
   */
  record Outcome(
      @Nullable CheckedProof proof,
      List<Diagnostic> diagnostics,
      Evidence evidence,
      @Nullable Unproved unproved) {
    Outcome(@Nullable CheckedProof proof, List<Diagnostic> diagnostics, Evidence evidence) {
      this(proof, diagnostics, evidence, null);
    }

    /** Returns the outcome with its errors in full. */
    Outcome explained() {
      return unproved == null ? this : new Outcome(proof, unproved.explain(diagnostics), evidence);
    }

    long errors() {
      return diagnostics.stream().filter(Diagnostic::isError).count();
    }

    /** Whether some demand has no proof, and neither a limit nor a fault ended the run. */
    boolean isRejected() {
      DiagnosticCode last =
          diagnostics.isEmpty() ? null : diagnostics.get(diagnostics.size() - 1).code();
      return proof == null && last != DiagnosticCode.LIMIT && last != DiagnosticCode.INTERNAL;
    }
  }

  /** What all the attempts on one obligation have in common. */
  private record Task(
      Span span,
      Obligation obligation,
      Theory theory,
      Errors wanted,
      Subtyping subtyping,
      Budget budget,
      Lemmas lemmas,
      @Nullable Signatures signatures,
      Supplier<List<Definition>> definitions) {
    Task inferring(Signatures inferred, Subtyping own) {
      return new Task(span, obligation, theory, wanted, own, budget, lemmas, inferred, definitions);
    }
  }

  private Attempt(Task task, Inference.Plan plan, boolean precise) {
    this.span = task.span();
    this.obligation = task.obligation();
    this.wanted = task.wanted();
    this.survey = wanted == Errors.EVERY ? new Survey(task.budget()) : null;
    this.budget = survey == null ? task.budget() : survey.budget;
    this.startedAt = budget.spent();
    this.deadCode = wanted == Errors.FIRST ? new DeadCode() : null;
    // A survey cuts searches short, so they share no cache with the kernel.
    Subtyping subtyping = survey == null ? task.subtyping() : new Subtyping(budget);
    this.prover = new Prover(obligation, task.theory(), subtyping, budget, precise);
    this.inference = new Inference(prover, plan, task.signatures(), task.definitions());
    prover.consult(inference);
    prover.recall(task.lemmas());
  }

  /** Searches for a proof alone: it words no error, infers no signature and shares no cache. */
  static Outcome quietly(
      Span span, Obligation obligation, Established established, Budget budget, Lemmas lemmas) {
    return prove(
        new Task(
            span,
            obligation,
            established.theory(),
            Errors.NONE,
            new Subtyping(budget),
            budget,
            lemmas,
            null,
            List::of),
        established);
  }

  /**
   * Searches for a proof with the signatures as they are written, and then with what they leave out
   * inferred: first from the bodies where that can be done, and then from the calls.
   */
  static Outcome infer(
      Span span,
      Obligation obligation,
      Established established,
      Errors wanted,
      Subtyping subtyping,
      Budget budget,
      Lemmas lemmas,
      Review review) {
    Task written =
        new Task(
            span,
            obligation,
            established.theory(),
            wanted,
            subtyping,
            budget,
            lemmas,
            null,
            review::definitions);
    Outcome outcome = prove(written, established);
    if (!outcome.isRejected()
        || !(obligation instanceof Obligation.Function function)
        || !Signatures.areMissing(function)) {
      return outcome;
    }

    // A search that is cut short may leave guesses in the caches, so these are its own.
    Subtyping own = new Subtyping(budget);
    Prover surveyor = new Prover(obligation, established.theory(), own, budget, false);
    surveyor.recall(lemmas);
    Signatures signatures = new Signatures(function, surveyor, review.definitions());
    Task task = written.inferring(signatures, own);
    try {
      for (Signatures.Source source : Signatures.Source.values()) {
        Outcome inferred = signatures.survey(source) ? prove(task, established) : outcome;
        if (inferred.proof() != null) {
          return inferred;
        }
        boolean clearer =
            source == Signatures.Source.BODIES || inferred.errors() < outcome.errors();
        outcome = clearer && inferred.isRejected() ? inferred : outcome;
      }
      return outcome;
    } catch (LimitException | Refusal abandoned) {
      return outcome;
    }
  }

  /**
   * Searches for a proof, and again with stronger invariants or more precise binders if that may
   * mend a failure.
   */
  private static Outcome prove(Task task, Established established) {
    Subtyping subtyping = task.subtyping();
    Inference.Plan plan = Inference.Plan.QUICK;
    Attempt first = new Attempt(task, plan, false);
    Outcome outcome = first.run(established, subtyping);
    for (Inference.Plan next = first.inference.next();
        outcome.proof() == null && first.errors > 0 && next != null; ) {
      Attempt harder = new Attempt(task, next, false);
      Outcome stronger = harder.run(established, subtyping);
      if (stronger.proof() == null && harder.errors == 0) {
        return outcome;
      } else if (stronger.proof() != null
          || (harder.gotFurtherThan(first) && !(next.relates && harder.brokeInvariant()))) {
        first = harder;
        outcome = stronger;
        plan = next;
      }
      next = harder.inference.next();
    }
    if (outcome.proof() != null || first.errors == 0 || !first.prover.wasBlurred()) {
      return outcome;
    }
    Attempt second = new Attempt(task, plan, true);
    Outcome precise = second.run(established, subtyping);
    return precise.proof() != null
            || (!second.prover.sharedOnAGuess && second.gotFurtherThan(first))
        ? precise
        : outcome;
  }

  /** Returns the proof of an obligation that no declaration states, or null if none is found. */
  static @Nullable Outcome probe(Obligation obligation, Established established, Budget budget) {
    try {
      Outcome outcome = quietly(Span.NONE, obligation, established, budget, new Lemmas());
      return outcome.proof() == null ? null : outcome;
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      return null;
    }
  }

  private Outcome run(Established established, Subtyping subtyping) {
    Recording recording = new Recording(this);
    CheckedProof proof = null;
    try {
      proof = Kernel.prove(obligation, established, recording, this, subtyping, budget);
      warnOfVacuousGuards();
      if (proof != null && deadCode != null) {
        deadCode.addWarnings(diagnostics);
      }
    } catch (LimitException limit) {
      errors = 0;
      diagnostics.add(
          Diagnostic.error(DiagnosticCode.LIMIT, span, "no verdict: " + limit.getMessage())
              .withHelp(
                  "state an intermediate fact with `let x : t` or a lemma, split the declaration, or raise the limit"));
    } catch (Refusal refusal) {
      errors = 0;
      diagnostics.add(
          Diagnostic.error(
                  DiagnosticCode.INTERNAL,
                  span,
                  "the kernel refused the proof that the search found: " + refusal.getMessage())
              .withHelp("this is a fault in TypeHL; please report it with this program"));
    }
    return new Outcome(proof, diagnostics, recording.evidence(obligation, established), unproved);
  }

  private void warnOfVacuousGuards() {
    for (Map.Entry<Span, Optional<Formula>> guard : vacuous.entrySet()) {
      if (guard.getValue().isPresent()) {
        diagnostics.add(
            TermMessage.vacuous(
                guard.getKey().isKnown() || guard.getKey().host().isPresent()
                    ? guard.getKey()
                    : span,
                guard.getValue().get()));
      }
    }
  }

  /** What is inferred of elements may be too hard to prove, which is no error of the program's. */
  private boolean brokeInvariant() {
    return diagnostics.stream().anyMatch(each -> each.code() == DiagnosticCode.INVARIANT);
  }

  /** Whether it got past the other's first error. */
  private boolean gotFurtherThan(Attempt other) {
    if (wanted != Errors.FIRST) {
      return errors > 0 && errors < other.errors;
    }
    Diagnostic mine = diagnostics.get(0);
    Diagnostic theirs = other.diagnostics.get(0);
    return errors < other.errors
        || mine.code() != theirs.code()
        || !mine.span().equals(theirs.span());
  }

  @Override
  public @Nullable Script prove(Demand demand) {
    if (survey != null) {
      return survey(survey, demand);
    } else if (wanted == Errors.NONE && isPlainlyFalse(demand)) {
      return null;
    }
    if (errors > 0
        && (wanted == Errors.NONE || budget.spent() - startedAt > MOST_STEPS_FOR_ERRORS)) {
      errors = MOST_ERRORS;
    }
    Prover.Answer answer =
        errors < MOST_ERRORS ? prover.answer(demand) : new Prover.Answer(null, List.of());
    if (answer.proof() == null && !demand.isOptional()) {
      inference.noteFailure(answer.obstacles());
    }
    if (answer.proof() == null
        && !demand.isOptional()
        && errors++ < MOST_ERRORS
        && wanted == Errors.FIRST) {
      unproved = unproved != null ? unproved : new Unproved(prover, span);
      diagnostics.add(unproved.add(demand, answer.obstacles(), List.copyOf(labels)));
    }
    return answer.proof();
  }

  /** No search can prove an inclusion that some value breaks, unless by an axiom. */
  private boolean isPlainlyFalse(Demand demand) {
    return obligation instanceof Obligation.Inclusion inclusion
        && inclusion.lower().isGround()
        && inclusion.upper().isGround()
        && prover.theory.laws().stream().noneMatch(Law::isAssumed)
        && demand
            .goals()
            .state()
            .subtyping()
            .surelyHasValue(Types.difference(inclusion.lower(), inclusion.upper()));
  }

  private @Nullable Script survey(Survey all, Demand demand) {
    Prover.Answer answer = all.answer(prover, demand);
    if (answer.proof() == null && !demand.isOptional()) {
      errors++;
      inference.noteFailure(answer.obstacles());
      all.explain(demand, answer, prover, span, labels).ifPresent(diagnostics::add);
    }
    return answer.proof();
  }

  @Override
  public boolean goesOn() {
    return survey != null;
  }

  @Override
  public void open(Code code, Path before) {
    if (deadCode != null) {
      deadCode.open(code, open.peek());
    }
    open.push(code);
    if (code.source() instanceof Flow.HostLabel label) {
      labels.push(label);
    }
  }

  @Override
  public void closeExpression(Exits exits) {
    Code code = open.pop();
    if (deadCode != null) {
      deadCode.close(code, open.peek(), exits);
    }
    if (code.source() instanceof Flow.HostLabel) {
      labels.pop();
    }
  }

  @Override
  public Meeting.Agreement agree(Meeting meeting) {
    return prover.agree(meeting);
  }

  @Override
  public Division divide(Code.Par code, Path before) {
    return prover.divide(code, before);
  }

  @Override
  public @Nullable Type typeOf(Code.Lambda code, Path before) {
    return prover.typeOf(code, before);
  }

  @Override
  public Formula invariant(Code.Loop code, Path before) {
    return prover.invariant(code, before);
  }

  @Override
  public @Nullable Refutation refute(Chain<Formula> premises, Budget steps) {
    return prover.refute(premises, steps);
  }

  @Override
  public Map<Definition, Formula> invariants(List<Definition> group) {
    return prover.invariants(group);
  }

  /** A guard is vacuous if it is so for every class instance, wherever its closure is made. */
  @Override
  public void openBody(State outside, Path entry) {
    Signature.Case promise = requireNonNull(entry.body()).promise();
    Optional<Formula> guard = Optional.of(promise.guard());
    if (vacuous.getOrDefault(promise.guardSpan(), guard).isPresent()) {
      vacuous.put(
          promise.guardSpan(), prover.isVacuous(outside, entry.state()) ? guard : Optional.empty());
    }
  }
}
