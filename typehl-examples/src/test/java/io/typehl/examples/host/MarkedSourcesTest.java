package io.typehl.examples.host;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Strings;
import io.typehl.examples.host.report.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the host to the marks in {@code programs/java}. A line marked {@code safe} has sites, and
 * all are safe. One marked with a kind has a site of that kind which is not. Text after a colon is
 * part of the message.
 */
class MarkedSourcesTest {
  private static final Pattern MARK =
      Pattern.compile(".*// (safe|conditional|index|range|size|divisor|null)(?:: (.*))?");

  static List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("programs/java"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("files")
  void everyLineGetsItsMark(Path file) throws IOException {
    List<Finding> findings = Sources.check(file, file.endsWith("OneThread.java")).findings();
    List<String> lines = Files.readAllLines(file);
    List<String> wrong = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      int line = i + 1;
      List<Finding> here = findings.stream().filter(finding -> finding.line() == line).toList();
      Matcher mark = MARK.matcher(lines.get(i));
      boolean right =
          mark.matches()
              ? fits(here, mark.group(1), Strings.nullToEmpty(mark.group(2)))
              : here.stream().allMatch(Finding::isSafe);
      if (!right) {
        wrong.add(
            line
                + ": "
                + lines.get(i).strip()
                + " "
                + here.stream().map(finding -> finding.outcome().message()).toList());
      }
    }
    assertTrue(wrong.isEmpty(), () -> String.join("\n", wrong));
  }

  private static boolean fits(List<Finding> findings, String mark, String text) {
    if (mark.equals("safe")) {
      return !findings.isEmpty() && findings.stream().allMatch(Finding::isSafe);
    }
    return findings.stream()
        .filter(finding -> !finding.isSafe() && finding.outcome().message().contains(text))
        .anyMatch(
            finding ->
                mark.equals(finding.kind().text())
                    || mark.equals(finding.outcome().verdict().text()));
  }
}
