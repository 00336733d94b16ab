package io.typehl.api.outline;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.report.Derivation;
import io.typehl.core.text.Facts;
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
  /**
   * Each of many nested steps may end with all that the innermost has learnt. Once so many changes
   * are kept, a step lists its outcomes only if they are few or change little.
   */
  private static final long CHANGES_KEPT = 500_000;

  private static final int SMALL_CHANGE = 32;

  /** The facts of the state numbered {@code base}, or none if it is -1, with some changed. */
  public record State(int number, int base, List<String> added, List<String> removed) {}

  /**
   * One step.
   *
   * @param given the facts before it that neither its parent nor the step before it accounts for
   */
  public record Step(
      int depth,
      String rule,
      String detail,
      @Nullable Expression expression,
      boolean stuck,
      List<String> given,
      State before,
      List<State> after) {
    /** Returns where its expression stands, if it has one. */
    public Span span() {
      return expression == null ? Span.NONE : expression.span();
    }
  }

  private record Known(int number, Facts facts) {}

  /** The facts of a derivation that a host has made. */
  private record Listed(List<String> all) implements Facts {
    @Override
    public List<String> beyond(Facts other) {
      return all;
    }
  }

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
  private long changesKept;

  /** Walks a derivation, with a stack of its own. */
  public Outline(Derivation root) {
    Deque<Open> open = new ArrayDeque<>();
    open.push(new Open(List.of(root), new Known(-1, new Listed(List.of()))));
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
    Facts facts =
        step instanceof Facts.Source source ? source.stateText() : new Listed(step.before());
    State before = keep(state(parent.latest, facts));
    Known known = new Known(before.number(), facts);
    List<String> given =
        step.isStuck()
            ? facts.all()
            : before.added().isEmpty()
                ? List.of()
                : given(before.added(), facts, parent.before.facts());
    parent.latest = known;
    List<Facts> outcomes =
        step instanceof Facts.Source source
            ? source.outcomeTexts()
            : step.after().stream().<Facts>map(Listed::new).toList();
    List<State> after = new ArrayList<>();
    for (Facts outcome : outcomes) {
      State state = state(known, outcome);
      if (changesKept > CHANGES_KEPT && size(state) + after.size() > SMALL_CHANGE) {
        after.clear();
        break;
      }
      after.add(keep(state));
      parent.latest = new Known(state.number(), outcome);
    }
    Expression expression = step.expression().orElse(null);
    steps.add(
        new Step(
            depth, step.rule(), step.detail(), expression, step.isStuck(), given, before, after));
    return new Open(step.premises(), known);
  }

  private static List<String> given(List<String> added, Facts facts, Facts parent) {
    Set<String> unknown = new HashSet<>(without(facts.beyond(parent), parent.beyond(facts)));
    return added.stream().filter(unknown::contains).toList();
  }

  private State state(Known base, Facts facts) {
    List<String> old = base.facts().beyond(facts);
    List<String> fresh = facts.beyond(base.facts());
    return new State(states.size(), base.number(), without(fresh, old), without(old, fresh));
  }

  private static int size(State state) {
    return state.added().size() + state.removed().size();
  }

  private State keep(State state) {
    changesKept += size(state);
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
