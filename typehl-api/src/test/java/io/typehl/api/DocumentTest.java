package io.typehl.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.imports.ImportResolver;
import io.typehl.api.render.Render;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Verdict;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit gives what a fresh check of the new text gives, and looks at little else. */
class DocumentTest {
  private static final String TEXT =
      """
      import "std:list"
      import "other.thl"
      def early(n: Int): Int = positive(n)
      def relay(n: Int): Int = input() + n
      type Nat = {v : Int where v >= 0} // A remark, with \uD83D\uDE00.
      def twice(n: Nat): Nat =
        n + n
      /* \uD83D\uDE00 */ def left(): Int = 1 def right(): Str = str_of_int(left())
      def positive(n: Int): Int
          req n > 0 =
        if n > 5 then positive(n - 1)
        else twice(n)
      lemma wrong[x]: x : Int |- x : Nat
      def bad(x: Missing): Int = 1
      def cast(x: ?Any): Int =
        x as? Int
      extern def input(): Nat
      def small(n: Int) ens[r] r < 3 =
        relay(left())
      def touch(c: Ref(Int)): Int =
        1
      def both(c: Ref(Int)) = par { touch(c), outside(1) }
      private def hidden(x) = x + 1
      def user(): Int =
        hidden(1)
      def idle(n: Int): Int req n > 0 && n < 0 =
        1
      def dead(n: Int): Int =
        match n { Int => 1,
          Str => 2 }
      def count(xs: List(Int)): Int =
        list_length(xs) + 1
      """;

  private static final List<String> INSERTED =
      List.of(
          "",
          " ",
          "\n",
          "\r\n",
          "\r",
          "\n\n  ",
          "1",
          "n",
          " + 1",
          "-",
          "(",
          "\"",
          "/*",
          "*/",
          "//",
          "def ",
          "\ndef more() = 1\n",
          "let var = 1 in ",
          "var v = 1 in\n",
          "input();\n",
          "positive(0);\n",
          "twice(-1); ",
          "c := 2; ",
          "hidden(2); ",
          "list_head(Nil); ",
          "list_lenght; ",
          "None; ",
          "abrt; ",
          "\nstray ");

  private static Checker checker() {
    return TypeHL.checker()
        .withThreads(1)
        .withImports(ImportResolver.of(Map.of("other.thl", "def outside(n: Nat): Int = n")));
  }

  @Property(tries = 25, seed = "11", shrinking = ShrinkingMode.OFF)
  void everyEditGivesWhatAFreshCheckGives(@ForAll long seed) {
    Random random = new Random(seed);
    Checker checker = checker();
    Document document =
        checker.open("main.thl", random.nextInt(3) == 0 ? TEXT : TEXT.replace("private ", ""));
    for (int turn = 0; turn < 5; turn++) {
      String text = document.text();
      int anywhere = random.nextInt(text.length());
      int body = text.indexOf(random.nextBoolean() ? " =\n" : " = ", anywhere);
      boolean wild = body < 0 || random.nextInt(5) < 2;
      int start = wild ? anywhere : body + 3;
      int end = Math.min(text.length(), start + (random.nextInt(3) == 0 ? random.nextInt(8) : 0));
      document = document.edit(start, end, INSERTED.get(random.nextInt(INSERTED.size())));
      assertSameResult(
          checker.check(TypeHL.parse("main.thl", document.text())),
          document.result(),
          document.text());
    }
  }

  private static void assertSameResult(CheckResult fresh, CheckResult result, String text) {
    assertEquals(Render.text(fresh), Render.text(result), text);
    assertEquals(fresh, result, text);
    assertEquals(places(fresh), places(result), text);
  }

  private static List<Span> places(CheckResult result) {
    List<Span> places = new ArrayList<>();
    for (DeclarationResult declaration : result.declarations()) {
      places.add(declaration.span());
      declaration.casts().forEach(cast -> places.add(cast.span()));
      declaration.assumptions().forEach(assumption -> places.add(assumption.span()));
    }
    return places;
  }

  private static Document insert(Document document, String before, String text) {
    int at = document.text().indexOf(before);
    return document.edit(at, at, text);
  }

  @Test
  void anEditOfABodyChecksItAndWhatHasErrors() {
    AtomicInteger checked = new AtomicInteger();
    Document document =
        checker().withProgress((done, total) -> checked.incrementAndGet()).open("main.thl", TEXT);
    checked.set(0);
    Document edited = insert(document, "n + n", "\n\n\"wrong\" + ");
    assertEquals(3, checked.get(), "twice, early and small");
    assertEquals(Verdict.REJECTED, edited.result().declaration("twice").verdict());
    assertEquals(Verdict.VERIFIED, document.result().declaration("twice").verdict());
    assertSameResult(checker().check(TypeHL.parse("main.thl", edited.text())), edited.result(), "");
  }

