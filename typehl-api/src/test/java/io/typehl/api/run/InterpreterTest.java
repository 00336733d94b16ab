package io.typehl.api.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.interpreter.Interpreter;
import io.typehl.core.interpreter.Observer;
import io.typehl.core.limit.Budget;
import io.typehl.core.value.Outcome;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The meaning of each form, on programs that need not be verified. */
class InterpreterTest {
  private static final String PRELUDE =
      """
      data List(T) = Nil | Cons(T, List(T))
      data Pair(A, B) = Pair(A, B)
      data Box(T) = Box(Int, mut T)
      data Account = Account(owner: Str, mut balance: Int)
      exception Stop
      exception Found(Int, Str)
      unchecked exception Oops
      def forever() = forever()
      def upto(n) = if n == 0 then Nil else Cons(n, upto(n - 1))
      def doubled(x, n) = if n == 0 then x else doubled(Pair(x, x), n - 1)
      def squares(n) = squares(n * n)
      """;

  private static Outcome run(String expression, long steps) {
    Program program =
        Parser.parse(Source.of("test", "def main() = " + expression + "\n" + PRELUDE));
    Executable executable = Executables.of(program);
    return new Interpreter(executable, extern -> null, Observer.NONE, Budget.of(steps), 110_000)
        .call(executable.value(executable.function("main")), List.of());
  }

