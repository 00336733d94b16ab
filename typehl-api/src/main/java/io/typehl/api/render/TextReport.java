package io.typehl.api.render;

import io.typehl.api.render.Style.Ink;
import io.typehl.core.report.Assumption;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The report for people. */
final class TextReport extends Report {
  /** How many assumptions or casts are named before the rest are only counted. */
  private static final int LISTED = 8;

  private final Appendable out;
  private final Style style;
  private int programs;
  private int verified;

  TextReport(Appendable out, Style style) {
    this.out = out;
    this.style = style;
  }

  @Override
  public void add(String path, CheckResult result) throws IOException {
    programs++;
    verified += result.isVerified() ? 1 : 0;
    write(out, style, Glyphs.visible(path) + ": ", result);
  }

  /** Only counts it: the caller tells a person why, where it tells of its other failures. */
  @Override
  public void addUnreadable(String path, String message) {
    programs++;
  }

  @Override
  public void finish() throws IOException {
    if (programs > 1) {
      Ink ink = verified == programs ? Ink.SUCCESS : Ink.ERROR;
      out.append(style.paint(ink, verified + " of " + programs + " files verified")).append('\n');
    }
  }

  /** Writes the diagnostics, the verdict after a prefix, and what the verdict rests on. */
  static void write(Appendable out, Style style, String prefix, CheckResult result)
      throws IOException {
    DiagnosticText drawing = new DiagnosticText(style);
    for (Diagnostic diagnostic : result.diagnostics()) {
      out.append(drawing.draw(diagnostic)).append('\n');
    }
    StringJoiner counts = new StringJoiner(", ", " (", ")").setEmptyValue(" (no declarations)");
    for (Verdict verdict : Verdict.values()) {
      int count = result.count(verdict);
      if (count > 0) {
        counts.add(count + " " + verdict.text());
      }
    }
    out.append(prefix)
        .append(
            result.isVerified()
                ? style.paint(Ink.SUCCESS, "verified")
                : style.paint(Ink.ERROR, "not verified"))
        .append(counts.toString())
        .append('\n');
    List<String> assumptions = new ArrayList<>();
    for (Assumption assumption : result.assumptions()) {
      assumptions.add(assumption.toString());
    }
    list(out, "assumes", assumptions);
    List<String> casts = new ArrayList<>();
    for (DeclarationResult declaration : result.declarations()) {
      declaration.casts().forEach(cast -> casts.add(cast.span().toString()));
    }
    list(out, "casts at run time", casts);
  }

  private static void list(Appendable out, String title, List<String> items) throws IOException {
    if (!items.isEmpty()) {
      int more = items.size() - LISTED;
      String named = String.join(", ", more > 0 ? items.subList(0, LISTED) : items);
      out.append("  " + title + ": " + Glyphs.visible(named));
      out.append(more > 0 ? " and " + more + " more\n" : "\n");
    }
  }
}
