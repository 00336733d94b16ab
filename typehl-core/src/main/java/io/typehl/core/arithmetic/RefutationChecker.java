package io.typehl.core.arithmetic;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Refutation;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Confirms refutations, at a cost that depends on their steps and not on the unused premises. An
 * instance remembers the steps that it has checked, so refutations that share a lemma pay for it
 * once. It belongs to one thread.
 */
public final class RefutationChecker {
  private static final Formula FALSE = Meaning.bound(Term.of(-1));

  /** The conclusion holds wherever the assumptions do. */
  private record Sequent(Set<Formula> assumptions, Formula conclusion) {}

  /** A sequent that is true wherever these premises hold. */
  private record Checked(Chain<Formula> basis, Sequent sequent) {}

  private final Map<Refutation, Checked> checked = new HashMap<>();

  /** Whether the refutation shows that no values satisfy the premises. */
  public boolean accepts(Chain<Formula> premises, Refutation refutation, Budget budget) {
    Deque<Refutation> waiting = new ArrayDeque<>();
    waiting.push(refutation);
    while (true) {
      Refutation step = waiting.element();
      budget.spend(1L + step.from().size());
      Checked result = recall(step, premises);
      if (result == null) {
        List<Checked> grounds = new ArrayList<>();
        for (Refutation earlier : step.from()) {
          Checked ground = recall(earlier, premises);
          if (ground == null) {
            waiting.push(earlier);
          } else {
            grounds.add(ground);
          }
        }
        if (grounds.size() < step.from().size()) {
          continue;
        }
        result = check(step, grounds, premises, budget);
        if (result == null) {
          return false;
        }
        checked.put(step, result);
      }
      waiting.pop();
      if (waiting.isEmpty()) {
        return result.sequent.assumptions.isEmpty() && isFalse(result.sequent);
      }
    }
  }

  private @Nullable Checked recall(Refutation step, Chain<Formula> premises) {
    Checked known = checked.get(step);
    return known != null && premises.startsWith(known.basis) ? known : null;
  }

  /** Applies the rule of a step, or returns null if it does not apply. */
  private static @Nullable Checked check(
      Refutation step, List<Checked> grounds, Chain<Formula> premises, Budget budget) {
    List<BigInteger> numbers = step.numbers();
    List<Term> terms = step.terms();
    List<Sequent> from = new ArrayList<>();
    int used = step.rule() == Refutation.Rule.PREMISE ? index(numbers, premises.size) + 1 : 0;
    for (Checked ground : grounds) {
      budget.spend(ground.sequent.assumptions.size() / 16);
      from.add(ground.sequent);
      used = Math.max(used, ground.basis.size);
    }
    boolean unary = from.size() == 1;
    Sequent sequent =
        switch (step.rule()) {
          case PREMISE -> premise(premises, numbers);
          case PART -> unary ? part(from.get(0), numbers) : null;
          case SUM -> from.size() == numbers.size() ? sum(from, numbers, budget) : null;
          case CUT ->
              unary && numbers.size() == 1 ? cut(from.get(0), numbers.get(0), budget) : null;
          case DEFINITION -> terms.size() == 1 ? axiom(Meaning.definition(terms.get(0))) : null;
          case PRODUCT ->
              terms.size() == 2 ? axiom(Meaning.product(terms.get(0), terms.get(1))) : null;
          case ASSUME -> terms.size() == 1 ? assume(Meaning.bound(terms.get(0))) : null;
          case OTHERWISE ->
              unary && terms.size() == 1 ? otherwise(from.get(0), terms.get(0)) : null;
          case CASE -> unary ? oneCase(from.get(0), numbers) : null;
          case CASES -> from.isEmpty() ? null : cases(from.get(0), from.subList(1, from.size()));
        };
    return sequent == null ? null : new Checked(premises.prefix(used), sequent);
  }

  private static @Nullable Sequent premise(Chain<Formula> premises, List<BigInteger> numbers) {
    int position = index(numbers, premises.size);
    return position < 0 ? null : new Sequent(Set.of(), premises.view().get(position));
  }

