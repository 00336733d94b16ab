package io.typehl.core.arithmetic;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Refutation.Rule;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** For each rule, a refutation that is confirmed and near misses that are not. */
final class RefutationCheckerTest {
  private static final Term X = new Term.Variable("x");
  private static final Term Y = new Term.Variable("y");
  private static final Term ZERO = Term.of(0);
  private static final Formula POSITIVE = new Formula.Less(ZERO, X, true);
  private static final Formula NEGATIVE = new Formula.Less(X, ZERO, true);
  private static final Formula NOT_POSITIVE = new Formula.Less(X, ZERO, false);
  private static final Formula NOT_NEGATIVE = new Formula.Less(ZERO, X, false);
  private static final Formula NOT_ZERO = new Formula.Either(List.of(NEGATIVE, POSITIVE));

  private static Refutation step(Rule rule, List<Refutation> from, long... numbers) {
    return new Refutation(
        rule, from, Arrays.stream(numbers).mapToObj(BigInteger::valueOf).toList(), List.of());
  }

  private static Refutation step(Rule rule, Term term, Refutation... from) {
    return new Refutation(rule, List.of(from), List.of(), List.of(term));
  }

  private static Refutation premise(long position) {
    return step(Rule.PREMISE, List.of(), position);
  }

  private static Refutation part(Refutation whole, int index) {
    return step(Rule.PART, List.of(whole), index);
  }

  private static Refutation add(Refutation first, Refutation second) {
    return step(Rule.SUM, List.of(first, second), 1, 1);
  }

  private static Refutation alternative(int position, int index) {
    return step(Rule.CASE, List.of(premise(position)), index);
  }

  private static Refutation cases(Refutation... from) {
    return step(Rule.CASES, List.of(from));
  }

  private static Term linear(long factor, Term term, long constant) {
    return Linear.combine(Term.of(constant), BigInteger.valueOf(factor), term);
  }

  private static Chain<Formula> premises(Formula... formulas) {
    Chain<Formula> premises = Meaning.NO_PREMISES;
    for (Formula formula : formulas) {
      premises = premises.plus(formula);
    }
    return premises;
  }

  private static boolean confirms(Refutation refutation, Formula... formulas) {
    return new RefutationChecker().accepts(premises(formulas), refutation, Budget.of(10_000));
  }

  @Test
  void aPremiseIsNamedByItsPosition() {
    Formula absurd = Meaning.bound(Term.of(-1));
    assertTrue(confirms(premise(1), POSITIVE, absurd));
    for (long position : new long[] {0, 2, -1, (1L << 32) + 1}) {
      assertFalse(confirms(premise(position), POSITIVE, absurd));
    }
    assertFalse(confirms(premise(0), Meaning.bound(ZERO)));
  }

  @Test
  void onlyComparisonsAndTheirNegationsAreBounds() {
    Refutation both = add(premise(0), premise(1));
    assertTrue(confirms(both, POSITIVE, Formula.not(POSITIVE)));
    assertFalse(confirms(both, NOT_NEGATIVE, Formula.not(POSITIVE)));
    assertFalse(confirms(both, POSITIVE, Formula.not(new Formula.Equal(X, Term.of(1)))));
    assertFalse(confirms(both, POSITIVE, NOT_ZERO));
  }

  @Test
  void conjunctionsAndEquationsHaveParts() {
    Refutation first = add(part(premise(0), 0), premise(1));
    Refutation second = add(part(premise(0), 1), premise(1));
    for (Formula zero :
        List.of(
            new Formula.All(List.of(NOT_POSITIVE, NOT_NEGATIVE)),
            new Formula.Equal(X, ZERO),
            new Formula.Is(X, new Type.Singleton(ZERO)))) {
      assertTrue(confirms(first, zero, POSITIVE));
      assertTrue(confirms(second, zero, NEGATIVE));
      assertFalse(confirms(first, zero, NEGATIVE));
      assertFalse(confirms(add(part(premise(0), 2), premise(1)), zero, POSITIVE));
      assertFalse(confirms(first, new Formula.Not(zero), POSITIVE));
    }
    assertFalse(confirms(first, NOT_ZERO, POSITIVE));
    assertFalse(confirms(first, new Formula.Is(X, Types.INT), POSITIVE));
  }

