package io.typehl.core.monitor;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A backtracking search for values of unknowns that make goals true. The same rules test an
 * assertion on given values and generate values that meet it. Goals and choices are kept on the
 * heap, so deep values need no deep stack.
 */
final class Search {
  private static final int MAX_NEGATION_DEPTH = 40;
  private static final int WITNESS_DEPTH = 4;

  /** What a search is for. */
  enum Mode {
    /** Decides goals about given values. */
    TEST,
    /** Decides the goal under a negation, where nothing can be owned or shared. */
    NEGATED,
    /** Builds values in a random order, and takes no step that is in doubt. */
    GENERATE
  }

  /** Why a goal waits. When no other goal is left, the waiting ones are forced in this order. */
  enum Wait {
    STRUCTURE,
    ARITHMETIC,
    KIND,
    NEGATION,
    EXPERIMENT
  }

  /** A goal that waits for an unknown, and what to do if nothing else gives that a value. */
  static final class Postponed {
    final Goal retry;
    final Goal force;

    /** Integers such that, if any meets this goal and others like it, one of theirs does. */
    @Nullable List<BigInteger> testPoints;

    /** Bounds on the integers that meet it, which need not be tight. */
    @Nullable BigInteger atLeast;

    @Nullable BigInteger atMost;

    boolean woken;

    Postponed(Goal retry, Goal force) {
      this.retry = retry;
      this.force = force;
    }
  }

  private record Agenda(Goal first, @Nullable Agenda rest) {}

  private record Choice(List<Goal> options, int next, @Nullable Agenda agenda, int trailSize) {}

  final World world;
  final Mode mode;

  /** How deep the values that it builds may be. */
  final int size;

  final Terms terms = new Terms(this);
  final Fields fields = new Fields(this);
  final Guesses guesses = new Guesses(this);

  /** The unknowns that a generator must give values to. */
  final List<Unknown> unknowns = new ArrayList<>();

  private final List<Runnable> trail = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();
  private final Map<Wait, List<Postponed>> postponed = new EnumMap<>(Wait.class);
  private final long deadline;
  private final int negationDepth;
  private @Nullable Agenda agenda;

  /** Whether the present path took a step that may be wrong. */
  private boolean doubtful;

  /** Whether some path was left untried. */
  private boolean incomplete;

  private Search(World world, Mode mode, int size, long deadline, int negationDepth) {
    this.world = world;
    this.mode = mode;
    this.size = size;
    this.deadline = deadline;
    this.negationDepth = negationDepth;
  }

  static Search test(World world) {
    return new Search(world, Mode.TEST, WITNESS_DEPTH, world.budget.spent() + world.searchLimit, 0);
  }

  static Search generator(World world, int size) {
    return new Search(world, Mode.GENERATE, size, world.budget.spent() + world.searchLimit, 0);
  }

  boolean generates() {
    return mode == Mode.GENERATE;
  }

  /** Decides a goal. If it is {@code TRUE}, the unknowns keep the values that make it so. */
  Truth decide(Goal goal) {
    push(goal);
    for (boolean found = advance(true); found; found = advance(false)) {
      if (!doubtful) {
        return Truth.TRUE;
      }
      incomplete = true;
    }
    return incomplete ? Truth.UNKNOWN : Truth.FALSE;
  }

  /** Tells whether a goal is certainly false, which needs no search for a certain solution. */
  boolean refutes(Goal goal) {
    return !finds(goal) && !incomplete;
  }

  /** Stops at the first solution, which may be in doubt. */
  boolean finds(Goal goal) {
    push(goal);
    return advance(true);
  }

  /** Tells whether the solution just found is certainly the only one, and discards it. */
  boolean hasNoOtherSolution() {
    return !advance(false) && !incomplete;
  }

  /** Runs to the next solution, going on from the present state or else from the latest choice. */
  private boolean advance(boolean onwards) {
    boolean alive = onwards;
    while (world.budget.spent() < deadline) {
      world.budget.spend(1);
      if (!alive && choices.isEmpty()) {
        return false;
      }
      Goal goal = alive ? nextGoal() : backtrack();
      if (goal == null) {
        return true;
      }
      Agenda rest = agenda;
      try {
        alive = goal.pursue();
      } catch (Unknown.Needed needed) {
        if (mode == Mode.NEGATED) {
          throw needed;
        }
        // The goals that it had left may rest on what it did not get to compute.
        agenda = rest;
        alive = doubt();
      }
    }
    incomplete = true;
    return false;
  }

  private Goal backtrack() {
    Choice choice = choices.remove(choices.size() - 1);
    while (trail.size() > choice.trailSize()) {
      trail.remove(trail.size() - 1).run();
    }
    agenda = choice.agenda();
    if (choice.next() + 1 < choice.options().size()) {
      choices.add(new Choice(choice.options(), choice.next() + 1, agenda, trail.size()));
    }
    return choice.options().get(choice.next());
  }

