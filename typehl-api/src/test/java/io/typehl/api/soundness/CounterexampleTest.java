package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.run.Executables;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.limit.Budget;
import io.typehl.core.monitor.Counterexamples;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Rejections come with inputs that fail, and right programs have none. */
class CounterexampleTest {
  private static final Set<DiagnosticCode> COUNTED =
      Set.of(
          DiagnosticCode.PRECONDITION, DiagnosticCode.INEXHAUSTIVE, DiagnosticCode.POSTCONDITION);

  private static List<Diagnostic> errors(String text) {
    return TypeHL.check(TypeHL.parse(text)).declaration("f").diagnostics();
  }

  @Test
  void mostRejectionsOfTheCorpusHaveOneAndNothingVerifiedHas() throws IOException {
    int rejections = 0;
    int shown = 0;
    for (Path file : Family.corpusFiles()) {
      CheckResult result = TypeHL.check(TypeHL.read(file));
      Counterexamples search =
          new Counterexamples(
              Executables.of(
                  Program.of(
                      result.declarations().stream()
                          .map(DeclarationResult::declaration)
                          .toList())));
      for (DeclarationResult each : result.declarations()) {
        for (Diagnostic error : each.diagnostics()) {
          rejections += COUNTED.contains(error.code()) ? 1 : 0;
          shown += COUNTED.contains(error.code()) && error.counterexample().isPresent() ? 1 : 0;
        }
        // The promise of a private function covers only the calls in its file.
        boolean hidden =
            each.declaration() instanceof Declaration.Function function
                && function.role() == Declaration.Role.PRIVATE_DEF;
        if (each.verdict().isAccepted()
            && !hidden
            && each.kind() != Declaration.Kind.AXIOM
            && !file.toString().contains("ill-formed")) {
          assertEquals(List.of(), search.find(each.declaration(), Budget.of(3_000)), each.name());
        }
      }
    }
    String summary = shown + " of " + rejections + " rejections have a counterexample";
    System.out.println(summary);
    assertTrue(rejections >= 80 && shown >= 0.9 * rejections, summary);
  }

  @Test
  void namesTheInputAndWhatWentWrong() {
    String text =
        """
        data List = Nil | Cons(0, List)
        pred x : List(n) = x : Nil && n == 0 || x : Cons(0, List(n - 1))
        def f[n](xs: List(n)): List(n) = match xs { Nil => Nil, Cons(_, rest) => rest }
        """;
    assertEquals(
        Optional.of("xs = Cons(0, Nil) (with n = 1) returns Nil, which is not a List(n)"),
        errors(text).get(0).counterexample());
    assertEquals(errors(text), errors(text));
  }

  @Test
  void givesTheIndexTheLengthAndTheInput() {
    assertEquals(
        Optional.of("a = [] aborts: the index is -1 and the length is 0"),
        errors("def f(a: Array(Int)): Int = a.[len(a) - 1]").get(0).counterexample());
  }

  @Test
  void saysWhenAnInvariantFails() {
    assertEquals(
        Optional.of("f() aborts: `x < 2` is false after a turn, where x = 2"),
        errors("def f() = var x = 0 in while true invariant x < 2 { x = x + 1 }")
            .get(0)
            .counterexample());
  }

  @Test
  void showsTheAliasThatItNeeds() {
    assertEquals(
        Optional.of(
            "a = #1=Ref(false) shared at Bool, b = #1 shared at Bool returns false, which is not of type true"),
        errors("def f(a: Ref(Bool), b: Ref(Bool)): true = a := true; b := false; !a")
            .get(0)
            .counterexample());
  }

  @Test
  void saysWhenARightProgramIsOnlyUnproved() {
    Diagnostic error =
        errors("def f(x: Int, y: Int) req y > 0 ens[r] r != 2 * y * y = x * x").get(0);
    assertEquals(Optional.empty(), error.counterexample());
    assertTrue(error.notes().contains("this could not be proved; no failing input was found"));
  }

  @Test
  void doesNotBlameACallerForAnAbortInItsCallee() {
    assertEquals(
        Optional.empty(),
        errors("def g(): Int = abrt\ndef f(): Str = g()").get(0).counterexample());
  }
}
