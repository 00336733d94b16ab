package io.typehl.core.check;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Span;
import io.typehl.core.elaboration.Assembly;
import io.typehl.core.elaboration.Elaborated;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Law;
import io.typehl.core.kernel.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Obligation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import io.typehl.core.verify.Verification;
import io.typehl.core.verify.Verifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Proves declarations one after another, on one thread. No failure of one reaches the next. */
final class Prover {
  private final Assembly assembly;
  private final Elaboration elaboration;
  private final boolean certify;
  private Verifier verifier = new Verifier();

  Prover(Assembly assembly, Elaboration elaboration, boolean certify) {
    this.assembly = assembly;
    this.elaboration = elaboration;
    this.certify = certify;
  }

  /** Checks a declaration: by replaying the given certificates, or by search if they are null. */
  Checked check(int position, Theory theory, Budget budget, @Nullable List<Certificate> given) {
    Declaration declaration = assembly.get(position);
    Checked checked;
    try {
      Elaborated elaborated = elaboration.elaborate(position);
      checked =
          elaborated.errors().isEmpty()
              ? prove(declaration, elaborated, theory, budget, given)
              : Checked.stopped(elaborated.errors(), elaborated.casts());
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError | AssertionError failure) {
      verifier = new Verifier();
      return Checked.stopped(List.of(explain(declaration, failure)), List.of());
    }
    if (checked.verdict() == Verdict.UNKNOWN) {
      // A search that was cut short may have left guesses in the caches.
      verifier = new Verifier();
    }
    return checked;
  }

  private Checked prove(
      Declaration declaration,
      Elaborated elaborated,
      Theory theory,
      Budget budget,
      @Nullable List<Certificate> given) {
    String name = declaration.name().text();
    Span span = declaration.name().span();
    List<Obligation> obligations = elaborated.obligations();
    if (given != null && given.size() != obligations.size()) {
      String message = "the certificate has no proof of `" + name + "`";
      return Checked.stopped(
          List.of(Diagnostic.error(DiagnosticCode.NOT_PROVED, span, message)), elaborated.casts());
    }
    List<Diagnostic> diagnostics = new ArrayList<>();
    List<Certificate> certificates = new ArrayList<>(obligations.size());
    List<String> laws = new ArrayList<>();

    Verification last = null;
    for (int i = 0; i < obligations.size() && (last == null || last.verdict().isAccepted()); i++) {
      last =
          given == null
              ? verifier.verify(name, span, obligations.get(i), theory, budget, certify)
              : verifier.validate(name, span, obligations.get(i), theory, budget, given.get(i));
      diagnostics.addAll(last.diagnostics());
      laws.addAll(last.laws());

      if (last.verdict().isAccepted()) {
        certificates.add(last.certificate());
      }
    }
    Verdict verdict = last == null ? Verdict.VERIFIED : last.verdict();
    Law law = null;
    if (verdict.isAccepted()) {
      switch (declaration.kind()) {
        case EXTERN -> verdict = Verdict.ASSUMED;
        case AXIOM -> {
          verdict = Verdict.ASSUMED;
          law = Law.assumed(name, requireNonNull(elaborated.claim()));
        }
        case LEMMA -> law = requireNonNull(last).law().orElseThrow();
        default -> {}
      }
    }
    boolean hasEffects = verdict.isAccepted() && declaration.kind() == Declaration.Kind.DEF;
    return new Checked(
        verdict,
        List.copyOf(diagnostics),
        List.copyOf(elaborated.casts()),
        List.copyOf(certificates),
        List.copyOf(laws),
        List.copyOf(elaborated.functions()),
        law,
        hasEffects ? requireNonNull(last).effects() : null,
        last == null || verdict == Verdict.ASSUMED ? null : last.derivation());
  }

  /** Turns what was thrown into an error: a limit if it ran out of something, else a fault. */
  static Diagnostic explain(Declaration declaration, Throwable failure) {
    Span span = declaration.name().span();
    String name = "`" + declaration.name().text() + "`";
    if (failure instanceof LimitException) {
      return Diagnostic.error(
          DiagnosticCode.LIMIT, span, name + " was not decided: " + failure.getMessage());
    } else if (failure instanceof VirtualMachineError) {
      String resource = failure instanceof StackOverflowError ? "stack" : "memory";
      return Diagnostic.error(
              DiagnosticCode.LIMIT, span, "checking " + name + " ran out of " + resource)
          .withHelp("split it into smaller declarations");
    }
    StackTraceElement[] frames = failure.getStackTrace();
    return Diagnostic.error(DiagnosticCode.INTERNAL, span, "the checker failed on " + name)
        .withNote(frames.length == 0 ? failure.toString() : failure + " at " + frames[0])
        .withHelp("this is a fault in TypeHL; please report it with the program");
  }
}
