package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.big;
import static io.typehl.core.solver.Notation.budget;
import static io.typehl.core.solver.Notation.equal;
import static io.typehl.core.solver.Notation.given;
import static io.typehl.core.solver.Notation.number;
import static io.typehl.core.solver.Notation.remainder;
import static io.typehl.core.solver.Notation.times;
import static io.typehl.core.solver.Notation.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

final class QuotientTest {
  private static final Amount X = variable(0);
  private static final Amount Y = variable(1);

  @Test
  void equalDividendsNeedNoCommonForm() {
    Amount sum = X.plus(Y).plus(X).plus(number(3)).quotient(big(3));
    Amount shifted = Y.plus(times(2, X)).quotient(big(3)).plus(number(1));
    assertTrue(given().entails(equal(sum, shifted), budget()));
    assertFalse(given().entails(equal(sum, X.plus(Y).quotient(big(3))), budget()));
  }

  @Test
  void quotientsWithOneHashCodeStayDistinct() {
    Amount small = X.quotient(big(1L << 32));
    Amount other = X.quotient(big(31));
    assertEquals(small.hashCode(), other.hashCode());

    assertTrue(given(equal(small, number(0)), equal(other, number(7))).isSatisfiable(budget()));
    assertFalse(given(equal(small, number(7)), equal(other, number(0))).isSatisfiable(budget()));
  }

  @Test
  void divisionIsEuclidean() {
    for (int dividend = -9; dividend <= 9; dividend++) {
      for (int divisor : new int[] {-4, -3, -1, 1, 2, 6}) {
        Amount expected = number(Math.floorMod(dividend, Math.abs(divisor)));
        assertEquals(expected, remainder(number(dividend), divisor));
        assertTrue(
            given(equal(X, number(dividend)))
                .entails(equal(remainder(X, divisor), expected), budget()));
      }
    }
  }

  @Test
  void divisionByZeroIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> X.quotient(BigInteger.ZERO));
  }
}
