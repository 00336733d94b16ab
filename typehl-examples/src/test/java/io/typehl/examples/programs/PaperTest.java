package io.typehl.examples.programs;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PaperTest {
  private static final Path PAGE = Path.of("programs", "paper", "README.md");
  private static final Pattern ROW = Pattern.compile("\\]\\((\\S+\\.thl)\\) \\| `(.+)` \\|");

  @Test
  void everyDeclarationThatThePageNamesIsInItsFile() throws IOException {
    List<MatchResult> rows = ROW.matcher(Files.readString(PAGE)).results().toList();
    assertFalse(rows.isEmpty());
    for (MatchResult row : rows) {
      List<String> declared =
          TypeHL.read(PAGE.resolveSibling(row.group(1))).declarations().stream()
              .map(declaration -> declaration.name().text())
              .toList();
      for (String name : row.group(2).split("`, `", -1)) {
        assertTrue(declared.contains(name), row.group(1) + " has no " + name);
      }
    }
  }
}
