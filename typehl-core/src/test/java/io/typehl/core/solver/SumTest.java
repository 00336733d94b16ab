package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.big;
import static io.typehl.core.solver.Notation.budget;
import static io.typehl.core.solver.Notation.equal;
import static io.typehl.core.solver.Notation.given;
import static io.typehl.core.solver.Notation.number;
import static io.typehl.core.solver.Notation.remainder;
import static io.typehl.core.solver.Notation.times;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;

final class SumTest {
  private static final Sum X = Sum.variable(Integer.MIN_VALUE);
  private static final Sum Y = Sum.variable(Integer.MAX_VALUE);

  @Test
  void equalityIsByValue() {
    Sum sum = X.plus(Y).plus(X).quotient(big(3));
    Sum reordered = Y.plus(times(2, X)).quotient(big(3));
    assertEquals(sum, reordered);
    assertEquals(sum.hashCode(), reordered.hashCode());
    assertEquals(number(0), sum.minus(reordered));
    assertEquals(number(0), times(0, sum));
    assertNotEquals(sum, X.plus(Y).quotient(big(3)));
    assertNotEquals(X.quotient(big(2)), X.quotient(big(3)));
  }

  @Test
  void quotientsWithOneHashCodeStayDistinct() {
    Sum small = X.quotient(big(1L << 32));
    Sum other = X.quotient(big(31));
    assertEquals(small.hashCode(), other.hashCode());
    assertNotEquals(number(0), small.minus(other));
    assertTrue(given(equal(small, number(0)), equal(other, number(7))).isSatisfiable(budget()));
    assertFalse(given(equal(small, number(7)), equal(other, number(0))).isSatisfiable(budget()));
  }

  @Test
  void divisionIsEuclidean() {
    for (int dividend = -9; dividend <= 9; dividend++) {
      for (int divisor : new int[] {-4, -3, -1, 1, 2, 6}) {
        Sum expected = number(Math.floorMod(dividend, Math.abs(divisor)));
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
