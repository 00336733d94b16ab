package io.typehl.api.check;

import static io.typehl.api.dsl.Dsl.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.dsl.Lower;
import io.typehl.api.run.Runner;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.Row;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.Point;
import io.typehl.core.report.Rule;
import io.typehl.core.report.TypeState;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StatesTest {
  private static List<Expression> find(Node node, String text) {
    List<Expression> found = new ArrayList<>();
    if (node instanceof Expression expression && expression.toString().equals(text)) {
      found.add(expression);
    }
    node.children().forEach(child -> found.addAll(find(child, text)));
    return found;
  }

  private static List<Optional<Point>> points(String source, String text) {
    Program program = TypeHL.parse(source);
    return find(program, text).stream().map(TypeHL.check(program)::stateAt).toList();
  }

  private static List<String> types(String source, String text) {
    return points(source, text).stream()
        .map(point -> point.flatMap(Point::type).map(Object::toString).orElse("none"))
        .toList();
  }

  private static List<Derivation> steps(Derivation step, Rule rule) {
    List<Derivation> found = new ArrayList<>(step.kind() == rule ? List.of(step) : List.of());
    step.premises().forEach(premise -> found.addAll(steps(premise, rule)));
    return found;
  }

  @Test
  void equalNodesHaveTheirOwnTypes() {
    assertEquals(
        List.of("Int | Str", "Int", "Str"),
        types("def f(x: Int | Str) = if x is Int then x else x", "x"));
  }

  @Test
  void aTypeCoversEveryCaseAndEveryJoinedPath() {
    assertEquals(
        List.of("Int | Str"),
        types("def f(x) case { x : Int => ens true, x : Str => ens true } = x", "x"));
    assertEquals(
        List.of("Int | Str"),
        types("def f(c: Bool, n: Int, s: Str) = let y = if c then n else s in y", "y"));
    assertEquals(List.of("Bool"), types("def f(n: Int) = n < 3", "n < 3"));
  }

  @Test
  void aVariableChangesItsType() {
    assertEquals(
        List.of("Int", "Str"), types("def f(n: Int, s: Str) = var v = n in v; v = s; v", "v"));
  }

  @Test
  void tellsAliasesOwnershipAndFacts() {
    Point write =
        points(
                "def f(r, n: Int) req r |-> Ref(Int) && n > 2 = let s = r in s := \"a\"",
                "s := \"a\"")
            .get(0)
            .orElseThrow();
    assertEquals(List.of(Set.of("r", "s")), write.before().aliases());
    assertEquals("[r |-> Ref(Int)]", write.before().owned().toString());
    assertEquals("[r |-> Ref(\"a\")]", write.after().orElseThrow().owned().toString());
    assertEquals("[n > 2]", write.before().facts().toString());
  }

  @Test
  void aBranchIsUnreachableOnlyIfThatIsProved() {
    String text =
        "def f(n: Int) = let m = if n < 5 then n else 5 in if m > %s then \"high\" else 0";
    assertTrue(points(text.replace("%s", "5"), "\"high\"").get(0).orElseThrow().isUnreachable());
    assertFalse(points(text.replace("%s", "4"), "\"high\"").get(0).orElseThrow().isUnreachable());
  }

  @Test
  void aRejectedFunctionAnswersUpToWhereItsProofStopped() {
    assertEquals(
        List.of("Str", "Str", "none"),
        types("def f(c: Bool, s: Str) = (if c then s + 1 else s); s", "s"));
  }

  @Test
  void aBuiltProgramAnswersByItsOwnNodesAndPositions() {
    Lower x = lower("x");
    Program program = program(def("f", params(x.isA(INT))).is(at("sum", x.plus(1))));
    CheckResult result = TypeHL.check(program);
    assertEquals(Optional.of(INT.toType()), result.typeOf(find(program, "x + 1").get(0)));
    assertEquals("x + 1", result.stateAtHost("sum").orElseThrow().expression().toString());
    assertEquals(Optional.empty(), result.stateAtHost("elsewhere"));
  }

  @Test
  void aStepGivesItsCaseBindersGoalAndRow() {
    CheckResult result =
        TypeHL.check(
            TypeHL.parse(
                """
        axiom big[x]: x : Str |- x : "s"
        def g[T, n](x: T, y: Int) req y == n + 1 = x
        def f(k: Str): "s" = g(k, 4); k
        """));
    Derivation proof = result.declaration("f").derivation().orElseThrow();
    Derivation call = steps(proof, Rule.INSTANTIATE).get(0);
    assertEquals("{T=Str, n=3}", call.binders().toString());
    assertEquals(
        "x : T && y : Int && y == n + 1",
        call.chosenCase().orElseThrow().guard().orElseThrow().toString());
    assertEquals("k : Str", call.stateBefore().orElseThrow().toString());
    assertEquals(Row.Origin.ASSUMED, steps(proof, Rule.LAW).get(0).row().orElseThrow().origin());
    assertEquals("k : \"s\"", steps(proof, Rule.CONSEQ).get(0).goal().orElseThrow().toString());
  }

  @Test
  void aDiagnosticGivesItsGoalAndBothTypes() {
    Diagnostic error =
        TypeHL.check(TypeHL.parse("def f(x: Int | Str) = x + 1")).diagnostics().get(0);
    assertEquals(Optional.of(lower("x").isA(INT).toAssertion()), error.goal());
    assertEquals(Optional.of(INT.toType()), error.expectedType());
    assertEquals(Optional.of(INT.or(STR).toType()), error.foundType());
  }

  @Test
  void aRunnerRepeatsACounterexampleThatOnlyArithmeticFinds() {
    CheckResult result =
        TypeHL.check(
            TypeHL.parse(
                """
        def f(x: Int, y: Int, g: Int -> Int, r) req r |-> Ref(0) =
          let old = !r in r := 1; if old == 0 && 2 * x == 97222 && y == 3 * x + 7 then abrt else 0
        """));
    for (int again = 0; again < 2; again++) {
      List<Value> arguments = result.diagnostics().get(0).failingArguments().orElseThrow();
      assertEquals(List.of(Value.of(48611), Value.of(145840)), arguments.subList(0, 2));
      assertInstanceOf(
          Outcome.Aborted.class,
          Runner.ofUnverified(result).call("f", arguments.toArray(new Value[0])));
    }
  }

  @Test
  void tellsImportedDeclarationsFromItsOwn() {
    CheckResult result =
        TypeHL.check(TypeHL.parse("import \"std:option\" import \"std:nothing\" def f() = 1"));
    assertEquals(
        List.of("std:option", "std:nothing", "f"),
        result.ownDeclarations().stream().map(DeclarationResult::name).toList());
    assertTrue(result.find("Option").orElseThrow().isImported());
    assertEquals(Optional.empty(), result.find("g"));
  }

  @Test
  void aLoopShowsWhatWasInferredAndNoNameOfTheCheckers() {
    String loop = "for i in 0..len(a) { s = s + a.[i] }";
    String text = "def f(a: Array(Int), end: Str) = var s = 0 in " + loop + "; s";
    TypeState inside = points(text, "a.[i]").get(0).orElseThrow().before();
    assertEquals("{a=Array(Int), end=Str, s=Int, i=Int}", inside.types().toString());
    assertTrue(
        points(text, loop)
            .get(0)
            .orElseThrow()
            .inferred()
            .orElseThrow()
            .toString()
            .contains("s : Int"));
  }

  @Test
  void aDiagnosticGivesBothTypesOfAnOwnedCell() {
    Diagnostic error =
        TypeHL.check(TypeHL.parse("def f(x) req x |-> Ref(Int) ens x |-> Ref(Str) = 1"))
            .diagnostics()
            .get(0);
    assertEquals(Optional.of(REF.of(STR).toType()), error.expectedType());
    assertEquals(Optional.of(REF.of(INT).toType()), error.foundType());
  }
}
