package io.typehl.api.syntax;

import static io.typehl.api.syntax.Texts.parseWell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.text.Spellings;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a text, a text that means the same, and a near miss that does not. */
class GrammarTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      a + b * c - d # (a + (b * c)) - d # a + (b * c - d)
      not a == b && c || d # ((not (a == b)) && c) || d # (not a) == b && c || d
      -7 # - 7 # -(7)
      a -1 # a - 1 # a - -1
      !p.1(x) # !((p.1)(x)) # (!p).1(x)
      p.1 := v # (p).1 := v # (p.1) := v
      a := b := c # a := (b := c) # (a := b) := c
      let x = 1 in a; b # let x = 1 in (a; b) # (let x = 1 in a); b
      a; b # let _ = a in b # let _ : Int = a in b
      if a then b else c; d # (if a then b else c); d # if a then b else (c; d)
      if a then b else let x = 1 in c; d # if a then b else (let x = 1 in c; d) # (if a then b else let x = 1 in c); d
      fun (x) => a; b # (fun (x) => a); b # fun (x) => (a; b)
      x as? Int # (x) as? (Int) # x as ?Int
      x is A | B & ~C || y # (x is (A | (B & (~C)))) || y # x is (A | B) & ~C || y
      match x { _ => a; b, } # match x { _ => (a; b) } # match x { _ => a }; b
      f[Int, n + 1](x) # f[Int, {n + 1}](x) # f[Int, n](x)
      if a then if b then c else d # if a then (if b then c else d) # if a then (if b then c) else d
      if a then b; c # (if a then b); c # if a then { b; c }
      { a; b; } # (a; b) # { a; b; {} }
      {} # () # { 1 }
      x = y = 1; z # (x = (y = 1)); z # x = (y = 1; z)
      var x = 1 in a; b # var x = 1 in (a; b) # let x = 1 in a; b
      let rec f(x) = a; b in c # let rec f(x) = (a; b) in c # let f = fun (x) => (a; b) in c
      let (a, (b)) = c in d # let (a, b) = c in d # let (a, (b, _)) = c in d
      return a + 1; b # (return (a + 1)); b # (return a) + 1; b
      for i in 0..n + 1 { a } # for i in (0)..(n + 1) { a; } # @l for i in 0..n + 1 { a }
      while a invariant b : B { c } # while (a) invariant (b : B) { c } # while a { c }
      @l { break @l } # @ l { break @`l` } # @l { break }
      try a catch { _ => b } finally { c } # try (try a catch { _ => b }) finally { c } # try (try a finally { c }) catch { _ => b }
      a.[i].b := v # (a.[i]).b := v # (a.[i].b) := v
      a.[i] := v # (a).[i] := v # { a.[i] } := v
      "l": a.[i] := v; b # ("l": (a.[i] := v)); b # ("l": a.[i]) := v; b
      assert "l" : Str # assert ("l" : Str) # "l": assert true
      P(a: 1, b: (2, 3)) # P(a: (1), b: ((2, 3))) # P(b: (2, 3), a: 1)
      par { a, b, } # par { a, b } # par { b, a }
      `x` + `a\\u0062\\c` # x + `ab\\c` # x + `a\\u005cu0062\\c`
      ^`A` # A # `A`
      "\\u0041\\t" # "A\\u0009" # "A"
      a /* * / */ + b // c # a + b # a
      """)
  void expressions(String text, String same, String different) {
    check("def f() = ", text, same, different);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      n == 2 * m # n == (2 * m) # n == 2 * m : Int
      n == 2 * m : Int # n == 2 && m : Int # n == 2 * m
      n == 2 * c |-> Ref(_) # n == 2 && c |-> Ref(_) # n == 2 * c
      n == 2 * c.1 |-> Int * unique d |-> D # n == 2 && c.1 |-> Int && unique d |-> D # n == 2 && c.1 |-> Int && d |-> D
      n == 2 * (a : A || b : B) # n == 2 && (a : A || b : B) # n == 2 * (a + b)
      (a + 1) * 2 < b # ((a + 1) * 2 < b) # a + 1 * 2 < b
      (a < b) * (b < c) # a < b && b < c # a < b < c
      emp * true # true && (true) # true
      true == b # (true) == b # true
      a : A ==> b : B ==> c : C # a : A ==> (b : B ==> c : C) # (a : A ==> b : B) ==> c : C
      not a : A && b : B # (not a : A) && b : B # not (a : A && b : B)
      exists v. v : A || b : B # exists v. (v : A || b : B) # (exists v. v : A) || b : B
      n == 2 * p.1 # n == (2 * (p.1)) # n == 2 * p.1 : Int
      n == 2 * len(a) : N # n == 2 && len(a) : N # n == 2 * len(a)
      n == 2 * a.[i] |-> T * a.b |-> T # n == 2 && a.[i] |-> T && a.b |-> T # n == 2 && a.[i..i] |-> T && a.b |-> T
      a * b : N # (a * b) : N # a : N * b : N
      (a + 1) * b : N # ((a + 1) * b) : N # a + 1 * b : N
      m(a) * b |-> T # m(a) && b |-> T # m(a) == true && b |-> T
      (x) : N # x : N # x.1 : N
      -p.1 < (a, b).2 # -(p.1) < ((a, b)).2 # (-p).1 < (a, b).2
      forall v. m(v) ==> v > 0 # forall v. (m(v) ==> v > 0) # (forall v. m(v)) ==> v > 0
      exists v.y == v # exists v. (y == v) # exists v. v.y == v
      x |-> A | B # x |-> (A | B) # x |-> A || x |-> B
      """)
  void assertions(String text, String same, String different) {
    check("pred x : P = ", text, same, different);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      A | B & ~C -> D -> E # (A | (B & (~C))) -> (D -> E) # A | (B & ~C -> D -> E)
      () -> A # (() -> A) # (()) -> A
      (A, B) -> C # ((A), (B)) -> (C) # A -> B -> C
      (fun (x)) -> A # ((fun (x))) -> A # (fun (x): A)
      ((A, B)) -> C # (((A, B))) -> C # (A, B) -> C
      P(len(a), p.1) # P({len(a)}, {p.1}) # P(a, p)
      P((n + 1, b)) # P(({n + 1}, b)) # P({(n + 1, b)})
      P(a: n + 1) # P(a: {n + 1}) # P(n + 1)
      P(x, 3) # P({x}, {3}) # P(X, 3)
      P((n + 1), -n, n -1) # P({n + 1}, {-n}, {n - 1}) # P(n + 1, -n, n)
      P(0 | -1) # P((0) | (-1)) # P(0 -1)
      P(Cons(n + 1, Nil)) # P(Cons({n + 1}, Nil)) # P({Cons(n + 1, Nil)})
      P({v : Int where v > n + 1}) # P(({v : Int where (v > n + 1)})) # P({v : Int where v > n})
      """)
  void types(String text, String same, String different) {
    check("type T = ", text, same, different);
  }

  private static void check(String prefix, String text, String same, String different) {
    assertEquals(parseWell(prefix + same), parseWell(prefix + text));
    assertNotEquals(parseWell(prefix + different), parseWell(prefix + text));
  }

  @Test
  void aDeclarationStartsAtItsFirstWordAndItsNameHasItsOwnSpan() {
    Declaration declaration = parseWell("// note\n  extern\ndef read(): Str").declarations().get(0);
    Source source = declaration.span().source();
    assertEquals(Span.of(source, 2, 3, 3, 16), declaration.span());
    assertEquals(Span.of(source, 3, 5, 3, 9), declaration.name().span());
  }

  @Test
  void thePrinterQuotesJustTheWordsThatTheLexerReserves() {
    assertEquals(
        Spellings.RESERVED,
        Arrays.stream(Token.values())
            .map(token -> token.word)
            .filter(word -> !word.isEmpty())
            .collect(Collectors.toSet()));
  }

  @Test
  void declarationsMayShareALine() {
    assertEquals(
        3, parseWell("data A = | B def f() = B exact entails e: emp |- emp").declarations().size());
  }
}
