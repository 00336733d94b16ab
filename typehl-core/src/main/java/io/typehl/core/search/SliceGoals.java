package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The ways to meet a goal that owns elements: it is empty, lies in one slice, or is walked from
 * slice to slice. Where its place among them is not known, neighbours are first made one.
 */
final class SliceGoals {
  /** With more slices of one array, those of one kind are made one. */
  private static final int MANY = 16;

  /** With more, any neighbours are. */
  private static final int TOO_MANY = 48;

  private static final int MOST_DISTINCTIONS = 8;

  private final Direct direct;

  SliceGoals(Direct direct) {
    this.direct = direct;
  }

  @Nullable Attempt meet(Attempt attempt, int goal, boolean withLaws) {
    Formula.Slice wanted = (Formula.Slice) attempt.goals().formula(goal);
    State state = attempt.state();
    if (isOpen(wanted)) {
      return chooseBounds(attempt, goal, wanted);
    }
    if (!wanted.isElement() && Stretches.atMost(state, wanted.to(), wanted.from())) {
      return direct.run(attempt.fold(goal));
    }
    if (attempt.goals().mode() == Goals.Mode.PURE) {
      return direct.fail(attempt, goal);
    }
    List<Formula.Slice> owned = Stretches.of(state, state.heap(), wanted.array());
    boolean mayWeld =
        withLaws
            && attempt.goals().detours().stream()
                .noneMatch(detour -> detour.conclusion() instanceof Formula.Slice);
    if (mayWeld && wanted.isElement() && owned.size() > MANY) {
      List<Formula.Slice> run = longestRun(state, owned);
      if (run.size() > 2 && (owned.size() > TOO_MANY || !direct.search.prover.staysPrecise())) {
        return weld(attempt, goal, run);
      }
    }
    Attempt taken =
        Stretches.atMost(state, wanted.from(), wanted.to()) ? take(attempt, goal, wanted) : null;
    Attempt done = taken == null ? null : direct.run(taken.among(2));
    if (taken == null && mayWeld) {
      List<Formula.Slice> around = around(state, owned, wanted);
      done =
          around.isEmpty() || Stretches.haveRule(around) || direct.search.prover.staysPrecise()
              ? null
              : weld(attempt, goal, around);
    }
    if (done == null && withLaws && taken == null) {
      done = new Laws(direct.search).backward(direct, attempt.among(2), goal);
    }
    return done != null ? done : direct.fail(attempt, goal);
  }

  /** Whether the array or a bound is still to be chosen. */
  static boolean isOpen(Formula.Slice slice) {
    return Direct.isOpen(slice.array()) || Direct.isOpen(slice.from()) || Direct.isOpen(slice.to());
  }

  /** Takes the goal from one slice, or as much of its start as one has. */
  private static @Nullable Attempt take(Attempt attempt, int goal, Formula.Slice wanted) {
    State state = attempt.state();
    Term array = state.find(wanted.array());
    int partial = -1;
    boolean advances = false;
    for (int index = state.heap().size() - 1; index >= 0; index--) {
      if (state.heap().get(index) instanceof Chunk.Slice chunk
          && state.find(chunk.root()).equals(array)
          && Stretches.atMost(state, chunk.formula().from(), wanted.from())) {
        Term end = chunk.formula().to();
        if (Stretches.atMost(state, wanted.to(), end)) {
          return attempt.tryStep(new Step.Take(goal, index));
        }
        if (!advances
            && !wanted.isElement()
            && Stretches.atMost(state, wanted.from(), end)
            && !Stretches.atMost(state, end, wanted.from())
            && Stretches.atMost(state, end, wanted.to())) {
          advances = Stretches.atMost(state, Linear.plus(wanted.from(), Term.of(1)), end);
          partial =
              advances || partial < 0 || chunk.formula().from().equals(wanted.from())
                  ? index
                  : partial;
        }
      }
    }
    if (partial < 0) {
      return null;
    }
    Attempt divided =
        attempt.tryStep(
            new Step.Divide(goal, ((Chunk.Slice) state.heap().get(partial)).formula().to()));
    return divided == null ? null : divided.tryStep(new Step.Take(goal, partial));
  }

