package io.typehl.api.dsl;

import static io.typehl.api.dsl.Dsl.INT;
import static io.typehl.api.dsl.Dsl.STR;
import static io.typehl.api.dsl.Dsl.__;
import static io.typehl.api.dsl.Dsl.abrt;
import static io.typehl.api.dsl.Dsl.at;
import static io.typehl.api.dsl.Dsl.axiom;
import static io.typehl.api.dsl.Dsl.cases;
import static io.typehl.api.dsl.Dsl.chain;
import static io.typehl.api.dsl.Dsl.data;
import static io.typehl.api.dsl.Dsl.def;
import static io.typehl.api.dsl.Dsl.emp;
import static io.typehl.api.dsl.Dsl.ens;
import static io.typehl.api.dsl.Dsl.entails;
import static io.typehl.api.dsl.Dsl.exactEntails;
import static io.typehl.api.dsl.Dsl.exception;
import static io.typehl.api.dsl.Dsl.exists;
import static io.typehl.api.dsl.Dsl.forall;
import static io.typehl.api.dsl.Dsl.from;
import static io.typehl.api.dsl.Dsl.generic;
import static io.typehl.api.dsl.Dsl.lemma;
import static io.typehl.api.dsl.Dsl.lit;
import static io.typehl.api.dsl.Dsl.lower;
import static io.typehl.api.dsl.Dsl.match;
import static io.typehl.api.dsl.Dsl.otherwise;
import static io.typehl.api.dsl.Dsl.owningPred;
import static io.typehl.api.dsl.Dsl.params;
import static io.typehl.api.dsl.Dsl.pred;
import static io.typehl.api.dsl.Dsl.program;
import static io.typehl.api.dsl.Dsl.raise;
import static io.typehl.api.dsl.Dsl.subtype;
import static io.typehl.api.dsl.Dsl.tryCatch;
import static io.typehl.api.dsl.Dsl.type;
import static io.typehl.api.dsl.Dsl.typeClass;
import static io.typehl.api.dsl.Dsl.uncheckedException;
import static io.typehl.api.dsl.Dsl.upper;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.render.Render;
import io.typehl.api.render.Report;
import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.Diagnostic;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tool needs that brings its own names, positions and lists. */
class TranslatorTest {
  private static final Lower x = lower("x");
  private static final Upper A = upper("A");

  private static Diagnostic onlyDiagnostic(CheckResult result) {
    assertEquals(1, result.diagnostics().size(), result.diagnostics().toString());
    return result.diagnostics().get(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"$user", "type", "a.b", "UserName", "Int", "two words"})
  void aMessageShowsANameAsTheHostSpeltIt(String text) {
    Lower name = lower(text);
    Diagnostic diagnostic =
        onlyDiagnostic(
            TypeHL.check(program(def("f", params(name.isA(INT)).returns(STR)).is(name.plus(1)))));
    assertTrue(diagnostic.message().contains("`(" + text + " + 1) : Str`"), diagnostic.message());
  }

  @ParameterizedTest
  @ValueSource(strings = {"T", "t", "java.util.List", "if", ""})
  void oneTextMayNameThingsOfBothSorts(String text) {
    Lower value = lower(text);
    Upper type = upper(text);
    Definition same =
        def(value, generic(type).params(value.isA(type)).returns(type.and(value))).is(value);
    assertTrue(TypeHL.check(program(same)).isVerified());
    assertTrue(TypeHL.check(program(type(A, type, value).is(type.and(value)))).isVerified());
    Definition box = data(type).is(type, INT);
    Header unbox = params(value.isA(type)).returns(INT);
    assertTrue(
        TypeHL.check(program(box, def(value, unbox).is(match(value, type.of(x).then(x)))))
            .isVerified());
    assertFalse(TypeHL.check(program(box, def(value, unbox).is(value))).isVerified());
  }

  @Test
  void namesPrintInBackticksOnlyWhereTheyMust() {
    assertEquals(
        "`a.b`(x, `X`, ^`x`, X, `a\\u0060`)",
        lower("a.b").call(x, lower("X"), upper("x"), upper("X"), lower("a`")).toString());
    assertEquals("a.b", lower("a.b").toName().toString());
  }

