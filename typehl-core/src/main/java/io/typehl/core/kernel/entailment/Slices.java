package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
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
    Formula fits =
        content != null
            ? new Formula.Is(content, wanted.content())
            : new Formula.Subtype(known.content(), wanted.content());
    Term index = known.isElement() ? known.from() : wanted.from();
    boolean ruled = known.rule() != null || wanted.rule() != null;
    if (ruled && content != null && wanted.isElement() && state.isInteger(index)) {
      change.assume(known.at(index, content));
      fits = Formula.all(List.of(fits, wanted.at(index, content)));
    } else if (ruled) {
      fits = each(state, known, wanted, fits);
    }
    Goals next = goals.withState(change.state());
    next.taken += wanted.isElement() ? 1 : 0;
    return next.replace(step.goal(), fits);
  }

  /**
   * Returns the goals that no element within the wanted bounds is as one slice says, and not as the
   * other.
   */
  private static Formula each(State state, Formula.Slice known, Formula.Slice wanted, Formula fit) {
    Term.Variable index = new Term.Variable("index");
    Term.Variable value = new Term.Variable("value");
    List<Formula> given = new ArrayList<>(known.at(index, value).conjuncts());
    given.add(0, new Formula.Is(index, Types.INT));
    given.addAll(List.of(atMost(wanted.from(), index), new Formula.Less(index, wanted.to(), true)));
    Type content = known.content();
    given.add(0, new Formula.Is(value, Stability.isStable(content) ? content : Types.ANY));
    Type held = new Type.Such(value, new Formula.Exists(List.of(index), Formula.all(given)));
    boolean plain = known.rule() == null || fit.mentionsPlaceholder() || state.holds(fit);
    List<Formula> parts = List.of(plain ? fit : new Formula.Subtype(held, wanted.content()));
    for (Formula part : wanted.at(index, value).conjuncts()) {
      Formula broken = Formula.all(Lists.append(given, Formula.not(part)));
      Formula kept = new Formula.Not(new Formula.Exists(List.of(index, value), broken));
      parts = given.contains(part) ? parts : Lists.append(parts, kept);
    }
    return new Formula.All(parts);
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
