package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A state of a trial in which a relation must hold of some values. */
final class Clause {
  /** How many premises from before the nest are searched for alternatives to spell out. */
  private static final int RECENT = 24;

  final Relation target;
  final Substitution values;

  /** The target's dimensions, as they are here. */
  final List<Term> arguments;

  private final Markers markers;
  private final State state;
  private final List<Formula> own;
  private Chain<Formula> plain = Meaning.NO_PREMISES;

  /** The same, without the comparisons of quotients and products. */
  private Chain<Formula> rough = Meaning.NO_PREMISES;

  /** The constants that its comparisons divide by. */
  final Set<BigInteger> divisors = new HashSet<>();

  /** The premises with markers. They come last, so that the solver keeps its work on the others. */
  private final List<Formula> marked = new ArrayList<>();

  /** How many times the relations had been weakened when it last held, or -1. */
  int heldAt = -1;

  Clause(Relation target, State reached, Substitution values, Markers markers) {
    this.target = target;
    this.values = values;
    this.markers = markers;
    this.arguments = values.applyToTerms(target.dimensions);
    State named = reached;
    for (Term argument : arguments) {
      if (argument.mentionsApplication() && named.hasInScope(FreeVariables.of(argument))) {
        named = named.assume(new Formula.Less(argument, argument, false));
      }
    }
    this.state = named;
    this.own = since(state.premises(), markers.floor.size);
  }

  /** Adds the values that it speaks of. */
  void addValuesTo(FreeVariables values) {
    for (Phrase phrase : Lists.<Phrase>concat(own, arguments)) {
      values.add(phrase);
    }
  }

  /** Puts its own premises after those from before the nest. */
  void restOn(Chain<Formula> background) {
    plain = background;
    rough = background;
    for (Formula premise : since(background, Math.max(0, background.size - RECENT))) {
      Formula read = premise instanceof Formula.Either ? read(premise, new HashSet<>()) : premise;
      plain = read.equals(premise) ? plain : plain.plus(read);
    }
    for (Formula premise : own) {
      Formula read = premise instanceof Formula.Either ? read(premise, new HashSet<>()) : premise;
      if (markers.occursIn(read)) {
        marked.add(read);
      } else {
        plain = plain.plus(read);
        rough = rough.plus(linear(read));
      }
    }
  }

  /** Returns the premises from a position on, oldest first. */
  static List<Formula> since(Chain<Formula> premises, int position) {
    List<Formula> formulas = new ArrayList<>();
    for (Chain<Formula> rest = premises; rest.size > position; rest = rest.earlier()) {
      formulas.add(rest.last());
    }
    Collections.reverse(formulas);
    return formulas;
  }

  /** Spells out for arithmetic what a proof would learn of an alternative by splitting. */
  private Formula read(Formula formula, Set<Term> integers) {
    if (formula.isJunction()) {
      List<Formula> parts = new ArrayList<>();
      for (Formula part : formula.operands()) {
        parts.add(read(part, formula instanceof Formula.All ? integers : new HashSet<>(integers)));
      }
      return formula instanceof Formula.All ? new Formula.All(parts) : new Formula.Either(parts);
    } else if (formula instanceof Formula.Not not && not.negated() instanceof Formula.Equal equal) {
      return isInteger(equal.left(), integers) && isInteger(equal.right(), integers)
          ? Sums.denial(equal)
          : formula;
    } else if (!(formula instanceof Formula.Is is)) {
      return formula;
    } else if (is.type().equals(Types.INT)) {
      integers.add(is.subject());
      return formula;
    } else if (is.type() instanceof Type.Complement complement
        && complement.negated instanceof Type.Singleton only
        && only.value instanceof Term.Numeral) {
      return read(new Formula.Not(new Formula.Equal(is.subject(), only.value)), integers);
    } else if (is.type() instanceof Type.Such || is.type() instanceof Type.Union) {
      return read(requireNonNull(Unfolding.of(is.subject(), is.type())), integers);
    } else {
      return is.type() instanceof Type.Singleton only
              && only.value instanceof Term.Constant
              && state.isInteger(is.subject())
          ? Formulas.FALSE
          : formula;
    }
  }

  private Formula linear(Formula formula) {
    List<Formula> parts = new ArrayList<>();
    boolean linear = true;
    for (Phrase child : formula.children()) {
      if (child instanceof Formula part) {
        parts.add(linear(part));
      }
      for (Term unknown : child instanceof Term sum ? Sums.parts(sum).keySet() : Set.<Term>of()) {
        BigInteger divisor = Sums.divisor(unknown);
        linear &= !unknown.isArithmetic();
        divisors.addAll(divisor == null ? Set.of() : Set.of(divisor));
      }
    }
    if (formula.isJunction()) {
      return formula instanceof Formula.All ? new Formula.All(parts) : new Formula.Either(parts);
    }
    return linear && parts.equals(formula instanceof Formula.Not ? formula.children() : parts)
        ? formula
        : Formulas.TRUE;
  }

  private boolean isInteger(Term term, Set<Term> integers) {
    return integers.contains(term) || state.isInteger(term);
  }

  /** Counts the disjunctions that it has learnt in the nest. */
  int choices() {
    int choices = 0;
    for (Formula premise : own) {
      choices += premise instanceof Formula.Either ? 1 : 0;
    }
    return choices;
  }

  /** Whether what it assumes changes with the relations. */
  boolean hasMarkers() {
    return !marked.isEmpty();
  }

  /** Returns what it assumes as the relations stand: all of it, or else the linear part. */
  Chain<Formula> premises(boolean exactly) {
    Chain<Formula> premises = exactly ? plain : rough;
    for (Formula formula : marked) {
      for (Formula part : markers.expand(formula).conjuncts()) {
        premises = premises.plus(part);
      }
    }
    return premises;
  }
}