  /** Returns the fewest neighbours of one kind among which the goal lies, or none. */
  private static List<Formula.Slice> around(
      State state, List<Formula.Slice> owned, Formula.Slice wanted) {
    for (List<Formula.Slice> chain : Stretches.chains(state, owned)) {
      for (List<Formula.Slice> run : Stretches.runs(state, chain)) {
        int first = run.size() - 1;
        while (first >= 0 && !Stretches.atMost(state, run.get(first).from(), wanted.from())) {
          first--;
        }
        for (int last = first + 1; first >= 0 && last < run.size(); last++) {
          if (Stretches.atMost(state, wanted.to(), run.get(last).to())) {
            return run.subList(first, last + 1);
          }
        }
      }
    }
    return List.of();
  }

  private static List<Formula.Slice> longestRun(State state, List<Formula.Slice> owned) {
    List<Formula.Slice> longest = List.of();
    for (List<Formula.Slice> chain : Stretches.chains(state, owned)) {
      for (List<Formula.Slice> run :
          owned.size() > TOO_MANY ? List.of(chain) : Stretches.runs(state, chain)) {
        longest = run.size() > longest.size() ? run : longest;
      }
    }
    return longest;
  }

  /** Makes neighbours one slice, and then meets the goal. */
  private @Nullable Attempt weld(Attempt attempt, int goal, List<Formula.Slice> run) {
    State state = attempt.state();
    Formula.Slice wanted = (Formula.Slice) attempt.goals().formula(goal);
    Type content =
        Stretches.content(
            state,
            List.of(state),
            List.of(run),
            Lists.concat(List.of(wanted.content()), direct.search.expectation.elementTypes()));
    direct.search.prover.merging(List.of(state), List.of(run), content);
    Formula whole =
        new Formula.Slice(wanted.array(), run.get(0).from(), Stretches.end(run), content);
    Attempt cut = attempt.among(2).cut(whole);
    return cut == null ? null : direct.run(cut.focusing(goal));
  }

  /**
   * Lays the goal beside each slice: it starts where one does, and ends where one does or is empty.
   */
  private @Nullable Attempt chooseBounds(Attempt attempt, int goal, Formula.Slice wanted) {
    State state = attempt.state();
    Term open =
        Direct.isOpen(wanted.array())
            ? wanted.array()
            : Direct.isOpen(wanted.from()) ? wanted.from() : wanted.to();
    Set<Term> candidates = new LinkedHashSet<>();
    if (open.equals(wanted.array())) {
      for (Chunk chunk : state.heap()) {
        if (chunk instanceof Chunk.Slice slice) {
          candidates.add(state.find(slice.root()));
        }
      }
    } else {
      for (List<Formula.Slice> chain :
          Stretches.chains(state, Stretches.of(state, state.heap(), wanted.array()))) {
        for (int index = 0; index < chain.size(); index++) {
          candidates.add(
              open.equals(wanted.from())
                  ? chain.get(index).from()
                  : chain.get(chain.size() - 1 - index).to());
        }
      }
      candidates.addAll(List.of(wanted.from(), wanted.to(), Term.of(0)));
    }
    List<Attempt> alternatives = new ArrayList<>();
    for (Term candidate : candidates) {
      Bounds bounds = new Bounds(state, false);
      bounds.match(candidate, open);
      for (Map.Entry<Term.Variable, Term> value : bounds.values.entrySet()) {
        Attempt chosen = attempt.among(2).choose(value.getKey(), value.getValue());
        alternatives.addAll(chosen == null ? List.of() : List.of(chosen));
      }
    }
    Attempt done = direct.first(alternatives);
    return done != null ? done : direct.fail(attempt, goal);
  }

  /** Returns comparisons that would settle where a goal lies among the owned slices. */
  static List<Formula> distinctions(State state, Formula.Slice wanted) {
    Set<Formula.Less> found = new LinkedHashSet<>();
    List<Formula.Slice> owned =
        isOpen(wanted) ? List.of() : Stretches.of(state, state.heap(), wanted.array());
    if (!isOpen(wanted) && !wanted.isElement()) {
      found.add(new Formula.Less(wanted.from(), wanted.to(), true));
    }
    for (Formula.Slice slice : owned) {
      for (Term bound : List.of(slice.from(), slice.to())) {
        found.add(new Formula.Less(wanted.from(), bound, true));
        found.addAll(
            wanted.isElement() ? List.of() : List.of(new Formula.Less(bound, wanted.to(), true)));
      }
    }
    List<Formula> undecided = new ArrayList<>();
    for (Formula.Less less : found) {
      if (undecided.size() < MOST_DISTINCTIONS
          && !state.holds(less)
          && !state.holds(less.opposite())) {
        undecided.add(less);
      }
    }
    return undecided;
  }
}
