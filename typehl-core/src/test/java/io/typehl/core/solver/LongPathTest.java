package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.all;
import static io.typehl.core.solver.Notation.any;
import static io.typehl.core.solver.Notation.atMost;
import static io.typehl.core.solver.Notation.big;
import static io.typehl.core.solver.Notation.branch;
import static io.typehl.core.solver.Notation.budget;
import static io.typehl.core.solver.Notation.differ;
import static io.typehl.core.solver.Notation.equal;
import static io.typehl.core.solver.Notation.given;
import static io.typehl.core.solver.Notation.less;
import static io.typehl.core.solver.Notation.number;
import static io.typehl.core.solver.Notation.times;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Long paths are decided within a number of steps that rules out a blow-up. */
final class LongPathTest {
  private static final int LONG = 5_000;
  private static final int BRANCHES = 40;
  private static final Sum ZERO = number(0);
  private static final Sum ONE = number(1);

  private static Sum state(int step) {
    return Sum.variable(step);
  }

  private static Sum input(int step) {
    return Sum.variable(-1 - step);
  }

  private static Constraint adds(int step, Sum amount) {
    return equal(state(step + 1), state(step).plus(amount));
  }

  private static Constraints path(int length, IntFunction<Constraint> steps) {
    Constraints path = given(atMost(ZERO, state(0)));
    for (int step = 0; step < length; step++) {
      path = path.and(steps.apply(step));
    }
    return path;
  }

  private static void assertLeast(long least, Sum sum, Constraints path) {
    assertTrue(path.entails(atMost(number(least), sum), budget()));
    assertFalse(path.entails(less(number(least), sum), budget()));
  }

  private static void assertLeastGain(long least, int length, IntFunction<Constraint> steps) {
    assertLeast(least, state(length).minus(state(0)), path(length, steps));
  }

  private static void assertAfterEachStep(
      IntFunction<Constraint> steps, IntFunction<Constraint> goals) {
    int length = 1_000;
    Budget budget = Budget.of(4_000L * length);
    Constraints path = given(atMost(ZERO, state(0)));
    for (int step = 0; step < length; step++) {
      path = path.and(steps.apply(step));
      assertTrue(path.entails(goals.apply(step + 1), budget));
      assertTrue(path.isSatisfiable(budget));
    }
  }

  @Test
  void oneQueryOverAChain() {
    assertLeastGain(LONG, LONG, step -> less(state(step), state(step + 1)));
    assertLeastGain(LONG, LONG, step -> adds(step, ONE));
    assertLeastGain(0, LONG, step -> all(atMost(ZERO, input(step)), adds(step, input(step))));
    assertLeastGain(
        -LONG, LONG, step -> all(adds(step, number(-1)), atMost(ZERO, state(step + 1))));
  }

  @Test
  void aQueryAfterEachStep() {
    IntFunction<Constraint> rising = step -> less(state(step), state(step + 1));
    assertAfterEachStep(rising, step -> less(state(0), state(step)));
    assertAfterEachStep(rising, step -> differ(ZERO, state(step)));
    assertAfterEachStep(step -> adds(step, ONE), step -> atMost(number(step), state(step)));
    assertAfterEachStep(
        step -> all(atMost(ZERO, state(step + 1)), less(state(step + 1), state(step))),
        step -> less(ZERO, state(step - 1)));
  }

  @Test
  void manyDisequationsOnOneVariable() {
    assertLeast(1_000, state(0), path(1_000, step -> differ(state(0), number(step))));
    assertLeast(1_000, state(0), path(1_000, step -> differ(state(0), number(step * 7L % 1_000))));
  }

  @Test
  void deeplyNestedQuotients() {
    Sum sum = state(0);
    for (int step = 0; step < 10 * LONG; step++) {
      sum = sum.quotient(big(2));
    }
    assertTrue(given(atMost(ZERO, sum)).isSatisfiable(Budget.of(10_000_000)));
  }

  @Test
  void choicesOfIncrement() {
    assertLeastGain(200, 200, step -> any(adds(step, ONE), adds(step, number(2))));
    Constraints path = path(BRANCHES, step -> any(adds(step, ZERO), adds(step, number(2))));
    Sum gain = state(BRANCHES).minus(state(0));
    assertTrue(path.entails(Constraint.divides(big(2), gain), budget()));
    assertFalse(path.entails(Constraint.divides(big(4), gain), budget()));
  }

  @Test
  void maximaAndMagnitudes() {
    assertLeastGain(
        0,
        BRANCHES,
        step ->
            branch(
                less(state(step), input(step)),
                equal(state(step + 1), input(step)),
                adds(step, ZERO)));
    assertLeastGain(
        0,
        BRANCHES,
        step ->
            branch(
                less(input(step), ZERO),
                adds(step, times(-1, input(step))),
                adds(step, input(step))));
  }

  @Test
  void clampedSteps() {
    assertLeastGain(
        -9 * BRANCHES,
        BRANCHES,
        step ->
            branch(
                less(input(step), number(-9)),
                adds(step, number(-9)),
                branch(less(ONE, input(step)), adds(step, ONE), adds(step, input(step)))));
  }

  @Test
  void branchesThatRelyOnFactsOutsideThem() {
    assertLeastGain(
        0,
        BRANCHES,
        step -> all(atMost(ZERO, input(step)), any(adds(step, input(step)), adds(step, ONE))));
    assertLeast(
        0, state(BRANCHES), path(BRANCHES, step -> any(adds(step, state(step)), adds(step, ONE))));
  }

  @Test
  void twoCountersOfWhichOneMoves() {
    Constraints path =
        path(
            BRANCHES,
            step ->
                any(
                    all(adds(step, ONE), equal(input(step + 1), input(step))),
                    all(adds(step, ZERO), equal(input(step + 1), input(step).plus(ONE)))));
    Sum gain = state(BRANCHES).plus(input(BRANCHES)).minus(state(0)).minus(input(0));
    assertLeast(BRANCHES, gain, path);
  }
}
