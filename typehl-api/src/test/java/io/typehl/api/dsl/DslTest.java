package io.typehl.api.dsl;

import static io.typehl.api.dsl.Dsl.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Source;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every word of the DSL builds what its text parses to. */
class DslTest {
  private static final Lower x = lower("x");
  private static final Lower y = lower("y");
  private static final Lower f = lower("f");
  private static final Upper A = upper("A");
  private static final Upper B = upper("B");
  private static final Upper C = upper("C");

  private static void declares(String text, Definition definition) {
    assertEquals(Parser.parse(Source.of("a.thl", text)), program(definition));
  }

  private static void code(String text, Code code) {
    declares("def f() = " + text, def(f, params()).is(code));
  }

  private static void typed(String text, Type type) {
    declares("type A = " + text, type(A).is(type));
  }

  private static void fact(String text, Fact fact) {
    declares("pred x : A = " + text, pred(x, A).is(fact));
  }

  private static void header(String text, Header header) {
    declares("extern def f" + text, extern(f, header));
  }

  @Test
  void declarations() {
    declares("import \"std:list\"", importing("std:list"));
    declares("data A(B) = A | C(mut B, Int | Str)", data(A, B).is(A).or(C, mut(B), INT.or(STR)));
    declares("type A(B, x) = B", type(A, B, x).is(B));
    declares("pred x |-> A(y) = x |-> B", owningPred(x, A, y).is(x.pointsTo(B)));
    declares("exception A", exception(A));
    declares("unchecked exception A(Int, Str)", uncheckedException(A, INT, STR));
    declares("class A extends B, C = { Int, Str }", typeClass(A, B, C).is(INT, STR));
    declares("def g(x) = x", def("g", params(x)).is(x));
    declares("lemma l[x]: x : A |- x : B", lemma("l", x).given(x.isA(A)).shows(x.isA(B)));
    declares("axiom l: emp |- false", axiom("l").given(emp()).shows(truth(false)));
    declares("entails l: emp |- true", entails("l").given(emp()).shows(emp()));
    declares("exact entails l: emp |- true", exactEntails("l").given(emp()).shows(emp()));
    declares("subtype s[A]: A <: Any", subtype("s", A).is(A, ANY));
  }

  @Test
  void signatures() {
    header(
        "[A, B <: Int, C in A, x](y, f: A): B",
        generic(A, B.below(INT), C.in(A), x).params(y, f.isA(A)).returns(B));
    header("(x) req x > 0", params(x).req(x.gt(0)));
    header("(x) req x > 0 ens x > 1", params(x).req(x.gt(0)).ens(x.gt(1)));
    header("(x): Int req x > 0 ens[y] y > x", params(x).returns(INT).req(x.gt(0)).ens(y, y.gt(x)));
    header("(x) ens x : A", params(x).ens(x.isA(A)));
    header("() ens[y] y : A", params().ens(y, y.isA(A)));
    header(
        "(x) case { x : A => req x : B, _ => ens true }",
        params(x).cases(x.isA(A).then(req(x.isA(B))), otherwise(ens(emp()))));
    header(
        "(x) forall A, y. req x : A ens[f] f == y",
        params(x).spec(forall(A, y).in(req(x.isA(A), ens(f, f.eq(y))))));
  }

  @Test
  void assertions() {
    fact(
        "x : A && y : B * emp || false || true",
        x.isA(A).and(y.isA(B)).and(emp()).or(truth(false)).or(truth(true)));
    fact("not x : A ==> not x < 1", not(x.isA(A)).implies(not(x.lt(1))));
    fact(
        "exists x, y. unique x |-> A && y.2 |-> _",
        exists(x, y).in(unique(x.pointsTo(A)).and(y.fieldPointsTo(2, __))));
    fact("0 <= x < y >= 2", chain(lit(0).le(x), x.lt(y), y.ge(2)));
    fact(
        "-x * 2 / 3 % 4 + y - 1 != A(x + 1, B)",
        x.negate().times(2).dividedBy(3).modulo(4).plus(y).minus(1).ne(A.of(x.plus(1), B)));
  }

