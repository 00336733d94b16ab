package io.typehl.api.check;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.IncrementalChecker;
import io.typehl.api.TypeHL;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.RegistryException;
import io.typehl.core.registry.Relation;
import io.typehl.core.registry.Row;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DiagnosticCode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Rows of each origin, opaque predicates, and composition. */
class RegistryTest {
  private static final String LISTS =
      """
      data List(T) = Nil | Cons(T, List(T))
      pred x : Sized(n) = x : Nil && n == 0 || x : Cons(Int, Sized(n - 1))
      """;

  private static PredicateRegistry.Builder colours() {
    return PredicateRegistry.builder().opaque("Colour").opaque("Warm").opaque("Cool");
  }

  private static PredicateRegistry of(String text) {
    return PredicateRegistry.of(TypeHL.parse(text));
  }

  private static CheckResult check(PredicateRegistry registry, String text) {
    return TypeHL.checker().withRegistry(registry).check(TypeHL.parse(text));
  }

  private static void assertRefused(String reason, Executable building) {
    String message = assertThrows(RegistryException.class, building).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void anOpaquePredicateIsKnownByItsRowsAlone() {
    String text =
        """
        def keeps(x: Warm): Warm = x
        def widens(x: Warm): Str = x
        def invents(): Warm = "red"
        def excludes(x: Warm): ~Cool = x
        def splits(x: Colour): Warm | Cool = x
        def picks(x: Colour): Warm = x
        """;
    CheckResult bare = check(colours().build(), text);
    assertVerified(bare, "keeps");
    for (String name : List.of("widens", "invents", "excludes", "splits")) {
      assertRejected(bare, name, DiagnosticCode.POSTCONDITION);
    }
    PredicateRegistry registry =
        colours()
            .assume("warm_is_text", Relation.implies("Warm", "Str"))
            .assume("apart", Relation.disjoint("Warm", "Cool"))
            .assume("two_kinds", Relation.cover("Colour", "Warm", "Cool"))
            .build();
    CheckResult result = check(registry, text);
    for (String name : List.of("keeps", "widens", "excludes", "splits")) {
      assertVerified(result, name);
    }
    assertRejected(result, "invents", DiagnosticCode.POSTCONDITION);
    assertRejected(result, "picks", DiagnosticCode.POSTCONDITION);
    assertEquals("[registry warm_is_text]", result.declaration("widens").assumptions().toString());
    assertEquals(6, result.declarations().size());
  }

  @Test
  void anOpaqueOwningPredicateCannotBeCopied() {
    CheckResult result =
        check(
            PredicateRegistry.builder().opaqueOwning("Open").build(),
            """
            extern def close(file) req file |-> Open
            def once(file) req file |-> Open = close(file)
            def twice(file) req file |-> Open = close(file); close(file)
            """);
    assertVerified(result, "once");
    assertRejected(result, "twice", DiagnosticCode.PRECONDITION);
  }

  @Test
  void aStatedRowIsUsedOnlyOnceItIsProved() {
    PredicateRegistry registry =
        colours()
            .assume("warm_is_a_colour", Relation.implies("Warm", "Colour"))
            .assume("colours_are_text", Relation.implies("Colour", "Str"))
            .prove("warm_is_text", Relation.implies("Warm", "Str"))
            .prove("cool_is_text", Relation.implies("Cool", "Str"))
            .build();
    assertEquals(
        List.of("warm_is_a_colour ASSUMED", "colours_are_text ASSUMED", "warm_is_text PROVED"),
        registry.rows().stream().map(row -> row.name() + " " + row.origin()).toList());
    CheckResult result = check(registry, "def warm(x: Warm): Str = x\ndef cool(x: Cool): Str = x");
    assertEquals(
        "[registry warm_is_a_colour, registry colours_are_text]",
        result.declaration("warm").assumptions().toString());
    assertRejected(result, "cool", DiagnosticCode.POSTCONDITION);
    assertEquals(DiagnosticCode.NOT_PROVED, result.programDiagnostics().get(0).code());
    assertFalse(check(registry, "").isVerified());
  }

  @Test
  void rowsOfEveryKindAreDerivedFromADeclaration() {
    List<Row> rows = of(LISTS).rows().stream().filter(row -> row.name().equals("Sized")).toList();
    assertEquals(List.of(Row.Kind.values()), rows.stream().map(Row::kind).distinct().toList());
    assertTrue(rows.stream().allMatch(row -> row.origin() == Row.Origin.DERIVED));
    List<String> statements = rows.stream().map(Row::statement).toList();
    assertTrue(
        statements.contains("x : Sized(n) |- x : Nil || x : Cons(_, _)"), statements.toString());
    assertTrue(statements.contains("x : Sized(n) |- n >= 0"), statements.toString());
  }

  @Test
  void whatTwoRegistriesOrAProgramRepeatCountsOnce() {
    PredicateRegistry left = of(LISTS + "type Ints = List(Int)");
    PredicateRegistry right = of(LISTS + "type Strs = List(Str)");
    PredicateRegistry both = left.compose(right);
    assertEquals(4, both.declarations().size());
    assertEquals(both, both.compose(left).compose(PredicateRegistry.empty()));
    assertVerified(check(both, LISTS + "def f(): Ints & Strs = Nil"));
    assertRejected(check(both, "type Ints = Int"), "Ints", DiagnosticCode.MALFORMED);
  }

  @Test
  void conflictsAreErrorsAtComposition() {
    assertRefused("already the name", () -> of("type A = Int").compose(of("type A = Str")));
    assertRefused("already the name", () -> colours().build().compose(of("type Warm = Str")));
    assertRefused("`mut`", () -> of("data A = C(Int)").compose(of("data B = C(mut Int)")));
    PredicateRegistry included =
        colours().assume("within", Relation.implies("Warm", "Cool")).build();
    PredicateRegistry apart = colours().assume("apart", Relation.disjoint("Warm", "Cool")).build();
    assertRefused("by `apart`, `within`, nothing is a `Warm`", () -> included.compose(apart));
    PredicateRegistry text = colours().assume("text", Relation.implies("Warm", "Str")).build();
    PredicateRegistry number = colours().assume("number", Relation.implies("Warm", "Int")).build();
    assertRefused("nothing is a `Warm`", () -> text.compose(number));
    assertEquals(2, text.compose(apart).rows().size());
  }

  @Test
  void anIllFormedPartIsAnErrorWhenItIsBuilt() {
    assertRefused(
        "did you mean `Warm`",
        () -> colours().assume("a", Relation.implies("Wram", "Str")).build());
    assertRefused("absent", () -> of("def f() = absent"));
    assertRefused("in terms of itself", () -> of("type A = A"));
    assertRefused("expected", () -> of("type A ="));
    assertRefused("upper-case", () -> PredicateRegistry.builder().opaque("warm"));
  }

  @Test
  void anIncrementalCheckKeepsTheRowsAndTheirAssumptions() {
    PredicateRegistry registry = colours().assume("text", Relation.implies("Warm", "Str")).build();
    IncrementalChecker checker = TypeHL.checker().withRegistry(registry).incremental();
    assertVerified(checker.check(TypeHL.parse("def f(x: Warm): Str = x")));
    String edited = "def f(x: Warm): Str = x ++ x";
    assertEquals(check(registry, edited), checker.check(TypeHL.parse(edited)));
  }
}
