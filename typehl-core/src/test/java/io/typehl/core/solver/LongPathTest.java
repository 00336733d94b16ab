package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.all;
import static io.typehl.core.solver.Notation.any;
import static io.typehl.core.solver.Notation.atMost;
import static io.typehl.core.solver.Notation.big;
import static io.typehl.core.solver.Notation.branch;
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
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Formula;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Long paths are decided within a number of steps that rules out a blow-up. */
final class LongPathTest {
  private static final int LONG = 5_000;
  private static final int BRANCHES = 40;
  private static final Amount ZERO = number(0);
  private static final Amount ONE = number(1);

  private static Amount state(int step) {
    return variable(step);
  }

  private static Amount input(int step) {
    return variable(-1 - step);
  }

  private static Formula adds(int step, Amount amount) {
    return equal(state(step + 1), state(step).plus(amount));
  }

  private static Question path(int length, IntFunction<Formula> steps) {
    Question path = given(atMost(ZERO, state(0)));
    for (int step = 0; step < length; step++) {
      path = path.and(steps.apply(step));
    }
    return path;
  }

  private static void assertLeast(long least, Amount sum, Question path) {
    assertTrue(path.entails(atMost(number(least), sum), budget()));
    assertFalse(path.entails(less(number(least), sum), budget()));
  }

  private static void assertLeastGain(long least, int length, IntFunction<Formula> steps) {
    assertLeast(least, state(length).minus(state(0)), path(length, steps));
  }

  private static void assertAfterEachStep(IntFunction<Formula> steps, IntFunction<Formula> goals) {
    int length = 1_000;
    Budget budget = Budget.of(4_000L * length);
    Question path = given(atMost(ZERO, state(0)));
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
    IntFunction<Formula> rising = step -> less(state(step), state(step + 1));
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
    Amount sum = state(0);
    for (int step = 0; step < 10 * LONG; step++) {
      sum = sum.quotient(big(2));
    }
    assertTrue(given(atMost(ZERO, sum)).isSatisfiable(Budget.of(10_000_000)));
  }

  @Test
  void aThousandMaximaInARow() {
    for (IntFunction<Amount> other :
        List.<IntFunction<Amount>>of(step -> input(0), step -> input(step))) {
      assertLinear(
          step -> maximum(step, other.apply(step)),
          length -> atMost(state(0), state(length)),
          length -> atMost(state(length), state(0)));
    }
  }

  @Test
  void aThousandMaximaAreOneOfTheirArguments() {
    assertLinear(
        step -> maximum(step, input(0)),
        length -> any(equal(state(length), state(0)), equal(state(length), input(0))),
        length -> equal(state(length), input(0)));
  }

  @Test
  void aThousandWithdrawalsInARow() {
    assertLinear(
        step ->
            branch(
                atMost(input(step), state(step)),
                adds(step, times(-1, input(step))),
                adds(step, ZERO)),
        length -> atMost(ZERO, state(length)),
        length -> atMost(state(0), state(length)));
  }

  @Test
  void aThousandMaximaBelowOneLimit() {
    Amount limit = input(LONG);
    assertLinear(
        step ->
            all(atMost(state(0), limit), atMost(input(step), limit), maximum(step, input(step))),
        length -> atMost(state(length), limit),
        length -> less(state(length), limit));
  }

  @Test
  void aThousandIncrementsThatMayWrapAround() {
    Amount most = number(Integer.MAX_VALUE);
    assertLinear(
        step ->
            all(
                atMost(state(0), number(9)),
                branch(
                    less(state(step), most), adds(step, ONE), adds(step, number(1 - (1L << 32))))),
        length -> atMost(number(length), state(length)),
        length -> atMost(state(length), number(length)));
  }

  private static Formula maximum(int step, Amount other) {
    return branch(atMost(other, state(step)), adds(step, ZERO), equal(state(step + 1), other));
  }

  /**
   * Ten times the steps take at most twelve times the work, to find and check a proof or a model.
   */
  private static void assertLinear(
      IntFunction<Formula> steps, IntFunction<Formula> right, IntFunction<Formula> wrong) {
    for (boolean holds : new boolean[] {true, false}) {
      IntFunction<Formula> goal = holds ? right : wrong;
      Budget brief = budget();
      assertEquals(holds, path(100, steps).entails(goal.apply(100), brief));
      Budget longer = Budget.of(12 * brief.spent());
      assertEquals(holds, path(1_000, steps).entails(goal.apply(1_000), longer));
    }
  }

  @Test
  void choicesOfIncrement() {
    assertLeastGain(200, 200, step -> any(adds(step, ONE), adds(step, number(2))));
    Question path = path(BRANCHES, step -> any(adds(step, ZERO), adds(step, number(2))));
    Amount gain = state(BRANCHES).minus(state(0));
    assertTrue(path.entails(divides(big(2), gain), budget()));
    assertFalse(path.entails(divides(big(4), gain), budget()));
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
    Question path =
        path(
            BRANCHES,
            step ->
                any(
                    all(adds(step, ONE), equal(input(step + 1), input(step))),
                    all(adds(step, ZERO), equal(input(step + 1), input(step).plus(ONE)))));
    Amount gain = state(BRANCHES).plus(input(BRANCHES)).minus(state(0)).minus(input(0));
    assertLeast(BRANCHES, gain, path);
  }
}
