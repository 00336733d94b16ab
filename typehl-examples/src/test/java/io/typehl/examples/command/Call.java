package io.typehl.examples.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.typehl.api.render.Style;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one call of the command did. */
record Call(int status, String out, String err) {
  static Call of(Object... arguments) {
    return withInput("", arguments);
  }

  static Call withInput(String input, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)),
            out,
            new PrintWriter(err),
            Style.PLAIN,
            false);
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(words, terminal);
    return new Call(status, out.toString(), err.toString());
  }
}
