package io.typehl.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CertificateRoundTripTest {
  private static final Path MISTAKES = Path.of("programs", "mistakes");

  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("programs"))) {
      return files.filter(file -> file.toString().endsWith(".thl")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void validationGivesTheVerdictsOfTheCheck(Path file) throws IOException {
    Program whole = TypeHL.read(file);
    Program program = file.startsWith(MISTAKES) ? whole : withoutWrongTwins(whole);
    StringBuilder certificate = new StringBuilder();
    CheckResult checked = TypeHL.checker().export(program, certificate);
    CheckResult replayed = TypeHL.checker().validate(program, certificate.toString());
    assertEquals(checked.programDiagnostics(), replayed.programDiagnostics());
    for (int i = 0; i < checked.declarations().size(); i++) {
      DeclarationResult again = replayed.declarations().get(i);
      DeclarationResult first = checked.declarations().get(i);
      // A limit that the search ran into is not in the file, which only lacks that proof.
      if (first.verdict() == Verdict.UNKNOWN) {
        assertFalse(again.verdict().isAccepted(), again::toString);
      } else {
        assertEquals(first.verdict(), again.verdict(), again::toString);
        assertEquals(first.assumptions(), again.assumptions(), again::toString);
      }
    }
  }

  /** A search that fails takes far longer than one that succeeds, and leaves no proof to store. */
  private static Program withoutWrongTwins(Program program) {
    List<Declaration> kept = new ArrayList<>(program.declarations());
    List<Declaration> twins = new ArrayList<>(kept);
    twins.removeIf(
        each ->
            !each.span()
                .source()
                .line(each.span().line() - 1)
                .orElse("")
                .startsWith("// rejected"));
    kept.removeAll(twins);
    String rest = kept.toString();
    twins.removeIf(
        twin ->
            twin.name().isUpper()
                || Pattern.compile("\\b" + Pattern.quote(twin.name().text()) + "\\b")
                    .matcher(rest)
                    .find());
    return Program.of(
        program.declarations().stream().filter(each -> !twins.contains(each)).toList(),
        program.errors());
  }
}
