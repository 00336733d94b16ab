package io.typehl.api.check;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.link.Linker;
import io.typehl.api.run.Runner;
import io.typehl.core.ast.Program;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Run;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.RegistryException;
import io.typehl.core.registry.Relation;
import io.typehl.core.registry.Row;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is proved once, by the build or for a registry, gives the results of a whole check. */
class PreludeTest {
  private static final String LIBRARY =
      """
      import "std:list"
      extern def fetch(): List(Int)
      axiom never_negative[xs, n]: xs : Sorted(0, n) |- xs : List(Int)
      def count(): Int ens[r] r >= 0 = size(fetch())
      def size(xs: List(Int)): Int ens[r] r >= 0 = match xs { Nil => 0, Cons(_, rest) => 1 + size(rest) }
      def bump(c: Ref(Int)) = c := !c + 1
      def width(text: Str): Int = str_len(text)
      """;
  private static final PredicateRegistry PREPARED = TypeHL.checker().prepare(TypeHL.parse(LIBRARY));

  /** An export proves everything. */
  private static CheckResult asAWholeCheck(Checker checker, String text) throws IOException {
    Program program = TypeHL.parse(text);
    CheckResult result = checker.check(program);
    assertEquals(checker.export(program, new StringBuilder()), result);
    return result;
  }

  @Test
  void theBuildProvesEveryBundledLibrary() throws IOException {
    String imports;
    try (Stream<Path> files = Files.list(Path.of("src/main/resources/io/typehl/api/std"))) {
      imports =
          files
              .map(file -> "import \"std:" + file.getFileName().toString().replace(".thl", "\"\n"))
              .sorted()
              .collect(Collectors.joining());
    }
    CheckResult result = asAWholeCheck(TypeHL.checker(), imports);
    assertVerified(result);
    assertEquals(List.of(), result.diagnostics());
    // A program's own exceptions would change what these words mean.
    for (DeclarationResult each : result.declarations()) {
      assertFalse(
          each.declaration().toString().matches("(?s).*\\b(try|Exc|ChExc|UnExc|Top)\\b.*"),
          each::name);
    }
  }

  @Test
  void aCheckDoesNotProveABundledLibraryAgain() {
    CheckResult result =
        TypeHL.checker()
            .withStepLimit(50)
            .check(TypeHL.parse("import \"std:rbtree\" def f(): Int = 1"));
    assertVerified(result);
    assertEquals("Spec-Case", result.declaration("rbtree_size").derivation().orElseThrow().rule());
    assertFalse(result.declaration("rbtree_size").rows().isEmpty());
  }

  @Test
  void aCheckReadsOnlyWhatItUsesOfABundledLibrary() {
    assertEquals(List.of("std:list", "f"), read("def f(): Int = 1"));
    assertEquals(
        List.of("Option", "option_get_or", "std:list", "f"),
        read("def f(): Int = option_get_or(None, 1)"));
  }

  private static List<String> read(String text) {
    Program linked =
        Linker.link(TypeHL.parse("import \"std:list\" " + text), ImportResolver.none());
    Run run = Driver.checkWhatIsNew(linked, PredicateRegistry.empty(), new Checks(), null);
    assertVerified(run.result());
    assertEquals(linked.declarations().size(), run.result().declarations().size());
    return run.assembly().declarations.stream().map(each -> each.name().text()).toList();
  }

  @Test
  void aPlainFunctionKeepsNoProofUntilOneIsAskedFor() {
    Program program =
        TypeHL.parse("def plain(): Int = 1 def side(): Int = 2 def both() = par { side(), 3 }");
    Run run = Driver.checkWhatIsNew(program, PredicateRegistry.empty(), new Checks(), null);
    assertVerified(run.result());
    assertEquals(List.of(), run.evidence(0));
    assertEquals(1, run.evidence(1).size());
    assertFalse(run.result().declaration("plain").derivation().orElseThrow().premises().isEmpty());
  }

