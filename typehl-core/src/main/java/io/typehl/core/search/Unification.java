package io.typehl.core.search;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Solves an equality for a placeholder, where it has just one solution. */
final class Unification {
  private Unification() {}

  /** Whether {@link #solve} has something to do or to refuse. */
  static boolean isReady(State state, Formula.Equal equal) {
    if (!isPlaceholder(equal.left())
        && !isPlaceholder(equal.right())
        && hasOpenApplication(equal)) {
      return false;
    }
    if (isPlaceholder(equal.left())
        || isPlaceholder(equal.right())
        || equal.left() instanceof Term.Data
        || equal.right() instanceof Term.Data) {
      return true;
    }
    return !isInteger(state, equal.left())
        || !isInteger(state, equal.right())
        || unitPlaceholder(difference(equal)) != null;
  }

  static @Nullable Attempt solve(Attempt attempt, int goal, Formula.Equal equal) {
    Attempt folded = attempt.fold(goal);
    if (folded != null) {
      return folded;
    }
    for (int side = 0; side < 2; side++) {
      Term other = side == 0 ? equal.right() : equal.left();
      if ((side == 0 ? equal.left() : equal.right()) instanceof Term.Variable variable
          && variable.isPlaceholder()) {
        return FreeVariables.of(other).values().contains(variable)
            ? null
            : attempt.choose(variable, other);
      }
    }
    Term difference = difference(equal);
    Term.Variable unknown = unitPlaceholder(difference);
    State state = attempt.state();
    return unknown != null && isInteger(state, equal.left()) && isInteger(state, equal.right())
        ? attempt.choose(unknown, root(difference, unknown))
        : null;
  }

  /** Returns a sum that is 0 where the sides are equal, and whose numbers have no common factor. */
  private static Term difference(Formula.Equal equal) {
    Term difference = Linear.minus(equal.left(), equal.right());
    Linear sum = Linear.reading(difference);
    BigInteger factor = sum.constant().abs();
    for (BigInteger coefficient : sum.coefficients().values()) {
      factor = factor.gcd(coefficient);
    }
    if (factor.compareTo(BigInteger.ONE) <= 0) {
      return difference;
    }
    Term reduced = new Term.Numeral(sum.constant().divide(factor));
    for (Map.Entry<Term, BigInteger> summand : sum.coefficients().entrySet()) {
      reduced = Linear.combine(reduced, summand.getValue().divide(factor), summand.getKey());
    }
    return reduced;
  }

  /** Returns a placeholder that the sum has once, with coefficient 1 or -1, if any. */
  static Term.@Nullable Variable unitPlaceholder(Term sum) {
    for (Term.Variable variable : FreeVariables.of(sum).values()) {
      if (variable.isPlaceholder() && isUnitIn(sum, variable)) {
        return variable;
      }
    }
    return null;
  }

  static boolean isUnitIn(Term sum, Term.Variable variable) {
    BigInteger coefficient = Linear.reading(sum).coefficients().get(variable);
    return coefficient != null
        && coefficient.abs().equals(BigInteger.ONE)
        && !FreeVariables.of(root(sum, variable)).values().contains(variable);
  }

  /** Returns the value of a variable with a unit coefficient at which the sum is 0. */
  static Term root(Term sum, Term.Variable variable) {
    return Linear.combine(
        variable,
        Linear.reading(sum).coefficients().getOrDefault(variable, BigInteger.ONE).negate(),
        sum);
  }

  /** Returns the one value of a singleton, or of a constructor applied to singletons. */
  static @Nullable Term asTerm(Type type) {
    if (type instanceof Type.Construct construct && !construct.constructor.isCell()) {
      List<Term> fields = new ArrayList<>();
      for (Type field : construct.fields) {
        Term term = asTerm(field);
        if (term == null) {
          return null;
        }
        fields.add(term);
      }
      return new Term.Data(construct.constructor, fields);
    }
    return type instanceof Type.Singleton singleton ? singleton.value : null;
  }

  /** An application is no pattern: its arguments must be chosen first. */
  private static boolean hasOpenApplication(Phrase phrase) {
    return phrase.mentionsPlaceholder()
        && (phrase instanceof Term.Applied
            || phrase.children().stream().anyMatch(Unification::hasOpenApplication));
  }

  /** An application that the state has not met may be an integer. */
  private static boolean isInteger(State state, Term term) {
    return term instanceof Term.Applied || state.isInteger(term);
  }

  private static boolean isPlaceholder(Term term) {
    return term instanceof Term.Variable variable && variable.isPlaceholder();
  }
}
