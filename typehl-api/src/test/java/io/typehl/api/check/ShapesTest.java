package io.typehl.api.check;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Long and wide functions get their verdicts within so many steps for each of their parts. */
class ShapesTest {
  private static final int SIZE = 400;
  private static final String CODE = "data Code = " + each("C#", " | ") + "\n";

  /** Repeats a template, in which {@code #} counts from 0. */
  private static String each(String template, String separator) {
    return IntStream.range(0, SIZE)
        .mapToObj(index -> template.replace("#", String.valueOf(index)))
        .collect(joining(separator));
  }

  private static String each(String template) {
    return each(template, "\n");
  }

  private static void assertVerdict(Verdict expected, long stepsForEach, String program) {
    DeclarationResult result =
        TypeHL.checker()
            .withStepLimit(stepsForEach * SIZE)
            .check(TypeHL.parse(program))
            .declaration("f");
    assertEquals(expected, result.verdict(), () -> result.diagnostics().toString());
  }

  /** The program verifies, and is rejected once some of its text is replaced. */
  private static void assertTwins(long stepsForEach, String program, String right, String wrong) {
    assertVerdict(Verdict.VERIFIED, stepsForEach, program);
    assertVerdict(Verdict.REJECTED, 4 * stepsForEach, program.replace(right, wrong));
  }

  @Test
  void aWideMatchIsExhaustive() {
    String arms = each("C# => C#,");
    assertTwins(150, CODE + "def f(x: Code): Code = match x {" + arms + "}", "C301 => C301,", "");
  }

  @Test
  void aMatchOnPairsIsExhaustive() {
    String arms = each("(C#, true) => 1, (C#, false) => 0,");
    assertTwins(
        600,
        CODE + "def f(x: Code, y: Bool): Int = match (x, y) {" + arms + "}",
        "(C301, false) => 0,",
        "");
  }

  @Test
  void aLateArmKnowsThatThoseWhichOverlapItDoNotFit() {
    String arms = each("(C#, 0) => 1, (C#, n) => n,");
    assertTwins(
        2_000,
        CODE + "def f(x: Code, y: Int) ens[r] r != 0 = match (x, y) {" + arms + "}",
        "(C301, 0) => 1,",
        "");
  }

  @Test
  void aDefaultArmKnowsThatNoOtherFits() {
    String arms = each("C# => C0,").replace("C301 => C0,", "");
    assertTwins(
        150,
        CODE + "def f(x: Code): C0 | C301 = match x {" + arms + " other => other }",
        "C302 => C0,",
        "");
  }

  @Test
  void aChainOfTestsExcludesEachLiteral() {
    String tests = each("if x == \"w#\" then 1 else");
    String words = each("\"w#\"", " | ");
    assertTwins(400, "def f(x: " + words + "): 1 = " + tests + " 0", "x == \"w301\"", "false");
  }

  @Test
  void anExceptionFindsItsArm() {
    String program =
        "%s def f(test: Int -> Bool): Int = try { %s 0 } catch { %s }"
            .formatted(
                each("exception Fault#(Int)"),
                each("if test(#) then raise Fault#(#);"),
                each("Fault#(code) => code,"));
    assertTwins(200, program, "Fault301(code) => code,", "");
  }

  @Test
  void everyPathOfAWideJoinCounts() {
    String arms = each("C# => 1 + #,");
    assertTwins(
        1_000,
        CODE + "def f(x: Code) ens[r] r > 1 = let n = match x {" + arms + "} in n + 1",
        "1 + 301,",
        "0,");
  }

  @Test
  void callsWithCasesMayShareAnArgument() {
    String program =
        """
        def take(b: Int, w: Int) case { w <= b => ens[r] r == b - w, w > b => ens[r] r == b } =
          if w <= b then b - w else b
        def f(b: Int, w: Int) req b >= 0 ens[r] r >= 0 = %s b
        """
            .formatted(each("let b = take(b, w) in"));
    assertTwins(5_000, program, "r >= 0", "r > 0");
  }

  @Test
  void aCallMayHaveManyPossibleCases() {
    String program =
        CODE
            + "extern def number(x) case { %s } def f(x: Code) ens[r] r >= 0 = number(x)"
                .formatted(each("x : C# => ens[r] r == #,"));
    assertTwins(300, program, "r == 301,", "r == -1,");
  }

  @Test
  void anOldDisjunctionIsStillSplitAfterManyFailures() {
    String program =
        """
        def f(test: Bool, a: Array(Int), pick: Int -> Int): Int =
          let (tag, x) = if test then (0, 1) else (1, "one") in
          %s
          if tag == 0 then x + 1 else 0
        """
            .formatted(each("if pick(#) > 0 then a.[pick(#)];"));
    CheckResult result = TypeHL.checker().withEveryObligation(true).check(TypeHL.parse(program));
    assertEquals(
        Set.of(DiagnosticCode.PRECONDITION),
        result.diagnostics().stream().map(Diagnostic::code).collect(toSet()));
  }

  @Test
  void aWideMatchKeepsItsStatesAndItsCertificate() throws IOException {
    Program program =
        TypeHL.parse("wide", CODE + "def f(x: Code): Code = match x {\n" + each("C# =>\nx,") + "}");
    StringBuilder certificate = new StringBuilder();
    CheckResult result = TypeHL.checker().export(program, certificate);
    String last = result.stateAt("wide", 2 + 2 * SIZE, 1).orElseThrow().before().toString();
    assertTrue(last.contains("C" + (SIZE - 1)), last);
    assertTrue(TypeHL.checker().validate(program, certificate.toString()).isVerified());
  }

  @Test
  void aLengthMayBeAskedForAgainAndAgain() {
    String steps = each("if # < len(a) then total = total + a.[#];");
    assertTwins(
        2_000,
        "def f(a: Array(Int)): Int = var total = 0 in " + steps + " total",
        "301 < len(a)",
        "301 <= len(a)");
  }

  @Test
  void aLoopMayHaveManyBranches() {
    String steps = each("if a.[i] > # then hits = hits + 1;");
    assertVerdict(
        Verdict.VERIFIED,
        4_000,
        "def f(a: Array(Int)) ens[r] r >= 0 = var hits = 0 in for i in 0..len(a) {%s}; hits"
            .formatted(steps));
  }

  @Test
  void aProofLooksOnlyAtTheLawsThatItLeadsTo() {
    String laws =
        each(
            """
            pred t : Steps#(k) = t : Stop && k == 0 || t : Step(Steps#(k - 2))
            axiom even#[t, k]: t : Steps#(k) |- k % 2 == 0\
            """);
    String program = "data Walk = Stop | Step(Walk) " + laws;
    assertVerdict(Verdict.VERIFIED, 10, program + " def f(k: Int, t: Steps301(k)): 0 = k % 2");
  }
}
