package io.typehl.core.report;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.registry.Row;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one declaration, and the reasons for it. It is immutable: each {@code with} method
 * returns a copy. The derivation takes no part in equality.
 */
public final class DeclarationResult {
  private final Declaration declaration;
  private final Verdict verdict;
  private final List<Diagnostic> diagnostics;
  private final Parts parts;

  /**
   * The proof that states are read from, and where its expressions are. A race only repeats the
   * work.
   */
  private volatile @Nullable Derivation watched;

  private volatile @Nullable Places places;

  /** All that is optional. It is changed only before a result is made from it. */
  private static final class Parts {
    static final Parts NONE = new Parts();

    List<Assumption> assumptions = List.of();
    List<Expression> casts = List.of();
    @Nullable Supplier<? extends Derivation> derivation;
    @Nullable Supplier<List<Row>> rows;
    @Nullable Declaration given;
    boolean imported;
    boolean everyObligation;

    /** Gives the present places of its assumptions. */
    @Nullable UnaryOperator<Span> move;

    /** If its own nodes have old places, gives the equal result that has the present ones. */
    @Nullable Supplier<DeclarationResult> present;

    Parts() {}

    Parts(Parts other) {
      assumptions = other.assumptions;
      casts = other.casts;
      derivation = other.derivation;
      rows = other.rows;
      given = other.given;
      imported = other.imported;
      everyObligation = other.everyObligation;
      move = other.move;
      present = other.present;
    }
  }

  private DeclarationResult(
      Declaration declaration, Verdict verdict, List<Diagnostic> diagnostics, Parts parts) {
    this.declaration = Objects.requireNonNull(declaration);
    this.verdict = Objects.requireNonNull(verdict);
    this.diagnostics = diagnostics;
    this.parts = parts;
  }

  /** Makes a result with no assumptions, casts or derivation. */
  public static DeclarationResult of(
      Declaration declaration, Verdict verdict, List<Diagnostic> diagnostics) {
    return new DeclarationResult(declaration, verdict, List.copyOf(diagnostics), Parts.NONE);
  }

  /** Sets the assumptions. */
  public DeclarationResult withAssumptions(Collection<Assumption> trusted) {
    Parts next = new Parts(parts);
    next.assumptions = List.copyOf(trusted);
    return new DeclarationResult(declaration, verdict, diagnostics, next);
  }

  /** Sets the run-time casts. */
  public DeclarationResult withCasts(Collection<? extends Expression> remaining) {
    Parts next = new Parts(parts);
    next.casts = List.copyOf(remaining);
    return new DeclarationResult(declaration, verdict, diagnostics, next);
  }

  /** Sets what builds the derivation. It is called at each request, on any thread. */
  public DeclarationResult withDerivation(Supplier<? extends Derivation> builder) {
    Parts next = new Parts(parts);
    next.derivation = builder;
    return new DeclarationResult(declaration, verdict, diagnostics, next);
  }

  /** Sets what finds the rows that it uses. It is called at each request, on any thread. */
  public DeclarationResult withRows(Supplier<List<Row>> finder) {
    Parts next = new Parts(parts);
    next.rows = finder;
    return new DeclarationResult(declaration, verdict, diagnostics, next);
  }

  /** Sets the equal declaration that the host gave, by whose nodes it may ask for states too. */
  public DeclarationResult withGiven(Declaration original) {
    checkArgument(original.equals(declaration), "it is another declaration");
    Parts next = new Parts(parts);
    next.given = original;
    return new DeclarationResult(declaration, verdict, diagnostics, next);
  }

  /** Marks it as a declaration of an imported file. */
  public DeclarationResult asImported() {
    Parts next = new Parts(parts);
    next.imported = true;
    return new DeclarationResult(declaration, verdict, diagnostics, next);
  }

  /** Records that every obligation was tried, so that those without an error are verified. */
  public DeclarationResult withEveryObligationTried() {
    Parts next = new Parts(parts);
    next.everyObligation = true;
    return new DeclarationResult(declaration, verdict, diagnostics, next);
  }

