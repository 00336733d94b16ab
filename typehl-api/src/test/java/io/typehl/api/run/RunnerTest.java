package io.typehl.api.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a host sees of a running program. */
class RunnerTest {
  private final Runner runner =
      Runner.of(
          TypeHL.check(
              TypeHL.parse(
                  """
                  data List(T) = Nil | Cons(T, List(T))
                  exception Missing(Str)
                  extern def price(item: Str): Int | Missing
                  def total(items: List(Str)): Int | Missing =
                    match items { Nil => 0, Cons(item, rest) => price(item) + total(rest) }
                  def stringify(c) req c |-> Ref(Int) ens c |-> Ref(Str) = c := str_of_int(!c)
                  def twice(f: Int -> Int): Int -> Int = fun(x: Int): Int => f(f(x))
                  def half(n: Int) req n % 2 == 0 = n / 2
                  def first[T](xs: Cons(T, List(T))): T = xs.1
                  data Span = Span(from: Int, to: Int)
                  def ends(a: Array(Int)): (Int, Int) req len(a) > 0 = (a.[0], a.[len(a) - 1])
                  def spin(): Never = spin()
                  """)));

  @Test
  void callsTheHostForAnExtern() {
    Runner shop =
        runner.withExtern(
            "price",
            arguments ->
                arguments.get(0).equals(Value.of("tea"))
                    ? Outcome.returned(Value.of(3))
                    : Outcome.raised("Missing", arguments.get(0)));
    assertEquals(
        Outcome.returned(Value.of(6)),
        shop.call("total", shop.parse("Cons(\"tea\", Cons(\"tea\", Nil))")));
    assertEquals(
        Outcome.raised("Missing", Value.of("jam")),
        shop.call("total", shop.parse("Cons(\"jam\", Nil)")));
  }

  @Test
  void abortsWhereAnExternHasNoBodyOrLies() {
    Value items = runner.parse("Cons(\"tea\", Nil)");
    assertEquals(
        5, assertInstanceOf(Outcome.Aborted.class, runner.call("total", items)).span().line());
    Runner lying = runner.withExtern("price", arguments -> Outcome.returned(Value.Atom.NULL));
    assertEquals("aborts: `+` needs an Int and gets null", lying.call("total", items).toString());
  }

  @Test
  void readsAndWritesArraysTuplesAndNamedFields() {
    assertEquals("returns (3, 5)", runner.call("ends", runner.parse("[3, 4, 5]")).toString());
    assertThrows(IllegalArgumentException.class, () -> runner.call("ends", runner.parse("[]")));
    assertThrows(IllegalArgumentException.class, () -> runner.call("ends", runner.parse("[null]")));
    String nested = "([[], [\"]\\\"[\"]], Span(from: 1, to: 2))";
    assertEquals(nested, runner.parse(nested).toString());
    assertEquals(runner.parse("Span(1, 2)"), runner.parse("Span(to: 2, from: 1)"));
    assertEquals(Value.Data.tuple(List.of(Value.of(1), Value.of(2))), runner.parse("(1, 2)"));
    for (String wrong :
        List.of("[1", "1]", "[1)", "(1, 2]", "Ref[1]", "Span(to: 1, to: 2)", "Ref(to: 1)")) {
      assertThrows(IllegalArgumentException.class, () -> runner.parse(wrong), wrong);
    }
  }

  @Test
  void passesCellsAndFunctionsBothWays() {
    Value.Data cell = runner.construct("Ref", Value.of(7));
    assertEquals(Outcome.returned(Value.Atom.UNIT), runner.call("stringify", cell));
    assertEquals(Value.of("7"), cell.get(1));
    Value square =
        Runner.function(
            1,
            arguments -> Outcome.returned(Value.of(((Value.Int) arguments.get(0)).value().pow(2))));
    Value.Function fourth =
        (Value.Function) ((Outcome.Returned) runner.call("twice", square)).value();
    assertEquals(Outcome.returned(Value.of(81)), runner.call(fourth, Value.of(3)));
    assertThrows(IllegalArgumentException.class, () -> runner.call(fourth, Value.of("3")));
  }

