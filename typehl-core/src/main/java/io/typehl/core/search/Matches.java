package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a {@code match} has settled about recursive predicates, and the state has yet to see.
 */
final class Matches {
  private Matches() {}

  /**
   * Returns the one case that is left of a disjunction about recursive predicates whose subject has
   * since been matched. Each part of a goal would otherwise split it again.
   */
  static @Nullable Cases settled(Goals goals) {
    State state = goals.state();
    List<Formula.Either> pending =
        state.nextIdentifier() < Search.SMALL_STATE ? state.pending() : List.of();
    for (int index = 0; index < pending.size(); index++) {
      if (isMatched(state, pending.get(index))
          && isInductive(pending.get(index))
          && isInductive(goals.formula())) {
        Cases cases = Cases.of(goals, new Step.Split.Pending(index));
        return cases.hasMoreThan(1) ? null : cases;
      }
    }
    return null;
  }

  /**
   * Whether the last alternative is about a constructor, and the value has a field that has one
   * too.
   */
  private static boolean isMatched(State state, Formula.Either either) {
    Formula last = either.alternatives().get(either.alternatives().size() - 1);
    Shape shape = last instanceof Formula.Is is ? state.shape(is.subject()) : null;
    for (Term field : shape == null ? List.<Term>of() : shape.fields()) {
      if (state.shape(field) != null && !Knowledge.isConstant(state, field)) {
        return true;
      }
    }
    return false;
  }

  /** Whether it speaks of a recursive predicate, whose negation would only unfold without end. */
  static boolean isInductive(Phrase phrase) {
    boolean inductive =
        phrase instanceof Type.Named named
            && named.definition.isRecursive()
            && !named.isStructural();
    for (int index = 0;
        !inductive
            && (phrase instanceof Formula || phrase.mentionsTerms())
            && index < phrase.children().size();
        index++) {
      inductive = isInductive(phrase.children().get(index));
    }
    return inductive;
  }
}
