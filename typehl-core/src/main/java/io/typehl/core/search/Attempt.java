package io.typehl.core.search;

import io.typehl.core.kernel.entailment.GoalRules;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goals, and the steps that led to them.
 *
 * @param forced whether no step so far had an alternative, so that a failure here is final
 * @param focus for each law being applied, innermost last, what it is for
 */
record Attempt(
    Goals goals,
    @Nullable Attempt earlier,
    @Nullable Step step,
    int length,
    boolean forced,
    List<Focus> focus) {
  /**
   * Why a law is being applied.
   *
   * @param goal the goal that it is meant to meet, -1 if it is applied forward, or {@link #RESUME}
   * @param heapSize how many chunks were owned when it started
   * @param converts whether it only changes a chunk's predicate, so that the goal may need more
   */
  record Focus(int goal, int heapSize, boolean converts) {
    /** Its conclusion has met a goal already, and the others are to be resumed. */
    static final int RESUME = -2;
  }

  /** Returns how many of the laws being applied have taken nothing yet. */
  int idleDetours() {
    int idle = 0;
    for (Focus law : focus) {
      idle += law.heapSize() <= state().heap().size() ? 1 : 0;
    }
    return idle;
  }

  static Attempt of(Goals goals) {
    return new Attempt(goals, null, null, 0, true, List.of());
  }

  State state() {
    return goals.state();
  }

  /** Applies a step that needs nothing but the goals. */
  Attempt then(Step next) {
    return then(next, Replay.advance(goals, next, Theory.EMPTY));
  }

  /** Records a step whose result is already known. */
  Attempt then(Step next, Goals result) {
    return new Attempt(result, this, next, length + 1, forced, focus);
  }

  /** Applies a step, or returns null if its side conditions fail. */
  @Nullable Attempt tryStep(Step next) {
    return tryStep(next, Theory.EMPTY);
  }

  /** Applies a step whose side conditions depend on the theory, or returns null if they fail. */
  @Nullable Attempt tryStep(Step next, Theory theory) {
    try {
      return then(next, Replay.advance(goals, next, theory));
    } catch (Refusal refused) {
      return null;
    }
  }

  /**
   * Sets the goals aside to prove a formula that is then assumed, or returns null if it is unfit.
   */
  @Nullable Attempt cut(Formula formula) {
    return tryStep(new Step.Apply(new Step.Row.Cut(formula), List.of()));
  }

  /** Folds a goal, or returns null if it has no layer to remove. */
  @Nullable Attempt fold(int goal) {
    Goals folded = GoalRules.fold(goals, goal);
    return folded == null ? null : then(new Step.Fold(goal), folded);
  }

  @Nullable Attempt choose(Term.Variable placeholder, Term value) {
    return tryStep(new Step.Choose(placeholder, new Type.Singleton(value)));
  }

  /** Returns this attempt, marked as one of several unless it is the only one. */
  Attempt among(int alternatives) {
    return alternatives == 1 || !forced
        ? this
        : new Attempt(goals, earlier, step, length, false, focus);
  }

  /** Notes what the detour that the last step began is for. */
  Attempt focusing(int goal) {
    return withFocus(Lists.append(focus, new Focus(goal, state().heap().size(), false)));
  }

  Attempt withFocus(List<Focus> changed) {
    return new Attempt(goals, earlier, step, length, forced, changed);
  }

  List<Step> steps() {
    List<Step> steps = new ArrayList<>(length);
    for (Attempt attempt = this;
        attempt != null && attempt.step != null;
        attempt = attempt.earlier) {
      steps.add(attempt.step);
    }
    Collections.reverse(steps);
    return steps;
  }

  /** Returns this attempt carried on by one that started from its goals. */
  Attempt followedBy(Attempt later) {
    return later.earlier == null || later.step == null
        ? this
        : followedBy(later.earlier).then(later.step, later.goals);
  }

  /** Returns the steps so far, followed by a proof of what is left. */
  Proof before(Proof rest) {
    return new Proof(Lists.concat(steps(), rest.steps()));
  }
}
