package io.typehl.core.arithmetic;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.math.BigInteger;
import java.util.List;

/**
 * What formulas and terms say of integer {@linkplain Linear readings}. Each method gives a
 * consequence of its argument, which is a trivial one for a form that says nothing of the kind.
 */
public final class Meaning {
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
    if (formula instanceof Formula.Not not && not.negated() instanceof Formula.Less less) {
      return opposite(gap(less));
    }
    return formula instanceof Formula.Less less ? gap(less) : ZERO;
  }

  /** Returns a term that is not negative just where the comparison holds. */
  private static Term gap(Formula.Less less) {
    Term difference = Linear.minus(less.right(), less.left());
    return less.strict() ? Linear.minus(difference, ONE) : difference;
  }

  /** Returns formulas that all hold wherever the given one does. */
  public static List<Formula> parts(Formula formula) {
    if (formula instanceof Formula.Equal equal) {
      return bothWays(equal.left(), equal.right());
    } else if (formula instanceof Formula.Is is && is.type() instanceof Type.Singleton singleton) {
      return bothWays(is.subject(), singleton.value);
    }
    return formula instanceof Formula.All all ? all.parts() : List.of();
  }

  private static List<Formula> bothWays(Term left, Term right) {
    return List.of(new Formula.Less(left, right, false), new Formula.Less(right, left, false));
  }

  /** Returns a formula that holds of a term, whatever the values of its variables. */
  public static Formula definition(Term term) {
    if (term instanceof Term.Quotient quotient) {
      BigInteger divisor = quotient.divisor();
      Term remainder = Linear.combine(quotient.dividend(), divisor.negate(), quotient);
      Formula small = new Formula.Less(remainder, new Term.Numeral(divisor.abs()), true);
      return new Formula.All(List.of(bound(remainder), small));
    }
    return Formulas.TRUE;
  }
}
