package io.typehl.core.kernel.entailment;

import static com.google.common.collect.Lists.transform;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rule of case analysis, which is also how a predicate is unfolded on the left. */
public final class Splits {
  private Splits() {}

  /**
   * Returns the goals in each alternative of what is split, absurd ones too, made when asked for.
   */
  public static List<Goals> of(Goals goals, Step.Split split) {
    State state = goals.state;
    Formula disjunction = disjunction(state, split);
    Change rest =
        switch (split.form()) {
          case PENDING -> state.withoutPending(((Step.Split.Pending) split).index()).change();
          case OWNED -> without(state, ((Step.Split.Owned) split).chunk());
          case FOLDED ->
              state
                  .change()
                  .markUnfolded(
                      ((Step.Split.Folded) split).subject(), ((Step.Split.Folded) split).fact());
          case COVER -> covered(state, disjunction);
        };
    return transform(
        disjunction.disjuncts(),
        alternative -> goals.withState(rest.fork().assume(alternative).state()));
  }

  /** Returns the formula whose alternatives are the cases. */
  public static Formula disjunction(State state, Step.Split split) {
    Formula disjunction =
        switch (split.form()) {
          case PENDING -> Refusal.at(state.pending(), ((Step.Split.Pending) split).index());
          case OWNED -> unfolded(Refusal.at(state.heap(), ((Step.Split.Owned) split).chunk()));
          case FOLDED -> unfolded(state, (Step.Split.Folded) split);
          case COVER -> new Formula.Either(((Step.Split.Cover) split).alternatives());
        };
    return Refusal.present(disjunction, "an opaque predicate does not unfold");
  }

  private static @Nullable Formula unfolded(Chunk chunk) {
    return chunk instanceof Chunk.Instance instance
        ? Unfolding.of(instance.formula())
        : chunk.formula();
  }

  private static @Nullable Formula unfolded(State state, Step.Split.Folded split) {
    return Unfolding.of(
        split.subject(), Refusal.at(state.facts(split.subject()), split.fact()).type());
  }

  private static Change without(State state, int chunk) {
    return state
        .withHeap(Lists.without(state.heap(), chunk))
        .change()
        .inLayer(state.heap().get(chunk).layer());
  }

  private static Change covered(State state, Formula disjunction) {
    List<Formula> cases = Admission.closed(state, disjunction).disjuncts();
    boolean excludedMiddle = cases.size() == 2 && cases.get(1).equals(Formula.not(cases.get(0)));
    Refusal.unless(
        disjunction.isPure() && (excludedMiddle || state.holds(disjunction)),
        "the cases do not cover the state");
    return state.change();
  }
}
