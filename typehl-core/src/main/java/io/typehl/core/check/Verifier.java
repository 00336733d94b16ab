package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.HostException;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Type;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Elaborated;
import io.typehl.core.review.Review;
import io.typehl.core.search.Lemmas;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Takes declarations from their resolved form to their outcomes, one after another on one thread.
 * It keeps what subtyping has learnt, and no failure of one reaches the next.
 */
final class Verifier {
  /** The position of a claim that is no part of the program. */
  static final int GUEST = -1;

  private final Assembly assembly;
  private final Attempt.Errors errors;
  private final Review elaboration;
  private final Lemmas lemmas;
  private final @Nullable Replaying replaying;
  private Subtyping subtyping = new Subtyping(Budget.of(0));
  private final Set<List<Type>> matchesWithoutDeadArms = new HashSet<>();

  Verifier(
      Assembly assembly,
      Review elaboration,
      Attempt.Errors errors,
      @Nullable Replaying replaying,
      Lemmas lemmas) {
    this.lemmas = lemmas;
    this.errors = errors;
    this.replaying = replaying;
    this.assembly = assembly;
    this.elaboration = elaboration;
  }

  Checked check(int position, Established established, Budget budget) {
    return check(assembly.get(position), position, established, budget, false);
  }

  Checked check(Declaration declaration, int position, Established established, Budget budget) {
    return check(declaration, position, established, budget, false);
  }

  /** If it {@code mayType}, the caller must drop the proof of an outcome that has no evidence. */
  Checked check(
      Declaration declaration,
      int position,
      Established established,
      Budget budget,
      boolean mayType) {
    Checked checked;
    try {
      Elaborated elaborated =
          position == GUEST
              ? elaboration.elaborate(declaration, budget)
              : elaboration.elaborate(position, budget);
      if (!elaborated.errors().isEmpty()) {
        return Checked.stopped(elaborated.errors(), elaborated.casts());
      }
      checked = mayType ? type(elaborated, budget) : null;
      checked =
          checked != null ? checked : prove(declaration, position, elaborated, established, budget);
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError failure) {
      subtyping = new Subtyping(budget);
      return Checked.stopped(List.of(explain(declaration, failure)), List.of());
    }
    if (checked.verdict() == Verdict.UNKNOWN) {
      // A search that was cut short may have left guesses in the caches.
      subtyping = new Subtyping(budget);
    }
    return checked;
  }

  /** Returns the outcome of a function that the typing rules prove as it is written, or null. */
  private @Nullable Checked type(Elaborated elaborated, Budget budget) {
    if (elaborated.obligations().size() != 1
        || !(elaborated.obligations().get(0) instanceof Obligation.Function function)
        || Inlining.concerns(elaboration, elaborated)) {
      return null;
    }
    PlainAttempt attempt = new PlainAttempt(matchesWithoutDeadArms);
    CheckedProof proof = Kernel.type(function, attempt, subtyping, budget);

    return proof == null ? null : Checked.typed(elaborated, proof, attempt.warnings);
  }

  private Checked prove(
      Declaration declaration,
      int position,
      Elaborated elaborated,
      Established established,
      Budget budget) {

    List<Attempt.Outcome> outcomes = new ArrayList<>(1);
    for (Obligation written : elaborated.obligations()) {
      Attempt.Outcome general =
          position == GUEST || Inlining.concerns(elaboration, elaborated)
              ? null
              : proveGenerally(position, written, established, budget);
      if (general != null) {
        outcomes.add(general);
        continue;
      }
      Obligation obligation =
          Inlining.concerns(elaboration, elaborated)
              ? new Inlining(assembly, elaboration).expand(written)
              : written;
      if (outcomes.isEmpty() || outcomes.get(outcomes.size() - 1).proof() != null) {
        outcomes.add(
            replaying != null && replaying.covers(position)
                ? replaying.prove(position, obligation, established, budget)
                : Attempt.infer(
                        declaration.name().span(),
                        obligation,
                        established,
                        errors,
                        subtyping,
                        budget,
                        lemmas,
                        elaboration)
                    .explained());
      }
    }
    return Checked.of(declaration, elaborated, outcomes);
  }

  /**
   * Returns a proof that serves for many class instances at once, if there is one. It copies no
   * private function, so the body must name none that needs it.
   */
  private Attempt.@Nullable Outcome proveGenerally(
      int position, Obligation written, Established established, Budget budget) {
    for (Obligation stronger :
        Generalisation.of(assembly, elaboration, position, written, budget)) {
      Attempt.Outcome outcome =
          replaying != null && replaying.covers(position)
              ? replaying.prove(position, stronger, established, budget)
              : Attempt.quietly(
                  assembly.get(position).name().span(), stronger, established, budget, lemmas);
      if (outcome.proof() != null) {
        return outcome;
      }
    }
    return null;
  }

  /** Turns what was thrown into an error: a limit if it ran out of something, else a fault. */
  static Diagnostic explain(Declaration declaration, Throwable failure) {
    Span span = declaration.name().span();
    String name = "`" + declaration.name().text() + "`";
    if (failure instanceof LimitException) {
      return Diagnostic.error(
          DiagnosticCode.LIMIT, span, name + " was not decided: " + failure.getMessage());
    } else if (failure instanceof HostException) {
      return Diagnostic.error(DiagnosticCode.HOST, span, String.valueOf(failure.getMessage()))
          .withHelp("a test gives its objection as a result, and does not throw");
    } else if (failure instanceof VirtualMachineError) {
      String resource = failure instanceof StackOverflowError ? "stack" : "memory";
      return Diagnostic.error(
              DiagnosticCode.LIMIT, span, "checking " + name + " ran out of " + resource)
          .withHelp("split it into smaller declarations");
    }
    List<StackTraceElement> frames =
        Lists.filter(
            List.of(failure.getStackTrace()), frame -> !frame.getClassName().startsWith("java."));
    return Diagnostic.error(DiagnosticCode.INTERNAL, span, "the checker failed on " + name)
        .withNote(frames.isEmpty() ? failure.toString() : failure + " at " + frames.get(0))
        .withHelp("this is a fault in TypeHL; please report it with the program");
  }
}