  @Test
  void refusesArgumentsThatMeetNoGuard() {
    assertEquals(Outcome.returned(Value.of(-2)), runner.call("half", Value.of(-4)));
    assertThrows(IllegalArgumentException.class, () -> runner.call("half", Value.of(3)));
    assertThrows(IllegalArgumentException.class, () -> runner.call("half"));
    assertThrows(
        IllegalArgumentException.class, () -> runner.call("first", runner.parse("Cons(1, 2)")));
    assertThrows(
        IllegalArgumentException.class, () -> runner.call("twice", runner.parse("total(Nil)")));
    assertThrows(IllegalArgumentException.class, () -> runner.call("twice", runner.parse("spin")));
  }

  @Test
  void testsAGuardToTheEndOfALongList() {
    Value list = Value.of(0);
    for (int i = 0; i < 50_000; i++) {
      list = runner.construct("Cons", Value.of(i), list);
    }
    Value improper = list;
    assertThrows(IllegalArgumentException.class, () -> runner.call("first", improper));
  }

  @Test
  void refusesWhatTheProgramDoesNotHave() {
    assertThrows(
        IllegalArgumentException.class,
        () -> Runner.of(TypeHL.check(TypeHL.parse("def f() = abrt"))));
    assertThrows(IllegalArgumentException.class, () -> runner.call("absent"));
    assertThrows(IllegalArgumentException.class, () -> runner.construct("Cons"));
    assertThrows(IllegalArgumentException.class, () -> runner.parse("1 def other() = 2"));
    assertThrows(IllegalArgumentException.class, () -> runner.parse("Absent"));
    assertThrows(
        IllegalArgumentException.class,
        () -> runner.withExtern("total", arguments -> Outcome.raised("Missing")));
  }

  @Test
  void seesTheDeclarationsOfTheRegistry() {
    Program types =
        TypeHL.parse("data Color = Red | Rgb(Int, Int) type Nat = {n : Int where n >= 0}");
    Checker checker =
        TypeHL.checker()
            .withRegistry(PredicateRegistry.builder().declare(types).opaque("Secret").build());
    Program program =
        TypeHL.parse(
            """
            def paint(n: Nat): Color = Rgb(n, n)
            def shade(c: Color): Int = match c { Color => (match c { Red => 0, Rgb(r, _) => r }) }
            def keep(s: Secret): Secret = s
            """);
    for (Runner each : List.of(Runner.of(checker.check(program)), checker.runner(program))) {
      assertEquals("returns Rgb(2, 2)", each.call("paint", Value.of(2)).toString());
      assertEquals("returns 3", each.call("shade", each.parse("Rgb(3, 4)")).toString());
      assertEquals("returns 0", each.call("shade", each.construct("Red")).toString());
      assertEquals("returns 5", each.call("keep", Value.of(5)).toString());
      assertThrows(IllegalArgumentException.class, () -> each.call("paint", Value.of(-1)));
    }
  }

  @Test
  void trustsWhatTheGuardOfAClosureSaysOfBindersThatNoRunRecords() {
    Runner generic =
        TypeHL.checker()
            .runner(
                TypeHL.parse(
                    """
            def make[T, n](x: T, y: Int) req y == n =
              fun(a: Ref(T), b: Ref(T), c: T, k: Int) req k > n => k
            """));
    Value.Function made =
        (Value.Function)
            ((Outcome.Returned) generic.call("make", Value.of(0), Value.of(0))).value();
    Value cell = generic.construct("Ref", Value.of(0));
    Value one = Value.of(1);
    assertEquals(Outcome.returned(one), generic.call(made, cell, cell, one, one));
    assertThrows(IllegalArgumentException.class, () -> generic.call(made, cell, cell, one, cell));
  }

  @Test
  void readsTheFieldsOfAValueInOrder() {
    String text = "Cons(Cons(1, Cons(half, Nil)), Cons(Ref(\"a\"), Cons(str_len, 2)))";
    assertEquals(text, runner.parse(text).toString());
  }

  @Test
  void stopsAtItsLimitAndAtAnInterrupt() {
    assertEquals(
        "is stopped: the limit of 1000 steps was reached",
        runner.withStepLimit(1000).call("spin").toString());
    Thread.currentThread().interrupt();
    Outcome outcome = runner.call("spin");
    assertTrue(Thread.interrupted());
    assertEquals("is stopped: the thread was interrupted", outcome.toString());
  }
}
