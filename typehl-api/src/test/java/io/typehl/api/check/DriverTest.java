package io.typehl.api.check;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Host;
import io.typehl.core.limit.Budget;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.report.Verdict;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;

/** What only the whole program shows. */
class DriverTest {
  private static CheckResult check(String text) {
    return TypeHL.check(TypeHL.parse(text));
  }

  private static String assumptions(CheckResult result, String name) {
    return result.declaration(name).assumptions().toString();
  }

  private static List<DiagnosticCode> codes(CheckResult result, String name) {
    return result.declaration(name).diagnostics().stream().map(Diagnostic::code).toList();
  }

  @Test
  void theSearchForCounterexamplesHasALimitForTheWholeProgram() {
    StringBuilder text = new StringBuilder("def spin(n: Int): Int = spin(n)\n");
    for (int i = 0; i < 200; i++) {
      text.append("def f").append(i).append("(n: Int): Str = spin(n)\n");
    }
    CheckResult result = TypeHL.check(TypeHL.parse(text.toString()));
    assertEquals(200, result.count(Verdict.REJECTED));
    String searched = "no failing input was found";
    assertTrue(result.declaration("f0").diagnostics().get(0).notes().toString().contains(searched));
    assertFalse(
        result.declaration("f199").diagnostics().get(0).notes().toString().contains(searched));
  }

  @Test
  void anExternThatOnlyASpecificationNamesIsAnAssumption() {
    CheckResult result =
        check(
            """
            extern def input(): Int
            pred x : IsInput = x == input
            def by_term(x): Int req x == input = x()
            def by_predicate(x: IsInput): Int = x()
            def unrelated(): Int = 0
            """);
    assertEquals(assumptions(result, "input"), assumptions(result, "by_term"));
    assertEquals(assumptions(result, "input"), assumptions(result, "by_predicate"));
    assertEquals(1, result.declaration("by_term").assumptions().size());
    assertEquals("[]", assumptions(result, "unrelated"));
  }

  @Test
  void assumptionsAreListedThroughCalleesCyclesAndLemmas() {
    CheckResult result =
        check(
            """
            pred x : Small = x : Int && x < 10
            pred x : Tiny = x : Int && x < 5
            def early(x: Small): Tiny = x
            axiom shrinks[x]: x : Small |- x : Tiny
            lemma below_five[x]: x : Small |- x < 5
            extern def input(): Int
            def ping(): Int = pong()
            def pong(): Int = ping() + input()
            def late(x: Small): Tiny = x
            def all(): Int = late(1) + ping()
            def none(): Int = str_len("")
            """);
    assertRejected(result, "early", DiagnosticCode.POSTCONDITION);
    assertEquals(Verdict.ASSUMED, result.declaration("shrinks").verdict());
    assertEquals("[axiom shrinks]", assumptions(result, "below_five"));
    assertEquals("[extern input]", assumptions(result, "ping"));
    assertEquals("[axiom shrinks, extern input]", assumptions(result, "all"));
    assertEquals("[]", assumptions(result, "none"));
  }

  @Test
  void aContradictoryAxiomGetsAWarningAndAPlausibleOneDoesNot() {
    CheckResult result =
        check(
            """
            axiom plausible[x]: x : Int && x > 5 |- x > 0
            axiom absurd[x]: x : Int |- x : Str
            """);
    assertEquals(List.of(), codes(result, "plausible"));
    assertEquals(List.of(DiagnosticCode.VACUOUS), codes(result, "absurd"));
  }

  @Test
  void aTypeWithOverlappingGuardsRejectsItsUsersAndNobodyElse() {
    CheckResult result =
        check(
            """
            type Vague = (fun(x) case { x : Int => ens true, x : 1 => ens true })
            type Clear = (fun(x) case { x : Int => ens true, x : Str => ens true })
            def in_signature(f: Vague) = ()
            def names_that() = in_signature
            def in_body() = let f : Int | Vague = 1 in ()
            def calls_that() = in_body()
            def clear(f: Clear) = f(1)
            """);
    for (String name : List.of("Vague", "in_signature", "names_that", "in_body")) {
      assertRejected(result, name, DiagnosticCode.OVERLAP);
    }
    assertVerified(result, "calls_that");
    assertVerified(result, "clear");
  }

  @Test
  void aResultListsItsOwnCasts() {
    CheckResult result = check("def f(x: ?Any): Int = (x as? Int) + 1\ndef g(): Int = f(1)");
    assertEquals("[x as? Int]", result.declaration("f").casts().toString());
    assertEquals(List.of(), result.declaration("g").casts());
  }

  @Test
  void aDeclarationWithoutACertificateIsNotVerified() {
    Program program = TypeHL.parse("def f(): Int = 1");
    CheckResult result =
        TypeHL.checker()
            .validate(
                program,
                "{\"format\": \"typehl-certificate\", \"version\": 1, \"declarations\": []}");
    assertRejected(result, "f", DiagnosticCode.NOT_PROVED);
  }

  /** Checks a long function and a short one, with a watch that only the long one lasts to see. */
  private static CheckResult checkWithWatch(Runnable watch) {
    String text =
        "def slow(x: Int): Int = " + "let x = x + 1 in ".repeat(2000) + "x\ndef quick(): Int = 1";
    Host host =
        new Host() {

          @Override
          public void forEach(int count, IntConsumer task) {
            new Checks().forEach(count, task);
          }

          @Override
          public Budget budget() {
            return new Budget(Long.MAX_VALUE, watch);
          }
        };
    return Driver.check(TypeHL.parse(text), PredicateRegistry.empty(), host, null).result();
  }

  @Test
  void runningOutOfStackIsALimitForThatDeclarationAlone() {
    CheckResult result =
        checkWithWatch(
            () -> {
              throw new StackOverflowError();
            });
    assertEquals(Verdict.UNKNOWN, result.declaration("slow").verdict());
    assertEquals(List.of(DiagnosticCode.LIMIT), codes(result, "slow"));
    assertVerified(result, "quick");
  }

  @Test
  void aFaultInTheCheckerVerifiesNothingAndHidesNothing() {
    CheckResult result =
        checkWithWatch(
            () -> {
              throw new IllegalStateException();
            });
    assertFalse(result.isVerified());
    assertEquals(List.of(DiagnosticCode.INTERNAL), codes(result, "slow"));
    assertVerified(result, "quick");
  }

  @Test
  void cancellationEndsTheWholeCheck() {
    assertThrows(
        CancellationException.class,
        () ->
            checkWithWatch(
                () -> {
                  throw new CancellationException();
                }));
  }
}
