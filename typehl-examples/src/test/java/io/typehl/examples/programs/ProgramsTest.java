package io.typehl.examples.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.typehl.api.TypeHL;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ProgramsTest {
  private static final Path PROGRAMS = Path.of("programs");

  @TestFactory
  List<DynamicTest> aFileGetsTheVerdictsThatItIsMarkedWith() throws IOException {
    try (Stream<Path> paths = Files.walk(PROGRAMS)) {
      List<DynamicTest> tests =
          paths
              .filter(path -> path.toString().endsWith(".thl"))
              .sorted()
              .map(file -> dynamicTest(PROGRAMS.relativize(file).toString(), () -> check(file)))
              .toList();
      assertFalse(tests.isEmpty());
      return tests;
    }
  }

  @Test
  void marksThatHoldGiveNoSurprise() {
    assertEquals(0, surprises("def f(): Int = 1\nextern def g(): Int"));
    assertEquals(0, surprises("// rejected\ndef f(): Str = 1"));
    assertEquals(0, surprises("// rejected: postcondition\ndef f(): Str = 1"));
    assertEquals(0, surprises("// either\ndef f(): Str = 1\n// either\ndef g(): Int = 1"));
  }

  @Test
  void marksThatDoNotHoldAreFound() {
    assertEquals(1, surprises("def f(): Str = 1"));
    assertEquals(1, surprises("// rejected\ndef f(): Int = 1"));
    assertEquals(1, surprises("// rejected: race\ndef f(): Str = 1"));
    assertEquals(1, surprises("// rejected\ndef f(): Str = ("));
  }

  private static void check(Path file) throws IOException {
    CheckResult result = TypeHL.check(TypeHL.read(file));
    assertFalse(result.declarations().isEmpty(), file + " declares nothing");
    assertEquals("", String.join("\n", Marks.surprises(result)), file.toString());
  }

  private static int surprises(String text) {
    return Marks.surprises(TypeHL.check(TypeHL.parse(text))).size();
  }
}
