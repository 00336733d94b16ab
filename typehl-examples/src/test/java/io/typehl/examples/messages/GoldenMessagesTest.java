package io.typehl.examples.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.typehl.api.TypeHL;
import io.typehl.api.render.Render;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Compares all that is said of a program with a golden file. {@code -Dgolden=write} renews them.
 */
class GoldenMessagesTest {
  private static final Path PROGRAMS = Path.of("programs");
  private static final Path GOLDEN = Path.of("src", "test", "golden");

  /** A numbered value, a placeholder, or the note of a message that gave up. */
  private static final Pattern INTERNAL =
      Pattern.compile(
          "\\b(value|content|field|result|argument)_\\d|[ (]\\?[a-z]\\w*[,)`]|too much known");

  @TestFactory
  List<DynamicTest> aFileGetsTheMessagesThatAreKeptForIt() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String folder : List.of("corpus", "mistakes")) {
      try (Stream<Path> files = Files.list(PROGRAMS.resolve(folder))) {
        files
            .filter(file -> file.toString().endsWith(".thl"))
            .sorted()
            .forEach(file -> tests.add(dynamicTest(file.toString(), () -> compare(file))));
      }
    }
    assertFalse(tests.isEmpty());
    return tests;
  }

  private static void compare(Path file) throws IOException {
    String name = file.getFileName().toString();
    String said = Render.text(TypeHL.check(TypeHL.parse(name, Files.readString(file))));
    Matcher internal = INTERNAL.matcher(said);
    assertEquals("", internal.find() ? internal.group() : "", "an internal name in " + name);
    Path golden = GOLDEN.resolve(name.replace(".thl", ".txt"));
    if ("write".equals(System.getProperty("golden"))) {
      Files.createDirectories(GOLDEN);
      Files.writeString(golden, said);
    }
    assertEquals(
        Files.readString(golden).replace("\r\n", "\n"),
        said,
        "if the change is meant, run this test with -Dgolden=write");
  }
}
