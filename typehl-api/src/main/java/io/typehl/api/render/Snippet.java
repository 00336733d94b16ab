package io.typehl.api.render;

import io.typehl.api.render.Style.Ink;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Some lines of one source, with stretches of them underlined and labelled. */
final class Snippet {
  /** How many characters of a long line are shown, and how many of them precede the mark. */
  private static final int WINDOW = 140;

  private static final int LEAD = 40;
  private static final String CUT = "...";

  /** A stretch of one line, by index, and how it is drawn. */
  private record Mark(int start, int end, String stroke, Ink ink, String label) {}

  private final Source source;
  private final Lines lines;
  private final TreeMap<Integer, List<Mark>> marks = new TreeMap<>();

  Snippet(Source source, Lines lines) {
    this.source = source;
    this.lines = lines;
  }

  /** Underlines a span. Of one that takes many lines, the first and the last are shown. */
  void mark(Span span, String stroke, Ink ink, String label) {
    int first = span.line();
    int last = lines.has(source, span.endLine()) ? Math.max(first, span.endLine()) : first;
    for (int number = first; number <= last; number++) {
      if (number == first + 1 && last - first > 2) {
        number = last;
      }
      String line = lines.get(source, number);
      int start =
          number == first
              ? lines.index(line, span.column())
              : line.length() - line.stripLeading().length();
      int end = number == span.endLine() ? lines.index(line, span.endColumn()) : line.length();
      if (number == first || number == last || start < end) {
        marks
            .computeIfAbsent(number, unused -> new ArrayList<>())
            .add(new Mark(start, Math.max(start, end), stroke, ink, number == last ? label : ""));
      }
    }
  }

  /** Returns the number of the last line that it shows, or 0. */
  int lastLine() {
    return marks.isEmpty() ? 0 : marks.lastKey();
  }

  /** Draws the lines, with their numbers in a gutter of the given width. */
  void draw(StringBuilder out, int gutter, Style style) {
    int previous = 0;
    for (Map.Entry<Integer, List<Mark>> entry : marks.entrySet()) {
      int number = entry.getKey();
      if (previous > 0 && number == previous + 2) {
        drawLine(out, gutter, style, number - 1, 0, List.of());
      } else if (previous > 0 && number > previous + 2) {
        out.append(style.paint(Ink.MARGIN, CUT)).append('\n');
      }
      List<Mark> rest = entry.getValue();
      rest.sort((left, right) -> Integer.compare(left.start(), right.start()));
      // Marks too far apart for one window get a window each.
      while (!rest.isEmpty()) {
        int start = rest.get(0).start();
        int from = windowStart(lines.get(source, number), start);
        int count = 1;
        while (count < rest.size() && rest.get(count).start() < from + WINDOW) {
          count++;
        }
        drawLine(out, gutter, style, number, from, rest.subList(0, count));
        rest = rest.subList(count, rest.size());
      }
      previous = number;
    }
  }

  private static int windowStart(String line, int mark) {
    return line.length() <= WINDOW || mark < WINDOW - LEAD ? 0 : boundary(line, mark - LEAD);
  }

  /** Moves an index back if it would split a surrogate pair. */
  private static int boundary(String line, int index) {
    return index > 0 && index < line.length() && Character.isLowSurrogate(line.charAt(index))
        ? index - 1
        : index;
  }

  private void drawLine(
      StringBuilder out, int gutter, Style style, int number, int from, List<Mark> shown) {
    String line = lines.get(source, number);
    int to = boundary(line, Math.min(line.length(), from + WINDOW));
    String opening = from > 0 ? CUT : "";
    String text = opening + line.substring(from, to) + (to < line.length() ? CUT : "");
    String digits = Integer.toString(number);
    out.append(style.paint(Ink.MARGIN, " ".repeat(gutter - digits.length()) + digits + " |"));
    out.append((" " + Glyphs.visible(text)).stripTrailing()).append('\n');
    for (Mark mark : shown) {
      int start = Math.min(mark.start(), to);
      int indent = opening.length() + Glyphs.width(line.substring(from, start));
      int width = Math.max(1, Glyphs.width(line.substring(start, Math.min(mark.end(), to))));
      String label = mark.label().isEmpty() ? "" : " " + mark.label();
      out.append(style.paint(Ink.MARGIN, " ".repeat(gutter) + " |"))
          .append(" ".repeat(indent + 1))
          .append(style.paint(mark.ink(), mark.stroke().repeat(width) + label))
          .append('\n');
    }
  }
}
