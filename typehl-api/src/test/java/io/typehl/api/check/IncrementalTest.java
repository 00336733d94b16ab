package io.typehl.api.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.render.Render;
import io.typehl.core.ast.Span;
import io.typehl.core.check.Run;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** A check after an edit gives what a fresh one gives, and proves only what the edit can affect. */
class IncrementalTest {
  /** The declarations of a program, each with other ways to write it. The first way verifies. */
  private static final List<List<String>> VERSIONS =
      List.of(
          List.of(
              "data List(T) = Nil | Cons(T, List(T))",
              "data List(T) = Nil | Cons(T, List(T)) | One(T)",
              "data List(T) = Nil | Cons(T, mut List(T))",
              "data List(T) = Nil | Cons(T,"),
          List.of(
              "pred x : Sized(n) = x : Nil && n == 0 || x : Cons(Int, Sized(n - 1))",
              "pred x : Sized(n) = x : Nil && n == -1 || x : Cons(Int, Sized(n - 1))",
              "pred x : Sized(n) = x : Sized(n - 1)"),
          List.of("type Nat = {v : Int where v >= 0}", "type Nat = Int", "type Nat = Natural"),
          List.of("type Count = Nat", "type Count = Nat | Str"),
          List.of(
              "type Step = (fun(x: Count) ens[r] r > x)",
              "type Step = (fun(x: Count) ens[r] r >= x)",
              "type Step = (fun(x) case { x : Int => ens true, x : Nat => ens true })"),
          List.of("exception Stop", "unchecked exception Stop", "exception Stop(Count)"),
          List.of("exception Other", "unchecked exception Other"),
          List.of("class Scalar = { Int, Str }", "class Scalar = { Int, Str, Bool }"),
          List.of("pred x |-> Counter = x |-> Ref(Nat)", "pred x |-> Counter = x |-> Ref(Str)"),
          List.of(
              "lemma sized[x, n]: x : Sized(n) |- x : List(Int)",
              "lemma sized[x, n]: x : Sized(n) |- x : List(Str)",
              "axiom sized[x, n]: x : Sized(n) |- x : List(Str)"),
          List.of(
              "entails natural[x, n]: x : Sized(n) |- n : Nat",
              "lemma natural[x]: x : Nat |- x >= 0"),
          List.of(
              "extern def input(): Nat",
              "extern def input(): Int",
              "def input(): Nat = 1",
              "def input(): Nat = -1"),
          List.of(
              "def size[n](xs: Sized(n)): {n} = match xs { Nil => 0, Cons(_, t) => 1 + size(t) }",
              "def size[n](xs: Sized(n)): {n} = match xs { Nil => 0, Cons(_, t) => size(t) }",
              "def size[n](xs: Sized(n)): Int = 0",
              "def size[n](xs: Sized(n)): {n} = match xs {"),
          List.of(
              "def count(): Count = size(Cons(input(), Nil))",
              "def count(): Count = str_len(\"\")"),
          List.of(
              "def unrelated(): Int = 0",
              "def str_len(s: Str): Int = -1",
              "def count(): Str = \"\""),
          List.of("def length(s: Str): Nat = str_len(s)", "def length(s: Str): Nat = count()"),
          List.of(
              "def forget[n](xs: Sized(n)): List(Int) = xs",
              "def forget[n](xs: Sized(n)): List(Str) = xs"),
          List.of("def apply(f: Step): Nat = f(0) - 1", "def apply(f: Step): Nat = f(-1)"),
          List.of("def stop(): Int | ChExc = raise Stop", "def stop(): Int = raise Stop"),
          List.of(
              "def safe(): Int = try stop() catch { _ => 0 }",
              "def safe(): Int = try stop() catch { Stop => 0 }"),
          List.of("def cast(x: ?Any): Int = x as? Int", "def cast(x: Any): Int = x as? Int"),
          List.of("def join[T in Scalar](x: T): T = match x { Int => x + 1, Str => x ++ x }"),
          List.of(
              "def touch(c, d: Ref(Int)) req c |-> Counter = c := 1",
              "def touch(c, d: Ref(Int)) req c |-> Counter = d := 1"),
          List.of(
              "data Span = Span(from: Nat, to: Int)",
              "data Span = Span(from: Int, to: Nat)",
              "data Span = Span(to: Nat, from: Int)",
              "data Span = Span(Nat, Int)"),
          List.of("data Gap = Gap(width: Int)", "data Gap = Gap(from: Int)"),
          List.of("def start(s) req s.from >= 0 ens[r] r == s.from = s.from"),
          List.of(
              "measure twice(n: Int): Int = n + n",
              "measure twice(n: Int): Int = n",
              "measure twice(n: Int): Int = twice(n)",
              "def twice(n: Int): Int = n + n"),
          List.of("def doubled(n: Int) ens[r] r == 2 * n = twice(n)"),
          List.of("def first(a: Array(Int, 1)): Int = a.[len(a) - 1]"),
          List.of("type Row = Int", "type Array(T, n) = T", "private def len(a): Int = 2"),
          List.of("def both(d: Ref(Int)) = par { touch(Ref(0), d), touch(Ref(0), d) }"));