  @Test
  void aFileLineAndColumnAreThePlaceOfAllInsideThem() throws IOException {
    Span inner = Span.of("src/A.java", 12, 5);
    Span outer = Span.of("src/A.java", 10, 1);
    Code wrong = lit("a").plus(1);
    Header none = params();
    assertEquals(
        outer, onlyDiagnostic(TypeHL.check(program(at(outer, def("f", none).is(wrong))))).span());
    CheckResult result = TypeHL.check(program(at(outer, def("f", none).is(at(inner, wrong)))));
    assertEquals(inner, onlyDiagnostic(result).span());
    assertEquals(
        inner, onlyDiagnostic(TypeHL.check(program(def("f", none).is(at(inner, wrong))))).span());
    assertTrue(Render.text(result).contains("--> src/A.java:12:5\n"), Render.text(result));
    StringBuilder out = new StringBuilder();
    for (Report report : List.of(Report.json(out), Report.sarif(out))) {
      report.add("built", result);
      report.finish();
    }
    String reports = out.toString().replaceAll("\\s", "").replace('"', '\'');
    assertTrue(reports.contains("'file':'src/A.java','line':12,'column':5"), reports);
    assertTrue(
        reports.contains("'uri':'src/A.java'},'region':{'startLine':12,'startColumn':5"), reports);
    assertFalse(reports.contains("<program>"), reports);
    assertThrows(IllegalArgumentException.class, () -> Span.of("A.java", 0, 1));
  }

  private static void same(Object expected, Object actual) {
    assertEquals(expected.toString(), actual.toString());
  }

  @Test
  void eachWordThatTakesSeveralThingsTakesAList() {
    List<Upper> uppers = List.of(A, INT);
    List<Lower> lowers = List.of(x, lower("y"));
    List<Arm> arms = List.of(A.then(x), __.then(x));
    List<Specification.Case> cases = List.of(emp().then(ens(emp())), otherwise(ens(emp())));
    same("x[A, Int](x, y)", x.with(uppers).call(lowers));
    same("A(x, y)", A.of(lowers));
    same("raise A(x, y)", raise(A, lowers));
    same("match x { A => x, _ => x }", match(x, arms));
    same("try x catch { A => x, _ => x }", tryCatch(x, arms));
    same("(A, Int) -> A", from(uppers).to(A));
    same("exists x, y. 0 < x < 9", exists(lowers).in(chain(List.of(lit(0).lt(x), x.lt(9)))));
    same("forall x, y. case { true => ens true, _ => ens true }", forall(lowers).in(cases(cases)));
    same("[A, Int](x, y)", generic(uppers).params(lowers));
    same("(x, y) case { true => ens true, _ => ens true }", params(lowers).cases(cases));
    same("data A(A, Int) = A(A, Int) | A(x, y)", data(A, uppers).is(A, uppers).or(A, lowers));
    same("type A(x, y) = A", type(A, lowers).is(A));
    same("pred x : A(x, y) = true", pred(x, A, lowers).is(emp()));
    same("pred x |-> A(x, y) = true", owningPred(x, A, lowers).is(emp()));
    same("exception A(A, Int)", exception(A, uppers));
    same("unchecked exception A(A, Int)", uncheckedException(A, uppers));
    same("class A extends A, Int = { A, Int }", typeClass(A, uppers).is(uppers));
    same("lemma l[x, y]: true |- true", lemma("l", lowers).given(emp()).shows(emp()));
    same("axiom l[x, y]: true |- true", axiom("l", lowers).given(emp()).shows(emp()));
    same("entails l[x, y]: true |- true", entails("l", lowers).given(emp()).shows(emp()));
    same(
        "exact entails l[x, y]: true |- true", exactEntails("l", lowers).given(emp()).shows(emp()));
    same("subtype l[x, y]: A <: A", subtype("l", lowers).is(A, A));
    assertThrows(IllegalArgumentException.class, () -> match(x, List.of()));
    assertThrows(IllegalArgumentException.class, () -> A.of(List.of(abrt(), __)));
  }
}
