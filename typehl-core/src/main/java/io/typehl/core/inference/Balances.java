package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Guesses what a loop keeps of the measures that its function speaks of: that a measure of its
 * variables is true, stays the same, changes just as much as another quantity does, or is what an
 * accumulator holds. A false guess slows the proofs of the others, so it makes few.
 */
final class Balances {
  private static final int MOST_MEASURED = 4;

  private final Site site;
  private final Path before;
  private final State state;
  private final Bindings initial = new Bindings();

  /** Applications to variables that move away from the promised arguments. */
  private final Set<Term> remaining = new LinkedHashSet<>();

  /** Applications to counters that move towards them, and to the neighbours of those. */
  private final Set<Term> reached = new LinkedHashSet<>();

  /** That a measure which gives a truth value holds of a variable. */
  private final Set<Formula> truths = new LinkedHashSet<>();

  private Balances(Site site, Path before) {
    this.site = site;
    this.before = before;
    this.state = before.state();
  }

  /** Returns equations that may hold on entry. */
  static List<Formula> of(Site site, Path before) {
    Balances balances = new Balances(site, before);
    List<Term> quantities = new ArrayList<>();
    for (Term.Variable variable : site.loop.assigned()) {
      Term value = before.state().resolve(before.scope().apply(variable));
      balances.initial.bind(variable, value);
      if (before.state().isInteger(value)) {
        quantities.add(variable);
      }
    }
    for (Term.Applied model : site.nest.outline.measures) {
      balances.apply(model, quantities);
    }
    return balances.equations(quantities);
  }

  private void apply(Term.Applied model, List<Term> integers) {
    List<Term> together = model.arguments();
    for (Term.Variable variable : site.loop.assigned()) {
      for (int place = 0; place < together.size(); place++) {
        Term.Applied guess = with(model, place, variable);
        if (remaining.size() >= MOST_MEASURED
            || !isTyped(model, place)
            || !hasValue(guess, before)) {
          continue;
        }
        Term argument = before.scope().apply(model.arguments().get(place));
        if (isTest(model)) {
          truths.add(new Formula.Equal(guess, Term.Constant.TRUE));
        } else if (!integers.contains(variable)) {
          remaining.add(guess);
        } else if (isNear(argument, initial.apply(variable))) {
          together = Lists.with(together, place, variable);
        } else if (site.survey.steps.containsKey(variable) && isLimit(argument)) {
          for (int shift = -1; shift <= 1; shift++) {
            reached.add(with(model, place, Linear.plus(variable, Term.of(shift))));
          }
        }
      }
    }
    if (!together.equals(model.arguments())) {
      remaining.add(new Term.Applied(model.operation(), together));
    }
  }

  private static Term.Applied with(Term.Applied model, int place, Term argument) {
    return new Term.Applied(model.operation(), Lists.with(model.arguments(), place, argument));
  }

  /** Whether the loop compares something with a value, give or take one. */
  private boolean isLimit(Term value) {
    for (Formula comparison : site.survey.comparisons) {
      for (Phrase side : comparison.children()) {
        if (side instanceof Term limit
            && Collections.disjoint(FreeVariables.of(limit).values(), site.loop.assigned())
            && isNear(value, before.scope().apply(limit))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isNear(Term one, Term other) {
    Term gap = Linear.minus(one, other);
    return state.hasInScope(FreeVariables.of(gap))
        && state.holds(new Formula.Less(gap, Term.of(1), false))
        && state.holds(new Formula.Less(Term.of(-1), gap, false));
  }

  private List<Formula> equations(List<Term> integers) {
    List<Formula> guesses = new ArrayList<>(truths.stream().limit(2 * MOST_MEASURED).toList());
    List<Term> accumulators = Lists.filter(integers, each -> !site.survey.steps.containsKey(each));
    for (Term accumulator : accumulators) {
      for (Term measure : reached) {
        guesses.add(new Formula.Equal(accumulator, measure));
        if (!site.survey.scaled.contains(accumulator)
            && !initial.apply(accumulator).equals(Sums.ZERO)) {
          guesses.add(
              new Formula.Equal(accumulator, Linear.plus(measure, initial.apply(accumulator))));
        }
      }
    }
    List<Term> quantities = new ArrayList<>(integers);
    for (Term measure : remaining) {
      List<Term> kept = new ArrayList<>();
      List<Term> others = Lists.filter(quantities, each -> !measure.children().contains(each));
      if (others.isEmpty() && remaining.size() == 1) {
        kept.add(measure);
      }
      for (Term other : others) {
        kept.addAll(
            site.survey.scaled.contains(other)
                ? List.of(Linear.product(other, measure))
                : List.of(Linear.plus(other, measure), Linear.minus(other, measure)));
      }
      kept.forEach(term -> guesses.add(new Formula.Equal(term, initial.apply(term))));
      quantities.add(measure);
    }
    return guesses;
  }

  private static boolean isTest(Term.Applied application) {
    Signature signature = requireNonNull(application.operation().measure()).signature();
    return signature
        .cases()
        .get(0)
        .postcondition()
        .conjuncts()
        .contains(new Formula.Is(signature.result(), Types.BOOL));
  }

  /** A parameter that takes anything is not what a measure walks along. */
  private static boolean isTyped(Term.Applied application, int place) {
    Signature signature = requireNonNull(application.operation().measure()).signature();
    return FreeVariables.of(signature.cases().get(0).guard())
        .values()
        .contains(signature.parameters().get(place));
  }

  private static boolean hasValue(Term.Applied application, Path before) {
    Signature signature = requireNonNull(application.operation().measure()).signature();
    List<Term> arguments = before.scope().applyToTerms(application.arguments());
    return before.state().hasInScope(FreeVariables.of(before.scope().apply(application)))
        && before
            .state()
            .holds(
                new Bindings()
                    .bind(signature.parameters(), arguments)
                    .apply(signature.cases().get(0).guard()));
  }
}