  @Test
  void aSumHasNoNegativeFactor() {
    List<Refutation> both = List.of(premise(0), premise(1));
    Formula twice = Meaning.bound(linear(-2, X, 1));
    assertTrue(confirms(step(Rule.SUM, both, 2, 1), POSITIVE, twice));
    assertFalse(confirms(step(Rule.SUM, both, 1, 1), POSITIVE, twice));
    assertFalse(confirms(step(Rule.SUM, both, 0, 0), POSITIVE, twice));
    assertFalse(confirms(step(Rule.SUM, both, 1, -1), POSITIVE, NOT_NEGATIVE));
  }

  @Test
  void aCutRoundsOnlyTheConstant() {
    Formula half = Meaning.bound(linear(2, X, -1));
    Refutation cut = add(step(Rule.CUT, List.of(premise(0)), 2), premise(1));
    assertTrue(confirms(cut, half, NOT_POSITIVE));
    assertFalse(confirms(cut, Meaning.bound(linear(2, X, 1)), NOT_POSITIVE));
    assertFalse(confirms(cut, Meaning.bound(Linear.plus(linear(2, X, -1), Y)), NOT_POSITIVE));
    assertFalse(confirms(add(step(Rule.CUT, List.of(premise(0)), -2), premise(1)), half, POSITIVE));
    assertFalse(confirms(step(Rule.CUT, List.of(premise(0)), 0), half));
  }

  @Test
  void aQuotientLeavesASmallRemainder() {
    for (long divisor : new long[] {3, -3}) {
      Term remainder = Linear.remainder(X, BigInteger.valueOf(divisor));
      Refutation definition =
          step(Rule.DEFINITION, Linear.quotient(X, BigInteger.valueOf(divisor)));
      Refutation below = add(part(definition, 0), premise(0));
      Refutation above = add(part(definition, 1), premise(0));
      assertTrue(confirms(below, new Formula.Less(remainder, ZERO, true)));
      assertFalse(confirms(below, new Formula.Less(remainder, ZERO, false)));
      assertTrue(confirms(above, new Formula.Less(Term.of(2), remainder, true)));
      assertFalse(confirms(above, new Formula.Less(Term.of(2), remainder, false)));
    }
    assertFalse(confirms(add(part(step(Rule.DEFINITION, X), 0), premise(0)), NEGATIVE));
  }

  @Test
  void aVariableDivisorMayBePositiveNegativeOrZero() {
    Refutation definition = step(Rule.DEFINITION, Linear.quotient(X, Y));
    List<Refutation> from = new ArrayList<>(List.of(definition));
    for (int index = 0; index < 3; index++) {
      Refutation first = part(step(Rule.CASE, List.of(definition), index), 0);
      from.add(index < 2 ? add(first, premise(0)) : add(part(first, 0), premise(1)));
    }
    Formula negative = new Formula.Less(Linear.remainder(X, Y), ZERO, true);
    assertTrue(confirms(step(Rule.CASES, from), negative, new Formula.Less(ZERO, Y, true)));
    assertFalse(confirms(step(Rule.CASES, from), negative, Meaning.bound(Y)));
    assertFalse(confirms(step(Rule.CASES, from.subList(0, 3)), negative));
  }

  @Test
  void aProductOfBoundsIsABound() {
    Refutation sign = new Refutation(Rule.PRODUCT, List.of(), List.of(), List.of(X, Y));
    List<Refutation> from = new ArrayList<>(List.of(sign));
    for (int index = 0; index < 3; index++) {
      from.add(add(step(Rule.CASE, List.of(sign), index), premise(index)));
    }
    Refutation all = step(Rule.CASES, from);
    Formula negative = new Formula.Less(Linear.product(Y, X), ZERO, true);
    assertTrue(confirms(all, NOT_NEGATIVE, Meaning.bound(Y), negative));
    assertFalse(confirms(all, NOT_NEGATIVE, Meaning.bound(linear(1, Y, 1)), negative));
    assertFalse(
        confirms(
            all,
            NOT_NEGATIVE,
            Meaning.bound(Y),
            new Formula.Less(Linear.product(Y, X), ZERO, false)));
  }

