package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.program.Memory;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to meet an ownership goal: with a chunk, by folding, or by a law. */
final class HeapGoals {
  /** In a larger heap, a field that is owned under the name that is wanted ends the search. */
  private static final int SMALL_HEAP = 16;

  private final Direct direct;

  HeapGoals(Direct direct) {
    this.direct = direct;
  }

  @Nullable Attempt meet(Attempt attempt, int goal, boolean withLaws) {
    Formula formula = attempt.goals().formula(goal);
    if (attempt.goals().mode() == Goals.Mode.PURE) {
      return direct.fail(attempt, goal);
    }
    List<Attempt> alternatives = new ArrayList<>();
    List<Chunk> heap = attempt.state().heap();
    int own =
        formula instanceof Formula.Owns owns && heap.size() > SMALL_HEAP
            ? attempt.state().indexOfField(owns.cell(), owns.field())
            : -1;
    if (own >= 0) {
      return direct.run(attempt.then(new Step.Take(goal, own)));
    }
    for (int index = heap.size() - 1; index >= 0; index--) {
      if (fits(attempt.state(), heap.get(index), formula)) {
        Attempt taken = attempt.then(new Step.Take(goal, index));
        if (isExactly(attempt.state(), heap.get(index), formula)) {
          return direct.run(taken.among(2));
        }
        alternatives.add(taken);
      }
    }
    // A law's premise about no cell in particular is only matched: it could be folded from
    // anything.
    boolean found =
        !alternatives.isEmpty()
            && (formula instanceof Formula.Owns owns
                ? !Direct.isOpen(owns.cell())
                : !attempt.goals().detours().isEmpty()
                    && Direct.isOpen(((Formula.Predicate) formula).root())
                    && attempt.goals().goals().stream()
                            .filter(each -> !each.formula().isPure())
                            .count()
                        == 1);
    Attempt folded = withLaws && !found ? attempt.fold(goal) : null;
    if (folded != null) {
      alternatives.add(folded);
    }
    if (found) {
      return direct.first(alternatives);
    }
    alternatives.replaceAll(alternative -> alternative.among(2));
    Attempt done = direct.first(alternatives);
    if (done == null && withLaws) {
      done = new Laws(direct.search).backward(direct, attempt.among(2), goal);
    }
    return done != null ? done : direct.fail(attempt, goal);
  }

  /** Whether a chunk is the very instance that is wanted, so that no other way need be tried. */
  private static boolean isExactly(State state, Chunk chunk, Formula goal) {
    if (!(goal instanceof Formula.Predicate wanted
            && chunk.formula() instanceof Formula.Predicate known)
        || Direct.isOpen(wanted.root())
        || wanted.values().contains(wanted.root())) {
      return false;
    }
    for (int i = 0; i < wanted.values().size(); i++) {
      if (!state.resolve(wanted.values().get(i)).equals(state.resolve(known.values().get(i)))) {
        return false;
      }
    }
    return known.types().equals(wanted.types());
  }

  private static boolean fits(State state, Chunk chunk, Formula goal) {
    if (goal instanceof Formula.Owns owns) {
      return chunk instanceof Chunk.Field field
          && field.field() == owns.field()
          && mayBe(state, field.cell(), owns.cell());
    }
    Formula.Predicate wanted = (Formula.Predicate) goal;
    return chunk instanceof Chunk.Instance instance
        && instance.formula().definition().equals(wanted.definition())
        && mayBe(state, instance.formula().root(), wanted.root());
  }

  static boolean mayBe(State state, Term known, Term wanted) {
    return Direct.isOpen(wanted)
        || state.find(known).equals(state.find(wanted))
        || (state.shape(known) != null == (state.shape(wanted) != null)
            && !state.typeOf(known).equals(Types.CELL)
            && state.holds(new Formula.Equal(known, wanted)));
  }

  /**
   * A read may always take a field for unknown, but that is the last resort: first the state is
   * split until the field is seen to be immutable, owned or shared.
   */
  @Nullable Attempt expose(Attempt attempt, int goal, boolean withLaws) {
    Formula.HasField has = (Formula.HasField) attempt.goals().formula(goal);
    if (Memory.isExposed(attempt.state(), has.subject(), has.field())
        || (direct.search.mayReadUnknown && attempt.state().holds(has))) {
      return direct.run(attempt.then(new Step.Decide(goal)));
    }
    Attempt done =
        withLaws ? new Laws(direct.search).backward(direct, attempt.among(2), goal) : null;
    return done != null ? done : direct.fail(attempt, goal);
  }
}