  private static List<String> original() {
    return new ArrayList<>(VERSIONS.stream().map(versions -> versions.get(0)).toList());
  }

  @Property(tries = 25, seed = "7", shrinking = ShrinkingMode.OFF)
  void resultsEqualThoseOfAFreshCheck(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> declarations = original();
    List<Integer> order = new ArrayList<>();
    for (int i = 0; i < declarations.size(); i++) {
      order.add(i);
    }
    Run run = Checks.check(String.join("\n", declarations), null);
    for (int edit = 0; edit < 6; edit++) {
      int at = random.nextInt(declarations.size());
      List<String> versions = VERSIONS.get(at);
      switch (random.nextInt(8)) {
        case 0 -> declarations.set(at, "");
        case 1 -> declarations.set(at, "\n\n  " + declarations.get(at));
        case 2 -> Collections.swap(order, at, random.nextInt(order.size()));
        case 3 -> declarations = original();
        default -> declarations.set(at, versions.get(random.nextInt(versions.size())));
      }
      String text = String.join("\n", order.stream().map(declarations::get).toList());
      run = Checks.check(text, run);
      CheckResult fresh = Checks.check(text, null).result();
      assertEquals(Render.text(fresh), Render.text(run.result()), text);
      assertEquals(fresh, run.result(), text);
      assertEquals(places(fresh), places(run.result()), text);
    }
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

  /** Returns the declarations that are checked anew after one text is put for another. */
  private static List<String> rechecked(String before, String after) {
    List<String> declarations = original();
    // A measure is proved anew in every check, since its law is.
    declarations.removeIf(each -> each.contains("twice("));
    String text = String.join("\n", declarations);
    Run first = Checks.check(text, null);
    assertTrue(first.result().isVerified(), first.result().toString());
    assertTrue(text.contains(before));
    Run second = Checks.check(text.replace(before, after), first);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < second.result().declarations().size(); i++) {
      if (!second.wasKept(i)) {
        names.add(second.result().declarations().get(i).name());
      }
    }
    return names;
  }

  @Test
  void movedTextIsNotCheckedAgain() {
    assertEquals(List.of(), rechecked("data List", "// A remark.\n\ndata List"));
  }

  @Test
  void aBodyAffectsNoCaller() {
    assertEquals(List.of("size"), rechecked("1 + size(t)", "size(t) + 1"));
  }

  @Test
  void aSpecificationAffectsOnlyItsDirectCallers() {
    assertEquals(List.of("input", "count"), rechecked("input(): Nat", "input(): 1"));
  }

  @Test
  void aTypeAffectsThoseThatReachItThroughHeaders() {
    assertEquals(List.of("Counter", "touch", "both"), rechecked("Ref(Nat)", "Ref(Int)"));
  }

  @Test
  void aLawAffectsOnlyWhatFollowsIt() {
    assertEquals(
        List.of("last", "both"),
        rechecked("def both", "lemma last[x]: x : Nat |- x : Int\ndef both"));
  }

  @Test
  void aKeptDerivationHasTheNewPlaces() {
    String text = "def twice(n: Int): Int = n + n";
    Run moved = Checks.check("\n\n" + text, Checks.check(text, null));
    assertTrue(moved.wasKept(0));
    ArrayDeque<Derivation> pending = new ArrayDeque<>();
    pending.add(moved.result().declaration("twice").derivation().orElseThrow());
    List<Integer> lines = new ArrayList<>();
    while (!pending.isEmpty()) {
      Derivation step = pending.remove();
      step.expression().ifPresent(expression -> lines.add(expression.span().line()));
      pending.addAll(step.premises());
    }
    assertEquals(List.of(3), lines.stream().distinct().toList());
  }
}
