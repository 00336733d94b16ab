package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Guesses what a loop keeps of the measures that its function speaks of: that a measure of a
 * variable stays the same, or changes just as much as another quantity does.
 */
final class Balances {
  private static final int MOST_MEASURED = 4;

  private Balances() {}

  /** Returns equations that hold on entry. */
  static List<Formula> of(Site site, Path before) {
    State state = before.state();
    Bindings initial = new Bindings();
    List<Term> quantities = new ArrayList<>();
    Set<Term> measured = new LinkedHashSet<>();
    for (Term.Variable variable : site.loop.assigned()) {
      Term value = state.resolve(before.scope().apply(variable));
      initial.bind(variable, value);
      if (state.isInteger(value)) {
        quantities.add(variable);
      }
      for (Term.Applied model : site.nest.outline.measures) {
        for (int place = 0;
            place < model.arguments().size() && measured.size() < MOST_MEASURED;
            place++) {
          Term.Applied guess =
              new Term.Applied(model.operation(), Lists.with(model.arguments(), place, variable));
          if (isTyped(model, place) && hasValue(guess, before)) {
            measured.add(guess);
          }
        }
      }
    }
    List<Formula> guesses = new ArrayList<>();
    for (Term measure : measured) {
      if (quantities.isEmpty() && measured.size() == 1) {
        guesses.add(new Formula.Equal(measure, initial.apply(measure)));
      }
      for (Term other : quantities) {
        for (Term sum : List.of(Linear.plus(other, measure), Linear.minus(other, measure))) {
          guesses.add(new Formula.Equal(sum, initial.apply(sum)));
        }
      }
      quantities.add(measure);
    }
    return guesses;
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
