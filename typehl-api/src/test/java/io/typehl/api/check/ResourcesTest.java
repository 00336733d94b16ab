package io.typehl.api.check;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.typehl.api.Checker;
import io.typehl.api.IncrementalChecker;
import io.typehl.api.TypeHL;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.DiagnosticCode;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No rule loses a predicate that must be released. */
class ResourcesTest {
  private static final Checker CHECKER =
      TypeHL.checker()
          .withRegistry(
              PredicateRegistry.builder()
                  .resource("Open")
                  .opaqueOwning("Token")
                  .declare(
                      TypeHL.parse(
                          """
                          exception Failed
                          unchecked exception Fault
                          data Box = Box(Any)
                          pred b |-> Boxed = exists h. b : Box(h) && h |-> Open
                          pred h |-> Maybe = h : Null || h : ~Null && h |-> Open
                          extern def open() ens[h] h : ~Null && h |-> Open
                          extern def try_open() ens[h] h |-> Maybe
                          extern def read(h): Int req h |-> Open ens h |-> Open
                          extern def close(h): Unit req h |-> Open
                          extern def token() ens[t] t |-> Token
                          extern def each(g: Int -> Int): Unit
                          def calm(n: Int): Int = if n > 0 then calm(n - 1) else str_len("")
                          def wild(n: Int): Int = if n > 0 then raise Fault else 0
                          def relay(n: Int): Int = wild(n)
                          def lend(h): Int req h |-> Open ens h |-> Open = relay(read(h))
                          """))
                  .build());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f() = let h = open() in read(h); calm(1); close(h)",
        "def f() = token(); Ref(0); ()",
        "def f() ens[h] h |-> Open = open()",
        "def f() ens[b] b |-> Boxed = Box(open())",
        "def f(b) req b |-> Boxed = close(b.1)",
        "def f(c: Bool) = let h = open() in if c then close(h) else (read(h); close(h))",
        "def f(c: Bool) = let h = if c then open() else null in calm(1); if c then close(h) else ()",
        "def f() = let h = try_open() in if h is Null then () else close(h)",
        "def f() = let a = open() in let b = open() in read(a); close(b); close(a)",
        "def f(n: Int) = let h = open() in try { relay(n) } finally { close(h) }",
        "def f() = let h = open() in try { lend(h); read(h) } finally { close(h) }",
        "def f(n: Int) = let h = open() in (try { relay(n) } catch { _ => 0 }); close(h)",
        "def f(g: Int -> Int) = let h = open() in try { g(1) } finally { close(h) }",
        "def f(): Failed = let h = open() in close(h); raise Failed",
        "def f(n: Int) = for i in 0 .. n { let h = open() in read(h); close(h) }",
        "def f(n: Int) = let h = open() in for i in 0 .. n { read(h) }; close(h)",
        "def f(n: Int) = let h = open() in for i in 0 .. n { calm(i) }; close(h)",
        "def f(n: Int): Int = let h = open() in try { if n > 0 then return 1 else 2 } finally { close(h) }",
        "def f() = let g = fun(h) req h |-> Open => close(h) in g(open())",
        "def f(): (fun(h) req h |-> Open) = close",
        "def f() = let h = open() in par { calm(1), calm(2) }; close(h)",
        "lemma f[b, h]: b : Box(h) && h |-> Open |- b |-> Boxed"
      })
  void releasedOrHandedOn(String text) throws IOException {
    Program program = TypeHL.parse(text);
    assertVerified(CHECKER.check(program));
    StringBuilder certificate = new StringBuilder();
    CHECKER.export(program, certificate);
    assertVerified(CHECKER.validate(program, certificate.toString()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f() = open()",
        "def f(h) req h |-> Open = ()",
        "def f(h) req h |-> Open = read(h)",
        "def f(b) req b |-> Boxed = ()",
        "def f() = Ref(open()); ()",
        "def f() = try_open(); ()",
        "def f(c: Bool) = let h = open() in if c then close(h) else ()",
        "def f(c: Bool): Int = (if c then open() else null); 1",
        "def f() ens[h] h |-> Open = open(); open()",
        "def f(): Failed = let h = open() in raise Failed",
        "def f() = let h = open() in raise Fault",
        "def f(x: ?Any) = let h = open() in x as? Int; close(h)",
        "def f(n: Int) = let h = open() in relay(n); close(h)",
        "def f() = let h = open() in lend(h); close(h)",
        "def f(n: Int) = let h = open() in (try { relay(n) } catch { Fault => 0 }); close(h)",
        "def f(g: Int -> Int) = let h = open() in g(1); close(h)",
        "def f() = let h = open() in each(wild); close(h)",
        "def f() = let h = open() in try { close(h) } finally { open() }",
        "def f(h) req h |-> Open ens h |-> Open = close(h); raise Fault",
        "def f(n: Int) = for i in 0 .. n { open() }",
        "def f(n: Int) = for i in 0 .. n { let h = open() in if i == 3 then break else close(h) }",
        "def f(n: Int) = for i in 0 .. n { let h = open() in if i == 3 then continue else close(h) }",
        "def f(n: Int) = let h = open() in for i in 0 .. n { relay(i) }; close(h)",
        "def f(n: Int): Int = let h = open() in (if n > 0 then return 1 else ()); close(h); 2",
        "def f() = let h = open() in fun() => h",
        "def f() = fun(h) req h |-> Open => ()",
        "def f() = let g = fun(h) req h |-> Open => () in g(open()); ()",
        "def f() = let h = open() in par { calm(1), wild(2) }; close(h)",
        "def f(h) req h |-> Open = par { assert h |-> Open, wild(2) }; close(h)",
        "def f(h) req h |-> Open = assert h |-> Open",
        "lemma f[h]: h |-> Open |- true",
        "lemma f[a, b]: a |-> Open * b |-> Open |- a |-> Open",
        "axiom gone[h]: h |-> Open |- h : ~Int  def f(h) req h |-> Open = ()"
      })
  void dropped(String text) {
    assertRejected(CHECKER.check(TypeHL.parse(text)), "f", DiagnosticCode.LEAK);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "def f(): () -> Any = open",
        "def f(): (fun(h) req h |-> Open) = calm_any  def calm_any(h) = ()",
        "def f(): (fun(h) req h |-> Open) = read"
      })
  void aFunctionTypeDoesNotHideIt(String text) {
    assertFalse(CHECKER.check(TypeHL.parse(text)).declaration("f").verdict().isAccepted());
  }

  @Test
  void aCallerIsCheckedAgainWhenABodyStartsToRaise() {
    IncrementalChecker checker = CHECKER.incremental();
    String callers = "def f() = let h = open() in middle(); close(h)  def middle() = inner()  ";
    assertVerified(checker.check(TypeHL.parse(callers + "def inner() = ()")));
    assertRejected(
        checker.check(TypeHL.parse(callers + "def inner() = raise Fault")),
        "f",
        DiagnosticCode.LEAK);
  }
}
