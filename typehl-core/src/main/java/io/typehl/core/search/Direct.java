package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Meets goals in the state as it stands, by backtracking. It works first on the goal that leaves
 * the least choice, and lets those that wait for a placeholder wait.
 */
final class Direct {
  private static final int MOST_OBSTACLES = 24;
  private static final int MANY_GOALS = 3;

  /** A goal this many steps deep is given up, unless it is about a value that is known. */
  private static final int DEEPEST_GUESS = 40;

  final Search search;
  final Branch branch;
  final List<Obstacle> obstacles = new ArrayList<>();
  private final Goals start;

  /**
   * Among many closed predicate goals, only the obstacles to the last one reached tell anything.
   */
  private final boolean hasSeparateGoals;

  /** Where composing has failed: segments can be composed in many orders that leave the same. */
  private final Set<List<Object>> deadEnds = new HashSet<>(0);

  private int fewestLeft = Integer.MAX_VALUE;
  private final PureGoals pure = new PureGoals(this);
  private final HeapGoals heap = new HeapGoals(this);

  /** Whether a goal that every proof needs has failed although the state was split for it. */
  boolean hopeless;

  Direct(Search search, Goals start, Branch branch) {
    this.search = search;
    this.start = start;
    this.branch = branch;
    this.hasSeparateGoals = start.mode() == Goals.Mode.EXACT && predicatesLeft(start) >= MANY_GOALS;
  }

  /** Returns the attempt carried to its end, or null. */
  @Nullable Attempt run(@Nullable Attempt attempt) {
    if (attempt == null) {
      return null;
    }
    search.step();
    Goals goals = attempt.goals();
    search.budget.spend(goals.goals().size() / 2);
    if (goals.invocation() != null && goals.choice() == null && goals.detours().isEmpty()) {
      return new CallGoals(this).meet(attempt, goals.invocation());
    }
    int best = -1;
    Urgency urgency = Urgency.WAITING;
    for (int index = 0; index < goals.goals().size() && urgency != Urgency.CLOSED; index++) {
      Urgency each = Urgency.of(goals, goals.goals().get(index));
      if (each.compareTo(urgency) < 0) {
        best = index;
        urgency = each;
      }
    }
    if (urgency == Urgency.CHOICE
        && search.allowed.contains(Search.Means.CONJECTURES)
        && goals.formula(best) instanceof Formula.Predicate
        && goals.goals().get(best).depth() == 0) {
      best = Precedence.first(goals, best);
    }
    if (urgency == Urgency.DETERMINED && search.allowed.contains(Search.Means.CONJECTURES)) {
      best = Precedence.beforeCell(goals, best);
    }
    if (best >= 0) {
      List<Object> position =
          urgency == Urgency.CHOICE
                  && search.allowed.contains(Search.Means.CONJECTURES)
                  && goals.formula(best) instanceof Formula.Predicate
              ? position(goals)
              : null;
      Attempt done =
          position != null && deadEnds.contains(position) ? null : meet(attempt, best, true);
      if (done == null && position != null) {
        deadEnds.add(position);
      }
      return done;
    }
    if (!goals.goals().isEmpty() || hasOpenPlaceholders(goals)) {
      return new Instantiation(this, attempt).run();
    }
    if (!goals.detours().isEmpty()) {
      return new Laws(search).conclude(this, attempt);
    }
    return goals.isFinished() ? attempt : leftOver(attempt);
  }

  /** Returns what is left to prove and to take, or null while something is still to be chosen. */
  private static @Nullable List<Object> position(Goals goals) {
    List<Formula> left = new ArrayList<>(List.of(goals.formula()));
    for (Goals.Detour detour : goals.detours()) {

      detour.suspended().forEach(goal -> left.add(goal.formula()));
    }
    Set<Formula> owned = new HashSet<>();
    goals.state().heap().forEach(chunk -> owned.add(chunk.formula()));
    return goals.invocation() != null || left.stream().anyMatch(Formula::mentionsPlaceholder)
        ? null
        : List.of(left, owned, goals.state().heap().size(), goals.detours().size());
  }

  /** Returns how many of the original predicate goals, as far as they differ, are not yet met. */
  private static int predicatesLeft(Goals goals) {
    Set<Formula> left = new HashSet<>();
    for (Goal goal :
        goals.detours().isEmpty() ? goals.goals() : goals.detours().get(0).suspended()) {
      if (goal.origin() instanceof Formula.Predicate) {
        left.add(goal.origin());
      }
    }
    return left.size();
  }