  @Test
  void anAssumptionMustBeDischarged() {
    Refutation absurd = add(step(Rule.ASSUME, X), premise(0));
    assertFalse(confirms(absurd, NEGATIVE));
    Refutation split = add(step(Rule.OTHERWISE, X, absurd), premise(1));
    assertTrue(confirms(split, NEGATIVE, NOT_NEGATIVE));
    assertFalse(confirms(split, NEGATIVE, Meaning.bound(linear(1, X, 1))));
    assertFalse(confirms(split, NOT_POSITIVE, NOT_NEGATIVE));
    assertFalse(
        confirms(add(step(Rule.OTHERWISE, Y, absurd), premise(1)), NEGATIVE, Meaning.bound(Y)));
  }

  @Test
  void everyCaseMustBeRefutedUnderItsOwnAlternative() {
    Refutation below = add(alternative(0, 0), premise(1));
    Refutation above = add(alternative(0, 1), premise(2));
    assertTrue(confirms(cases(premise(0), below, above), NOT_ZERO, NOT_NEGATIVE, NOT_POSITIVE));
    assertFalse(confirms(cases(premise(0), below, above), NOT_ZERO, NOT_NEGATIVE, NOT_NEGATIVE));
    assertFalse(confirms(below, NOT_ZERO, NOT_NEGATIVE));
    assertFalse(confirms(cases(premise(0), below), NOT_ZERO, NOT_NEGATIVE));
    assertFalse(confirms(cases(premise(0), below, below), NOT_ZERO, NOT_NEGATIVE));
    assertFalse(confirms(alternative(0, 2), NOT_ZERO));
    assertTrue(confirms(cases(premise(0)), Formulas.FALSE));
    assertFalse(confirms(cases(premise(0)), Formulas.TRUE));
  }

  @Test
  void aSplitKeepsTheAssumptionsOfItsDisjunction() {
    Formula nested = new Formula.Either(List.of(Formulas.FALSE, POSITIVE));
    Refutation inner = cases(alternative(0, 0));
    Refutation other = add(alternative(0, 1), premise(1));
    assertTrue(confirms(cases(premise(0), inner, other), nested, NEGATIVE));
    assertFalse(confirms(inner, nested));
  }

  @Test
  void aStepOfTheWrongShapeIsRefused() {
    for (Rule rule : Rule.values()) {
      for (int shape = 0; shape < 27; shape++) {
        Refutation step =
            new Refutation(
                rule,
                Collections.nCopies(shape % 3, premise(0)),
                Collections.nCopies(shape / 3 % 3, BigInteger.ZERO),
                Collections.nCopies(shape / 9, X));
        assertFalse(confirms(step, POSITIVE));
      }
    }
  }

  @Test
  void aRememberedStepHoldsOnlyOfItsOwnPremises() {
    RefutationChecker checker = new RefutationChecker();
    Chain<Formula> parent = premises(POSITIVE);
    Chain<Formula> refuted = parent.plus(NEGATIVE);
    Refutation both = add(premise(0), premise(1));
    assertTrue(checker.accepts(refuted, both, Budget.of(100)));
    assertTrue(checker.accepts(refuted.plus(POSITIVE), both, Budget.of(5)));
    assertFalse(checker.accepts(parent.plus(POSITIVE), both, Budget.of(100)));
    assertFalse(checker.accepts(parent, both, Budget.of(100)));
  }

  @Test
  void theCostIsThatOfTheDistinctSteps() {
    Chain<Formula> premises = premises(POSITIVE, NEGATIVE);
    Refutation shared = add(premise(0), premise(1));
    for (int depth = 0; depth < 50_000; depth++) {
      premises = premises.plus(POSITIVE);
      shared = step(Rule.SUM, List.of(shared, shared), 1, 0);
    }
    assertTrue(
        new RefutationChecker().accepts(premises, add(premise(0), premise(1)), Budget.of(20)));
    assertTrue(new RefutationChecker().accepts(premises, shared, Budget.of(1_000_000)));
  }
}
