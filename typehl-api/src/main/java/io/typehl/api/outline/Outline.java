package io.typehl.api.outline;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.report.Derivation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A derivation as a flat list of steps, each state kept as a change to an earlier one. A function
 * of n statements has n states of up to n facts, but only about n changes.
 */
public final class Outline {
  /** How many facts are read in all. Past it, only a step where a proof stopped has its state. */
  private static final long FACTS_READ = 20_000_000;

  /** The same for the facts that are kept, of which deeply nested steps have many. */
  private static final long FACTS_KEPT = 500_000;

  /** The facts of the state numbered {@code base}, or none if it is -1, with some changed. */
  public record State(int number, int base, List<String> added, List<String> removed) {}

  /**
   * One step.
   *
   * @param given the facts before it that neither its parent nor the step before it accounts for
   * @param before absent once too many facts have been read
   */
  public record Step(
      int depth,
      String rule,
      String detail,
      @Nullable Expression expression,
      boolean stuck,
      List<String> given,
      @Nullable State before,
      List<State> after) {
    /** Returns where its expression stands, if it has one. */
    public Span span() {
      return expression == null ? Span.NONE : expression.span();
    }
  }

  /** A state with all its facts, which is kept only while later states may be based on it. */
  private record Known(int number, List<String> facts) {}

  /** A step whose premises are being listed. */
  private static final class Open {
    final Iterator<Derivation> rest;
    final Known before;
    Known latest;

    Open(List<Derivation> premises, Known before) {
      this.rest = premises.iterator();
      this.before = before;
      this.latest = before;
    }
  }

  private final List<Step> steps = new ArrayList<>();
  private final List<State> states = new ArrayList<>();
  private long factsRead;
  private long factsKept;

  /** Walks a derivation, with a stack of its own. */
  public Outline(Derivation root) {
    Deque<Open> open = new ArrayDeque<>();
    open.push(new Open(List.of(root), new Known(-1, List.of())));
    while (!open.isEmpty()) {
      Open parent = open.element();
      if (parent.rest.hasNext()) {
        open.push(add(parent.rest.next(), open.size() - 1, parent));
      } else {
        open.pop();
      }
    }
  }

  /** Returns the steps, each before its premises. */
  public List<Step> steps() {
    return steps;
  }

  /** Returns the states, by number. */
  public List<State> states() {
    return states;
  }

  private Open add(Derivation step, int depth, Open parent) {
    Known known = parent.before;
    State before = null;
    List<String> given = List.of();
    List<State> after = new ArrayList<>();
    if ((factsRead < FACTS_READ && factsKept < FACTS_KEPT) || step.isStuck()) {
      List<String> facts = step.before();
      before = state(parent.latest, facts);
      known = new Known(before.number(), facts);
      given = step.isStuck() ? facts : without(before.added(), parent.before.facts());
      parent.latest = known;
      for (List<String> outcome : step.after()) {
        State state = state(known, outcome);
        after.add(state);
        parent.latest = new Known(state.number(), outcome);
      }
    }
    Expression expression = step.expression().orElse(null);
    steps.add(
        new Step(
            depth, step.rule(), step.detail(), expression, step.isStuck(), given, before, after));
    return new Open(step.premises(), known);
  }

  private State state(Known base, List<String> facts) {
    factsRead += facts.size();
    int limit = Math.min(facts.size(), base.facts().size());
    int same = 0;
    while (same < limit && facts.get(same).equals(base.facts().get(same))) {
      same++;
    }
    List<String> old = base.facts().subList(same, base.facts().size());
    List<String> fresh = facts.subList(same, facts.size());
    State state = new State(states.size(), base.number(), without(fresh, old), without(old, fresh));
    factsKept += state.added().size() + state.removed().size();
    states.add(state);
    return state;
  }

  private static List<String> without(List<String> facts, List<String> others) {
    if (facts.isEmpty()) {
      return List.of();
    }
    Set<String> excluded = new HashSet<>(others);
    List<String> rest = new ArrayList<>();
    for (String fact : facts) {
      if (excluded.add(fact)) {
        rest.add(fact);
      }
    }
    return rest;
  }
}
