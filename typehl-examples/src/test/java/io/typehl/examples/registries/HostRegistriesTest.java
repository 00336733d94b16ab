package io.typehl.examples.registries;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DiagnosticCode;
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
            def measure(): Int = str_len(read_field("name"))
            def is_clean(text: Sanitized): ~Tainted = text
            """);
    assertVerified(result);
    assertEquals(
        "[registry input_is_text, registry tainted_is_input, extern read_field]",
        result.declaration("measure").assumptions().toString());
  }

  @Test
  void noOtherTextDoes() {
    CheckResult result =
        check(
            """
            def raw(): Int = run_query(read_field("name"))
            def appended(): Int = run_query(escape(read_field("name")) ++ read_field("order"))
            def on_one_path(safe: Bool): Int =
              let text = read_field("name") in run_query(if safe then escape(text) else text)
            def by_cast(): Int = run_query(read_field("name") as Sanitized)
            """);
    assertRejected(result, "raw", DiagnosticCode.PRECONDITION);
    assertRejected(result, "appended", DiagnosticCode.PRECONDITION);
    assertRejected(result, "on_one_path", DiagnosticCode.PRECONDITION);
    assertRejected(result, "by_cast", DiagnosticCode.CAST);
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