  private static @Nullable Sequent part(Sequent whole, List<BigInteger> numbers) {
    List<Formula> parts = Meaning.parts(whole.conclusion);
    int index = index(numbers, parts.size());
    return index < 0 ? null : new Sequent(whole.assumptions, parts.get(index));
  }

  private static @Nullable Sequent sum(
      List<Sequent> bounds, List<BigInteger> factors, Budget budget) {
    Set<Formula> assumptions = new HashSet<>();
    Term total = Term.of(0);
    for (int i = 0; i < bounds.size(); i++) {
      if (factors.get(i).signum() < 0) {
        return null;
      }
      assumptions.addAll(bounds.get(i).assumptions);
      total = add(total, factors.get(i), Meaning.slack(bounds.get(i).conclusion), budget);
    }
    return new Sequent(assumptions, Meaning.bound(total));
  }

  /** If {@code 0 <= d * t + c} and {@code t} is an integer, then {@code 0 <= t + floor(c / d)}. */
  private static @Nullable Sequent cut(Sequent bound, BigInteger divisor, Budget budget) {
    if (divisor.signum() <= 0) {
      return null;
    }
    Linear slack = Linear.reading(Meaning.slack(bound.conclusion));
    Term divided = Linear.quotient(new Term.Numeral(slack.constant()), divisor);
    for (Map.Entry<Term, BigInteger> entry : slack.coefficients().entrySet()) {
      if (entry.getValue().mod(divisor).signum() != 0) {
        return null;
      }
      divided = add(divided, entry.getValue().divide(divisor), entry.getKey(), budget);
    }
    return new Sequent(bound.assumptions, Meaning.bound(divided));
  }

  private static Sequent axiom(Formula formula) {
    return new Sequent(Set.of(), formula);
  }

  private static Sequent assume(Formula formula) {
    return new Sequent(Set.of(formula), formula);
  }

  private static @Nullable Sequent otherwise(Sequent absurd, Term assumed) {
    return isFalse(absurd)
        ? new Sequent(
            without(absurd, Meaning.bound(assumed)), Meaning.bound(Meaning.opposite(assumed)))
        : null;
  }

  private static @Nullable Sequent oneCase(Sequent disjunction, List<BigInteger> numbers) {
    List<Formula> alternatives = disjunction.conclusion.disjuncts();
    int index = index(numbers, alternatives.size());
    return index < 0 ? null : assume(alternatives.get(index));
  }

  private static @Nullable Sequent cases(Sequent disjunction, List<Sequent> cases) {
    List<Formula> alternatives = disjunction.conclusion.disjuncts();
    if (cases.size() != alternatives.size()) {
      return null;
    }
    Set<Formula> assumptions = new HashSet<>(disjunction.assumptions);
    for (int i = 0; i < cases.size(); i++) {
      if (!isFalse(cases.get(i))) {
        return null;
      }
      assumptions.addAll(without(cases.get(i), alternatives.get(i)));
    }
    return new Sequent(assumptions, FALSE);
  }

  private static boolean isFalse(Sequent sequent) {
    Linear slack = Linear.reading(Meaning.slack(sequent.conclusion));
    return slack.coefficients().isEmpty() && slack.constant().signum() < 0;
  }

  private static Set<Formula> without(Sequent sequent, Formula discharged) {
    Set<Formula> rest = new HashSet<>(sequent.assumptions);
    rest.remove(discharged);
    return rest;
  }

  /** Returns {@code total + factor * term}, and pays for its size. */
  private static Term add(Term total, BigInteger factor, Term term, Budget budget) {
    Term sum = Linear.combine(total, factor, term);
    budget.spend(
        (1 + Linear.reading(sum).coefficients().size() / 4) * (1L + factor.bitLength() / 128));
    return sum;
  }

  /** Returns the one number if it is an index below the size, and otherwise -1. */
  private static int index(List<BigInteger> numbers, int size) {
    int index =
        numbers.size() == 1 && numbers.get(0).bitLength() < Integer.SIZE
            ? numbers.get(0).intValue()
            : -1;
    return index >= 0 && index < size ? index : -1;
  }
}
