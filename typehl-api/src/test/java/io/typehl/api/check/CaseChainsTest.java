package io.typehl.api.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.TypeHL;
import io.typehl.core.report.Verdict;
import org.junit.jupiter.api.Test;

/** Calls with several cases in a row are decided without trying each path. */
class CaseChainsTest {
  private static final int CALLS = 200;

  private static Verdict verdict(String program) {
    return TypeHL.check(TypeHL.parse(program)).declarations().get(1).verdict();
  }

  private static String maxima(String promise) {
    StringBuilder parameters = new StringBuilder("a0: Int");
    String calls = "a0";
    for (int index = 1; index <= CALLS; index++) {
      parameters.append(", a").append(index).append(": Int");
      calls = "max(%s, a%d)".formatted(calls, index);
    }
    return """
        def max(a: Int, b: Int) case { a >= b => ens[r] r == a, a < b => ens[r] r == b } =
          if a >= b then a else b
        def f(%s) ens[r] %s = %s
        """
        .formatted(parameters, promise, calls);
  }

  private static String withdrawals(String promise) {
    StringBuilder parameters = new StringBuilder("b: Int");
    StringBuilder steps = new StringBuilder();
    for (int index = 0; index < CALLS; index++) {
      parameters.append(", w").append(index).append(": Int");
      steps.append("let b = withdraw(b, w").append(index).append(") in ");
    }
    return """
        def withdraw(b: Int, w: Int) case { w <= b => ens[r] r == b - w, w > b => ens[r] r == b } =
          if w <= b then b - w else b
        def f(%s) req b >= 0 ens[r] %s = %s b
        """
        .formatted(parameters, promise, steps);
  }

  @Test
  void nestedCalls() {
    assertEquals(Verdict.VERIFIED, verdict(maxima("r >= a0 && r >= a7")));
    assertEquals(Verdict.REJECTED, verdict(maxima("r > a0")));
  }

  @Test
  void callsInSequence() {
    assertEquals(Verdict.VERIFIED, verdict(withdrawals("r >= 0")));
    assertEquals(Verdict.REJECTED, verdict(withdrawals("r > 0")));
  }
}
