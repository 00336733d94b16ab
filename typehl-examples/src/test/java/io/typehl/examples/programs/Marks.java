package io.typehl.examples.programs;

import io.typehl.core.ast.Span;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares verdicts with the comments above declarations, as programs/README.md describes. */
final class Marks {
  private static final Pattern MARK =
      Pattern.compile("\\s*// (rejected|either)(?:: ([a-z-]+))?\\s*");

  private Marks() {}

  /** Describes each verdict that is not the marked one, and each error outside a declaration. */
  static List<String> surprises(CheckResult result) {
    List<String> surprises = new ArrayList<>();
    result.programDiagnostics().stream()
        .filter(Diagnostic::isError)
        .forEach(error -> surprises.add(error.toString()));
    for (DeclarationResult each : result.declarations()) {
      if (!isAsMarked(each)) {
        surprises.add(
            "%s: %s is %s %s"
                .formatted(each.span(), each.name(), each.verdict().text(), each.diagnostics()));
      }
    }
    return surprises;
  }

  private static boolean isAsMarked(DeclarationResult declaration) {
    Span span = declaration.span();
    Matcher mark = MARK.matcher(span.source().line(span.line() - 1).orElse(""));
    if (!mark.matches()) {
      String first = span.source().line(span.line()).orElse("").strip();
      boolean assumed = first.startsWith("extern") || first.startsWith("axiom");
      return declaration.verdict() == (assumed ? Verdict.ASSUMED : Verdict.VERIFIED);
    }
    if (mark.group(1).equals("either")) {
      return true;
    }
    List<String> codes =
        declaration.diagnostics().stream()
            .filter(Diagnostic::isError)
            .map(error -> error.code().text())
            .toList();
    String code = mark.group(2);
    return declaration.verdict() == Verdict.REJECTED
        && !codes.contains("internal")
        && (code == null ? !codes.contains("syntax") : codes.contains(code));
  }
}
