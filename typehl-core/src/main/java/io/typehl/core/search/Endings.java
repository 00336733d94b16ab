package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a linear structure at its end, where the goals or the rest of the heap speak of that. */
final class Endings {
  private final Search search;
  private final Goals goals;
  private final State state;
  private final List<Obstacle> obstacles;

  private Endings(Search search, Goals goals, List<Obstacle> obstacles) {
    this.search = search;
    this.goals = goals;
    this.state = goals.state();
    this.obstacles = obstacles;
  }

  /** Returns the goals once some instance is opened so, or null. */
  static Laws.@Nullable Forward open(
      Search search, Goals goals, List<Obstacle> obstacles, Branch branch) {
    for (Chunk chunk :
        goals.mode() == Goals.Mode.PURE || search.prover.conjectures.isBusy()
            ? List.<Chunk>of()
            : goals.state().heap()) {
      if (chunk.formula() instanceof Formula.Predicate whole
          && !whole.values().isEmpty()
          && branch.mayUse(whole)) {
        Attempt opened = new Endings(search, goals, obstacles).open(whole, branch);
        if (opened != null) {
          return new Laws.Forward(opened, branch.using(whole), false);
        }
      }
    }
    return null;
  }

  private @Nullable Attempt open(Formula.Predicate whole, Branch branch) {
    LastCell last = search.prover.conjectures.lastCell(state, whole.definition());
    if (last == null || last.fields().isEmpty()) {
      return null;
    }

    Claim claim =
        claim(
            last,
            new Bindings()
                .bind(
                    last.values.stream().map(Term.Variable.class::cast).toList(), whole.values()));
    Laws.Usable law =
        claim != null && search.may(Search.Means.CONJECTURES)
            ? search.prover.conjectures.prove(claim)
            : null;
    return law == null
        ? null
        : new Laws(search).applyWhole(goals, law, Atoms.arguments(whole), branch);
  }

  private @Nullable Claim claim(LastCell last, Bindings actual) {
    Formula.Owns first = last.fields().get(0);
    Term cell = actual.apply(first.cell());
    if (isKnown(cell) && state.indexOfField(cell, first.field()) >= 0) {
      return last.without(new Formula.Owns(first.cell(), first.field(), Types.ANY));
    } else if (isKnown(cell) && Clashes.clashes(state, cell, Types.CELL)) {
      return last.without(new Formula.Is(first.cell(), Types.complement(Types.CELL)));
    }
    for (Obstacle obstacle : obstacles) {
      Formula goal = obstacle.goal().origin();
      Term wanted =
          goal instanceof Formula.HasField has
              ? has.subject()
              : goal instanceof Formula.Owns owns
                  ? owns.cell()
                  : goal instanceof Formula.Is is && is.type() instanceof Type.Construct
                      ? is.subject()
                      : null;
      if (wanted != null && isKnown(cell) && state.find(wanted).equals(state.find(cell))) {
        return last.parted();
      }
    }
    for (Formula goal : Atoms.of(goals.formula())) {
      for (Formula.Owns field : last.fields()) {
        if (goal instanceof Formula.Owns owns
            && isWanted(owns, (Formula.Owns) actual.apply(field))) {
          return last.parted();
        }
      }
    }
    return null;
  }

  /** Whether a goal asks for this field, by its cell or by a content that no owned field has. */
  private boolean isWanted(Formula.Owns goal, Formula.Owns field) {
    if (isKnown(goal.cell())) {
      return state.find(goal.cell()).equals(state.find(field.cell()));
    }
    return goal.field() == field.field()
        && goal.content() instanceof Type.Singleton wanted
        && field.content() instanceof Type.Singleton held
        && isKnown(wanted.value)
        && state.resolve(wanted.value).equals(state.resolve(held.value))
        && Urgency.isMissing(state, goal);
  }

  private boolean isKnown(Term term) {
    return !Direct.isOpen(term) && state.hasInScope(FreeVariables.of(term));
  }
}
