package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.List;

/** The rules for goals that own elements of an array. */
final class Slices {
  private Slices() {}

  /** An empty slice owns nothing. */
  static Formula empty(Formula.Slice slice) {
    return new Formula.All(slice.bounds(), atMost(slice.to(), slice.from()));
  }

  /** Two slices that meet make one. */
  static Goals divide(Goals goals, Step.Divide step) {
    Formula.Slice whole = Refusal.as(Formula.Slice.class, goals.formula(step.goal()));
    Term middle = Admission.closed(goals.state, step.at());
    Formula lower = whole.between(whole.from(), middle);
    return goals.replace(step.goal(), new Formula.All(lower, whole.between(middle, whole.to())));
  }

  /** Takes part of a slice, whose other elements stay owned. */
  static Goals take(Goals goals, Step.Take step, Chunk.Slice chunk) {
    Formula.Slice known = chunk.formula();
    Formula.Slice wanted = Refusal.as(Formula.Slice.class, goals.formula(step.goal()));
    Formula within =
        new Formula.All(
            new Formula.Equal(known.array(), wanted.array()),
            atMost(known.from(), wanted.from()),
            atMost(wanted.from(), wanted.to()),
            atMost(wanted.to(), known.to()));
    Refusal.unless(
        !within.mentionsPlaceholder() && goals.state.holds(within),
        "the slice is not within the chunk");
    State state = goals.state.without(step.chunk(), null, goals.site);
    for (Formula.Slice rest :
        List.of(
            known.between(known.from(), wanted.from()), known.between(wanted.to(), known.to()))) {
      if (!state.holds(atMost(rest.to(), rest.from()))) {
        state = state.withHeap(Lists.append(state.heap(), new Chunk.Slice(rest, chunk.layer())));
      }
    }
    Change change = state.change();
    Term content =
        known.content() instanceof Type.Singleton same
            ? same.value
            : wanted.isElement() ? change.fresh("content", wanted, known.content()) : null;
    Goals next = goals.withState(change.state());
    next.taken += wanted.isElement() ? 1 : 0;
    return next.replace(
        step.goal(),
        content != null
            ? new Formula.Is(content, wanted.content())
            : new Formula.Subtype(known.content(), wanted.content()));
  }

  /** Sharing an array takes all its elements first, as a law would. An empty one has none. */
  static Goals share(Goals goals, int goal, Formula.Is is, Type content) {
    Refusal.unless(
        goals.mode != Goals.Mode.EXACT && !is.mentionsPlaceholder(),
        "the goal is not one that sharing meets");
    Goals next = goals.without(goal).suspend(is, false, Term.Constant.UNIT);
    next.goals = Goals.flatten(Formula.Slice.whole(is.subject(), content), goals.goals.get(goal));
    return next;
  }

  private static Formula atMost(Term left, Term right) {
    return new Formula.Less(left, right, false);
  }
}