  @Test
  void aFileCannotPassForABundledLibrary() {
    assertRejected(
        TypeHL.check(TypeHL.parse("std:option", "import \"std:list\" def f(): Int = ()")),
        "f",
        DiagnosticCode.POSTCONDITION);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "import \"std:option\" def f(x: Option(Int)): Str = option_get_or(x, 1)",
        "data Option(T) = Other  import \"std:option\"",
        "import \"std:option\" def option_get_or() = 1",
        "import \"std:list\" def f(): Int = list_lenght(1)",
        "import \"std:list\" def f(): Int ens[r] r > 5 = list_length(list_sort(Cons(1, Nil)))",
        "import \"std:list\" def f(x): Int = x",
        "import \"std:option\" def f() = par { option_get_or(None, 1), 2 }",
        "import \"std:list\" def f[n](xs: List(Int, n)) ens n >= 0 = ()"
      })
  void aBundledLibraryMeansWhatItWouldIfProved(String text) throws IOException {
    asAWholeCheck(TypeHL.checker(), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(): Int ens[r] r >= 0 = count()",
        "def f(): Int ens[r] r > 0 = size(Nil)",
        "def f(): Int = cuont()",
        "def size() = 1",
        "def str_len(text): Str = \"\"  def f(): Int = width(\"\")",
        "def f(c: Ref(Int)) = par { bump(c), width(\"\") }",
        "import \"std:list\" def f(xs: List(Int, 2)): Int = size(xs)"
      })
  void aRegistryMeansWhatItWouldIfProved(String text) throws IOException {
    asAWholeCheck(TypeHL.checker().withRegistry(PREPARED), text);
  }

  @Test
  void aPreparedLibraryIsNotProvedAgainAndRuns() {
    Checker checker = TypeHL.checker().withRegistry(PREPARED).withStepLimit(100);
    CheckResult result =
        checker.check(TypeHL.parse("def f(): Int = count()  def g(): Int = size(Nil)"));
    assertVerified(result);
    assertEquals("[extern fetch]", result.declaration("f").assumptions().toString());
    assertEquals(new Outcome.Returned(Value.of(0)), Runner.of(result).call("g"));
    assertEquals(PREPARED, PredicateRegistry.of(TypeHL.parse(LIBRARY)));
  }

  @Test
  void aWrongLibraryIsNotPrepared() {
    assertThrows(
        RegistryException.class, () -> TypeHL.checker().prepare(TypeHL.parse("def f(): Int = ()")));
    assertThrows(
        RegistryException.class, () -> PredicateRegistry.of(TypeHL.parse("import \"std:none\"")));
  }

  @Test
  void rowsThatDoNotApplyAreNotRead() {
    PredicateRegistry.Builder builder = PredicateRegistry.builder().opaque("Common");
    StringBuilder axioms = new StringBuilder();
    for (int i = 0; i < 200; i++) {
      builder.opaque("P" + i).assume("row" + i, Relation.implies("P" + i, "Common"));
      axioms.append("axiom own").append(i).append("[x]: x : P").append(i).append(" |- x : Str\n");
    }
    PredicateRegistry registry = builder.build();
    Run run =
        Driver.checkWhatIsNew(
            TypeHL.parse("def f(x: P7): Common = x"), registry, new Checks(), null);
    assertVerified(run.result());
    assertEquals(4, run.assembly().size());
    assertVerified(
        TypeHL.checker()
            .withRegistry(registry)
            .withStepLimit(300)
            .check(TypeHL.parse(axioms + "def f(x: P199): Str = x")));
  }

  @Test
  void aResultListsTheRowsThatItUsed() {
    PredicateRegistry registry =
        PredicateRegistry.builder()
            .opaque("A")
            .opaque("B")
            .opaque("C")
            .assume("ab", Relation.implies("A", "B"))
            .assume("bc", Relation.implies("B", "C"))
            .prove("ac", Relation.implies("A", "C"))
            .declare(
                TypeHL.parse(
                    "data L = N | K(L)  pred x : S(n) = x : N && n == 0 || x : K(S(n - 1))"))
            .build();
    CheckResult result =
        TypeHL.checker()
            .withRegistry(registry)
            .check(
                TypeHL.parse(
                    """
            def plain(n: Int): Int = n
            def widen(x: A): B = x
            def grow[n](x: S(n)): S(n + 1) = K(x)
            def shrink[n](x: S(n)): S(n - 1) req n > 0 = match x { K(y) => y }
            """));
    assertVerified(result);
    assertEquals(List.of(), result.declaration("plain").rows());
    Row widen = result.declaration("widen").rows().get(0);
    assertEquals("ab", widen.name());
    assertEquals(Row.Origin.ASSUMED, widen.origin());
    assertEquals(
        widen.statement(),
        widen.premise().orElseThrow() + " |- " + widen.conclusion().orElseThrow());
    assertTrue(
        result.declaration("grow").rows().stream().anyMatch(row -> row.kind() == Row.Kind.FOLD));
    assertTrue(
        result.declaration("shrink").rows().stream()
            .anyMatch(row -> row.kind() == Row.Kind.UNFOLD));
    for (DeclarationResult each : result.declarations()) {
      assertTrue(registry.rows().containsAll(each.rows()), each::name);
    }
  }

  @Test
  void aRegistryGivesItsOwnHelpAndNamesItsFalseRow() {
    PredicateRegistry registry =
        PredicateRegistry.builder()
            .opaque("Clean")
            .declare(TypeHL.parse("extern def run(query: Clean)  extern def pause(n: Int)"))
            .prove("wishful", Relation.implies("Str", "Clean"))
            .help("Clean", "escape it")
            .help("pause", "give milliseconds")
            .build();
    CheckResult result =
        TypeHL.checker()
            .withRegistry(registry)
            .check(TypeHL.parse("def f(x: Str) = run(x)  def g() = pause(())"));
    assertEquals(Optional.of("escape it"), result.declaration("f").diagnostics().get(0).help());
    assertEquals(
        Optional.of("give milliseconds"), result.declaration("g").diagnostics().get(0).help());
    Diagnostic row = result.programDiagnostics().get(0);
    assertTrue(row.message().contains("`wishful`"), row::message);
  }
}
