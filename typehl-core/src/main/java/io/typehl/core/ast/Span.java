package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a node stands: a stretch of a source, a host tool's own position, both or neither. Lines
 * and columns count from 1, columns in code points, and the end column is just past the stretch.
 */
public final class Span {
  /** The span of a node that was built and given no position. Its lines and columns are 0. */
  public static final Span NONE = of(Source.of("", ""), 0, 0, 0, 0);

  private static final int BITS = 10;
  private static final int MASK = (1 << BITS) - 1;

  /** The source, or an {@link Unusual}. Spans are a third of a tree, so the usual one is small. */
  private final Object origin;

  private final int line;

  /** The column, the end column and the number of further lines, in so many bits each. */
  private final int extent;

  private record Unusual(
      Source source, int column, int endLine, int endColumn, @Nullable Object host) {}

  private Span(
      Source source, int line, int column, int endLine, int endColumn, @Nullable Object host) {
    boolean usual =
        host == null
            && line >= 0
            && endLine >= line
            && ((column | endColumn | (endLine - line)) >>> BITS) == 0;
    this.origin = usual ? source : new Unusual(source, column, endLine, endColumn, host);
    this.line = line;
    this.extent = column | (endColumn << BITS) | ((endLine - line) << (2 * BITS));
  }

  /** Returns a stretch of a source. */
  public static Span of(Source source, int line, int column, int endLine, int endColumn) {
    return new Span(Objects.requireNonNull(source), line, column, endLine, endColumn, null);
  }

  /** Returns one point of a file whose text is not at hand. Reports show it as the place. */
  public static Span of(String file, int line, int column) {
    checkArgument(line > 0 && column > 0, "lines and columns count from 1");
    return of(Source.of(file, ""), line, column, line, column);
  }

  /** Returns this span with a host tool's own position, which comes back in diagnostics. */
  public Span withHost(Object position) {
    return new Span(
        source(), line, column(), endLine(), endColumn(), Objects.requireNonNull(position));
  }

  /** Returns the span from the start of this one to the end of a later one. */
  public Span to(Span last) {
    return isKnown() && last.isKnown()
        ? new Span(source(), line, column(), last.endLine(), last.endColumn(), host().orElse(null))
        : this;
  }

  /** Tells whether it has lines and columns. */
  public boolean isKnown() {
    return line > 0;
  }

  public Source source() {
    return origin instanceof Unusual unusual ? unusual.source() : (Source) origin;
  }

  /** Returns the name of its source. */
  public String file() {
    return source().name();
  }

  public int line() {
    return line;
  }

  public int column() {
    return origin instanceof Unusual unusual ? unusual.column() : extent & MASK;
  }

  public int endLine() {
    return origin instanceof Unusual unusual ? unusual.endLine() : line + (extent >>> (2 * BITS));
  }

  public int endColumn() {
    return origin instanceof Unusual unusual ? unusual.endColumn() : (extent >>> BITS) & MASK;
  }

  /** Returns the position that a host tool attached. */
  public Optional<Object> host() {
    return origin instanceof Unusual unusual
        ? Optional.ofNullable(unusual.host())
        : Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span span
        && line == span.line
        && column() == span.column()
        && endLine() == span.endLine()
        && endColumn() == span.endColumn()
        && file().equals(span.file())
        && host().equals(span.host());
  }

  @Override
  public int hashCode() {
    return ((line * 127 + column()) * 31 + endLine()) * 127 + endColumn();
  }

  /** Returns the host's position if there is one, and else {@code file:line:column}. */
  @Override
  public String toString() {
    if (host().isPresent()) {
      return host().get().toString();
    }
    return isKnown() ? file() + ":" + line + ":" + column() : "(no position)";
  }
}
