package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.all;
import static io.typehl.core.solver.Notation.any;
import static io.typehl.core.solver.Notation.atMost;
import static io.typehl.core.solver.Notation.between;
import static io.typehl.core.solver.Notation.big;
import static io.typehl.core.solver.Notation.budget;
import static io.typehl.core.solver.Notation.differ;
import static io.typehl.core.solver.Notation.divides;
import static io.typehl.core.solver.Notation.equal;
import static io.typehl.core.solver.Notation.given;
import static io.typehl.core.solver.Notation.less;
import static io.typehl.core.solver.Notation.number;
import static io.typehl.core.solver.Notation.times;
import static io.typehl.core.solver.Notation.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Formula;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

final class SolverTest {
  private static final Amount X = variable(0);
  private static final Amount Y = variable(1);
  private static final Amount U = variable(-1);
  private static final Amount V = variable(-2);

  private static boolean witnessed(Question path, Formula goal) {
    return path.entailsSome(List.of(-1, -2), goal, budget());
  }

  @Test
  void emptyJunctionsAreTruthAndFalsity() {
    assertTrue(given().entails(all(), budget()));
    assertFalse(given().entails(any(), budget()));
    assertTrue(given(any()).entails(any(), budget()));
    assertEquals(Optional.empty(), given(any()).model(budget()));
  }

  @Test
  void solutionsAreIntegers() {
    Formula first = between(27, times(11, X).plus(times(13, Y)), 45);
    Amount second = times(7, X).minus(times(9, Y));
    assertFalse(given(first, between(-10, second, 4)).isSatisfiable(budget()));
    assertTrue(given(first, between(-10, second, 5)).isSatisfiable(budget()));
    assertFalse(given(equal(times(6, X), times(4, Y).plus(number(1)))).isSatisfiable(budget()));
  }

  @Test
  void integersAreUnbounded() {
    BigInteger huge = BigInteger.TWO.pow(200);
    Question path = given(less(number(0), X), equal(Y, X.times(huge)));
    assertTrue(path.entails(atMost(Amount.of(huge), Y), budget()));
    assertFalse(path.entails(less(Amount.of(huge), Y), budget()));
  }

  @Test
  void divisibilityCombines() {
    Question path = given(divides(big(4), X), divides(big(-6), X));
    assertTrue(path.entails(divides(big(12), X), budget()));
    assertFalse(path.entails(divides(big(24), X), budget()));
  }

  @Test
  void equalDividendsHaveEqualQuotients() {
    Formula goal = equal(X.quotient(big(3)), Y.quotient(big(3)));
    assertTrue(given(atMost(X, Y), atMost(Y, X)).entails(goal, budget()));
    assertFalse(given(between(0, Y.minus(X), 1)).entails(goal, budget()));
  }

  @Test
  void aDisjunctionInsideACaseIsSplitInTurn() {
    Formula inner = all(any(less(X, number(-5)), less(number(5), X)), equal(Y, X));
    Question path = given(between(-5, Y, 6), any(inner, less(number(9), Y)));
    assertEquals(Optional.of(Map.of(0, big(6), 1, big(6))), path.model(budget()));
    assertFalse(path.and(differ(X, number(6))).isSatisfiable(budget()));
  }

  @Test
  void siblingsDoNotSeeEachOther() {
    Question parent = given(atMost(X, Y));
    assertFalse(parent.and(less(Y, X)).isSatisfiable(budget()));
    assertTrue(parent.and(atMost(Y, X)).entails(equal(X, Y), budget()));
    assertFalse(parent.entails(equal(X, Y), budget()));
  }

  @Test
  void aQueryCutShortAtAnyStepCanBeAskedAgain() {
    for (int steps = 0; steps < 40; steps++) {
      Question path =
          given(
              between(0, X, 2), between(0, Y, 2), equal(times(3, X), times(5, Y).plus(number(1))));
      Formula goal = all(equal(X, number(2)), equal(Y, number(1)));
      Budget small = Budget.of(steps);
      assertThrows(LimitException.class, () -> path.entails(goal, small));
      assertTrue(path.entails(goal, budget()));
      assertTrue(path.isSatisfiable(budget()));
    }
  }

  @Test
  void witnessesMayDependOnTheSolution() {
    Formula goal = all(equal(X, U.plus(number(1))), atMost(number(0), U));
    assertTrue(witnessed(given(less(number(0), X)), goal));
    assertFalse(witnessed(given(atMost(number(0), X)), goal));
    Formula even = equal(X, times(2, U));
    assertTrue(witnessed(given(), any(even, equal(X, times(2, V).plus(number(1))))));
    assertFalse(witnessed(given(), even));
  }

  @Test
  void witnessesMayOccurUnderQuotients() {
    assertTrue(witnessed(given(), equal(U.quotient(big(1_000_000)), X)));
    Formula goal = all(equal(U.plus(X).quotient(big(3)), Y), divides(big(3), U));
    assertTrue(witnessed(given(), goal));
    assertFalse(witnessed(given(), all(goal, divides(big(2), U))));
  }

  @Test
  void largeCoefficientsOfWitnessesAreNotEnumerated() {
    assertTrue(witnessed(given(), equal(X, times(1_000_003, U).plus(times(999_983, V)))));
    Amount rest = X.minus(times(1_000_000_000, U));
    assertTrue(witnessed(given(), between(0, rest, 999_999_999)));
    assertFalse(witnessed(given(), between(0, rest, 999_999_998)));
  }

  @Test
  void everyAmountAboveSevenIsPaidInThreesAndFives() {
    Formula paid =
        all(equal(X, times(3, U).plus(times(5, V))), atMost(number(0), U), atMost(number(0), V));
    assertTrue(witnessed(given(less(number(7), X)), paid));
    assertFalse(witnessed(given(less(number(6), X)), paid));
  }
}
