package io.typehl.api.render;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of sources, split once, so that many diagnostics in a long file stay cheap. */
final class Lines {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final int EXCERPT_LENGTH = 60;

  private final IdentityHashMap<Source, List<String>> split = new IdentityHashMap<>();

  /** Tells whether a source has a line, counted from 1. The text's very end is on a line. */
  boolean has(Source source, int number) {
    return number >= 1 && !source.text().isEmpty() && number <= of(source).size() + 1;
  }

  /** Returns a line without its end, or "" if there is none. */
  String get(Source source, int number) {
    List<String> lines = of(source);
    return number >= 1 && number <= lines.size() ? lines.get(number - 1) : "";
  }

  private List<String> of(Source source) {
    List<String> lines = split.get(source);
    if (lines == null) {
      String text = source.text();
      boolean marked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
      lines = (marked ? text.substring(1) : text).lines().toList();
      split.put(source, lines);
    }
    return lines;
  }

  /** Returns the index in a line of a column, which counts code points from 1. */
  static int index(String line, int column) {
    int index = 0;
    for (int at = 1; at < column && index < line.length(); at++) {
      index += Character.charCount(line.codePointAt(index));
    }
    return index;
  }

  /** Returns how an expression starts: as it was written, if its source is at hand. */
  String excerpt(@Nullable Expression expression) {
    if (expression == null) {
      return "";
    }
    Span span = expression.span();
    String text;
    boolean whole = true;
    if (has(span.source(), span.line())) {
      String line = get(span.source(), span.line());
      whole = span.endLine() == span.line();
      int start = index(line, span.column());
      int end = whole ? index(line, span.endColumn()) : line.length();
      text = line.substring(start, Math.max(start, Math.min(end, start + 4 * EXCERPT_LENGTH)));
    } else {
      text = expression.toString();
    }
    int cut = index(text, EXCERPT_LENGTH + 1);
    return text.substring(0, cut).stripTrailing() + (whole && cut == text.length() ? "" : " ...");
  }
}
