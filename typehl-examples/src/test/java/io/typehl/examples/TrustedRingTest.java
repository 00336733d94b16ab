package io.typehl.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reads the source of the packages that {@code docs/trust.md} lists as trusted. */
class TrustedRingTest {
  private static final Path CORE = Path.of("../typehl-core/src/main/java/io/typehl/core");
  private static final Pattern ROW =
      Pattern.compile("(?m)^\\| `([a-z.]+)` \\|.*\\| ([\\d,]+) \\|$");
  private static final Pattern NO_CODE =
      Pattern.compile("\\s*(/?\\*.*|//.*|import .*|package .*)?");
  private static final Pattern DEFAULT = Pattern.compile("\\s*default\\s*(->|:).*");
  private static final List<String> PACKAGES =
      List.of(
          "elaboration",
          "logic",
          "subtyping",
          "arithmetic",
          "state",
          "kernel.program",
          "kernel.entailment");

  private static List<String> code(String name) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.list(CORE.resolve(name.replace('.', '/')))) {
      for (Path file : files.toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    lines.removeIf(NO_CODE.asMatchPredicate());
    return lines;
  }

  @Test
  void thePageGivesEachSizeWithinAHundredLines() throws IOException {
    List<String> listed = new ArrayList<>();
    for (Matcher row = ROW.matcher(Files.readString(Path.of("../docs/trust.md"))); row.find(); ) {
      listed.add(row.group(1));
      assertEquals(
          Integer.parseInt(row.group(2).replace(",", "")),
          code(row.group(1)).size(),
          100.0,
          row.group(1));
    }
    assertEquals(PACKAGES, listed);
  }

  /** A default would take a new form for an old one, where the compiler should ask about it. */
  @Test
  void noSwitchHasADefault() throws IOException {
    for (String name : PACKAGES) {
      assertEquals(
          List.of(), code(name).stream().filter(DEFAULT.asMatchPredicate()).toList(), name);
    }
  }
}