  private @Nullable Goal nextGoal() {
    if (agenda != null) {
      Goal first = agenda.first();
      agenda = agenda.rest();
      return first;
    }
    for (List<Postponed> goals : postponed.values()) {
      while (!goals.isEmpty()) {
        Postponed latest = goals.remove(goals.size() - 1);
        onBacktrack(() -> goals.add(latest));
        if (!latest.woken) {
          return latest.force;
        }
      }
    }
    for (Unknown unknown : unknowns) {
      if (unknown.term == null) {
        return () -> guesses.anything(unknown);
      }
    }
    return null;
  }

  /** Makes a goal the next one. Like the other ways to leave goals, it returns how to go on. */
  boolean push(Goal goal) {
    agenda = new Agenda(goal, agenda);
    return true;
  }

  boolean all(List<Goal> goals) {
    for (int i = goals.size() - 1; i >= 0; i--) {
      push(goals.get(i));
    }
    return true;
  }

  /** Tries each option in turn. It returns false, as backtracking is what takes the first. */
  boolean any(List<Goal> options) {
    if (options.isEmpty()) {
      return false;
    }
    List<Goal> ordered = options;
    if (generates()) {
      ordered = new ArrayList<>(options);
      Collections.shuffle(ordered, world.random);
    } else {
      // An option that holds without choosing anything is as good as any other can be.
      int height = choices.size();
      int changes = trail.size();
      push(
          () -> {
            if (trail.size() == changes && choices.size() > height) {
              choices.subList(height, choices.size()).clear();
            }
            return true;
          });
    }
    choices.add(new Choice(ordered, 0, agenda, trail.size()));
    return false;
  }

  /** Goes on as if a goal that cannot be decided were true, unless certainty is required. */
  boolean doubt() {
    if (!doubtful) {
      doubtful = true;
      onBacktrack(() -> doubtful = false);
    }
    return !generates();
  }

  /** Leaves a path that might have led to a solution. */
  boolean abandon() {
    incomplete = true;
    return false;
  }

  /** Requires that the goal which is made for an inner search be false. */
  boolean not(Function<Search, Goal> goal) {
    if (negationDepth == MAX_NEGATION_DEPTH) {
      return doubt();
    }
    Search inner = new Search(world, Mode.NEGATED, WITNESS_DEPTH, deadline, negationDepth + 1);
    try {
      Truth truth = inner.decide(goal.apply(inner));
      return truth == Truth.UNKNOWN ? doubt() : truth == Truth.FALSE;
    } catch (Unknown.Needed needed) {
      Unknown unknown = needed.unknown;
      postpone(Wait.NEGATION, List.of(unknown), () -> not(goal), () -> guesses.anything(unknown));
      return true;
    }
  }

  /** Sets a goal aside until one of some unknowns gets a value. */
  Postponed postpone(Wait reason, List<Unknown> awaited, Goal retry, Goal force) {
    for (Unknown unknown : awaited) {
      requireOwn(unknown);
    }
    Postponed goal = new Postponed(retry, force);
    for (Unknown unknown : awaited) {
      append(unknown.waiting, goal);
    }
    append(postponed.computeIfAbsent(reason, unused -> new ArrayList<>()), goal);
    return goal;
  }

  /** Waits for the subject of a goal. A forced goal runs once, and is not woken afterwards. */
  boolean awaitSubject(Unknown subject, Goal retry, Goal force) {
    List<Postponed> self = new ArrayList<>(1);
    Goal once =
        () -> {
          retire(self.get(0));
          return force.pursue();
        };
    return self.add(postpone(Wait.STRUCTURE, List.of(subject), retry, once));
  }

  private void retire(Postponed goal) {
    goal.woken = true;
    onBacktrack(() -> goal.woken = false);
  }

  Unknown fresh(int depth) {
    Unknown unknown = new Unknown(this, depth);
    if (generates()) {
      append(unknowns, unknown);
    }
    return unknown;
  }

  void requireOwn(Unknown unknown) {
    if (unknown.owner != this) {
      throw new Unknown.Needed(unknown);
    }
  }

  /** Gives an unknown its value, and wakes the goals that wait for it. */
  boolean bind(Unknown unknown, Object term) {
    requireOwn(unknown);
    unknown.term = term;
    onBacktrack(() -> unknown.term = null);
    for (Postponed goal : unknown.waiting) {
      if (!goal.woken) {
        retire(goal);
        push(goal.retry);
      }
    }
    return true;
  }

  /** Adds to a list until the search backtracks. */
  <T> boolean append(List<T> list, T element) {
    onBacktrack(() -> list.remove(list.size() - 1));
    return list.add(element);
  }

  void onBacktrack(Runnable undo) {
    trail.add(undo);
  }
}
