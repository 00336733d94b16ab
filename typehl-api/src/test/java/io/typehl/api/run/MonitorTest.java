package io.typehl.api.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.monitor.Trial;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The oracle on its own: it finds inputs for right declarations, and refutes their near misses. */
class MonitorTest {
  private static final String PRELUDE =
      """
      data List(T) = Nil | Cons(T, List(T))
      data Chain = Nil | Link(mut Chain)
      data Span = Span(from: Int, to: Int)
      measure size(xs: List(Any)): Int = match xs { Nil => 0, Cons(_, rest) => 1 + size(rest) }
      measure has(x, xs: List(Any)): Bool = match xs { Nil => false, Cons(y, rest) => x == y || has(x, rest) }
      measure endless(n: Int): Int = endless(n) + 1
      exception Stop(Int)
      unchecked exception Oops
      class Plain = { Int, Str }
      pred x : List(T, n) = x : Nil && n == 0 || x : Cons(T, List(T, n - 1))
      pred x |-> Chain(n) = x : Nil && n == 0 || exists q. x |-> Link(q) * q |-> Chain(n - 1)
      extern def escape(text: Tainted): Clean
      extern def query(text: Clean): Int
      def bump(c: Ref(Int)): Unit = c := !c + 1
      def apply[A, B](f: A -> B, x: A): B = f(x)
      def above[n](x: Int, y: Int) req x <= n && n < y = ()
      """;

