package io.typehl.examples.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.render.Render;
import io.typehl.api.render.Style;
import io.typehl.core.ast.Span;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
  private static final String REJECTED = "// rejected";
  private static final String FILE = "// file: ";

  /** Each {@code thl} block, and the blocks of its page that start with {@code // file: NAME}. */
  static List<Arguments> programs() throws IOException {
    List<Arguments> programs = new ArrayList<>();
    for (Page page : Page.all()) {
      Map<String, String> files = new HashMap<>();
      for (Page.Block block : page.blocks("thl")) {
        if (block.text().startsWith(FILE)) {
          files.put(
              block.text().substring(FILE.length(), block.text().indexOf('\n')), block.text());
        }
        programs.add(Arguments.of(Named.of(block.place(), block), files));
      }
    }
    return programs;
  }

  static List<JavaExample> javaExamples() throws IOException {
    return Page.all().stream().flatMap(page -> JavaExample.of(page).stream()).toList();
  }

  static List<Page> pages() throws IOException {
    return Page.all();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void aProgramGetsTheVerdictsThatItIsMarkedWith(Page.Block block, Map<String, String> files) {
    CheckResult result =
        TypeHL.checker()
            .withImports(ImportResolver.of(files))
            .check(TypeHL.parse(block.place(), block.text()));
    assertEquals(List.of(), result.programDiagnostics(), block.place());
    assertFalse(result.declarations().isEmpty(), block.place());
    for (DeclarationResult declaration : result.declarations()) {
      Span span = declaration.span();
      String mark = span.source().line(span.line() - 1).orElse("").strip();
      String seen = span + " " + declaration.name() + " " + declaration.diagnostics();
      if (!mark.startsWith(REJECTED)) {
        assertTrue(declaration.verdict().isAccepted(), seen);
        continue;
      }
      assertEquals(Verdict.REJECTED, declaration.verdict(), seen);
      assertTrue(
          mark.equals(REJECTED)
              || declaration.diagnostics().stream()
                  .anyMatch(each -> mark.equals(REJECTED + ": " + each.code().text())),
          seen);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("javaExamples")
  void javaCompilesRunsAndPrintsWhatThePageShows(JavaExample example, @TempDir Path folder)
      throws Exception {
    String printed = example.run(folder);
    example
        .output()
        .ifPresent(shown -> assertEquals(shown.strip(), printed.strip(), example.place()));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("pages")
  void linksLeadToFilesAndHeadings(Page page) throws IOException {
    for (String link : page.links()) {
      if (link.contains(":")) {
        continue;
      }
      String[] parts = link.split("#", 2);
      Path file = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
      assertTrue(Files.exists(file), page + " links to " + link);
      assertTrue(
          parts.length == 1 || Page.anchors(file).contains(parts[1]), page + " links to " + link);
    }
  }

  @Test
  void theReadmeShowsLinesOfARealDerivationInOrder() throws IOException {
    Page readme = Page.read(Path.of("..", "README.md"));
    CheckResult result = TypeHL.check(TypeHL.parse(readme.blocks("thl").get(0).text()));
    String whole = Render.derivation(result.declaration("digits"), Style.PLAIN);
    int from = 0;
    for (String line : readme.blocks("derivation").get(0).text().lines().toList()) {
      from = whole.indexOf(line.strip(), from);
      assertTrue(from >= 0, line + " is not in\n" + whole);
    }
  }
}
