package io.typehl.api;

import com.google.common.primitives.ImmutableIntArray;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.limit.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the declarations of a text start, now and in the text that was last read whole. Edits since
 * then have changed no column of a header, so a span in one moves by whole lines. It is immutable.
 */
final class Layout {
  final Source source;

  /** The declarations as they were first read, and the lines on which they then started. */
  private final List<Declaration> first;

  private final Source firstSource;
  private final int[] firstLines;
  private final int[] starts;
  private final int[] lines;

  /** A declaration that has been read again, and by how many lines the next one has moved. */
  record Reread(Declaration declaration, int lineShift) {}

  private Layout(
      Source source,
      Source firstSource,
      List<Declaration> first,
      int[] firstLines,
      int[] starts,
      int[] lines) {
    this.source = source;
    this.firstSource = firstSource;
    this.first = first;
    this.firstLines = firstLines;
    this.starts = starts;
    this.lines = lines;
  }

  /** Returns the layout of a text, or null if its declarations cannot be read one by one. */
  static @Nullable Layout of(Source source, Parser.Reading reading) {
    List<Declaration> declarations = reading.program().declarations();
    if (reading.starts().isEmpty() || !reading.program().errors().isEmpty()) {
      return null;
    }
    int[] lines = new int[declarations.size()];
    for (int index = 0; index < lines.length; index++) {
      lines[index] = declarations.get(index).span().line();
    }
    return new Layout(source, source, declarations, lines, reading.starts().toArray(), lines);
  }

  /**
   * Returns the declaration whose body, or the space after which, holds a stretch of the text, or
   * -1. The stretch must end on a line before that on which the next declaration starts.
   */
  int holderOf(int start, int end) {
    int found = Arrays.binarySearch(starts, start);
    int index = (found < 0 ? -found - 1 : found) - 1;
    if (index < 0 || start < headerEnd(index)) {
      return -1;
    }
    boolean last = index + 1 == starts.length;
    return last || (end < starts[index + 1] && nextLine(end) <= starts[index + 1]) ? index : -1;
  }

  private int headerEnd(int index) {
    Declaration declaration = first.get(index);
    Node header =
        declaration instanceof Declaration.Function function
                && function.role() == Declaration.Role.DEF
            ? function.signature()
            : declaration instanceof Declaration.Broken broken
                    && broken.kind() == Declaration.Kind.DEF
                    && broken.signature().isPresent()
                ? broken.signature().get()
                : declaration;
    int offset = starts[index];
    int column = declaration.span().column();
    for (int line = firstLines[index]; line < header.span().endLine(); line++) {
      offset = nextLine(offset);
      column = 1;
    }
    return source.text().offsetByCodePoints(offset, header.span().endColumn() - column);
  }

  /** Returns where the line after that of an offset starts, which is past the text if none does. */
  private int nextLine(int offset) {
    String text = source.text();
    int end = offset;
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end + (text.startsWith("\r\n", end) ? 2 : 1);
  }

  /** Returns the layout of a text in which all after a declaration has moved. */
  Layout moved(Source edited, int index, int lineShift) {
    int[] nextStarts = starts.clone();
    int[] nextLines = lines.clone();
    int shift = edited.text().length() - source.text().length();
    for (int later = index + 1; later < starts.length; later++) {
      nextStarts[later] += shift;
      nextLines[later] += lineShift;
    }
    return new Layout(edited, firstSource, first, firstLines, nextStarts, nextLines);
  }

  /**
   * Parses one declaration, or returns null unless it ends where the layout says. Where it ends
   * depends on how the next one starts, so that is read too.
   */
  @Nullable Reread read(int index, Supplier<Budget> budgets) {
    boolean last = index + 1 == starts.length;
    int end = index + 2 < starts.length ? starts[index + 2] : source.text().length();
    Parser.Reading reading =
        Parser.read(
            source,
            source.text().substring(starts[index], end),
            lines[index],
            first.get(index).span().column(),
            budgets);
    ImmutableIntArray expected =
        last ? ImmutableIntArray.of(0) : ImmutableIntArray.of(0, starts[index + 1] - starts[index]);
    List<Declaration> found = reading.program().declarations();
    if (!reading.starts().equals(expected) || !reading.program().errors().isEmpty()) {
      return null;
    }
    return new Reread(found.get(0), last ? 0 : found.get(1).span().line() - lines[index + 1]);
  }

  /** Returns the present place of a span of the first text that no edit has touched. */
  @SuppressWarnings("ReferenceEquality") // To compare two texts would cost more than the edit.
  Span move(Span span) {
    if (span.source() != firstSource) {
      return span;
    }
    int found = Arrays.binarySearch(firstLines, span.line());
    int index = Math.max(0, found < 0 ? -found - 2 : found);
    int shift = lines[index] - firstLines[index];
    return Span.of(
        source, span.line() + shift, span.column(), span.endLine() + shift, span.endColumn());
  }
}
