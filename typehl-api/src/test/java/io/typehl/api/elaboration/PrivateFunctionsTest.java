package io.typehl.api.elaboration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.run.Runner;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A {@code private def} has a name in its own file alone. */
class PrivateFunctionsTest {
  private static final String LIBRARY =
      """
      private def helper(): 1 = 1
      private def len(a): 10 = 10
      def shared(): 11 = helper() + len(0)
      """;

  private static CheckResult check(String main) {
    return TypeHL.checker()
        .withImports(ImportResolver.of(Map.of("library", LIBRARY)))
        .check(TypeHL.parse("main", "import \"library\"\n" + main));
  }

  @Test
  void anotherFileCannotNameIt() {
    List<Diagnostic> errors = check("def main(): Int = helper()").diagnostics();
    assertEquals(
        List.of("`helper` is private to another file"),
        errors.stream().map(Diagnostic::message).toList());
  }

  @Test
  void eachFileMeansItsOwn() {
    for (String words : List.of("def", "private def")) {
      CheckResult result =
          check(
              words
                  + " helper(): 100 = 100 def main(): 113 = helper() + shared() + len(array(2, 0))");
      assertTrue(result.isVerified(), result.toString());
      assertEquals(Outcome.returned(Value.of(113)), Runner.of(result).call("main"));
    }
  }

  @Test
  void aHostCannotCallIt() {
    Runner runner = Runner.of(check(""));
    assertEquals(Outcome.returned(Value.of(11)), runner.call("shared"));
    assertThrows(IllegalArgumentException.class, () -> runner.call("helper"));
  }
}
