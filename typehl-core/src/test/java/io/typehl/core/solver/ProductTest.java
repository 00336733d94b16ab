package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.all;
import static io.typehl.core.solver.Notation.any;
import static io.typehl.core.solver.Notation.atMost;
import static io.typehl.core.solver.Notation.between;
import static io.typehl.core.solver.Notation.budget;
import static io.typehl.core.solver.Notation.differ;
import static io.typehl.core.solver.Notation.equal;
import static io.typehl.core.solver.Notation.given;
import static io.typehl.core.solver.Notation.less;
import static io.typehl.core.solver.Notation.number;
import static io.typehl.core.solver.Notation.times;
import static io.typehl.core.solver.Notation.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The non-linear facts that are known, each beside a near miss. */
final class ProductTest {
  private static final Amount A = variable(0);
  private static final Amount B = variable(1);
  private static final Amount C = variable(2);
  private static final Amount D = variable(3);
  private static final Amount ZERO = number(0);
  private static final Amount ONE = number(1);

  /** The goal follows from the premises, and from no fewer of them. */
  private static void assertNeedsAll(Formula goal, Formula... premises) {
    Budget budget = Budget.of(200_000);
    assertTrue(given(premises).entails(goal, budget), goal::toString);
    for (int index = 0; index < premises.length; index++) {
      Formula[] fewer = Lists.without(List.of(premises), index).toArray(Formula[]::new);
      assertFalse(given(fewer).entails(goal, budget), goal::toString);
    }
  }

  @Test
  void equalPolynomialsAreEqualTerms() {
    assertEquals(
        A.times(A).plus(times(2, B.times(A))).plus(B.times(B)), A.plus(B).times(B.plus(A)));
    assertEquals(A.times(B).times(C), C.times(B.times(A)));
    assertEquals(A.times(A).minus(ONE), A.plus(ONE).times(A.minus(ONE)));
    Amount first = new Amount(new Term.Variable("x"));
    Amount second = new Amount(new Term.Variable("x"));
    assertNotEquals(first.times(first).times(second), first.times(second).times(second));
  }

  @Test
  void aSubstitutionMultipliesOutAndKeepsAnInteger() {
    Bindings sum = new Bindings().bind(Notation.name(0), B.plus(ONE).term());
    assertEquals(B.times(B).plus(B).term(), sum.apply(A.times(B).term()));
    Bindings truth = new Bindings().bind(Notation.name(0), Term.Constant.TRUE);
    assertEquals(Linear.reading(B.term()), truth.apply(A.times(B).term()));
    assertEquals(
        Term.of(0), new Bindings().bind(Notation.name(0), Term.of(0)).apply(B.over(A).term()));
  }

  @Test
  void aHugePolynomialIsALimit() {
    Amount power = A;
    while (Linear.canMultiply(power.term(), power.term())) {
      power = power.times(power);
    }
    Amount highest = power;
    assertThrows(LimitException.class, () -> highest.times(highest));
    assertFalse(given().entails(less(ZERO, highest), budget()));
  }

  @Test
  void signs() {
    assertNeedsAll(atMost(ZERO, A.times(B)), atMost(ZERO, A), atMost(ZERO, B));
    assertNeedsAll(less(ZERO, A.times(B)), less(A, ZERO), less(B, ZERO));
    assertNeedsAll(less(A.times(B).times(C), ZERO), less(ZERO, A), less(B, ZERO), less(ZERO, C));
    assertNeedsAll(atMost(A, A.times(A)));
    assertNeedsAll(equal(B, ZERO), equal(A.times(B), ZERO), differ(A, ZERO));
    assertNeedsAll(atMost(ZERO, A.minus(B).times(C.minus(D))), atMost(B, A), atMost(D, C));
    assertNeedsAll(atMost(ZERO, A.minus(B).times(A.minus(B))));
  }

  @Test
  void multiplyingKeepsAnOrder() {
    assertNeedsAll(atMost(A.times(C), B.times(C)), atMost(A, B), atMost(ZERO, C));
    assertNeedsAll(atMost(A.times(C), B.times(C)), atMost(A, D), atMost(D, B), atMost(ZERO, C));
    assertNeedsAll(less(A, B), less(A.times(C), B.times(C)), atMost(ZERO, C));
    assertNeedsAll(
        atMost(A.times(C), B.times(D)),
        all(atMost(ZERO, A), atMost(A, B)),
        atMost(ZERO, C),
        atMost(C, D));
    assertNeedsAll(
        atMost(A.times(B), number(Integer.MAX_VALUE)),
        between(-46_340, A, 46_340),
        between(-46_340, B, 46_340));
    assertFalse(
        given(between(0, A, 46_341), between(0, B, 46_341))
            .entails(atMost(A.times(B), number(Integer.MAX_VALUE)), budget()));
  }

  @Test
  void equalFactorsHaveEqualProducts() {
    assertNeedsAll(equal(A.times(B), C.times(D)), equal(A, C), equal(B, D));
    assertNeedsAll(equal(A.times(B), C.times(B).plus(times(7, B))), equal(A, C.plus(number(7))));
    assertNeedsAll(equal(A.times(B), times(9, B)), atMost(A, number(9)), atMost(number(9), A));
    assertNeedsAll(equal(A.modulo(B), C.modulo(D)), equal(A, C), equal(B, D));
  }

  @Test
  void aCellLiesWithinItsGrid() {
    Amount depth = variable(4);
    Amount layer = variable(5);
    Amount cell = C.times(A).plus(D);
    assertNeedsAll(less(cell, A.times(B)), less(C, B), atMost(ZERO, D), less(D, A));
    assertFalse(
        given(less(C, B), atMost(ZERO, D), less(D, A))
            .entails(less(C.times(B).plus(D), A.times(B)), budget()));
    assertNeedsAll(
        less(layer.times(B).times(A).plus(cell), A.times(B).times(depth)),
        all(atMost(ZERO, C), less(C, B)),
        all(atMost(ZERO, D), less(D, A)),
        less(layer, depth));
  }

  @Test
  void division() {
    assertNeedsAll(equal(A, B.times(A.over(B)).plus(A.modulo(B))));
    assertNeedsAll(atMost(ZERO, A.modulo(B)), differ(B, ZERO));
    assertNeedsAll(less(A.modulo(B), B), less(ZERO, B));
    assertNeedsAll(less(A.modulo(B), times(-1, B)), less(B, ZERO));
    assertNeedsAll(
        all(atMost(ZERO, A.over(B)), atMost(A.over(B), A)), atMost(ZERO, A), less(ZERO, B));
    assertNeedsAll(less(A.over(B), C), less(A, B.times(C)), less(ZERO, B));
    assertNeedsAll(equal(C.times(B).plus(A).over(B), C), atMost(ZERO, A), less(A, B));
    assertNeedsAll(
        any(equal(A.modulo(B), A), equal(A.modulo(B), A.minus(B))),
        atMost(ZERO, A),
        less(A, times(2, B)));
  }

  @Test
  void manyUnrelatedProductsAreCheap() {
    Question path = given(less(ZERO, A));
    Budget budget = Budget.of(1_000_000);
    for (int step = 1; step <= 200; step++) {
      Amount hash = variable(3 * step).times(variable(3 * step - 1)).plus(number(17));
      Amount slot = variable(3 * step + 3);
      path = path.and(equal(slot, hash.modulo(A)));
      assertTrue(path.entails(less(slot, A), budget));
      assertFalse(path.entails(less(ZERO, slot), budget));
      assertTrue(path.isSatisfiable(budget));
    }
  }
}
