package io.typehl.api.check;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Program;
import io.typehl.core.report.DiagnosticCode;
import java.io.IOException;
import java.util.Map;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A function over a million choices of class instances is proved without going through them. */
class GeneralisationTest {
  private static Program program(int binders, String result, String body) {
    StringJoiner ranging = new StringJoiner(", ");
    StringJoiner parameters = new StringJoiner(", ");
    for (int i = 0; i < binders; i++) {
      ranging.add("T" + i + " in C");
      parameters.add("x" + i + ": T" + i);
    }
    return TypeHL.parse(
        "class C = { Int, Str } def f[%s](%s): %s = %s"
            .formatted(ranging, parameters, result, body));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"T0; x0", "Int | Str; x19", "T3; match x3 { Int => x3 + 1, Str => x3 ++ x3 }"})
  void onlyTheInstancesThatTheBodyNeedsAreEnumerated(String result, String body)
      throws IOException {
    Checker checker = TypeHL.checker().withStepLimit(50_000);
    Program program = program(20, result, body);
    StringBuilder certificate = new StringBuilder();
    assertVerified(checker.export(program, certificate));
    assertVerified(checker.validate(program, certificate.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"T0; x1", "Int; x0", "T0; match x0 { Int => x0, Str => 1 }"})
  void aBodyThatFailsForSomeInstanceIsRejected(String result, String body) {
    assertRejected(TypeHL.check(program(11, result, body)), "f", DiagnosticCode.POSTCONDITION);
  }

  @Test
  void anInstanceMeansWhatItsOwnFileMeans() {
    String library = "private def g(x: Str): Str = x class C = { g, Int }";
    String function =
        program(11, "Any", "match x0 { Int => 1, _ => x0(1) }").declarations().get(1).toString();
    Checker checker = TypeHL.checker().withImports(ImportResolver.of(Map.of("library", library)));
    Program main =
        TypeHL.parse("main", "import \"library\" private def g(x: Int): Int = x " + function);
    assertRejected(checker.check(main), "f", DiagnosticCode.PRECONDITION);
  }

  @Test
  void aPrivateFunctionIsStillCheckedWhereItIsUsed() {
    String text =
        program(11, "Any", "next(x0)") + " private def next(x) = x + 1 def fine(): Int = next(1)";
    assertRejected(TypeHL.check(TypeHL.parse(text)), "f", DiagnosticCode.PRECONDITION);
  }
}
