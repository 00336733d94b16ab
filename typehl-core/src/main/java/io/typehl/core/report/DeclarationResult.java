package io.typehl.core.report;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one declaration, and the reasons for it. It is immutable: each {@code with} method
 * returns a copy. The derivation takes no part in equality.
 */
public final class DeclarationResult {
  private final Declaration declaration;
  private final Verdict verdict;
  private final List<Diagnostic> diagnostics;
  private final List<Assumption> assumptions;
  private final List<Expression> casts;
  private final @Nullable Supplier<? extends Derivation> derivation;

  private DeclarationResult(
      Declaration declaration,
      Verdict verdict,
      List<Diagnostic> diagnostics,
      List<Assumption> assumptions,
      List<Expression> casts,
      @Nullable Supplier<? extends Derivation> derivation) {
    this.declaration = Objects.requireNonNull(declaration);
    this.verdict = Objects.requireNonNull(verdict);
    this.diagnostics = diagnostics;
    this.assumptions = assumptions;
    this.casts = casts;
    this.derivation = derivation;
  }

  /** Makes a result with no assumptions, casts or derivation. */
  public static DeclarationResult of(
      Declaration declaration, Verdict verdict, List<Diagnostic> diagnostics) {
    return new DeclarationResult(
        declaration, verdict, List.copyOf(diagnostics), List.of(), List.of(), null);
  }

  /** Sets the assumptions. */
  public DeclarationResult withAssumptions(Collection<Assumption> trusted) {
    return new DeclarationResult(
        declaration, verdict, diagnostics, List.copyOf(trusted), casts, derivation);
  }

  /** Sets the run-time casts. */
  public DeclarationResult withCasts(Collection<? extends Expression> remaining) {
    return new DeclarationResult(
        declaration, verdict, diagnostics, assumptions, List.copyOf(remaining), derivation);
  }

  /** Sets what builds the derivation. It is called at each request, on any thread. */
  public DeclarationResult withDerivation(Supplier<? extends Derivation> builder) {
    return new DeclarationResult(declaration, verdict, diagnostics, assumptions, casts, builder);
  }

  /** Returns the declaration that was checked. */
  public Declaration declaration() {
    return declaration;
  }

  /** Returns the name that it declares. */
  public String name() {
    return declaration.name().text();
  }

  /** Returns which sort of declaration it is. */
  public Declaration.Kind kind() {
    return declaration.kind();
  }

  /** Returns where it stands, from its first word. */
  public Span span() {
    return declaration.span();
  }

  /** Returns what the checker concluded. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns its errors and warnings. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** Returns all that the verdict takes on trust, through callees and lemmas too. */
  public List<Assumption> assumptions() {
    return assumptions;
  }

  /** Returns the {@code as?} expressions in it, each of which is a test at run time. */
  public List<Expression> casts() {
    return casts;
  }

  /** Tells whether there is a derivation, without building it. */
  public boolean hasDerivation() {
    return derivation != null;
  }

  /**
   * Builds the proof, or the attempt that failed. There is none if the declaration is ill formed or
   * has nothing to prove.
   */
  public Optional<Derivation> derivation() {
    return derivation == null ? Optional.empty() : Optional.of(derivation.get());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeclarationResult that
        && verdict == that.verdict
        && declaration.equals(that.declaration)
        && diagnostics.equals(that.diagnostics)
        && assumptions.equals(that.assumptions)
        && casts.equals(that.casts);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), diagnostics);
  }

  @Override
  public String toString() {
    String summary = kind().keyword() + " " + name() + ": " + verdict.text();
    return diagnostics.isEmpty() ? summary : summary + " " + diagnostics;
  }
}