  /** Returns it as it is after an edit of the text that only moves what it points to. */
  DeclarationResult moved(UnaryOperator<Span> move, @Nullable Supplier<DeclarationResult> present) {
    Parts next = new Parts(parts);
    next.move = move;
    next.present = present;
    List<Diagnostic> moved = diagnostics;
    if (!diagnostics.isEmpty()) {
      moved = diagnostics.stream().map(each -> each.moved(move)).toList();
    }
    return new DeclarationResult(declaration, verdict, moved, next);
  }

  /** Whether it was read from the text after an edit, while others may not have been. */
  boolean isEdited() {
    return parts.move != null && parts.present == null && !parts.imported;
  }

  @SuppressWarnings("ReferenceEquality") // To compare two texts would cost more than the edit.
  boolean isFrom(Source text) {
    return declaration.span().source() == text;
  }

  private DeclarationResult placed() {
    return parts.present == null ? this : parts.present.get();
  }

  /** Returns the declaration that was checked. */
  public Declaration declaration() {
    return placed().declaration;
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
    return declaration().span();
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
    UnaryOperator<Span> move = parts.move;
    return move == null || parts.assumptions.isEmpty()
        ? parts.assumptions
        : parts.assumptions.stream()
            .map(each -> Assumption.of(each.origin(), each.name(), move.apply(each.span())))
            .toList();
  }

  /** Returns the {@code as?} expressions in it, each of which is a test at run time. */
  public List<Expression> casts() {
    return parts.casts.isEmpty() ? parts.casts : placed().parts.casts;
  }

  /** Tells whether there is a derivation, without building it. */
  public boolean hasDerivation() {
    return parts.derivation != null;
  }

  /**
   * Builds the proof, or the attempt that failed. There is none if the declaration is ill formed or
   * has nothing to prove.
   */
  public Optional<Derivation> derivation() {
    Supplier<? extends Derivation> builder = placed().parts.derivation;
    return builder == null ? Optional.empty() : Optional.of(builder.get());
  }

  /**
   * Returns the rows that the kernel looks up in its proof, or in the attempt that failed. Each
   * call replays that. The rows behind a callee or a lemma are in the result of that one.
   */
  public List<Row> rows() {
    return parts.rows == null ? List.of() : parts.rows.get();
  }

  /** Tells whether it comes from an imported file, and not from the program itself. */
  public boolean isImported() {
    return parts.imported;
  }

  /**
   * Returns a verdict on each expression with a host's label, in the order of the text, and then
   * each error outside them all. In a declaration that is not verified, a label without an error is
   * unknown unless the checker was asked for every obligation and got to the end.
   */
  public List<ObligationResult> obligations() {
    return ObligationResult.of(
        declaration(),
        placed().diagnostics,
        verdict == Verdict.VERIFIED || parts.everyObligation ? Verdict.VERIFIED : Verdict.UNKNOWN);
  }

  /**
   * Returns what holds around one of its expressions, as {@link CheckResult#stateAt(Expression)}
   * does.
   */
  public Optional<Point> stateAt(Expression expression) {
    return places().at(expression);
  }

  Places places() {
    Places known = places;
    if (known == null) {
      known = new Places(List.of(this));
      places = known;
    }
    return known;
  }

  /** Returns the type of one of its expressions. */
  public Optional<TypeExpression> typeOf(Expression expression) {
    return stateAt(expression).flatMap(Point::type);
  }

  Declaration given() {
    return Objects.requireNonNullElse(parts.given, declaration());
  }

  Optional<Point> pointOf(Expression checked) {
    Derivation known = watched;
    if (known == null) {
      known = derivation().orElse(null);
      watched = known;
    }
    return known == null ? Optional.empty() : known.stateAt(checked);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DeclarationResult that
        && verdict == that.verdict
        && declaration.equals(that.declaration)
        && diagnostics.equals(that.diagnostics)
        && parts.assumptions.equals(that.parts.assumptions)
        && parts.casts.equals(that.parts.casts);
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
