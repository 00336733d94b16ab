package io.typehl.examples.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.typehl.api.TypeHL;
import io.typehl.api.render.Render;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Checks what is said of each mistake in {@code src/test/hints}, and follows the hint. Blank lines
 * part the cases. A case is a program that gets one diagnostic, and then lines that start with:
 *
 * <ul>
 *   <li>{@code >}: words that the diagnostic has;
 *   <li>{@code !}: words that it does not have;
 *   <li>{@code ~}: an edit, as {@code old ~> new}. After all of them nothing is said of the
 *       program.
 * </ul>
 */
class HintsTest {
  private static final Path CASES = Path.of("src", "test", "hints");

  @TestFactory
  List<DynamicTest> aMistakeGetsOneMessageWhoseHintMendsIt() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(CASES)) {
      for (Path file : files.sorted().toList()) {
        for (String text : Files.readString(file).split("(\\r?\\n){2,}", -1)) {
          tests.add(dynamicTest(file.getFileName() + " " + tests.size(), () -> check(text)));
        }
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private static void check(String text) {
    String program =
        String.join("\n", text.lines().filter(line -> !line.matches("[>!~] .*")).toList());
    CheckResult result = TypeHL.check(TypeHL.parse(program));
    assertEquals(1, result.diagnostics().size(), program + "\n" + Render.text(result));
    Diagnostic diagnostic = result.diagnostics().get(0);
    assertEquals(diagnostic.isError(), !result.isVerified(), program);
    List<String> words =
        new ArrayList<>(List.of(diagnostic.toString(), diagnostic.help().orElse("")));
    diagnostic.labels().forEach(label -> words.add(label.text()));
    words.addAll(diagnostic.notes());
    String said = String.join("\n", words);
    assertFalse(marked(text, "> ").isEmpty(), program);
    marked(text, "> ")
        .forEach(phrase -> assertTrue(said.contains(phrase), phrase + " is not in\n" + said));
    marked(text, "! ")
        .forEach(phrase -> assertFalse(said.contains(phrase), phrase + " is in\n" + said));
    String edited = program;
    for (String edit : marked(text, "~ ")) {
      String old = edit.substring(0, edit.indexOf(" ~>"));
      assertTrue(edited.contains(old), old + " is not in\n" + edited);
      edited = edited.replace(old, edit.substring(old.length() + " ~>".length()).strip());
    }
    if (!edited.equals(program)) {
      assertEquals(List.of(), TypeHL.check(TypeHL.parse(edited)).diagnostics(), edited);
    }
  }

  private static List<String> marked(String text, String mark) {
    return text.lines()
        .filter(line -> line.startsWith(mark))
        .map(line -> line.substring(mark.length()))
        .toList();
  }
}
