package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.derivation.Evidence;
import io.typehl.core.explanation.DeadCode;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Races;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Lists;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Elaborated;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the proofs of one declaration gave, before anything that needs the whole program.
 *
 * @param proofs the checked proof of each of its obligations, if it is accepted
 * @param evidence the choices of each obligation that was tried
 * @param functions the names of the top-level functions that it refers to
 * @param claim what a lemma or an axiom states, if it is accepted
 */
record Checked(
    Verdict verdict,
    List<Diagnostic> diagnostics,
    List<Expression> casts,
    List<CheckedProof> proofs,
    List<Evidence> evidence,
    List<String> functions,
    @Nullable Claim claim,
    @Nullable Supplier<Derivation> derivation) {
  /** Returns the outcome of a declaration that errors stopped before its proofs. */
  static Checked stopped(List<Diagnostic> errors, List<Expression> casts) {
    Verdict verdict = Verdict.UNKNOWN;
    for (Diagnostic error : errors) {
      verdict = error.code() == DiagnosticCode.LIMIT ? verdict : Verdict.REJECTED;
    }
    return new Checked(verdict, errors, casts, List.of(), List.of(), List.of(), null, null);
  }

  /**
   * Returns the outcome of a declaration that the build has proved, with the law that it states.
   */
  static Checked vouched(@Nullable Claim claim) {
    return new Checked(
        Verdict.VERIFIED, List.of(), List.of(), List.of(), List.of(), List.of(), claim, null);
  }

  /** Returns the outcome of a function that the typing rules have proved. */
  static Checked typed(Elaborated elaborated, CheckedProof proof, List<Diagnostic> warnings) {
    return new Checked(
        Verdict.VERIFIED,
        warnings,
        List.copyOf(elaborated.casts()),
        List.of(proof),
        List.of(),
        List.copyOf(elaborated.functions()),
        null,
        null);
  }

  /** Returns the outcome of a well-formed declaration. It is accepted only with all its proofs. */
  static Checked of(
      Declaration declaration, Elaborated elaborated, List<Attempt.Outcome> outcomes) {
    List<Diagnostic> diagnostics = new ArrayList<>(0);
    List<CheckedProof> proofs = new ArrayList<>(outcomes.size());
    List<Evidence> evidence = new ArrayList<>(outcomes.size());
    for (Attempt.Outcome outcome : outcomes) {
      for (Diagnostic diagnostic : outcome.diagnostics()) {
        if (!DeadCode.isAboutAnother(diagnostic, declaration)) {
          diagnostics.add(diagnostic);
        }
      }
      evidence.add(outcome.evidence());
      if (outcome.proof() != null) {
        proofs.add(outcome.proof());
      }
    }
    Declaration.Kind kind = declaration.kind();
    Verdict verdict =
        kind == Declaration.Kind.EXTERN || kind == Declaration.Kind.AXIOM
            ? Verdict.ASSUMED
            : Verdict.VERIFIED;
    if (proofs.size() < elaborated.obligations().size()) {
      DiagnosticCode last =
          diagnostics.isEmpty() ? null : diagnostics.get(diagnostics.size() - 1).code();
      verdict =
          last == DiagnosticCode.LIMIT || last == DiagnosticCode.INTERNAL
              ? Verdict.UNKNOWN
              : Verdict.REJECTED;
    }
    boolean law =
        verdict.isAccepted() && (kind == Declaration.Kind.LEMMA || kind == Declaration.Kind.AXIOM);
    return new Checked(
        verdict,
        diagnostics,
        List.copyOf(elaborated.casts()),
        proofs,
        evidence,
        List.copyOf(elaborated.functions()),
        law ? elaborated.claim() : null,
        evidence.isEmpty() || verdict == Verdict.ASSUMED
            ? null
            : evidence.get(evidence.size() - 1));
  }

  /** Returns what is established for the declarations after this one. */
  Established extend(Established before, String name) {
    if (claim == null) {
      return before;
    }
    return verdict == Verdict.ASSUMED
        ? before.assuming(name, claim)
        : proofs.isEmpty()
            ? before.vouching(name, claim)
            : before.with(name, proofs.get(proofs.size() - 1));
  }

  /** Whether the rules were run on it, and neither a limit nor a refusal stopped them. */
  boolean ranToTheEnd() {
    return verdict != Verdict.UNKNOWN && (!evidence.isEmpty() || isForgotten());
  }

  /** Returns the names of the laws that its proofs use. */
  List<String> laws() {
    List<String> names = new ArrayList<>();
    for (CheckedProof proof : proofs) {
      for (Law law : proof.laws()) {
        names.add(law.name());
      }
    }
    return names;
  }

  /** Whether nothing in its report speaks of a place, or rests on its users' proofs. */
  boolean isMovable() {
    return verdict.isAccepted() && diagnostics.isEmpty() && proofs.size() == evidence.size();
  }

  /** Returns the same outcome for the same text at another place. */
  Checked moved(List<Expression> newCasts, @Nullable Supplier<Derivation> newDerivation) {
    return new Checked(
        verdict, diagnostics, newCasts, proofs, evidence, functions, claim, newDerivation);
  }

  /** Whether it is verified, and no law or race needs its proofs. */
  boolean isPlain() {
    boolean plain = verdict == Verdict.VERIFIED;
    for (int i = 0; plain && i < proofs.size(); i++) {
      plain = proofs.get(i).laws().isEmpty() && !Races.isParallel(proofs.get(i));
    }
    return plain;
  }

  /** Returns the same outcome without its proofs, and so without the code that they hold. */
  Checked forgotten(Rederivation again) {
    return new Checked(verdict, diagnostics, casts, List.of(), List.of(), functions, null, again);
  }

  boolean isForgotten() {
    return proofs.isEmpty() && derivation instanceof Rederivation;
  }

  Checked withWarning(Diagnostic warning) {
    return withDiagnostics(Lists.append(diagnostics, warning));
  }

  Checked withDiagnostics(List<Diagnostic> more) {
    return new Checked(verdict, more, casts, proofs, evidence, functions, claim, derivation);
  }
}