  static Stream<String> cases() {
    return """
        1 + 2 * 3 - -4 ~> returns 11
        99999999999999999999 + 1 ~> returns 100000000000000000000
        Pair(-7 / 2, -7 % 2) ~> returns Pair(-4, 1)
        Pair(7 / -2, -7 % -2) ~> returns Pair(-3, 1)
        Pair(1 / 0, 1 % 0) ~> returns Pair(err, err)
        "a" ++ "\\n" ~> returns "a\\n"
        "a" + 1 ~> aborts: `+` needs an Int and gets "a"
        "a" < "b" ~> aborts: `<` needs an Int and gets "a"
        1 ++ "a" ~> aborts: `++` needs a Str and gets 1
        Pair(false && abrt, true || abrt) ~> returns Pair(false, true)
        true && 1 ~> aborts: `&&` needs a Bool and gets 1
        not null ~> aborts: `not` needs a Bool and gets null
        if 1 > 2 then 0 else if 2 >= 2 then 1 else 2 ~> returns 1
        if 0 then 1 else 2 ~> aborts: `if` needs a Bool and gets 0
        Pair(upto(2) == upto(2), upto(2) != upto(3)) ~> returns Pair(true, true)
        let c = Ref(0) in Pair(c == c, c == Ref(0)) ~> returns Pair(true, false)
        let f = fun() => fun() => 0 in Pair(upto == upto, f() == f()) ~> returns Pair(true, false)
        let x = 1 in let f = fun() => x in let x = 2 in Pair(f(), x) ~> returns Pair(1, 2)
        let upto = 1 in upto ~> returns 1
        3(1) ~> aborts: 3 is called and is not a function
        upto(1, 2) ~> aborts: `upto` takes 1 argument and gets 2
        let c = Ref(1) in Pair(!c, (c := 2; !c)) ~> returns Pair(1, 2)
        let b = Box(1, 2) in b.2 := b; b ~> returns #1=Box(1, #1)
        let p = Pair(Ref(0), 1) in Pair(p, p) ~> returns Pair(Pair(#1=Ref(0), 1), Pair(#1, 1))
        Box(1, 2).1 := 0 ~> aborts: Box(1, 2) has no `mut` field 1
        Pair(1, 2).3 ~> aborts: Pair(1, 2) has no field 3
        !Box(1, 2) ~> aborts: `!` needs a Ref and gets Box(1, 2)
        match Pair(1, "a") { Pair(x, Int) | Pair(_, x & ~Err) => x } ~> returns "a"
        let x = 0 in match Pair(1, 2) { Pair(x, Str) => 1, _ => x } ~> returns 0
        match Nil { Cons(_, _) => 0 } ~> aborts: no arm matches Nil
        Pair(Cons(1, 2) is List(_), Pair(1, 2) is List(_)) ~> returns Pair(true, false)
        Pair(undef is Err & ~Null, Ref("a") is Ref(Int)) ~> returns Pair(true, false)
        Pair(int_of_str("-012"), str_len("\\uD83D\\uDE00")) ~> returns Pair(-12, 1)
        Pair(int_of_str("-"), int_of_str("+1")) ~> returns Pair(err, err)
        str_of_int("1") ~> aborts: `str_of_int` needs an Int and gets "1"
        1 + (raise Found(1, "a")) ~> raises Found(1, "a")
        try raise Found(1, "a") catch { Stop | Found(2, _) => 0, Found(_, s) => s } ~> returns "a"
        try (try raise Oops catch { ChExc => 1 }) catch { UnExc => 2 } ~> returns 2
        try raise Stop catch { Stop => raise Oops, Oops => 0 } ~> raises Oops
        try abrt catch { _ => 0 } ~> aborts: `abrt` is reached
        Pair(1 as? Int, try "a" as? Int catch { CastFailed => 0 }) ~> returns Pair(1, 0)
        let c = Ref(0) in try par { raise Oops, (upto(50); c := 1) } catch { Oops => !c } ~> returns 1
        par { (upto(50); raise Oops), 1 as? Str } ~> raises Oops
        par { par { 1, 2 }, par { 3, 4 } } ~> returns ()
        par { forever(), abrt } ~> aborts: `abrt` is reached
        var x = 1 in (x, (x = "s"; x)) ~> returns (1, "s")
        var n = 0 in while n < 5 { n = n + 2 }; n ~> returns 6
        var n = 3 in var s = 0 in for i in 0..n { n = 0; if i == 1 then continue; s = s + i }; s ~> returns 2
        var s = 0 in @o for i in 0..3 { for j in 0..3 { if j > i then continue @o; if i == 2 then break @o; s = s + 1 } }; s ~> returns 3
        var f = 0 in for i in 0..3 { if i == 1 then f = fun() => i }; f() ~> returns 1
        var x = 0 in @b { x = 1; break @b; x = 2 }; x ~> returns 1
        (fun() => (return 1; 2))() + (return 7) ~> returns 7
        while 0 {} ~> aborts: `while` needs a Bool and gets 0
        while true {} ~> is stopped: the limit of 100000 steps was reached
        var x = 0 in (try x finally { x = 1 }, x) ~> returns (0, 1)
        try return 1 finally { return 2 } ~> returns 2
        try raise Stop finally { raise Oops } ~> raises Oops
        try abrt finally { return 0 } ~> aborts: `abrt` is reached
        var s = "" in while true { try (try break finally { s = s ++ "a" }) finally { s = s ++ "b" } }; s ~> returns "ab"
        var x = 0 in try (try raise Stop finally { x = 1 }) catch { Stop => x } ~> returns 1
        try return 1 catch { _ => 2 } ~> returns 1
        assert false; 1 ~> returns 1
        let rec sum(n) = if n == 0 then 0 else n + sum(n - 1) in sum(4) ~> returns 10
        let (a, (b, _)) = (1, (2, 3)) in ((b, a) == (2, 1), (a, b) == Pair(1, 2), (a, b).2) ~> returns (true, false, 2)
        let a = Account(balance: 1, owner: "A") in a.balance := a.2 + 1; a ~> returns Account(owner: "A", balance: 2)
        Pair(1, 2).balance ~> aborts: Pair(1, 2) has no field `balance`
        let a = array(2, 0) in a.[1] := a; (a, len(a), a.[0]) ~> returns (#1=[0, #1], 2, 0)
        let a = array(0, 0) in (a, a == array(0, 0), a is Array(_), Ref(0) is Array(_)) ~> returns ([], false, true, false)
        array(2, 0).[2] ~> aborts: the index is 2 and the length is 2
        array(2, 0).[-1] := 0 ~> aborts: the index is -1 and the length is 2
        array(2, 0).[true] ~> aborts: `.[]` needs an Int and gets true
        Ref(0).[0] ~> aborts: `.[]` needs an array and gets Ref(0)
        array(1, 0).1 ~> aborts: [0] has no field 1
        array(-1, 0) ~> aborts: `array` needs a length of at least 0 and gets -1
        len("a") ~> aborts: `len` needs an array and gets "a"
        array(500, 0) + 1 ~> aborts: `+` needs an Int and gets [... 500 in all]
        array(99999999999999999999, 0) ~> is stopped: the limit of 100000 steps was reached
        forever() ~> is stopped: the limit of 100000 steps was reached
        squares(3) ~> is stopped: the limit of 100000 steps was reached
        doubled(0, 200) + 1 ~> aborts: `+` needs an Int and gets Pair(...)
        doubled(0, 200) == doubled(0, 200) ~> returns true
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void evaluates(String line) {
    String[] sides = line.split(" ~> ", -1);
    assertEquals(sides[1], run(sides[0], 100_000).toString());
  }

  @Test
  void readsANameAsTheCheckerDoes() {
    assertEquals("returns 1", run("match A { Int(_) => 1 }\ndata Int(T) = A | B", 100).toString());
  }

  @Test
  void runsAnIllFormedBodyAsFarAsItMeansSomething() {
    assertEquals("returns 1", run("if true then 1 else absent", 100).toString());
    assertEquals("aborts: a name here means nothing", run("absent", 100).toString());
  }

  @Test
  void stopsARecursionAtItsDepthButNoLoopOfTailCalls() {
    String stopped = "is stopped: the recursion is too deep for the memory";
    assertEquals(stopped, run("upto(200000)", Long.MAX_VALUE).toString());
    assertEquals(stopped, run("par { main(), 0 }", Long.MAX_VALUE).toString());
    assertEquals(
        "returns 0",
        run("down(200000)\ndef down(n) = if n == 0 then 0 else down(n - 1)", Long.MAX_VALUE)
            .toString());
  }

  @Test
  void keepsNoFrameForATailCallInAFunctionThatReturnsEarly() {
    assertEquals(
        "returns 0",
        run("down(200000)\ndef down(n) = if n == 0 then return 0; down(n - 1)", Long.MAX_VALUE)
            .toString());
  }

  @Test
  void placesAnAbortAtItsExpression() {
    Span span = assertInstanceOf(Outcome.Aborted.class, run("1 + str_len(2)", 100)).span();
    assertEquals(List.of(1, 18, 28), List.of(span.line(), span.column(), span.endColumn()));
  }

  @Test
  void needsNoDeepStack() throws InterruptedException {
    List<String> texts = new ArrayList<>();
    Runnable work =
        () -> {
          texts.add(run("upto(100000) == upto(100000)", Long.MAX_VALUE).toString());
          texts.add(run("upto(100000)", Long.MAX_VALUE).toString());
        };
    Thread thread = new Thread(null, work, "small stack", 256 * 1024);
    thread.start();
    thread.join();
    assertEquals("returns true", texts.get(0));
    assertTrue(texts.get(1).endsWith("Cons(1, Nil" + ")".repeat(100_000)));
  }

  @Property(seed = "1", tries = 100)
  void divisionIsEuclidean(@ForAll BigInteger a, @ForAll BigInteger b) {
    String law = "b == 0 || a == a / b * b + a % b && 0 <= a % b && (a % b < b || a % b < -b)";
    assertEquals(
        "returns true", run("let a = " + a + " in let b = " + b + " in " + law, 1000).toString());
  }
}
