package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Span;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Signature;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that reading a header or a body finds, beside its meaning. */
final class Findings {
  private static final int MAX_ERRORS = 20;

  final List<Diagnostic> errors = new ArrayList<>();

  /** The declarations that it names, each with the first place that does. */
  final Map<Symbol, Span> uses = new LinkedHashMap<>();

  /** Those among them that stand under a negation. */
  final Map<Symbol, Span> negatedUses = new LinkedHashMap<>();

  /** The {@code (fun ...)} types that have guards to keep apart. */
  final List<Signature> written = new ArrayList<>();

  /** The types that must hold no cell. They are tested once every definition is known. */
  final List<Cells.Demand> withoutCells = new ArrayList<>();

  /** Whether it mentions ownership, the type of a {@code mut} field, or a function type. */
  boolean unstable;

  /** Whether its meaning may hold places in the text: it has a signature or an exception. */
  boolean placed;

  /** Records an error, unless it repeats one or there are many already. */
  void report(Diagnostic error) {
    for (Diagnostic earlier : errors) {
      if (earlier.message().equals(error.message())) {
        return;
      }
    }
    if (!isFull()) {
      errors.add(error);
    }
  }

  boolean isFull() {
    return errors.size() >= MAX_ERRORS;
  }

  /** Records that reading was cut short by a limit, or by the end of the stack. */
  void reportLimit(Declaration declaration, Throwable cause) {
    String why = cause instanceof LimitException ? cause.getMessage() : "it is nested too deeply";
    errors.add(
        Diagnostic.error(
                DiagnosticCode.LIMIT,
                declaration.name().span(),
                "`" + declaration.name().text() + "` could not be read: " + why)
            .withHelp("split it into smaller declarations"));
  }
}
