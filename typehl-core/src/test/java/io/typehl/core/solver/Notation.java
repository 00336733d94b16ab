package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.List;

/** Shorthand for writing formulas in tests. */
final class Notation {
  private Notation() {}

  static Budget budget() {
    return Budget.of(1_000_000);
  }

  static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }

  static Amount number(long value) {
    return Amount.of(big(value));
  }

  static Term.Variable name(int number) {
    return new Term.Variable(number < 0 ? -2 * number - 1 : 2 * number, "v" + number, null);
  }

  static Amount variable(int number) {
    return new Amount(name(number));
  }

  static Formula divides(BigInteger divisor, Amount amount) {
    return atMost(amount, amount.quotient(divisor).times(divisor));
  }

  /** Negates a formula, pushing the negation inwards. */
  static Formula not(Formula formula) {
    if (formula instanceof Formula.Less less) {
      return less.opposite();
    } else if (formula instanceof Formula.Equal equal) {
      return differ(new Amount(equal.left()), new Amount(equal.right()));
    }
    List<Formula> negations = formula.operands().stream().map(Notation::not).toList();
    return formula instanceof Formula.All ? Formula.either(negations) : Formula.all(negations);
  }

  static Amount times(long factor, Amount sum) {
    return sum.times(big(factor));
  }

  static Amount remainder(Amount sum, long divisor) {
    return sum.minus(times(divisor, sum.quotient(big(divisor))));
  }

  static Formula atMost(Amount left, Amount right) {
    return new Formula.Less(left.term(), right.term(), false);
  }

  static Formula less(Amount smaller, Amount larger) {
    return new Formula.Less(smaller.term(), larger.term(), true);
  }

  static Formula between(long least, Amount sum, long most) {
    return all(atMost(number(least), sum), atMost(sum, number(most)));
  }

  static Formula equal(Amount left, Amount right) {
    return new Formula.Equal(left.term(), right.term());
  }

  static Formula differ(Amount left, Amount right) {
    return any(less(left, right), less(right, left));
  }

  static Formula all(Formula... parts) {
    return new Formula.All(List.of(parts));
  }

  static Formula any(Formula... parts) {
    return new Formula.Either(List.of(parts));
  }

  static Formula branch(Formula guard, Formula then, Formula otherwise) {
    return any(all(guard, then), all(not(guard), otherwise));
  }

  static Question given(Formula... formulas) {
    Question path = new Question();
    for (Formula formula : formulas) {
      path = path.and(formula);
    }
    return path;
  }
}
