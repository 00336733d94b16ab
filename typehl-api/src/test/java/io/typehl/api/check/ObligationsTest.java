package io.typehl.api.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.ObligationResult;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ObligationsTest {
  private static final Checker EVERY = TypeHL.checker().withEveryObligation(true);

  private static List<ObligationResult> obligations(Checker checker, String text) {
    return checker.check(TypeHL.parse(text)).declaration("f").obligations();
  }

  private static List<String> verdicts(Checker checker, String text) {
    return obligations(checker, text).stream()
        .map(each -> each.label().orElse("-") + " " + each.verdict().text())
        .toList();
  }

  @Test
  void aPathGoesOnAfterAFailureAndAssumesIt() {
    String text =
        """
        def f(i: Int, j: Int) = "a": assert i >= 0; "b": assert i > -1; "c": assert j > 0; i + "s"
        """;
    assertEquals(
        List.of("a rejected", "b verified", "c rejected", "- rejected"), verdicts(EVERY, text));
    assertEquals(List.of("a rejected", "b unknown", "c unknown"), verdicts(TypeHL.checker(), text));
  }

  @Test
  void aLabelFailsIfOnePathOrALabelInsideItDoes() {
    assertEquals(
        List.of("outer rejected", "inner rejected", "fine verified"),
        verdicts(
            EVERY,
            """
        def f(i: Int) case { i > 0 => ens true, _ => ens true } =
          "outer": { "inner": assert i > 0; "fine": assert i != 0 }
        """));
  }

  @Test
  void aFailedCallDoesNotHideWhatFollows() {
    assertEquals(
        List.of("call rejected", "next rejected"),
        verdicts(
            EVERY,
            """
        def g(n: Int) case { n > 0 => ens[r] r : Int, n < 0 => ens[r] r : Str } = if n > 0 then 1 else "a"
        def f(i: Int) = "call": g(i); "next": assert i > 5
        """));
  }

  @Test
  void givesValuesThatBreakAnIndex() {
    Diagnostic error =
        obligations(
                EVERY,
                """
        def f(a: Array(Int), i: Int) req 0 <= i && i <= len(a) && len(a) == 7 = "read": a.[i]
        """)
            .get(0)
            .diagnostics()
            .get(0);
    assertEquals("i < len(a)", error.goal().orElseThrow().toString());
    assertEquals(
        Set.of("i=7", "len(a)=7"),
        Set.copyOf(error.breakingValues().entrySet().stream().map(Object::toString).toList()));
    assertEquals("read", error.hostLabels().get(0).label());
  }

  @Test
  void theNamesInAnAssertionGetTheirLatestValues() {
    String text = "def f(n: Int) req n == 9 = var i = n in i = i / 2 + 1; assert i < 5";
    Diagnostic error = EVERY.check(TypeHL.parse(text)).diagnostics().get(0);
    assertEquals(
        Set.of("n=9", "i=5"),
        Set.copyOf(error.breakingValues().entrySet().stream().map(Object::toString).toList()));
  }

  @Test
  void thereIsNoCapOnErrors() {
    StringBuilder text = new StringBuilder("extern def any(): Int def f() = ");
    for (int count = 0; count < 300; count++) {
      text.append("let x = any() in \"l\": assert x > 0; \"m\": assert x >= 0; ");
    }
    List<String> verdicts = verdicts(EVERY, text + "()");
    assertEquals(300, Collections.frequency(verdicts, "l rejected"));
    assertEquals(300, Collections.frequency(verdicts, "m verified"));
  }

  @Test
  void nothingIsVerifiedInAnIllFormedFunctionOrAfterALimit() {
    assertEquals(
        List.of("a unknown", "- rejected"),
        verdicts(EVERY, "def f() = \"a\": assert 1 > 0; missing"));
    assertEquals(
        List.of("a unknown", "- unknown"),
        verdicts(
            EVERY.withStepLimit(5),
            "def f(x: Int) = \"a\": assert 1 > 0; " + "x + x; ".repeat(2000) + "x"));
  }

  @Test
  void everyLabelOfAVerifiedFunctionIsVerified() {
    assertEquals(
        List.of("a verified"), verdicts(TypeHL.checker(), "def f(i: 3) = \"a\": assert i > 0"));
  }

  @Test
  void valuesAreThoseThatVariablesHaveAtTheFailure() {
    Diagnostic error =
        obligations(
                EVERY,
                """
      def f(a: Array(Int)) req len(a) == 3 =
        var i = 0 in while i <= len(a) invariant i >= 0 { "read": a.[i]; i = i + 1 }
      """)
            .get(0)
            .diagnostics()
            .get(0);
    assertEquals("i < len(a)", error.goal().orElseThrow().toString());
    assertEquals(
        Set.of("i=3", "len(a)=3"),
        Set.copyOf(error.breakingValues().entrySet().stream().map(Object::toString).toList()));
  }
}