  @Test
  void types() {
    typed("A | B & ~C | ?Int", A.or(B.and(complement(C))).or(gradual(INT)));
    typed("A(_, x + 1, 3, x, B -> C)", A.of(__, x.plus(1), lit(3), x, B.to(C)));
    typed("() -> (A, B) -> ~(A -> B) & C", from().to(from(A, B).to(complement(A.to(B)).and(C))));
    typed(
        "{A(x)} | {x - 1} | {x : Int where x > 0}",
        exactly(A.of(x)).or(x.minus(1)).or(x.isA(INT).where(x.gt(0))));
    typed("(fun [A](x: A): A)", funType(generic(A).params(x.isA(A)).returns(A)));
    typed(
        "A(Never, Bool, Unit, Fun, Err, Null, Undef, Valid, Ref, Exc, Abrt, Top, AnyS, ChExc, UnExc, CastFailed)",
        A.of(
            NEVER,
            BOOL,
            UNIT,
            FUN,
            ERR,
            NULL,
            UNDEF,
            VALID,
            REF,
            EXC,
            ABRT,
            TOP,
            ANY_S,
            CH_EXC,
            UN_EXC,
            CAST_FAILED));
  }

  @Test
  void expressions() {
    code(
        "f(-7, \"a\", true, false, (), err, null, undef, abrt)",
        f.call(
            lit(-7), lit("a"), lit(true), lit(false), unit(), err(), nullValue(), undef(), abrt()));
    code("f[Int, x + 1](A, B(f()))", f.with(INT, x.plus(1)).call(A, B.of(f.call())));
    code(
        "-!x * y / y % y + 1 - 2 ++ y",
        x.get().negate().times(y).dividedBy(y).modulo(y).plus(1).minus(2).concat(y));
    code(
        "f(!x == 1, !x != 1, !x < 1, !x <= 1, !x > 1, !x >= 1)",
        f.call(
            x.get().eq(1),
            x.get().ne(1),
            x.get().lt(1),
            x.get().le(1),
            x.get().gt(1),
            x.get().ge(1)));
    code("not x && not -x < y + 1 || y", not(x).andAlso(not(x.negate().lt(y.plus(1)))).orElse(y));
    code("x.1 := y.2; (x.1) := y; x", run(x.setField(1, y.field(2))).run(x.field(1).set(y)).in(x));
    code(
        "let x = 1 in let y : A = x in let _ : B = y in y",
        let(x, lit(1)).let(y.isA(A), x).letUnnamed(B, y).in(y));
    code("let _ : B = y in let x = y in x", letUnnamed(B, y).in(let(x, y).in(x)));
    code(
        "if x is A | ~1 then x as A else if y then x as? B & _ else raise C(x)",
        when(x.is(A.or(complement(lit(1)))))
            .then(x.as(A))
            .otherwise(when(y).then(x.tryAs(B.and(__))).otherwise(raise(C, x))));
    code(
        "match x { A(y, _) => y, _ => fun (y) => y }",
        match(x, A.of(y, __).then(y), __.then(fun(params(y), y))));
    code(
        "try par { x, y } catch { A | B(_) => 0 }",
        tryCatch(par(x, y), A.or(B.of(__)).then(lit(0))));
    Matcher pattern = A;
    code("x is B(~A | A & A)", x.is(B.of(complement(pattern).or(pattern.and(pattern)))));
  }

