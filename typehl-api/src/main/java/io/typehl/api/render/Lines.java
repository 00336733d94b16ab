package io.typehl.api.render;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of sources, split once, so that many diagnostics in a long file stay cheap. */
final class Lines {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final int EXCERPT_LENGTH = 60;

  private final IdentityHashMap<Source, List<String>> split = new IdentityHashMap<>();

  /** For each line, how many code points precede each of its surrogate pairs. */
  private final IdentityHashMap<String, int[]> pairs = new IdentityHashMap<>();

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
  int index(String line, int column) {
    int before = Math.max(0, column - 1);
    int found = Arrays.binarySearch(pairs(line), before);
    return (int) Math.min(line.length(), (long) before + (found < 0 ? -found - 1 : found));
  }

  private int[] pairs(String line) {
    int[] offsets = pairs.get(line);
    if (offsets == null) {
      offsets = new int[line.length() - line.codePointCount(0, line.length())];
      for (int index = 0, count = 0; count < offsets.length; index++) {
        if (line.codePointAt(index) > Character.MAX_VALUE) {
          offsets[count] = index - count;
          count++;
        }
      }
      pairs.put(line, offsets);
    }
    return offsets;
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
    int cut =
        text.offsetByCodePoints(0, Math.min(EXCERPT_LENGTH, text.codePointCount(0, text.length())));
    return text.substring(0, cut).stripTrailing() + (whole && cut == text.length() ? "" : " ...");
  }
}
