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
  public static final Span NONE = new Span(Source.of("", ""), 0, 0, 0, 0, null);

  private final Source source;
  private final int line;
  private final int column;
  private final int endLine;
  private final int endColumn;
  private final @Nullable Object host;

  private Span(
      Source source, int line, int column, int endLine, int endColumn, @Nullable Object host) {
    this.source = source;
    this.line = line;
    this.column = column;
    this.endLine = endLine;
    this.endColumn = endColumn;
    this.host = host;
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
    return new Span(source, line, column, endLine, endColumn, Objects.requireNonNull(position));
  }

  /** Returns the span from the start of this one to the end of a later one. */
  public Span to(Span last) {
    return isKnown() && last.isKnown()
        ? new Span(source, line, column, last.endLine, last.endColumn, host)
        : this;
  }

  /** Tells whether it has lines and columns. */
  public boolean isKnown() {
    return line > 0;
  }

  public Source source() {
    return source;
  }

  /** Returns the name of its source. */
  public String file() {
    return source.name();
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  public int endLine() {
    return endLine;
  }

  public int endColumn() {
    return endColumn;
  }

  /** Returns the position that a host tool attached. */
  public Optional<Object> host() {
    return Optional.ofNullable(host);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span span
        && line == span.line
        && column == span.column
        && endLine == span.endLine
        && endColumn == span.endColumn
        && file().equals(span.file())
        && Objects.equals(host, span.host);
  }

  @Override
  public int hashCode() {
    return ((line * 127 + column) * 31 + endLine) * 127 + endColumn;
  }

  /** Returns the host's position if there is one, and else {@code file:line:column}. */
  @Override
  public String toString() {
    if (host != null) {
      return host.toString();
    }
    return isKnown() ? file() + ":" + line + ":" + column : "(no position)";
  }
}
