package io.typehl.core.inference;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.search.Rehearsal;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A state in which an invariant is being proved, with the values chosen so far for its variables.
 *
 * @param whole the heap before the proof took any of it
 */
record Arrival(State state, Substitution values, List<Chunk> whole) {

  private static final long EQUATION_EFFORT = 30_000;
  private static final long PRODUCT_EFFORT = 1_000_000;

  Arrival(State state, Substitution values) {
    this(state, values, state.heap());
  }

  /**
   * Returns the cases of the disjunctions that own something and mention some values, or any if
   * those are null, and of those that give some records their fields.
   */
  List<Arrival> cases(@Nullable Set<Term> owners, List<Term> records) {
    return Lists.map(
        Rehearsal.cases(
            state,
            choice -> owners == null || mentions(choice, owners),
            records.isEmpty() ? null : choice -> mentions(choice, records)),
        each -> new Arrival(each, values));
  }

  private static boolean mentions(Formula formula, Collection<Term> values) {
    return !Collections.disjoint(values, FreeVariables.of(formula).values());
  }

  /** Returns the cases once some formulas are proved of each arrival, or null if one is not. */
  static @Nullable List<Arrival> meet(
      Nest nest, List<Arrival> arrivals, List<Formula> parts, List<Term.Variable> ghosts) {
    List<Arrival> cases = new ArrayList<>();
    for (Arrival arrival : arrivals) {
      Formula goal = arrival.values.apply(Formula.all(parts));
      if (!arrival.state.hasInScope(FreeVariables.of(Formula.exists(ghosts, goal)))) {
        return null;
      }
      State rest = ghosts.isEmpty() ? without(arrival.state, goal) : null;
      List<Goals> met =
          rest != null
              ? List.of()
              : ghosts.isEmpty() && Stability.isStable(goal)
                  ? balance(nest, arrival.state, goal)
                  : nest.rehearsal.meet(Goals.forSome(arrival.state, ghosts, goal));
      if (met == null || cases.size() > Rehearsal.MOST_CASES) {
        return null;
      } else if (rest != null) {
        cases.add(new Arrival(rest, arrival.values, arrival.whole));
      }
      for (Goals each : met) {
        Values chosen = new Values(arrival.values);
        for (int index = 0; index < ghosts.size(); index++) {
          chosen.bind(ghosts.get(index), each.witnesses().get(index));
        }
        cases.add(new Arrival(each.state(), chosen, arrival.whole));
      }
    }
    return cases;
  }

  /** Most facts that are guessed are false, and a true one takes few steps and teaches nothing. */
  private static @Nullable List<Goals> balance(Nest nest, State state, Formula equation) {
    Goals goals = new Goals(state, Goals.Mode.PURE, equation);
    boolean multiplies =
        equation.mentionsApplication() && !nest.sites.get(0).survey.scaled.isEmpty();
    return state.holds(equation)
            || nest.rehearsal.meet(goals, multiplies ? PRODUCT_EFFORT : EQUATION_EFFORT) != null
        ? List.of(goals)
        : null;
  }

  /** Returns the state without the chunks that a goal lists, if it has just those. */
  private static @Nullable State without(State state, Formula goal) {
    List<Chunk> heap = new ArrayList<>(state.heap());
    for (Formula part : goal.conjuncts()) {
      int index = heap.size() - 1;
      while (index >= 0 && !heap.get(index).formula().equals(part)) {
        index--;
      }
      if (index < 0) {
        return null;
      }
      heap.remove(index);
    }
    return state.withHeap(heap);
  }
}
