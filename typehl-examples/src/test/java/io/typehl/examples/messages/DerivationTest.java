package io.typehl.examples.messages;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.report.Derivation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The rules, states and premises of derivation trees. */
class DerivationTest {
  private static final String LISTS =
      """
      data List(T) = Nil | Cons(T, List(T))
      pred x : List(T, n) = x : Nil && n == 0 || x : Cons(T, List(T, n - 1))
      """;

  @Test
  void theRootHasAPremiseForEachCase() {
    Derivation root =
        derive(
            LISTS
                + """
                def f[T](xs) case { xs : Cons(T, _) => ens[r] r : T, xs : Nil => ens[r] r : Err } =
                  match xs { Nil => err, Cons(y, _) => y }
                """);
    assertEquals("Spec-Case", root.rule());
    assertEquals(List.of("Spec-Ens", "Spec-Ens"), rules(root));
    Derivation empty = root.premises().get(1);
    assertEquals("req xs : Nil ens r : Err", empty.detail());
    assertEquals(List.of("xs == Nil"), empty.before());
    assertEquals(List.of("Match", "Conseq"), rules(empty));
    assertEquals(List.of(List.of("xs == Nil", "result == err")), empty.premises().get(0).after());
  }

  @Test
  void eachFormHasThePapersRule() {
    Derivation root =
        derive(LISTS + "def f(x: Int) = let g = fun(y: Int): Int => y in Cons(g(x) as Int, 1)");
    Derivation let = only(root, "Let");
    assertEquals(List.of("Lambda", "Constr"), rules(let));
    assertEquals(List.of("Cast", "Val"), rules(let.premises().get(1)));
    assertEquals(List.of("Var", "Var", "Frame"), rules(only(root, "Call")));
    assertEquals("g(x)", only(root, "Call").expression().orElseThrow().toString());
  }

  @Test
  void aBranchKnowsItsCondition() {
    Derivation conditional = only(derive("def f(x: Int): Int = if x < 0 then 0 else x"), "If");
    assertEquals(List.of("x : Int", "x < 0"), conditional.premises().get(1).before());
    assertEquals(List.of("x : Int", "x >= 0"), conditional.premises().get(2).before());
    assertEquals(2, conditional.after().size());
  }

  @Test
  void aWriteChangesWhatIsOwned() {
    Derivation write = only(derive("def f() = let c = Ref(0) in c := \"s\""), "Write");
    assertTrue(write.before().contains("c |-> Ref(0)"));
    assertTrue(write.after().get(0).contains("c |-> Ref(\"s\")"));
    assertFalse(write.after().get(0).contains("c |-> Ref(0)"));
  }

  @Test
  void sharingGivesUpTheField() {
    Derivation share = only(derive("def f(): Ref(Int) = let c = Ref(0) in c"), "Share");
    assertEquals("c : Ref(Int)", share.detail());
    assertEquals(List.of(List.of("c : Ref(_)", "c : Ref(Int)")), share.after());
  }

  @Test
  void aCallRecordsItsBindersInTheCallersNames() {
    Derivation root =
        derive(
            LISTS
                + """
                extern def g[k](ys: List(Int, k)): Int
                def f[n](xs: List(Int, n + 1)): Int = g(xs)
                """);
    assertEquals("case 1, which needs xs : List(Int, ?k)", only(root, "Instantiate").detail());
    assertEquals("?k := n + 1", only(root, "Choose").detail());
  }

  @Test
  void aLawIsNamedWithItsOrigin() {
    Derivation root =
        derive(
            LISTS
                + """
                pred x : Even = x : Nil || x : Cons(Int, Cons(Int, Even))
                axiom doubled[x, n]: x : List(Int, 2 * n) |- x : Even
                def f[n](xs: List(Int, 2 * n)): Even = xs
                """);
    assertTrue(only(root, "Law").detail().startsWith("the assumed row doubled"));
  }

  @Test
  void aFailedProofIsStuckAtOneStep() {
    List<Derivation> steps = all(derive("def f(x: Int | Str): Int = x + 1"));
    steps.removeIf(step -> !step.isStuck());
    assertEquals(List.of("x : Int"), steps.stream().map(Derivation::detail).toList());
    assertEquals(List.of("x : Int | Str"), steps.get(0).before());
    assertTrue(all(derive("def f(x: Int): Int = x + 1")).stream().noneMatch(Derivation::isStuck));
  }

  @Test
  void movingAFunctionChangesNoText() {
    String program = "def g(c) req c |-> Ref(Int) = ()\ndef f() = let c = Ref(0) in g(c); g(c)";
    assertEquals(texts(derive(program)), texts(derive("\n\n\n  " + program)));
  }

  private static Derivation derive(String program) {
    return TypeHL.check(TypeHL.parse(program)).declaration("f").derivation().orElseThrow();
  }

  private static List<String> rules(Derivation step) {
    return step.premises().stream().map(Derivation::rule).toList();
  }

  private static List<String> texts(Derivation root) {
    return all(root).stream()
        .map(step -> step.rule() + step.detail() + step.before() + step.after())
        .toList();
  }

  private static Derivation only(Derivation root, String rule) {
    List<Derivation> found = all(root);
    found.removeIf(step -> !step.rule().equals(rule));
    assertEquals(1, found.size(), rule + " in " + all(root));
    return found.get(0);
  }

  private static List<Derivation> all(Derivation root) {
    List<Derivation> steps = new ArrayList<>(List.of(root));
    for (int index = 0; index < steps.size(); index++) {
      steps.addAll(steps.get(index).premises());
    }
    return steps;
  }
}
