package io.typehl.examples.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.render.Style;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code typehl run}, on the program that its page of the manual shows. */
class RunCommandTest {
  private record Answer(int status, String out, String err) {}

  private static Answer run(String program, String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    List<String> words = new ArrayList<>(List.of("run"));
    words.addAll(List.of(arguments));
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(program.getBytes(UTF_8)),
            out,
            new PrintWriter(err),
            Style.PLAIN,
            false);
    return new Answer(
        Main.run(words.toArray(new String[0]), terminal), out.toString(), err.toString());
  }

  private static String page() throws IOException {
    return Files.readString(Path.of("../docs/running.md"));
  }

  private static String shop() throws IOException {
    return page().split("```thl\n", -1)[1].split("```", -1)[0];
  }

  @Test
  void answersAsTheManualShows() throws IOException {
    String[] calls = page().split("\\$ \\./typehl run shop\\.thl", -1);
    assertTrue(calls.length > 4);
    for (int i = 1; i < calls.length; i++) {
      String[] parts = calls[i].split("```", -1)[0].split("\n", 2);
      String[] words = ("-" + parts[0]).split(" (?=(?:[^']*'[^']*')*[^']*$)", -1);
      Arrays.setAll(words, word -> words[word].replace("'", ""));
      Answer answer = run(shop(), words);
      assertEquals(parts[1], (answer.out() + answer.err()).replace("<stdin>", "shop.thl"));
    }
  }

  @Test
  void tellsTheOutcomesApartByStatus() throws IOException {
    assertEquals(new Answer(0, "-2\n", ""), run(shop(), "-", "half", "-4"));
    assertEquals(2, run(shop(), "-", "half", "3").status());
    assertEquals(2, run(shop(), "-", "half", "1 + 1").status());
    assertEquals(2, run(shop(), "-", "absent").status());
    assertEquals(2, run(shop(), "-", "--run-steps", "5").status());
    assertEquals(2, run(shop()).status());
    assertEquals(3, run(shop(), "-", "first", "Nil").status());
    assertEquals(
        new Answer(3, "", "typehl: `main` is stopped: the limit of 5 steps was reached\n"),
        run(shop(), "--run-steps", "5", "-"));
  }

  @Test
  void runsNothingOfARejectedProgram() {
    Answer answer = run("def main() = 1\ndef other() = abrt", "-");
    assertEquals(List.of(1, ""), List.of(answer.status(), answer.out()));
    assertTrue(answer.err().contains("error[abort]"));
  }
}
