package io.typehl.core.report;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Node;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/**
 * The verdict on one part of a declaration: an expression that a host labelled, or a failure
 * outside every label. {@link Verdict#VERIFIED} means that nothing in the expression fails, on any
 * run in which no other obligation has failed earlier.
 */
@org.immutables.value.Value.Immutable
public abstract class ObligationResult {
  ObligationResult() {}

  /** Returns the labelled expression. Its span has the host's position, if it was given one. */
  public abstract Optional<Flow.HostLabel> expression();

  /**
   * Returns verified, rejected, or unknown if the check did not get through all that bears on it.
   */
  public abstract Verdict verdict();

  /** Returns the errors inside it, those of the labels that it encloses included. */
  public abstract List<Diagnostic> diagnostics();

  /** Returns the host's label, which an unlabelled failure lacks. */
  public Optional<String> label() {
    return expression().map(Flow.HostLabel::label);
  }

  /**
   * Lists the labels in the order of the text, each with {@code otherwise} unless it has an error.
   */
  static List<ObligationResult> of(
      Declaration declaration, List<Diagnostic> diagnostics, Verdict otherwise) {
    IdentityHashMap<Flow.HostLabel, List<Diagnostic>> errors = new IdentityHashMap<>();
    List<ObligationResult> unlabelled = new ArrayList<>();
    for (Diagnostic diagnostic : diagnostics) {
      for (Flow.HostLabel label : diagnostic.hostLabels()) {
        errors.computeIfAbsent(label, unused -> new ArrayList<>()).add(diagnostic);
      }
      if (diagnostic.isError() && diagnostic.hostLabels().isEmpty()) {
        boolean undecided =
            diagnostic.code() == DiagnosticCode.LIMIT
                || diagnostic.code() == DiagnosticCode.INTERNAL;
        unlabelled.add(
            ImmutableObligationResult.of(
                Optional.empty(),
                undecided ? Verdict.UNKNOWN : Verdict.REJECTED,
                List.of(diagnostic)));
      }
    }
    List<ObligationResult> results = new ArrayList<>();
    for (Node node : Nodes.within(declaration)) {
      if (node instanceof Flow.HostLabel label) {
        List<Diagnostic> own = errors.getOrDefault(label, List.of());
        results.add(
            ImmutableObligationResult.of(
                Optional.of(label), own.isEmpty() ? otherwise : Verdict.REJECTED, own));
      }
    }
    results.addAll(unlabelled);
    return List.copyOf(results);
  }
}
