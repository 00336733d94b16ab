package io.typehl.core.inference;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * Guesses when a variable still has a first value such as {@code null} or {@code None}: only while
 * a flag or a counter has its first value too.
 */
final class Sentinels {
  private static final int MOST_GUESSES = 12;

  private Sentinels() {}

  /** Returns disjunctions that hold on entry. */
  static List<Formula> of(Site site, Path before) {
    State state = before.state();
    List<Formula> replaced = new ArrayList<>();
    List<Formula> unchanged = new ArrayList<>();
    for (Term.Variable variable : site.loop.assigned()) {
      Term first = state.resolve(before.scope().apply(variable));
      if (site.kind(variable).isInteger() || site.kind(variable).isBoolean()) {
        if (first.isGround() || site.isOutermost()) {
          unchanged.add(new Formula.Equal(variable, first));
        }
      } else if (first instanceof Term.Constant || first instanceof Term.Data) {
        replaced.add(new Formula.Is(variable, site.kind(variable).without(state.typeOf(first))));
      }
    }
    List<Formula> guesses = new ArrayList<>();
    for (Formula one : replaced) {
      for (Formula other : unchanged) {
        guesses.add(Formula.either(List.of(one, other)));
      }
    }
    return guesses.subList(0, Math.min(guesses.size(), MOST_GUESSES));
  }
}
