package io.typehl.examples.registries;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.api.run.Runner;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Two registries, composed, with right programs and their wrong twins. */
class HostRegistriesTest {
  private static final Checker CHECKER =
      TypeHL.checker().withRegistry(Taint.registry().compose(Units.registry()));

  private static CheckResult check(String text) {
    return CHECKER.check(TypeHL.parse(Taint.FUNCTIONS + Units.FUNCTIONS + text));
  }

  @Test
  void escapedTextReachesTheDatabase() {
    CheckResult result =
        check(
            """
            def search(): Int = run_query(quote(escape(read_field("name"))))
            def measure(text: Sanitized): Int = str_len(text.1)
            def is_clean(text: Sanitized): ~Tainted = text
            """);
    assertVerified(result);
    assertEquals(List.of(), result.diagnostics());
    assertEquals(
        "[registry sanitized_is_escaped]", result.declaration("measure").assumptions().toString());
  }

  @Test
  void noOtherTextDoes() {
    CheckResult result =
        check(
            """
            def raw(): Int = run_query(read_field("name"))
            def appended(): Int = run_query(Escaped(escape(read_field("name")).1 ++ read_field("order").1))
            def rewrapped(): Int = run_query(Escaped(read_field("name").1))
            def on_one_path(safe: Bool): Int =
              let text = read_field("name") in run_query(if safe then escape(text) else text)
            def by_cast(): Int = run_query(read_field("name") as Sanitized)
            """);
    assertRejected(result, "raw", DiagnosticCode.PRECONDITION);
    assertRejected(result, "appended", DiagnosticCode.PRECONDITION);
    assertRejected(result, "rewrapped", DiagnosticCode.PRECONDITION);
    assertRejected(result, "on_one_path", DiagnosticCode.PRECONDITION);
    assertRejected(result, "by_cast", DiagnosticCode.CAST);
  }

  @Test
  void textThatEscapingLeavesAloneLetsNoOtherTextThrough() {
    CheckResult result =
        check(
            """
            def f(name: Tainted, other: Tainted): Int =
              if escape(name).1 == name.1 then run_query(other) else 0
            """);
    assertRejected(result, "f", DiagnosticCode.PRECONDITION);
  }

  /** The branch is verified because it is dead, so it must be dead under a real host too. */
  @Test
  void escapedTextNeverEqualsTaintedText() {
    Runner bare =
        Runner.of(
            check(
                """
                data Tainted = Tainted(Str)
                data Escaped = Escaped(Str)
                def f(name: Tainted, other: Tainted): Int =
                  if escape(name) == name then run_query(other) else 0
                """));
    Runner host =
        bare.withExtern(
                "escape",
                texts ->
                    Outcome.returned(bare.construct("Escaped", ((Value.Data) texts.get(0)).get(1))))
            .withExtern("run_query", queries -> Outcome.returned(Value.of(1)));
    assertEquals(
        Outcome.returned(Value.of(0)),
        host.call("f", host.parse("Tainted(\"ann\")"), host.parse("Tainted(\"' or 1\")")));
  }

  @Test
  void equalAmountsDoNotMakeUnitsEqual() {
    assertRejected(
        check("def f(d: Length, t: Time): Any = if d.1 == t.1 then add(d, t) else 0"),
        "f",
        DiagnosticCode.PRECONDITION);
  }

  @Test
  void unitsAreInferredThroughProductsAndQuotients() {
    assertVerified(
        check(
            """
            def speed(d: Length, t: Time): Speed = per(d, t)
            def travelled(v: Speed, a: Acceleration, t: Time): Length =
              add(times(v, t), times(a, times(t, t)))
            def square[m, s](x: Quantity(m, s)): Quantity(2 * m, 2 * s) = times(x, x)
            """));
  }

  @Test
  void unitsThatDisagreeAreRefused() {
    CheckResult result =
        check(
            """
            def upside_down(d: Length, t: Time): Speed = per(t, d)
            def mixed(): Any = add(metres(1), seconds(1))
            def bare_number(): Length = 3
            """);
    assertRejected(result, "upside_down", DiagnosticCode.POSTCONDITION);
    assertRejected(result, "mixed", DiagnosticCode.PRECONDITION);
    assertRejected(result, "bare_number", DiagnosticCode.POSTCONDITION);
  }
}
