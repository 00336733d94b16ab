package io.typehl.core.verify;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Effects;
import io.typehl.core.kernel.Law;
import io.typehl.core.kernel.Obligations;
import io.typehl.core.kernel.Refusal;
import io.typehl.core.kernel.Theory;
import io.typehl.core.kernel.Validator;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.subtyping.Subtyping;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Verifies obligations one after another on one thread, and keeps what subtyping has learnt. */
public final class Verifier {
  private final Subtyping subtyping = new Subtyping(Budget.of(0));

  /** Searches for a proof. If {@code certify}, it counts only once the validator agrees. */
  public Verification verify(
      String name,
      Span span,
      Obligation obligation,
      Theory theory,
      Budget budget,
      boolean certify) {
    Run run = new Run(span, obligation, theory, subtyping, budget, false);
    try {
      if (!run.prove() && run.isWorthRepeating()) {
        Run first = run;
        run = new Run(span, obligation, theory, subtyping, budget, true);
        if (!run.prove() && !run.gotFurtherThan(first)) {
          run = first;
        }
      }
      Obligations rules = run.rules();
      if (!run.isProved()) {
        return failure(Verdict.REJECTED, run.diagnostics(), obligation, theory, run.certificate());
      }
      if (certify) {
        rules = Validator.validate(obligation, theory, run.certificate(), subtyping, budget);
      }
      return success(name, obligation, theory, run.certificate(), rules, run.diagnostics());
    } catch (LimitException limit) {
      List<Diagnostic> diagnostics = Lists.append(run.diagnostics(), limit(span, limit));
      return failure(Verdict.UNKNOWN, diagnostics, obligation, theory, run.certificate());
    } catch (Refusal refusal) {
      Diagnostic internal =
          Diagnostic.error(
              DiagnosticCode.INTERNAL,
              span,
              "the validator refused the proof that the search found: " + refusal.getMessage());
      return failure(
          Verdict.UNKNOWN,
          List.of(
              internal.withHelp("this is a fault in TypeHL; please report it with this program")),
          obligation,
          theory,
          run.certificate());
    }
  }

  /** Checks a certificate, with no search. */
  public Verification validate(
      String name,
      Span span,
      Obligation obligation,
      Theory theory,
      Budget budget,
      Certificate certificate) {
    try {
      return success(
          name,
          obligation,
          theory,
          certificate,
          Validator.validate(obligation, theory, certificate, subtyping, budget),
          List.of());
    } catch (LimitException limit) {
      return failure(Verdict.UNKNOWN, List.of(limit(span, limit)), obligation, theory, certificate);
    } catch (Refusal | IllegalArgumentException refusal) {
      Diagnostic refused =
          Diagnostic.error(
              DiagnosticCode.NOT_PROVED,
              span,
              "the certificate is refused: " + refusal.getMessage());
      return failure(Verdict.REJECTED, List.of(refused), obligation, theory, certificate);
    }
  }

  private static Diagnostic limit(Span span, LimitException limit) {
    return Diagnostic.error(DiagnosticCode.LIMIT, span, "no verdict: " + limit.getMessage())
        .withHelp(
            "state an intermediate fact with `let x : t` or a lemma, split the declaration, or raise the limit");
  }

  private static Verification success(
      String name,
      Obligation obligation,
      Theory theory,
      Certificate certificate,
      Obligations rules,
      List<Diagnostic> warnings) {
    Set<String> laws = rules.lawsUsed().isEmpty() ? Set.of() : new LinkedHashSet<>();
    for (Law law : rules.lawsUsed()) {
      laws.add(law.name());
    }
    Optional<Law> law =
        obligation instanceof Obligation.Entailment entailment
            ? Optional.of(rules.law(name, entailment.claim()))
            : Optional.empty();
    return new Verification(
        Verdict.VERIFIED,
        warnings,
        new DerivationBuilder.Lazy(obligation, theory, certificate),
        certificate,
        laws,
        law,
        certificate.invariants(),
        rules.effects());
  }

  private static Verification failure(
      Verdict verdict,
      List<Diagnostic> diagnostics,
      Obligation obligation,
      Theory theory,
      Certificate certificate) {
    return new Verification(
        verdict,
        diagnostics,
        new DerivationBuilder.Lazy(obligation, theory, certificate),
        certificate,
        Set.of(),
        Optional.empty(),
        Map.of(),
        Effects.NONE);
  }
}
