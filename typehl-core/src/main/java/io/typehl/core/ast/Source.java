package io.typehl.core.ast;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The name and text of one file. Lines end at LF, CRLF or CR. */
public final class Source {
  private final String name;
  private final String text;

  private Source(String name, String text) {
    this.name = Objects.requireNonNull(name);
    this.text = Objects.requireNonNull(text);
  }

  /**
   * Makes a source. The name is what diagnostics show, and what imports are relative to. A
   * byte-order mark at the start of the text is dropped.
   */
  public static Source of(String name, String text) {
    return new Source(name, text.startsWith("\uFEFF") ? text.substring(1) : text);
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  /** Returns a line, counted from 1, without its end. */
  public Optional<String> line(int number) {
    int start = 0;
    for (int line = 1; start < text.length(); line++) {
      int end = start;
      while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
        end++;
      }
      if (line == number) {
        return Optional.of(text.substring(start, end));
      }
      start = end + (text.startsWith("\r\n", end) ? 2 : 1);
    }
    return Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Source source && name.equals(source.name) && text.equals(source.text);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
