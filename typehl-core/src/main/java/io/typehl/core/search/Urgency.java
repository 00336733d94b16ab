package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.List;

/** How soon a goal is worked on: the less choice it leaves, the sooner. */
enum Urgency {
  CLOSED,
  DETERMINED,
  /** Only a fact can meet it, which tells most about its placeholders. */
  MATCHED,
  CHOICE,
  SOME_CELL,
  UNROOTED,
  WAITING;

  /**
   * A field this deep comes from a fold, and is taken before the next fold, so that folding ends.
   */
  private static final int DEPTH_OF_A_FOLD = 2;

  static Urgency of(Goals goals, Goal goal) {
    if (isLent(goals, goal.formula())) {
      return UNROOTED;
    }
    Urgency urgency = of(goals, goal.formula());
    return urgency == SOME_CELL
            && (goal.depth() >= DEPTH_OF_A_FOLD
                || isMissing(goals.state(), (Formula.Owns) goal.formula()))
        ? MATCHED
        : urgency;
  }

  /** Whether a goal asks for a link to a known value, and no owned field is one. */
  static boolean isMissing(State state, Formula.Owns goal) {
    if (!(goal.content() instanceof Type.Singleton wanted)
        || Direct.isOpen(wanted.value)
        || state.isInteger(wanted.value)) {
      return false;
    }
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Field field
          && field.field() == goal.field()
          && state.resolve(field.content()).equals(state.resolve(wanted.value))) {
        return false;
      }
    }
    return true;
  }

  /** A field that a law only borrows is taken last: the law's other premises may borrow it too. */
  private static boolean isLent(Goals goals, Formula formula) {
    List<Goals.Detour> detours = goals.detours();
    return formula instanceof Formula.Owns owns
        && !detours.isEmpty()
        && detours.get(detours.size() - 1).conclusion().conjuncts().contains(owns)
        && !Direct.isOpen(owns.cell())
        && goals.state().indexOfField(owns.cell(), owns.field()) >= 0;
  }

  private static Urgency of(Goals goals, Formula formula) {
    State state = goals.state();
    if (formula instanceof Formula.Owns owns) {
      return Direct.isOpen(owns.cell()) ? SOME_CELL : DETERMINED;
    } else if (formula instanceof Formula.Predicate instance) {
      return Direct.isOpen(instance.root()) ? UNROOTED : CHOICE;
    } else if (formula instanceof Formula.Slice slice) {
      return SliceGoals.isOpen(slice) ? UNROOTED : DETERMINED;
    } else if (formula instanceof Formula.Exists) {
      return DETERMINED;
    } else if (formula instanceof Formula.Is is
        && is.type() instanceof Type.Construct cell
        && cell.constructor.isCell()
        && state.constructor(is.subject()) == null
        && !Direct.isOpen(is.subject())
        && goals.goals().stream()
            .anyMatch(
                goal ->
                    goal.formula() instanceof Formula.Owns owns
                        && owns.cell().equals(is.subject()))) {
      // The law that gives its fields will tell its constructor.
      return UNROOTED;
    } else if (!formula.mentionsPlaceholder()) {
      return formula.isPure() ? CLOSED : CHOICE;
    } else if (formula instanceof Formula.Either) {
      return Instantiation.isArithmetic(state, formula) ? WAITING : CHOICE;
    } else if (formula instanceof Formula.Equal equal) {
      return Unification.isReady(state, equal) ? DETERMINED : WAITING;
    } else if (formula instanceof Formula.Subtype subtype) {
      return subtype.lower() instanceof Type.Named lower
              && subtype.upper() instanceof Type.Named upper
              && lower.definition.equals(upper.definition)
              && !upper.values.isEmpty()
          ? DETERMINED
          : WAITING;
    }
    return formula instanceof Formula.Is is ? of(state, is) : WAITING;
  }

  private static Urgency of(State state, Formula.Is is) {
    Type type = is.type();
    if (type instanceof Type.Singleton
        || type instanceof Type.Such
        || type instanceof Type.Intersection
        || type.equals(Types.ANY)) {
      return DETERMINED;
    } else if (is.subject() instanceof Term.Variable variable && variable.isPlaceholder()) {
      return Unification.asTerm(type) != null ? DETERMINED : WAITING;
    } else if (type instanceof Type.Construct construct) {
      return construct.sharedField() >= 0 && state.constructor(is.subject()) != null
          ? WAITING
          : DETERMINED;
    } else if (type instanceof Type.Named named && !named.isStructural()) {
      return Direct.isOpen(is.subject())
          ? WAITING
          : state.shape(is.subject()) == null ? MATCHED : CHOICE;
    }
    boolean foldable =
        (type instanceof Type.Union || type instanceof Type.Named)
            && type.mentionsTerms()
            && !Direct.isOpen(is.subject());
    return foldable
            && (state.subtyping().views().needsFormula(type)
                || (state.shape(is.subject()) != null
                    && FreeVariables.of(type).values().stream()
                        .anyMatch(Term.Variable::isPlaceholder)))
        ? CHOICE
        : WAITING;
  }
}
