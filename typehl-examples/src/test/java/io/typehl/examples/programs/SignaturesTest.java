package io.typehl.examples.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.IncrementalChecker;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignaturesTest {
  private static final String NEXT = "private def next(n) = n + 1\n";
  private static final String USE = "def two() ens[r] r == 2 = next(1)\n";

  @ParameterizedTest
  @ValueSource(strings = {"programs/corpus/16-inference.thl", "programs/rules/signatures.thl"})
  void aCertificateHoldsTheInferredSignatures(String file) throws IOException {
    Program program = TypeHL.read(Path.of(file));
    StringBuilder certificate = new StringBuilder();
    CheckResult checked = TypeHL.checker().export(program, certificate);
    assertEquals(List.of(), checked.programDiagnostics());
    assertEquals(
        verdicts(checked), verdicts(TypeHL.checker().validate(program, certificate.toString())));
  }

  @Test
  void aDerivationShowsWhatWasInferred() {
    CheckResult result =
        TypeHL.checker().check(TypeHL.parse("def two(): Int = let f = fun(x) => x + 1 in f(1)"));
    List<String> details =
        steps(result.declarations().get(0).derivation().orElseThrow())
            .filter(step -> step.inferred().isPresent())
            .map(Derivation::detail)
            .toList();
    assertEquals(1, details.size());
    assertTrue(details.get(0).contains("x + 1"), details.get(0));
  }

  @Test
  void aPrivateFunctionAndItsUsersAreCheckedAgainWhenEitherChanges() {
    IncrementalChecker checker = TypeHL.checker().incremental();
    assertEquals(
        List.of(Verdict.VERIFIED, Verdict.VERIFIED),
        verdicts(checker.check(TypeHL.parse(NEXT + USE))));
    assertEquals(
        List.of(Verdict.REJECTED, Verdict.REJECTED),
        verdicts(checker.check(TypeHL.parse(NEXT + USE.replace("(1)", "(null)")))));
    checker.check(TypeHL.parse(NEXT + USE));
    assertEquals(
        Verdict.REJECTED,
        verdicts(checker.check(TypeHL.parse(NEXT.replace('1', '2') + USE))).get(1));
  }

  private static List<Verdict> verdicts(CheckResult result) {
    return result.declarations().stream().map(DeclarationResult::verdict).toList();
  }

  private static Stream<Derivation> steps(Derivation root) {
    return Stream.concat(Stream.of(root), root.premises().stream().flatMap(SignaturesTest::steps));
  }
}
