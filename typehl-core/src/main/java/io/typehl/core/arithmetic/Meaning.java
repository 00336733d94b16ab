package io.typehl.core.arithmetic;

import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.List;

/**
 * What formulas and terms say of integer {@linkplain Linear readings}. Each method gives a
 * consequence of its argument, which is a trivial one for a form that says nothing of the kind.
 */
public final class Meaning {
  /** What every sequence of premises begins with. */
  public static final Chain<Formula> NO_PREMISES = new Chain<>(Formulas.TRUE);

  private static final Term ZERO = Term.of(0);
  private static final Term ONE = Term.of(1);

  private Meaning() {}

  /** Returns the bound {@code 0 <= term}. */
  public static Formula bound(Term term) {
    return new Formula.Less(ZERO, term, false);
  }

  /** Returns the term that is not negative just when the given one is. */
  public static Term opposite(Term term) {
    return Linear.minus(Term.of(-1), term);
  }

  /** Returns a term that is not negative wherever the formula holds. */
  public static Term slack(Formula formula) {
    return switch (formula.form()) {
      case LESS -> {
        Formula.Less less = (Formula.Less) formula;
        Term difference = Linear.minus(/* left= */ less.right(), /* right= */ less.left());
        yield less.strict() ? Linear.minus(difference, ONE) : difference;
      }
      case NOT ->
          ((Formula.Not) formula).negated() instanceof Formula.Less less
              ? slack(less.opposite())
              : ZERO;
      case IS, EQUAL, ALL, EITHER, EXISTS, OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD -> ZERO;
    };
  }

  /** Returns formulas that all hold wherever the given one does. */
  public static List<Formula> parts(Formula formula) {
    return switch (formula.form()) {
      case ALL -> formula.conjuncts();
      case EQUAL -> bothWays(((Formula.Equal) formula).left(), ((Formula.Equal) formula).right());
      case IS ->
          ((Formula.Is) formula).type() instanceof Type.Singleton singleton
              ? bothWays(((Formula.Is) formula).subject(), singleton.value)
              : List.of();
      case LESS, NOT, EITHER, EXISTS, OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD -> List.of();
    };
  }

  private static List<Formula> bothWays(Term left, Term right) {
    return List.of(new Formula.Less(left, right, false), new Formula.Less(right, left, false));
  }

  /** Returns a formula that holds of a term, whatever the values of its variables. */
  public static Formula definition(Term term) {
    return switch (term.form()) {
      case QUOTIENT -> division((Term.Quotient) term);
      case VARIABLE, NUMERAL, TEXT, CONSTANT, GLOBAL, DATA, APPLIED, LINEAR, PRODUCT ->
          Formulas.TRUE;
    };
  }

  private static Formula division(Term.Quotient quotient) {
    Term divisor = quotient.divisor();
    if (divisor instanceof Term.Numeral constant) {
      return remainderBelow(quotient, new Term.Numeral(constant.value().abs()));
    }
    Formula byZero =
        new Formula.All(
            List.of(new Formula.Equal(divisor, ZERO), new Formula.Equal(quotient, ZERO)));
    return Linear.canMultiply(divisor, quotient)
        ? new Formula.Either(
            List.of(
                remainderBelow(quotient, divisor),
                remainderBelow(quotient, Linear.minus(ZERO, divisor)),
                byZero))
        : Formulas.TRUE;
  }

  private static Formula remainderBelow(Term.Quotient quotient, Term size) {
    Term remainder = Linear.remainder(quotient.dividend(), quotient.divisor());
    return new Formula.All(List.of(bound(remainder), new Formula.Less(remainder, size, true)));
  }

  /** Returns a formula that always holds: one of two terms is negative, or their product is not. */
  public static Formula product(Term left, Term right) {
    return Linear.canMultiply(left, right)
        ? new Formula.Either(
            List.of(
                bound(opposite(left)), bound(opposite(right)), bound(Linear.product(left, right))))
        : Formulas.TRUE;
  }
}