  /** In each line, {@code «right¦wrong»} marks where the two differ. */
  static Stream<String> twins() {
    return """
        def f(x: Int): Int req «x != 0¦true» = 1 / x
        def f(x) case { x : Int => ens[r] r == 0, _ => ens[r] r == «1¦0» } = if x is Int then 0 else 1
        def f(x) case { x : Int => ens true, _ => ens[r] r : «Abrt¦Any» } = x + 1
        def f(x: Int) ens[r] exists k. r == 2 * k = x + x + «2¦1»
        def f(x: Int) = above(x, x + «1¦0»)
        def f[T](x: T, y: «T¦Any»): T = y
        def f[T in Plain](x: T, y: T) = match x { Int => x + y, Str => «x ++ y¦x + y» }
        def f[T, n](x: T, xs: List(T, n)): List(T, n + «1¦2») = Cons(x, xs)
        def f[n](x) req x |-> Chain(n) ens[r] r |-> Chain(«n + 1¦n») = Link(x)
        def f(c) req c |-> Ref(Int) ens[r] c |-> Ref(Int) * r |-> Ref(Int) = «Ref(1)¦c»
        def f(c) req c «|->¦:» ?Ref(Int) ens c |-> Ref(Int) = ()
        def f(c: Ref(Int)): Ref(«Int¦Any») = c
        def f(c: Ref(Int)) = c := «1¦"a"»
        def f(c: Ref(«Int¦_»)) = c := 1
        def f(a, b) req «a |-> Ref(Int) * b |-> Ref(Int)¦a : Ref(Int) && b : Ref(Int)» ens[r] r == 1 = a := 1; b := 2; !a
        def f() = let c = Ref(0) in «()¦bump(c)»; c := "a"
        def f(): Chain = let c = Link(Nil) in c.1 := «c¦0»; c
        def f(x: Int | Str) = let y : «Valid¦Int» = x in y
        def f(): «Int¦Any» -> Int = fun(x: Int): Int => x
        def f() = apply(str_len, «"a"¦1»)
        def f(g: Int -> Int «¦| Stop»): Int = g(1)
        def f(g: () -> Int) = try g() catch { «Stop¦Oops» => abrt }
        def f(g: (fun[T](x: T): «T¦Any»)): Int = g(1)
        def f(g: (fun(d) req d |-> Ref(_) ens d |-> Ref(«Int¦Str»))): Int = let c = Ref(0) in g(c); !c
        def f(c: Ref(Int), g: () -> Any) = let old = !c in «()¦g()»; if old == !c then () else abrt
        def f(g: () -> Ref(Int)): false = g() == «Ref(0)¦g()»
        def f(): «Stop¦Any» = raise Stop(1)
        def f(): Stop = raise Stop(«1¦"a"»)
        def f() ens[r] true || r : «Stop¦Int» = raise Stop(1)
        def f(): Int = «raise Oops¦raise Stop(1)»
        def f() = let a = Ref(0) in let b = Ref(0) in par { a := 1, !b }; par { !b, «!a¦b := 1» }
        def f(s: Tainted, n: Int): Int req «n != 0¦true» = 1 / n
        def f(s: List(Tainted)): Int = match s { Cons(t, _) => query(escape(t)), Nil => «0¦""» }
        def f(h, n: Int): «Int¦Str» req h |-> File = n
        def f[Abrt](x: Abrt): Abrt = «x¦Nil»
        def f(x: Any(Str)): «Str¦Int» = x type Any(T) = T
        def f(): Never(«Int¦Str») = None(0) data Never(T) = None(T)
        def f(n: Int) = var i = 0 in while i < n invariant i >= «0¦1» { i = i + 1 }
        def f(n: Int) = for i in 0..n invariant i «>= 0¦< n || n <= 0» {}
        def f(n: Int) = assert n * n «>=¦>» 0
        def f() = var n = 1 in let c : Ref({v : Int where v < n}) = Ref(0) in n = 9; c := «0¦8»
        def f() = let c = Ref(0) in assert c «|->¦:» Ref(Int); c := "s"
        def f(p: (Int, Str)): (Str, Int) ens[r] r.2 == p.1 = (p.2, p.1 + «0¦1»)
        def f(s: Span) req s.from < s.to ens[r] r > «0¦1» = s.to - s.from
        def f(a: Array(Int), i: Int) req 0 <= i «<¦<=» len(a) = a.[i]
        def f(a: Array(Int, 7)) = a.[«6¦7»]
        def f(a: Array(«Int¦_», 1)) = a.[0] := 1
        def f(a: Array(Int, 1), b: Array(Int, 1)): 1 = a.[0] := 1; b.[0] := «1¦2»; a.[0]
        def f(a, b) req a |-> Array(Int) * b |-> Array(Int) ens «len(a) == 0 || ¦»a != b = ()
        def f(a, i: Int, j: Int) req a.[i..j] |-> Int && i < j = a.[«j - 1¦i - 1»] := "s"
        def f(a, i: Int) req a.[0..i] |-> Int ens a.[0..i] |-> Str = for k in «0¦1»..i { a.[k] := "s" }
        def f(a) req a |-> Array(Int, 2) = par { a.[0] := 1, a.[«1¦0»] }
        def f(s: Str) ens[r] str_len(r) == str_len(s) + «1¦0» = s ++ "a"
        def f(xs: List(Int)) req size(xs) > «0¦-1» = xs.1
        def f(xs: List(Int)) ens[r] size(r) == size(xs) + «1¦2» = Cons(0, xs)
        def f(n: Int) req forall i. 0 <= i < n ==> i * i < «4¦5» ens n < 3 = ()
        def f(xs: List(Int)) ens[r] forall x. has(x, xs) ==> has(x, r) = «Cons(0, xs)¦Nil»
        entails f[a, i]: a |-> Array(Int) && 0 <= i <= len(a) |- a.[0..i] |-> Int * a.[«i¦0»..len(a)] |-> Int
        entails f[x, y]: «unique ¦»x |-> Ref(_) |- x != y
        entails f[x]: x |-> Ref(0) |- x : Ref(Int) & Ref(«Int¦Any»)
        subtype f: List(«Int¦Int | Str») <: List(Int) | List(Str)
        """
        .lines();
  }