  @Test
  void anEditOfAHeaderParsesNoOtherDeclaration() {
    Document document = checker().open("main.thl", TEXT.replace("private ", ""));
    for (String[] edit :
        new String[][] {
          {" 0} //", "\n 1 +"},
          {"n > 0 =", "\n\nn < 9 && "},
          {"n + n", "\n"},
          {"Nat\ndef small", "Str | "}
        }) {
      document = insert(document, edit[0], edit[1]);
      assertSameResult(
          checker().check(TypeHL.parse("main.thl", document.text())),
          document.result(),
          document.text());
      assertTrue(document.holdsEarlierNodes());
    }
  }

  @Test
  void spaceInAFunctionWithARejectedHeaderMovesItsErrors() {
    Document document =
        insert(checker().open("main.thl", "def f(x: Missing) = 1 + absent"), "absent", "  ");
    assertSameResult(
        checker().check(TypeHL.parse("main.thl", document.text())), document.result(), "");
  }

  @Test
  void statesAndDerivationsHaveTheNewPlaces() {
    CheckResult result = insert(checker().open("main.thl", TEXT), "n + n", "\n").result();
    assertEquals("n", result.stateAt("main.thl", 8, 1).orElseThrow().expression().toString());
    assertEquals("x", result.stateAt("main.thl", 17, 3).orElseThrow().expression().toString());
    Derivation cast = result.declaration("cast").derivation().orElseThrow();
    assertEquals(17, cast.expression().orElseThrow().span().line());
  }

  @Test
  void anEditNoticesAChangedImport() {
    Map<String, String> files = new HashMap<>(Map.of("a", "def g(): Int = 1"));
    Document document =
        TypeHL.checker()
            .withImports((path, importer) -> ImportResolver.of(files).resolve(path, importer))
            .open("main", "import \"a\"\ndef f(): Int = g()");
    assertTrue(document.result().isVerified());
    files.put("a", "def g(): Str = \"\"");
    int end = document.text().length();
    assertFalse(document.edit(end, end, " ").result().isVerified());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def twice(n: Nat): Nat = n - 1",
        "def twice(n: Int): Int = n",
        "type Nat = Int",
        "def relay(n: Int): Int = n",
        "def left(): Int = input()",
        "def touch(c: Ref(Int)): Int = !c",
        "def user(): Int = 1",
        "def count(xs: List(Int)): Int = list_length(list_sort(xs))"
      })
  void aReplacedDeclarationGivesWhatAFreshCheckGives(String text) {
    Program program = TypeHL.parse("main.thl", TEXT);
    Declaration replacement = TypeHL.parse("main.thl", text).declarations().get(0);
    List<Declaration> all = new ArrayList<>(program.declarations());
    all.replaceAll(each -> each.name().equals(replacement.name()) ? replacement : each);
    IncrementalChecker incremental = checker().incremental();
    incremental.check(program);
    assertSameResult(checker().check(Program.of(all)), incremental.replace(replacement), text);
  }

  @Test
  void onlyWhatIsThereCanBeReplaced() {
    IncrementalChecker incremental = checker().incremental();
    Declaration absent = TypeHL.parse("def absent() = 1").declarations().get(0);
    assertThrows(IllegalStateException.class, () -> incremental.replace(absent));
    incremental.check(TypeHL.parse(TEXT));
    assertThrows(NoSuchElementException.class, () -> incremental.replace(absent));
  }

  @Test
  void anInterruptStopsTheParsingOfALongText() {
    String deep = "def deep() = " + "(".repeat(100) + "1" + ")".repeat(100) + "\n";
    String rest = "def f() = 1\n".repeat(5_000);
    Thread.currentThread().interrupt();
    try {
      assertEquals(1, TypeHL.parse(deep).declarations().size());
      assertThrows(CancellationException.class, () -> TypeHL.parse(rest));
      assertThrows(CancellationException.class, () -> TypeHL.parse(deep + rest));
    } finally {
      assertTrue(Thread.interrupted());
    }
  }

  @Test
  void aTimeoutStopsTheParsingOfOneDeclaration() throws IOException {
    byte[] text = ("def long() = " + "1; ".repeat(20_000) + "1").getBytes(StandardCharsets.UTF_8);
    Program program =
        TypeHL.checker()
            .withTimeout(Duration.ofNanos(1))
            .read("long.thl", new ByteArrayInputStream(text));
    assertTrue(program.declarations().get(0) instanceof Declaration.Broken);
    assertEquals(Verdict.UNKNOWN, TypeHL.check(program).declaration("long").verdict());
  }
}