  @Test
  void statements() {
    code("var x = 1 in var y : A = x in x = y", var(x, lit(1)).var(y.isA(A), x).in(x.assign(y)));
    code(
        "let rec f(x) = f(x) in let (x, _) = y in x",
        letRec(f, params(x), f.call(x)).letTuple(tuple(x, __), y).in(x));
    code("let (x, y) = f in x", letTuple(tuple(x, y), f).in(steps().in(x)));
    code(
        "while x { if y then break; continue }",
        whileLoop(x).body(run(ifThen(y, breakLoop())).in(continueLoop())));
    code(
        "for x in 0..y invariant x > 0 && y > 0 { return x }",
        forLoop(x, lit(0), y).invariant(x.gt(0)).invariant(y.gt(0)).body(returning(x)));
    code(
        "@a while x invariant emp { @b for x in x..y { @c { break @c; continue @a } } }",
        label("a")
            .whileLoop(x)
            .invariant(emp())
            .body(
                label("b")
                    .forLoop(x, x, y)
                    .body(label("c").block(run(breakTo("c")).in(continueTo("a"))))));
    code("try x catch { _ => y } finally { f }", tryFinally(tryCatch(x, __.then(y)), f));
    code(
        "assert x > 0; \"a\": assert y > 0; f(\"b\": x)",
        run(asserting(x.gt(0))).run(asserting("a", y.gt(0))).in(f.call(labelled("b", x))));
    assertThrows(IllegalArgumentException.class, () -> letTuple(x, y));
  }

  @Test
  void tuplesFieldsAndArrays() {
    declares("data A = A(x: Int, mut y: Str)", data(A).is(A, field("x", INT), mutField("y", STR)));
    code("(x, f(), (y, 1))", tuple(x, f.call(), tuple(List.of(y, lit(1)))));
    code(
        "A(y: x.a, x: x.b := y) is A(x: (_, 1))",
        A.fields(named("y", x.field("a")), named("x", x.setField("b", y)))
            .is(A.fields(named("x", tuple(__, lit(1))))));
    code(
        "array(len(!x), str_len(!y)).[x] := y.[0]",
        array(len(x.get()), strLen(y.get())).setElement(x, y.element(lit(0))));
    typed(
        "((A, B -> C)) -> A(x: x + 1)",
        tuple(A, B.to(C)).to(A.fields(List.of(named("x", x.plus(1))))));
    typed("Array(Int, len(x))", ARRAY.of(INT, len(x)));
    fact(
        "x.a |-> A * x.[y] |-> B * x.[0..y] |-> C",
        x.fieldPointsTo("a", A).and(x.elementPointsTo(y, B)).and(x.slicePointsTo(lit(0), y, C)));
    assertThrows(IllegalArgumentException.class, () -> data(A).is(A, field("x", INT), STR));
    assertThrows(IllegalArgumentException.class, () -> tuple(List.of(x)));
  }

  @Test
  void measuresAndTheirTerms() {
    declares("measure f(x) = f(x.1)", measure(f, params(x)).is(f.apply(x.dot(1))));
    declares("private def f(x) = x.a", privateDef(f, params(x)).is(x.dot("a")));
    fact("forall x, y. f(x) ==> not f()", forEvery(x, y).in(f.apply(x).implies(not(f.apply()))));
    fact(
        "(x.a, y + 1).2 * str_len(y) : A",
        tuple(x.dot("a"), y.plus(1)).dot(2).times(strLen(y)).isA(A));
  }

  @Test
  void positionsTakeNoPartInEquality() {
    declares(
        "def f(x) case { x : A => ens true } = match x { _ => x }",
        at(
            1,
            def(at(2, f), params(at(3, x)).cases(at(4, at(5, x.isA(A)).then(at(6, ens(emp()))))))
                .is(match(x, at(7, __.then(at(8, x)))))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "_", "match", "X", "a b", "1a", "a-b", "`", "a\nb", "\\u0041", "a\\", "x"})
  void anyStringIsANameOfEitherSort(String name) {
    Definition alias = type(upper(name), upper(name), lower(name)).is(upper(name).of(lower(name)));
    declares(alias.toString(), alias);
    assertEquals(name, alias.toDeclaration().name().text());
  }

  @Test
  void aChainMustLink() {
    assertThrows(IllegalArgumentException.class, () -> chain(x.lt(1), y.lt(2)));
  }
}
