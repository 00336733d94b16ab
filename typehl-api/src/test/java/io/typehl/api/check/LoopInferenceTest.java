package io.typehl.api.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LoopInferenceTest {
  private static void assertVerifiedWithin(long steps, String source) {
    CheckResult result = TypeHL.checker().withStepLimit(steps).check(TypeHL.parse(source));
    assertTrue(result.isVerified(), () -> result.diagnostics().toString());
  }

  @Test
  void eachLoopInARowCostsTheSame() {
    for (int loops : List.of(10, 300)) {
      assertVerifiedWithin(
          4_000L * loops,
          "def f(a: Array(Int)): Int = var s = 0 in "
              + "for i in 0..len(a) { s = s + a.[i] };\n".repeat(loops)
              + "s");
    }
  }

  @Test
  void usedUpSlicesDoNotPileUp() {
    assertVerifiedWithin(
        15_000L * 80,
        "def f(a): Unit req a |-> Array(Int) ens a |-> Array(Int) = "
            + "for i in 0..len(a) { a.[i] := 1 };\n".repeat(80)
            + "()");
  }

  @Test
  void aBoundOutlivesManyLoops() {
    assertVerifiedWithin(
        2_000_000,
        "def f(a: Array(Int), n: Int): Int req len(a) > 0 = var s = 0 in "
            + "for i in 0..n { s = s + 1 };\n".repeat(60)
            + "var t = 0 in for i in 0..n { t = t + s }; assert t >= 0; t");
  }

  @Test
  void nestingDoesNotMultiplyTheCost() {
    int depth = 16;
    assertVerifiedWithin(
        2_000_000,
        "def f(a: Array(Int)) ens[r] r >= 0 = var s = 0 in "
            + "for i in 0..len(a) { a.[i];\n".repeat(depth)
            + "s = s + 1"
            + "}".repeat(depth)
            + "; s");
  }

  @Test
  void aCountingLoopGetsJustItsBounds() {
    CheckResult result =
        TypeHL.check(TypeHL.parse("def f(a: Array(Int)): Unit = for i in 0..len(a) { a.[i] }"));
    List<String> inferred = new ArrayList<>();
    collect(result.declarations().get(0).derivation().orElseThrow(), inferred);
    assertEquals(List.of("i >= 0 && i <= len(a)"), inferred);
  }

  private static void collect(Derivation step, List<String> inferred) {
    step.inferred().ifPresent(invariant -> inferred.add(invariant.toString()));
    step.premises().forEach(premise -> collect(premise, inferred));
  }

  /** The last assertion is false, so that every effort is made. */
  @Property(tries = 12, seed = "14")
  void theKernelAcceptsWhatIsInferred(@ForAll("statements") String body) {
    String source =
        "extern def coin(): Bool\ndef f(a, n: Int, free: Int): Unit req a |-> Array(Int) = let c = Ref(0) in var x = 0 in var y = n in var z = null in for k in 0..n { "
            + body
            + " }; assert free > 0";
    CheckResult result = TypeHL.checker().withEveryObligation(true).check(TypeHL.parse(source));
    assertEquals(
        List.of(DiagnosticCode.ASSERTION),
        result.diagnostics().stream().map(Diagnostic::code).distinct().toList(),
        source);
  }

  @Provide
  Arbitrary<String> statements() {
    return statements(2);
  }

  private static Arbitrary<String> statements(int depth) {
    Arbitrary<String> simple =
        Arbitraries.of(
            "x = x + 1",
            "x = x + 2",
            "y = y - 1",
            "y = x",
            "x = 0",
            "x = x + y",
            "y = y / 2",
            "z = x",
            "z = \"s\"",
            "c := !c + 1",
            "c := y",
            "x = !c",
            "if 0 <= x && x < len(a) then a.[x] := y",
            "if k < len(a) then a.[k] := 1",
            "if k < len(a) then y = a.[k]",
            "if coin() then break",
            "if x > y then continue");
    if (depth == 0) {
      return simple;
    }
    Arbitrary<String> inner = statements(depth - 1);
    Arbitrary<String> test =
        Arbitraries.of("coin()", "x < n", "x != y", "y > 0", "x % 2 == 0", "z == null");
    Arbitrary<String> compound =
        Arbitraries.oneOf(
            simple,
            Combinators.combine(test, inner, inner)
                .as(
                    (condition, then, otherwise) ->
                        "if " + condition + " then { " + then + " } else { " + otherwise + " }"),
            Combinators.combine(test, inner)
                .as((condition, turn) -> "while coin() && " + condition + " { " + turn + " }"));
    return compound.list().ofMinSize(1).ofMaxSize(2).map(parts -> String.join("; ", parts));
  }
}
