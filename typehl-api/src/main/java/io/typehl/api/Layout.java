package io.typehl.api;

import com.google.common.collect.MapMaker;
import com.google.common.primitives.ImmutableIntArray;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.limit.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the declarations of a text start, now and in each earlier version that a node still comes
 * from. An edit moves all that it does not touch by whole lines. It is immutable.
 */
final class Layout {
  final Source source;

  /** Each declaration as it was read at its last change. */
  final List<Declaration> declarations;

  /**
   * The lines on which the declarations start in each version. All versions share and add to it.
   */
  private final Map<Source, int[]> versions;

  private final int[] starts;
  private final int[] lines;

  /** A declaration that has been read again, and by how many lines the next one has moved. */
  record Reread(Declaration declaration, int lineShift) {}

  private Layout(
      Source source,
      List<Declaration> declarations,
      Map<Source, int[]> versions,
      int[] starts,
      int[] lines) {
    this.source = source;
    this.declarations = declarations;
    this.versions = versions;
    this.starts = starts;
    this.lines = lines;
    versions.put(source, lines);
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
    return new Layout(
        source,
        declarations,
        new MapMaker().weakKeys().makeMap(),
        reading.starts().toArray(),
        lines);
  }

  /**
   * Returns the declaration that, with the space after it, holds a stretch of the text, or -1. The
   * stretch must end on a line before that on which the next declaration starts.
   */
  int holderOf(int start, int end) {
    int found = Arrays.binarySearch(starts, start);
    int index = (found < 0 ? -found - 1 : found) - 1;
    if (index < 0) {
      return -1;
    }
    boolean last = index + 1 == starts.length;
    return last || (end < starts[index + 1] && nextLine(end) <= starts[index + 1]) ? index : -1;
  }

  /** Returns where the part of a declaration ends that others may rest on, or point into. */
  int headerEnd(int index) {
    Declaration declaration = declarations.get(index);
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
    for (int line = declaration.span().line(); line < header.span().endLine(); line++) {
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

  /** Returns the layout after an edit of one declaration, or null unless it is still just one. */
  @Nullable Layout edit(Source edited, int index, Supplier<Budget> budgets) {
    int[] nextStarts = starts.clone();
    int shift = edited.text().length() - source.text().length();
    for (int later = index + 1; later < starts.length; later++) {
      nextStarts[later] += shift;
    }
    Layout unread = new Layout(edited, declarations, versions, nextStarts, lines);
    Reread changed = unread.read(index, budgets);
    if (changed == null || (index > 0 && unread.read(index - 1, budgets) == null)) {
      return null;
    }
    int[] nextLines = lines.clone();
    for (int later = index + 1; later < starts.length; later++) {
      nextLines[later] += changed.lineShift();
    }
    List<Declaration> all = new ArrayList<>(declarations);
    all.set(index, changed.declaration());
    return new Layout(edited, all, versions, nextStarts, nextLines);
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
            declarations.get(index).span().column(),
            budgets);
    ImmutableIntArray expected =
        last ? ImmutableIntArray.of(0) : ImmutableIntArray.of(0, starts[index + 1] - starts[index]);
    List<Declaration> found = reading.program().declarations();
    if (!reading.starts().equals(expected) || !reading.program().errors().isEmpty()) {
      return null;
    }
    return new Reread(found.get(0), last ? 0 : found.get(1).span().line() - lines[index + 1]);
  }

  /** Returns the present place of a span whose text no edit has touched. */
  Span move(Span span) {
    int[] earlier = versions.get(span.source());
    if (earlier == null) {
      return span;
    }
    int found = Arrays.binarySearch(earlier, span.line());
    int index = Math.max(0, found < 0 ? -found - 2 : found);
    int shift = lines[index] - earlier[index];
    return Span.of(
        source, span.line() + shift, span.column(), span.endLine() + shift, span.endColumn());
  }
}
