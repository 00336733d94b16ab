package io.typehl.examples.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import io.typehl.api.render.Render;
import io.typehl.api.render.Style;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * The standard streams, and what is at their other end.
 *
 * @param style how to write text to {@code out}
 * @param showsProgress whether a person is watching {@code err}
 */
record Terminal(InputStream in, Writer out, PrintWriter err, Style style, boolean showsProgress) {
  /**
   * Returns this process's streams. Java cannot ask which of them is a terminal, so the launcher
   * lists their numbers in the property {@code typehl.terminals}.
   */
  static Terminal ofProcess() {
    String terminals = System.getProperty("typehl.terminals", "");
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    boolean colored =
        capable && terminals.contains("1") && Strings.isNullOrEmpty(System.getenv("NO_COLOR"));
    return new Terminal(
        System.in,
        new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8),
        new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8)),
        colored ? Style.COLORED : Style.PLAIN,
        capable && terminals.contains("2"));
  }

  /** Says on standard error why something could not be done. */
  void complain(String message) {
    err.append("typehl: ").append(Render.escape(message)).append('\n').flush();
  }
}
