package io.typehl.examples.host.steps;

import com.google.common.collect.Iterables;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Works out a range for each variable at each point, to make the checker's work smaller. Nothing
 * rests on it: a range becomes a loop invariant, and a branch that looks dead becomes a check.
 */
public final class Intervals {
  /** The goal of the check that a dropped branch is never taken. */
  public record Shortcut() {}

  /** Each level of loops multiplies the passes, so deeper ones get their variables' own ranges. */
  private static final int DEEPEST_LOOP = 3;

  /** Enough for a loop over the bits of a {@code long}. */
  private static final int MOST_TURNS = 65;

  private final BiConsumer<Step.Check, Function<Variable, Range>> observer;
  private final Map<Label, State> arrivals = new HashMap<>();
  private State state = new State();
  private int depth;
  private boolean trial;

  /** Whether to follow loops turn by turn, and whether one has ended that way. */
  private boolean counts;

  private boolean counted;

  private Intervals(BiConsumer<Step.Check, Function<Variable, Range>> observer) {

    this.observer = observer;
  }

  /** Gives loops their invariants, and drops the branches and assumptions that ranges settle. */
  public static List<Step> simplify(List<Step> steps) {
    return Tidier.tidy(new Intervals((check, ranges) -> {}).run(steps));
  }

  /**
   * The same, with an invariant that lists the turns of each short loop. It is null if there is
   * none.
   */
  public static @Nullable List<Step> count(
      List<Step> steps, BiConsumer<Step.Check, Function<Variable, Range>> observer) {
    Intervals intervals = new Intervals(observer);
    intervals.counts = true;
    List<Step> result = intervals.run(steps);
    return intervals.counted ? Tidier.tidy(result) : null;
  }

  /** Tells an observer the ranges at each check that looks reachable. */
  public static void observe(
      List<Step> steps, BiConsumer<Step.Check, Function<Variable, Range>> observer) {
    new Intervals(observer).run(steps);
  }

