package io.typehl.core.elaboration;

import io.typehl.core.ast.Span;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;

/** A place that negates what is being read. It is blamed at most once. */
final class Negation {
  private final Span span;
  private final String label;
  private boolean blamed;

  Negation(Span span, String label) {
    this.span = span;
    this.label = label;
  }

  void refuse(Findings findings, Span covered, String message, String help) {
    if (!blamed) {
      blamed = true;
      findings.report(
          Diagnostic.error(DiagnosticCode.UNSTABLE, covered, message)
              .withLabel(span, label)
              .withNote("sharing a field could turn the negation from true to false")
              .withHelp(help));
    }
  }
}
