package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Orders owning goals. Composing segments may need a goal's end to be seen owned, so a goal waits
 * if meeting it would take the cell at which another one ends.
 */
final class Precedence {
  private Precedence() {}

  /** Returns the first rooted predicate goal that takes no other's end, or else the given goal. */
  static int first(Goals goals, int otherwise) {
    State state = goals.state();
    List<Formula.Predicate> all = new ArrayList<>();
    for (Goal goal : goals.goals()) {
      if (goal.depth() > 0
          && goal.formula() instanceof Formula.Either
          && !goal.formula().isPure()) {
        // A predicate that has been begun still needs its end.
        return goals.goals().indexOf(goal);
      } else if (goal.formula() instanceof Formula.Predicate instance
          && !instance.mentionsPlaceholder()) {
        all.add(instance);
      }
    }
    List<Formula.Predicate> composing = new ArrayList<>(all);
    composing.removeIf(instance -> all.size() < 2 || !needsComposing(state, instance));
    for (int index = 0; !composing.isEmpty() && index < goals.goals().size(); index++) {
      if (goals.formula(index) instanceof Formula.Predicate instance && all.contains(instance)) {
        Set<Term> taken = reach(state, instance);
        if (composing.stream()
            .noneMatch(
                other ->
                    !other.equals(instance)
                        && other.values().stream().map(state::find).anyMatch(taken::contains))) {
          return index;
        }
      }
    }
    return otherwise;
  }

  /**
   * Returns a predicate goal that must be composed up to the cell that a goal owns, or that goal.
   */
  static int beforeCell(Goals goals, int goal) {
    State state = goals.state();
    for (int index = 0;
        goals.detours().isEmpty()
            && goals.goals().get(goal).depth() == 0
            && index < goals.goals().size();
        index++) {
      if (goals.formula(goal) instanceof Formula.Owns owns
          && goals.formula(index) instanceof Formula.Predicate instance
          && !instance.mentionsPlaceholder()
          && instance.values().stream().map(state::find).anyMatch(state.find(owns.cell())::equals)
          && needsComposing(state, instance)) {
        return first(goals, index);
      }
    }
    return goal;
  }

  /** Whether a segment on the way stops short of all the instance's arguments. */
  private static boolean needsComposing(State state, Formula.Predicate instance) {
    Set<Term> reached = reach(state, instance);
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Instance known
          && reached.contains(state.find(known.formula().root()))
          && known.formula().values().stream().map(state::find).anyMatch(reached::contains)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the values that are reached from an instance's root before any of its arguments. */
  private static Set<Term> reach(State state, Formula.Predicate instance) {
    List<Term> ends = instance.values().stream().map(state::find).toList();
    Set<Term> reached = new HashSet<>();
    Deque<Term> waiting = new ArrayDeque<>(List.of(state.find(instance.root())));
    while (!waiting.isEmpty()) {
      Term cell = waiting.remove();
      if (ends.contains(cell) || !reached.add(cell)) {
        continue;
      }
      for (Chunk chunk : state.heap()) {
        if (chunk instanceof Chunk.Field field && state.find(field.cell()).equals(cell)) {
          waiting.add(state.find(field.content()));
        } else if (chunk instanceof Chunk.Instance known
            && state.find(known.formula().root()).equals(cell)) {
          known.formula().values().forEach(value -> waiting.add(state.find(value)));
        }
      }
    }
    return reached;
  }

  /** Whether a value is reached from another through the contents of owned fields. */
  static boolean leadsTo(State state, Term from, Term to) {
    Set<Term> reached = new HashSet<>(List.of(state.find(from)));
    for (int size = 0; size < reached.size(); ) {
      size = reached.size();
      for (Chunk chunk : state.heap()) {
        if (chunk instanceof Chunk.Field field && reached.contains(state.find(field.cell()))) {
          reached.add(state.find(field.content()));
        }
      }
    }
    return reached.contains(state.find(to));
  }
}
