package io.typehl.core.kernel;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.util.ArrayList;
import java.util.List;

/** The rule of case analysis, which is also how a predicate is unfolded on the left. */
public final class Splits {
  private Splits() {}

  /** Returns the goals in each case that is not refuted. */
  public static List<Goals> of(Goals goals, Step.Split split) {
    State state = goals.state;
    Formula disjunction;
    int layer = 0;
    if (split instanceof Step.Split.Pending pending) {
      disjunction = Refusal.at(state.pending(), pending.index());
      state = state.withoutPending(pending.index());
    } else if (split instanceof Step.Split.Owned owned) {
      Chunk chunk = Refusal.at(state.heap(), owned.chunk());
      disjunction =
          chunk instanceof Chunk.Instance instance
              ? Unfolding.of(instance.formula())
              : chunk.formula();
      layer = chunk.layer();
      state = state.withHeap(Lists.without(state.heap(), owned.chunk()));
    } else if (split instanceof Step.Split.Folded folded) {
      Term.Variable subject = Refusal.as(Term.Variable.class, folded.subject());
      disjunction = Unfolding.of(subject, Refusal.at(state.facts(subject), folded.fact()).type());
      state = state.change().markUnfolded(subject, folded.fact()).state();
    } else {
      List<Formula> alternatives = ((Step.Split.Cover) split).alternatives();
      disjunction = new Formula.Either(alternatives);
      boolean excludedMiddle =
          alternatives.size() == 2 && alternatives.get(1).equals(Formula.not(alternatives.get(0)));
      Refusal.unless(
          disjunction.isPure()
              && Placeholders.isAdmissible(state, disjunction)
              && (excludedMiddle || state.holds(disjunction)),
          "the cases do not cover the state");
    }
    if (disjunction == null) {
      throw new Refusal("an opaque predicate does not unfold");
    }
    List<Goals> cases = new ArrayList<>();
    for (Formula alternative : disjunction.disjuncts()) {
      State narrowed = state.change().inLayer(layer).assume(alternative).state();
      if (narrowed.hasSameComparisons(state) ? !narrowed.isAbsurd() : !narrowed.isRefuted()) {
        cases.add(goals.withState(narrowed));
      }
    }
    return cases;
  }
}
