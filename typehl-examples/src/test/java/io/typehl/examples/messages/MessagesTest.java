package io.typehl.examples.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.render.Render;
import io.typehl.api.render.Report;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a message must say, whatever its wording in the golden files comes to be. */
class MessagesTest {
  private static final String SIZED =
      """
      data List(T) = Nil | Cons(T, List(T))
      pred x : List(T, n) = x : Nil && n == 0 || x : Cons(T, List(T, n - 1))
      """;

  @Test
  void aGuardIsShownAsWrittenWithTheCallersArguments() {
    assertSays(
        SIZED
            + """
            extern def at[T, n](xs: List(T, n), i: Int): T req 0 <= i < n
            def f[m](ys: List(Int, m), k: Int) req k >= 0 = at(ys, k)
            """,
        "cannot prove `k < m`",
        "required here");
  }

  @Test
  void onlyTheConjunctThatFailsIsBlamed() {
    String said =
        assertSays(
            "def f(x: Int) ens[r] r >= x && r < x + 1 && r > x - 5 = x + 1",
            "cannot prove `x + 1 < x + 1`");
    assertFalse(said.contains("cannot prove `x + 1 >= x`"), said);
  }

  @Test
  void anIndexIsSetAgainstTheWantedOneAndNoOtherAlternative() {
    String said =
        assertSays(
            SIZED + "def f[n](xs: List(Int, n)): List(Int, n + 1) = xs",
            "this has type `List(Int, n)`",
            "`n` where `n + 1` is wanted");
    assertFalse(
        said.contains("== 0") || said.contains("n >= -1") || said.contains("`n : Int`"), said);
  }

  @Test
  void aJoinKeepsWhatEachPathKnew() {
    assertSays(
        "def f(x: Int) ens[r] r >= 0 = let y = if x < 0 then 0 - x else x - 1 in y",
        "it fails in the case where `x >= 0` and `y == x - 1`");
  }

  @Test
  void ownershipIsFollowedToWhereItWent() {
    String cells =
        """
        def keep(c) req c |-> Ref(_) = ()
        def bump(c: Ref(Int)) = c := 1
        def f() =
          let c = Ref(0) in
        """;
    assertSays(cells + "keep(c);\nc := 1", "`c` was given to `keep` on line 5");
    assertSays(cells + "keep(c);\n!c + 1", "`c` was given to `keep` on line 5");
    assertSays(cells + "bump(c);\nkeep(c)", "`c` was shared at `Int` on line 5", "`c |-> Ref(_)`");
  }

  @Test
  void aWrongContentIsNotCalledADoubleUse() {
    String wants = "def g(a, b) req a |-> Ref(Int) * b |-> Ref(Int) = ()\n";
    assertFalse(
        assertSays(wants + "def f() = g(Ref(1), Ref(\"s\"))", "what it holds").contains("twice"));
    assertSays(wants + "def f() = let c = Ref(1) in g(c, c)", "needed twice");
  }

  @Test
  void aRaceNamesTheFieldAndBothAccessesOnce() {
    assertSays(
        "data P = P(mut Int, mut Int)\ndef f(p) req p |-> P(Int, Int) = par { p.2 := 1, p.1 := p.2 }",
        "field 2 of `p`",
        "the left side writes it",
        "the right side reads it");
    assertSays("def f(g: () -> Unit) = par { g(), g() }", "this runs at the same time");
  }

  @Test
  void aPrivateFunctionIsNotBlamedForTheTypesThatItsUserWouldGive() {
    List<Diagnostic> errors =
        TypeHL.check(TypeHL.parse("private def g(x) = x + 1\ndef f(): Int = g(\"a\")"))
            .diagnostics();
    assertEquals(
        List.of(
            "`g` is checked where it is used, and `f` is rejected",
            "this call may not meet the guard of `g`: cannot prove `\"a\" : Int`"),
        errors.stream().map(Diagnostic::message).toList());
  }

  @Test
  void aWarningIsInEachReportAndChangesNoVerdict() throws IOException {
    CheckResult result = TypeHL.check(TypeHL.parse("a.thl", "def f(a: Int): Bool = a == \"0\""));
    StringBuilder json = new StringBuilder();
    StringBuilder sarif = new StringBuilder();
    for (Report report : List.of(Report.json(json), Report.sarif(sarif))) {
      report.add("a.thl", result);
      report.finish();
    }
    assertTrue(Render.text(result).startsWith("warning[dead-code]"));
    for (String field :
        List.of("\"verified\":true", "\"severity\":\"warning\"", "\"code\":\"dead-code\"")) {
      assertTrue(json.toString().replace(" ", "").contains(field), json.toString());
    }
    for (String field :
        List.of("\"level\":\"warning\"", "\"ruleId\":\"dead-code\"", "\"id\":\"dead-code\"")) {
      assertTrue(sarif.toString().replace(" ", "").contains(field), sarif.toString());
    }
  }

  @Test
  void aLongFunctionGetsAShortMessage() {
    StringBuilder text = new StringBuilder("def f(x0: Int) ens[r] r < x0 =\n");
    for (int i = 0; i < 5_000; i++) {
      text.append("let x").append(i + 1).append(" = x").append(i).append(" + 1 in\n");
    }
    assertTrue(assertSays(text + "x5000", "cannot prove `x5000 < x0`").length() < 1_500);
  }

  /** Checks that the program has one error, with a likely fix and each phrase, and returns it. */
  private static String assertSays(String program, String... phrases) {
    List<Diagnostic> errors = TypeHL.check(TypeHL.parse(program)).diagnostics();
    assertEquals(1, errors.size(), errors.toString());
    String said = Render.text(errors.get(0));
    assertTrue(errors.get(0).help().isPresent(), said);
    for (String phrase : phrases) {
      assertTrue(said.contains(phrase), phrase + " is not in\n" + said);
    }
    return said;
  }
}