  private List<Step> run(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (state.dead) {
        if (!Step.checks(List.of(step)).isEmpty()
            || result.isEmpty()
            || !isJump(result.get(result.size() - 1))) {
          result.add(step);
        }
      } else if (step instanceof Step.If branch) {
        branch(branch, result);
      } else if (step instanceof Step.Block block) {
        result.add(block.map(this::run));
        state = state.join(arrivals.remove(block.label()));
      } else if (step instanceof Step.Loop loop) {
        result.add(loop(loop));
      } else if (step instanceof Step.Assume assume) {
        for (Test part : assume.test().conjuncts()) {
          if (!state.knows(part)) {
            state.learn(part);
            result.add(new Step.Assume(part, assume.subject()));
          }
        }
      } else {
        plain(step);
        result.add(step);
      }
    }
    return result;
  }

  private static boolean isJump(Step step) {
    return step instanceof Step.Break || step instanceof Step.Stop;
  }

  private void plain(Step step) {
    if (step instanceof Step.Assign assign) {
      state.set(assign.target(), assign.value().range(state::range));
    } else if (step instanceof Step.Choose choose) {
      state.set(choose.target(), choose.range());
    } else if (step instanceof Step.Apply apply) {
      boolean scales = apply.operator() == Step.Operator.DIVIDE && apply.right().isConstant();
      state.set(
          apply.target(),
          scales
              ? apply.left().range(state::range).dividedBy(apply.right().constant())
              : apply.target().range());
    } else if (step instanceof Step.Check check) {
      if (!trial) {
        observer.accept(check, state::range);
      }
      if (check.stops()) {
        state.learn(check.test());
      }
    } else {
      if (step instanceof Step.Break jump) {
        arrivals.put(jump.label(), state.copy().join(arrivals.get(jump.label())));
      }
      state.dead = true;
    }
  }

  private void branch(Step.If branch, List<Step> result) {
    State no = state.copy();
    no.learn(branch.test().negate());
    state.learn(branch.test());
    if (state.dead && Step.checks(branch.then()).isEmpty()) {
      result.add(new Step.Check(new Shortcut(), branch.test().negate(), true));
      state = no;
      result.addAll(run(branch.otherwise()));
    } else if (no.dead && Step.checks(branch.otherwise()).isEmpty()) {
      result.add(new Step.Check(new Shortcut(), branch.test(), true));
      result.addAll(run(branch.then()));
    } else {
      List<Step> then = run(branch.then());
      State yes = state;
      state = no;
      result.add(new Step.If(branch.test(), then, run(branch.otherwise())));
      state = state.join(yes);
    }
  }

  private Step loop(Step.Loop loop) {
    Set<Variable> changed = Step.assigned(loop.body());
    State entry = state;
    entry.facts.removeIf(fact -> !Collections.disjoint(fact.variables(), changed));
    changed.retainAll(entry.ranges.keySet());
    State head = entry.copy();
    if (++depth > DEEPEST_LOOP) {
      changed.forEach(variable -> head.set(variable, variable.range()));
    } else {
      State next = turn(loop, head).join(entry);
      while (widen(head, next, changed)) {
        next = turn(loop, head).join(entry);
      }
      for (Variable variable : changed) {
        head.set(variable, next.range(variable));
      }
    }
    Test turns =
        counts && !trial && !Iterables.any(Step.flatten(loop.body()), Step.Loop.class::isInstance)
            ? turns(loop, entry, changed)
            : null;
    state = head;
    Test invariant = turns == null ? head.box(changed) : Test.all(head.box(changed), turns);
    List<Step> body = turns == null ? run(loop.body()) : quietly(loop.body());
    depth--;
    state.dead = true;
    state = state.join(arrivals.remove(loop.label()));
    return new Step.Loop(loop.label(), invariant, body);
  }

  /**
   * Runs a loop turn by turn. If it soon ends, returns that the state of one of its turns holds.
   */
  private @Nullable Test turns(Step.Loop loop, State entry, Set<Variable> changed) {
    List<Test> boxes = new ArrayList<>();
    for (state = entry; !state.dead; run(loop.body())) {
      State last = state;
      state = entry.copy();
      for (Variable variable : changed) {
        state.set(variable, last.range(variable));
      }
      if (boxes.size() == MOST_TURNS || boxes.contains(state.box(changed))) {
        return null;
      }
      boxes.add(state.box(changed));
    }
    counted = true;
    return Test.join(false, boxes);
  }

  /** Returns the state after one turn. */
  private State turn(Step.Loop loop, State head) {
    state = head.copy();
    quietly(loop.body());
    return state;
  }

  /** Runs steps, and leaves no trace of their checks and breaks. */
  private List<Step> quietly(List<Step> steps) {
    Map<Label, State> before = new HashMap<>(arrivals);
    boolean outer = trial;
    trial = true;
    List<Step> result = run(steps);
    trial = outer;
    arrivals.clear();
    arrivals.putAll(before);
    return result;
  }

  private static boolean widen(State head, State next, Set<Variable> changed) {
    boolean grew = false;
    for (Variable variable : changed) {
      Range old = head.range(variable);
      Range now = next.range(variable);
      if (!old.contains(now)) {
        BigInteger floor = now.isNatural() ? BigInteger.ZERO : variable.range().low();
        head.set(
            variable,
            new Range(
                now.low().compareTo(old.low()) < 0 ? floor : old.low(),
                now.high().compareTo(old.high()) > 0 ? variable.range().high() : old.high()));
        grew |= !head.range(variable).equals(old);
      }
    }
    return grew;
  }

  /** The ranges of the variables that have been set, and the tests that were seen to hold. */
  private static final class State {
    final Map<Variable, Range> ranges = new HashMap<>();
    final Set<Test> facts = new HashSet<>();
    boolean dead;

    State copy() {
      State copy = new State();
      copy.ranges.putAll(ranges);
      copy.facts.addAll(facts);
      copy.dead = dead;
      return copy;
    }

    Range range(Variable variable) {
      return ranges.getOrDefault(variable, variable.range());
    }

    /** Returns the test that some variables are in their ranges. */
    Test box(Set<Variable> variables) {
      return Test.join(
          true, variables.stream().map(each -> range(each).holds(Sum.of(each))).toList());
    }

    void set(Variable variable, Range range) {
      Range within = range.meet(variable.range());
      if (ranges.put(variable, within.isEmpty() ? variable.range() : within) != null) {
        facts.removeIf(fact -> fact.variables().contains(variable));
      }
    }

    /** Returns what holds in both. It may change this state, and never changes the other. */
    State join(@Nullable State other) {
      if (other == null || other.dead) {
        return this;
      }
      if (dead) {
        return other.copy();
      }
      ranges.keySet().retainAll(other.ranges.keySet());
      ranges.replaceAll((variable, range) -> range.hull(other.range(variable)));
      facts.retainAll(other.facts);
      return this;
    }

    boolean knows(Test test) {
      return facts.contains(test) || test.follows(this::range);
    }

    void learn(Test test) {
      for (Test part : test.conjuncts()) {
        if (part instanceof Test.Unknown || knows(part)) {
          continue;
        }
        dead |= knows(part.negate());
        if (part instanceof Test.Compare compare && !dead) {
          narrow(compare.relation(), compare.right().minus(compare.left()));
        } else if (part instanceof Test.Junction either && !dead) {
          narrow(either);
        }
        if (ranges.keySet().containsAll(part.variables())) {
          facts.add(part);
        }
      }
    }

    /** Keeps the values that some part of a disjunction allows. */
    private void narrow(Test.Junction either) {
      State some = new State();
      some.dead = true;
      for (Test part : either.parts()) {
        State one = new State();
        for (Variable variable : either.variables()) {
          if (ranges.containsKey(variable)) {
            one.ranges.put(variable, range(variable));
          }
        }
        one.learn(part);
        some = some.join(one);
      }
      ranges.putAll(some.ranges);
      dead = some.dead;
    }

    private void narrow(Test.Relation relation, Sum gap) {
      switch (relation) {
        case BELOW -> natural(gap.plus(-1));
        case AT_MOST -> natural(gap);
        case EQUAL -> {
          natural(gap);
          natural(gap.negate());
        }
        case UNEQUAL -> {
          Range range = gap.range(this::range);
          if (range.isNatural()) {
            natural(gap.plus(-1));
          } else if (range.high().signum() <= 0) {
            natural(gap.negate().plus(-1));
          }
        }
      }
    }

    private void natural(Sum sum) {
      BigInteger slack = sum.range(this::range).high();
      if (slack.signum() < 0) {
        dead = true;
        return;
      }
      sum.factors()
          .forEach(
              (variable, factor) -> {
                Range old = range(variable);
                BigInteger room = slack.divide(factor.abs());
                ranges.replace(
                    variable,
                    old.meet(
                        factor.signum() > 0
                            ? new Range(old.high().subtract(room), old.high())
                            : new Range(old.low(), old.low().add(room))));
              });
    }
  }
}