  private static List<Trial.Result> attempts(String declaration) {
    Program program = Parser.parse(Source.of("test", declaration + "\n" + PRELUDE));
    PredicateRegistry registry =
        PredicateRegistry.builder().opaque("Tainted").opaque("Clean").opaqueOwning("File").build();
    Assembly assembly = new Assembly(program, registry);
    Trial trial =
        new Trial(
            new Executable(new Review(assembly.declarations, assembly.opaque).elaboration()),
            program.declarations().get(0),
            0);
    return Stream.generate(trial::attempt).limit(120).toList();
  }

  @ParameterizedTest
  @MethodSource("twins")
  void passesTheRightTwin(String line) {
    List<Trial.Result> results = attempts(line.replaceAll("«(.*)¦.*»", "$1"));
    assertEquals(List.of(), results.stream().filter(Trial.Failure.class::isInstance).toList());
    assertTrue(Collections.frequency(results, Trial.NoFailure.PASSED) > 40, results::toString);
  }

  @ParameterizedTest
  @MethodSource("twins")
  void refutesTheWrongTwin(String line) {
    List<Trial.Result> results = attempts(line.replaceAll("«.*¦(.*)»", "$1"));
    assertTrue(results.stream().anyMatch(Trial.Failure.class::isInstance));
  }

  @Test
  void refutesNothingThatDependsOnAMeasureThatDoesNotEnd() {
    assertEquals(
        Set.of(Trial.NoFailure.PASSED),
        Set.copyOf(attempts("def f(n: Int) ens endless(n) == 0 = ()")));
  }

  @Test
  void makesNoInputForAnEmptyGuard() {
    assertEquals(
        Set.of(Trial.NoFailure.NO_INPUT),
        Set.copyOf(attempts("def f(c: Ref(Int)) req c |-> Ref(Int) = abrt")));
  }

  @Test
  void doesNotTakeAConstructorForAVariableOfItsName() {
    assertEquals(
        Set.of(Trial.NoFailure.NO_INPUT),
        Set.copyOf(attempts("def f[Cons](x: Cons(0, 0) & Unit) = abrt")));
  }

  /** Each of these is right under some meaning of the opaque predicates. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(x: Str): Tainted = x",
        "def f(x: Tainted): Str = x",
        "def f(x: Tainted): ~Fun = x",
        "def f(x: Tainted) ens[r] r > 0 = x",
        "def f(x: Tainted) ens[r] r == Nil = x",
        "def f(x: Tainted, y: Tainted) ens x == y = ()",
        "def f(x: Tainted) ens[r] r == Cons(0, Nil) = Cons(x, Nil)",
        "def f(x: Tainted) = query(x)",
        "def f(x: Tainted) = x + 1",
        "def f(x: Tainted) = str_len(x)",
        "def f(x: Tainted) = if x then 0 else 1",
        "def f(x: Tainted) = x(1)",
        "def f(x: Tainted) = x.1",
        "def f(x: Tainted) = x := 1",
        "def f(x: Tainted) = match x { Str => 0 }",
        "def f(x: Tainted) = match Cons(x, Nil) { Cons(Link(y), _) => y }",
        "def f(x: Tainted) = if Cons(x, Nil) == Cons(0, Nil) then 0 else abrt",
        "def f(x: Tainted & Clean) = abrt",
        "def f(h) req h |-> File * h |-> File = abrt",
        "def f(h) req h |-> File ens h |-> Ref(Int) = ()"
      })
  void refutesNothingThatDependsOnAnOpaqueValue(String declaration) {
    assertEquals(
        List.of(), attempts(declaration).stream().filter(Trial.Failure.class::isInstance).toList());
  }

  @Test
  void namesAnOpaqueArgumentThatTheFailureDoesNotNeed() {
    Trial.Failure failure = (Trial.Failure) attempts("def f(x: Tainted) = abrt").get(0);
    assertEquals("x = <any Tainted> aborts: `abrt` is reached", failure.text());
  }
}
