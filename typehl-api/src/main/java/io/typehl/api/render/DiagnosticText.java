package io.typehl.api.render;

import io.typehl.api.render.Style.Ink;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.Label;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Draws diagnostics for people: the message, the source with its marks, then the remarks. */
final class DiagnosticText {
  /** A snippet, and the first place in it that was marked. */
  private record Excerpt(Span place, Snippet snippet) {}

  private final Style style;
  private final Lines lines = new Lines();

  DiagnosticText(Style style) {
    this.style = style;
  }

  /** Returns the lines that show a diagnostic, each with its end. */
  String draw(Diagnostic diagnostic) {
    Ink ink = diagnostic.isError() ? Ink.ERROR : Ink.WARNING;
    Span span = diagnostic.span();
    Map<Source, Excerpt> excerpts = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    markAll(diagnostic, ink, excerpts, notes);
    notes.addAll(diagnostic.notes());
    int gutter = 1;
    for (Excerpt excerpt : excerpts.values()) {
      gutter = Math.max(gutter, Integer.toString(excerpt.snippet().lastLine()).length());
    }
    String margin = " ".repeat(gutter);
    String bar = style.paint(Ink.MARGIN, margin + " |") + "\n";

    StringBuilder out = new StringBuilder();
    String heading = diagnostic.severity().text() + "[" + diagnostic.code().text() + "]";
    out.append(style.paint(ink, heading));
    out.append(style.paint(Ink.STRONG, ": " + diagnostic.message())).append('\n');
    if (hasPlace(span)) {
      place(out, margin + "-->", span);
    }
    for (Excerpt excerpt : excerpts.values()) {
      if (!excerpt.place().equals(span)) {
        place(out.append(bar), margin + ":::", excerpt.place());
      }
      excerpt.snippet().draw(out.append(bar), gutter, style);
    }

    StringBuilder remarks = new StringBuilder();
    for (String note : notes) {
      remark(remarks, margin, "note", note);
    }
    diagnostic.counterexample().ifPresent(text -> remark(remarks, margin, "counterexample", text));
    diagnostic.help().ifPresent(text -> remark(remarks, margin, "help", text));
    return out.append(remarks.isEmpty() || excerpts.isEmpty() ? "" : bar)
        .append(remarks)
        .toString();
  }

  /** Marks each place whose text is at hand. What cannot be said by a mark becomes a note. */
  private void markAll(
      Diagnostic diagnostic, Ink ink, Map<Source, Excerpt> excerpts, List<String> notes) {
    Span span = diagnostic.span();
    List<Label> labels = new ArrayList<>(diagnostic.labels());
    if (hasText(span)) {
      String beside = "";
      for (int i = 0; beside.isEmpty() && i < labels.size(); i++) {
        beside = labels.get(i).span().equals(span) ? labels.remove(i).text() : "";
      }
      snippet(excerpts, span).mark(span, "^", ink, beside);
    }
    for (Label label : labels) {
      Span place = label.span();
      boolean elsewhere = hasPlace(place) && !place.toString().equals(span.toString());
      if (hasText(place)) {
        String host = elsewhere && place.host().isPresent() ? " (" + place + ")" : "";
        snippet(excerpts, place).mark(place, "-", Ink.MARGIN, label.text() + host);
      } else {
        notes.add(label.text() + (elsewhere ? " (" + place + ")" : ""));
      }
    }
  }

  private Snippet snippet(Map<Source, Excerpt> excerpts, Span span) {
    return excerpts
        .computeIfAbsent(span.source(), source -> new Excerpt(span, new Snippet(source, lines)))
        .snippet();
  }

  private static boolean hasPlace(Span span) {
    return span.isKnown() || span.host().isPresent();
  }

  private boolean hasText(Span span) {
    return lines.has(span.source(), span.line());
  }

  private void place(StringBuilder out, String arrow, Span span) {
    out.append(style.paint(Ink.MARGIN, arrow)).append(' ');
    out.append(Glyphs.visible(span.toString())).append('\n');
  }

  private void remark(StringBuilder out, String margin, String kind, String text) {
    out.append(style.paint(Ink.MARGIN, margin + " =")).append(' ');
    out.append(style.paint(Ink.STRONG, kind)).append(':');
    String indent = " ";
    for (String line : text.split("\n", -1)) {
      out.append(indent).append(Glyphs.visible(line)).append('\n');
      indent = margin + " ".repeat(kind.length() + 5);
    }
  }
}