  private static boolean hasOpenPlaceholders(Goals goals) {
    if (!goals.detours().isEmpty()) {
      return goals.detours().get(goals.detours().size() - 1).conclusion().mentionsPlaceholder();
    }
    Invocation.Choice choice = goals.choice();
    return !goals.openTypes().isEmpty()
        || goals.witnesses().stream().anyMatch(Term::mentionsPlaceholder)
        || (choice != null && Goals.outcomes(choice).mentionsPlaceholder());
  }

  private @Nullable Attempt leftOver(Attempt attempt) {
    Formula chunk = Objects.requireNonNull(attempt.goals().leftOver()).formula();
    return fail(attempt, new Goal(Formula.not(chunk), Formula.not(chunk), 0));
  }

  /** Works on one goal, and then on the rest. */
  @Nullable Attempt meet(Attempt attempt, int goal, boolean withLaws) {
    Formula formula = attempt.goals().formula(goal);
    if (attempt.goals().goals().get(goal).depth() > DEEPEST_GUESS
        && !isAboutKnownValue(attempt.state(), formula)) {
      return fail(attempt, goal);
    } else if (formula instanceof Formula.Owns || formula instanceof Formula.Predicate) {
      return heap.meet(attempt, goal, withLaws);
    } else if (formula instanceof Formula.Slice) {
      return new SliceGoals(this).meet(attempt, goal, withLaws);
    } else if (formula instanceof Formula.HasField) {
      return heap.expose(attempt, goal, withLaws);
    }
    return pure.meet(attempt, goal, withLaws);
  }

  private static boolean isAboutKnownValue(State state, Formula formula) {
    return !(formula instanceof Formula.Is is
        && is.type() instanceof Type.Named
        && is.subject() instanceof Term.Variable subject
        && state.shape(subject) == null
        && state.facts(subject).isEmpty()
        && state.constructor(subject) != null);
  }

  /** Tries each way to go on, in order. */
  @Nullable Attempt first(List<Attempt> alternatives) {
    for (Attempt alternative : alternatives) {
      Attempt done = run(alternative.among(alternatives.size()));
      if (done != null || hopeless) {
        return done;
      }
    }
    return null;
  }

  @Nullable Attempt fail(Attempt attempt, int goal) {
    return fail(attempt, attempt.goals().goals().get(goal));
  }

  @Nullable Attempt fail(Attempt attempt, Goal goal) {
    note(new Obstacle(goal, attempt.goals(), attempt.length(), attempt.forced()));
    return null;
  }

  PureGoals pureGoals() {
    return pure;
  }

  void note(Obstacle obstacle) {
    if (hasSeparateGoals) {
      int left = predicatesLeft(obstacle.goals());
      if (left > fewestLeft) {
        return;
      } else if (left < fewestLeft) {
        obstacles.clear();
        fewestLeft = left;
      }
    }
    if (obstacles.size() < MOST_OBSTACLES) {
      obstacles.add(obstacle);
    } else if (obstacle.progress() > obstacles.get(MOST_OBSTACLES - 1).progress()) {
      obstacles.set(MOST_OBSTACLES - 1, obstacle);
    }
  }

  /**
   * The hypothesis is not used for its own premise, nor more often than there are parts to use it
   * on.
   */
  boolean mayUseHypothesis(Attempt attempt) {
    int uses = 0;
    for (Step step : attempt.steps()) {
      uses +=
          step instanceof Step.Apply apply && apply.row() instanceof Step.Row.Hypothesis ? 1 : 0;
    }
    long parts = start.state().heap().stream().filter(Chunk.Instance.class::isInstance).count();
    return attempt.goals().detours().stream().noneMatch(Goals.Detour::inductive)
        && (parts == 0 || uses < parts);
  }

  /** Whether the goal is all that this search was started for. */
  boolean isWhole(Attempt attempt) {
    return start.invocation() == null
        && start.goals().size() == 1
        && attempt.goals().goals().size() == 1
        && attempt.goals().detours().isEmpty();
  }

  /** Whether a proof apart sees all that a split or a law could: no chunk is gone, or folded. */
  boolean seesWholeHeap(Attempt attempt) {
    List<Chunk> owned = attempt.state().heap();
    if (start.state().nextIdentifier() >= Search.SMALL_STATE
        && search.prover.usableLaws().isEmpty()
        && start.state().heap().stream().allMatch(Chunk.Field.class::isInstance)) {
      // A field that is gone is still known to differ from the others.
      return true;
    }
    return owned.size() == start.state().heap().size()
        && (attempt.goals().mode() == Goals.Mode.PURE
            || owned.stream().noneMatch(Chunk.Instance.class::isInstance));
  }

  static boolean isOpen(Term term) {
    return term instanceof Term.Variable variable
        ? variable.isPlaceholder()
        : new Formula.Equal(term, term).mentionsPlaceholder();
  }
}
