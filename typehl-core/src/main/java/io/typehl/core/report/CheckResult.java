package io.typehl.core.report;

import com.google.common.base.Suppliers;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.registry.PredicateRegistry;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The verdicts on a whole program. It is immutable. */
public final class CheckResult {
  /** These may have the places of an earlier text, which bear on no verdict. */
  private final List<DeclarationResult> declarations;

  private final @Nullable Moved moved;

  /** What has become of those places, and the results that have the present ones. */
  private record Moved(UnaryOperator<Span> move, Supplier<List<DeclarationResult>> declarations) {}

  private final List<Diagnostic> programDiagnostics;

  private final PredicateRegistry registry;

  /** Made at the first question about a state. A race only repeats the work. */
  private volatile @Nullable Places places;

  private CheckResult(
      List<DeclarationResult> declarations,
      List<Diagnostic> programDiagnostics,
      PredicateRegistry registry,
      @Nullable Moved moved) {
    this.moved = moved;
    this.declarations = List.copyOf(declarations);
    this.programDiagnostics = List.copyOf(programDiagnostics);
    this.registry = registry;
  }

  /** Makes a result from those of the declarations, and the diagnostics that belong to none. */
  public static CheckResult of(
      List<DeclarationResult> declarations, List<Diagnostic> programDiagnostics) {
    return new CheckResult(declarations, programDiagnostics, PredicateRegistry.empty(), null);
  }

  /**
   * Returns a copy that knows the registry with which the program was checked, which a runner
   * needs. The registry takes no part in equality.
   */
  public CheckResult withRegistry(PredicateRegistry checkedWith) {
    return new CheckResult(declarations, programDiagnostics, checkedWith, moved);
  }

  /**
   * Returns a copy for the present text of a file, of which some declarations were read from an
   * earlier one. A host has no need to call it.
   *
   * @param move gives the present place of any span
   * @param exact gives an equal result with every node in its place, when such a node is asked for
   */
  public CheckResult movedTo(Source text, UnaryOperator<Span> move, Supplier<CheckResult> exact) {
    Supplier<CheckResult> once = Suppliers.memoize(exact::get);
    return new CheckResult(
        declarations,
        programDiagnostics.stream().map(each -> each.moved(move)).toList(),
        registry,
        new Moved(move, Suppliers.memoize(() -> moveAll(text, move, once))));
  }

  private List<DeclarationResult> moveAll(
      Source text, UnaryOperator<Span> move, Supplier<CheckResult> exact) {
    List<DeclarationResult> all = new ArrayList<>(declarations.size());
    for (DeclarationResult each : declarations) {
      int index = all.size();
      all.add(
          each.moved(
              move,
              each.isImported() || each.isFrom(text)
                  ? null
                  : () -> exact.get().declarations().get(index)));
    }
    return List.copyOf(all);
  }

  /** Returns the registry with which the program was checked. */
  public PredicateRegistry registry() {
    return registry;
  }

  /** Tells whether every declaration is verified or assumed, and there is no other error. */
  public boolean isVerified() {
    for (DeclarationResult declaration : declarations) {
      if (!declaration.verdict().isAccepted()) {
        return false;
      }
    }
    for (Diagnostic diagnostic : programDiagnostics) {
      if (diagnostic.isError()) {
        return false;
      }
    }
    return true;
  }

  /** Returns a result for each declaration, imported ones included, in the program's order. */
  public List<DeclarationResult> declarations() {
    return moved == null ? declarations : moved.declarations().get();
  }

  /**
   * Returns the result of the first declaration with a name.
   *
   * @throws NoSuchElementException if there is none
   */
  public DeclarationResult declaration(String name) {
    return find(name)
        .orElseThrow(
            () -> new NoSuchElementException("the program does not declare `" + name + "`"));
  }

  /** Returns the result of the first declaration with a name, if there is one. */
  public Optional<DeclarationResult> find(String name) {
    for (DeclarationResult declaration : declarations()) {
      if (declaration.name().equals(name)) {
        return Optional.of(declaration);
      }
    }
    return Optional.empty();
  }

  /** Returns the results of the declarations that are not imported. */
  public List<DeclarationResult> ownDeclarations() {
    return declarations().stream().filter(each -> !each.isImported()).toList();
  }

  /**
   * Returns what holds around an expression, which is a node of the program that was given or of a
   * result's declaration. Equal nodes have answers of their own. The first question about a
   * function replays its proof, which the result then keeps.
   *
   * @return nothing for a node that is not in the program or stands in several places of it, for
   *     one beyond where a proof stopped, and in a declaration that is ill formed or met a limit
   */
  public Optional<Point> stateAt(Expression expression) {
    return places().at(expression);
  }

  /** Returns what holds around the smallest expression at a position of a file. */
  public Optional<Point> stateAt(String file, int line, int column) {
    // The declaration that is being edited answers without the others being read again.
    for (DeclarationResult each :
        places == null && moved != null ? declarations() : List.<DeclarationResult>of()) {
      if (each.isEdited()
          && Places.holds(each.span(), line, column)
          && each.span().file().equals(file)) {
        return each.places().at(file, line, column);
      }
    }
    return places().at(file, line, column);
  }

  /** Returns what holds around the first and largest expression that has a host's own position. */
  public Optional<Point> stateAtHost(Object position) {
    return places().atHost(position);
  }

  /** Returns the type of an expression, wherever {@link #stateAt(Expression)} knows its end. */
  public Optional<TypeExpression> typeOf(Expression expression) {
    return stateAt(expression).flatMap(Point::type);
  }

  private Places places() {
    Places known = places;
    if (known == null) {
      known = new Places(declarations());
      places = known;
    }
    return known;
  }

  /** Returns the diagnostics that belong to no declaration. */
  public List<Diagnostic> programDiagnostics() {
    return programDiagnostics;
  }

  /** Returns all diagnostics: those that belong to no declaration, then each declaration's. */
  public List<Diagnostic> diagnostics() {
    List<Diagnostic> all = new ArrayList<>(programDiagnostics);
    for (DeclarationResult declaration : declarations) {
      for (int i = 0; i < declaration.diagnostics().size(); i++) {
        Diagnostic each = declaration.diagnostics().get(i);
        all.add(moved == null ? each : each.moved(moved.move()));
      }
    }
    return List.copyOf(all);
  }

  /** Returns all that some verdict takes on trust, each once. */
  public List<Assumption> assumptions() {
    Set<Assumption> all = new LinkedHashSet<>();
    for (DeclarationResult declaration : declarations()) {
      all.addAll(declaration.assumptions());
    }
    return List.copyOf(all);
  }

  /** Returns how many declarations have a verdict. */
  public int count(Verdict verdict) {
    int count = 0;
    for (DeclarationResult declaration : declarations) {
      count += declaration.verdict() == verdict ? 1 : 0;
    }
    return count;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CheckResult that
        && declarations().equals(that.declarations())
        && programDiagnostics.equals(that.programDiagnostics);
  }

  @Override
  public int hashCode() {
    return declarations().hashCode();
  }

  /** Returns {@code verified} or {@code not verified}, then a line for each diagnostic. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(isVerified() ? "verified" : "not verified");
    for (Diagnostic diagnostic : diagnostics()) {
      text.append('\n').append(diagnostic);
    }
    return text.toString();
  }
}
