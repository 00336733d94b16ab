package io.typehl.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CertificateRoundTripTest {
  static List<Path> programs() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("programs"))) {
      return files.filter(file -> file.toString().endsWith(".thl")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void validationGivesTheVerdictsOfTheCheck(Path file) throws IOException {
    Program program = TypeHL.read(file);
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
}
