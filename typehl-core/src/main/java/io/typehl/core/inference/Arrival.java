package io.typehl.core.inference;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Step;
import io.typehl.core.search.Cases;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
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
  private static final int MOST_CASES = 32;
  private static final long EQUATION_EFFORT = 30_000;
  private static final long PRODUCT_EFFORT = 1_000_000;

  Arrival(State state, Substitution values) {
    this(state, values, state.heap());
  }

  /** Returns the cases of the disjunctions that own something, and that mention some values. */
  static List<Arrival> cases(Arrival arrival, @Nullable Set<Term> values) {
    List<Arrival> cases = new ArrayList<>(List.of(arrival));
    for (int index = 0; index < cases.size() && cases.size() < MOST_CASES; index++) {
      State state = cases.get(index).state;
      for (int chunk = 0; chunk < state.heap().size(); chunk++) {
        if (state.heap().get(chunk) instanceof Chunk.Choice choice
            && (values == null
                || !Collections.disjoint(values, FreeVariables.of(choice.formula()).values()))) {
          cases.remove(index--);
          for (Goals each :
              Cases.of(
                      new Goals(state, Goals.Mode.FRAMING, Formulas.TRUE),
                      new Step.Split.Owned(chunk))
                  .open()) {
            cases.add(new Arrival(each.state(), arrival.values));
          }
          break;
        }
      }
    }
    return cases;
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
      if (met == null || cases.size() > MOST_CASES) {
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
