package io.typehl.core.derivation;

import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lookups;
import io.typehl.core.registry.Row;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Context;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects the rows that the kernel looks up. */
public final class LookedUp implements Lookups {
  private final Map<Definition, Set<Row.Kind>> kinds = new LinkedHashMap<>();

  @Override
  public void lookedUp(Definition definition, Kind kind) {
    kinds
        .computeIfAbsent(definition, unused -> EnumSet.noneOf(Row.Kind.class))
        .addAll(
            switch (kind) {
              case FOLD -> Set.of(Row.Kind.FOLD);
              case UNFOLD -> Set.of(Row.Kind.UNFOLD);
              case COVER -> Set.of(Row.Kind.COVER);
              case IMPLIES -> Set.of(Row.Kind.COVER, Row.Kind.IMPLIES);
              case WHOLE -> EnumSet.allOf(Row.Kind.class);
            });
  }

  /** Returns them, definition by definition. */
  public List<Row> rows(Theory theory) {
    List<Row> rows = new ArrayList<>();
    kinds.forEach((definition, some) -> rows.addAll(Rows.derived(definition, theory, some)));
    return rows;
  }

  /** Returns those of one inference, which is made again so that no cache hides a lookup. */
  static List<Row> by(Consumer<State> inference, State state, Theory theory) {
    LookedUp found = new LookedUp();
    try {
      inference.accept(afresh(state, found));
    } catch (Refusal | LimitException stopped) {
      // The proof stopped at this step too, after the same lookups.
    }
    return found.rows(theory);
  }

  /** Returns those by which a state takes in what some later ones have learnt. */
  static List<Row> byLearning(State earlier, List<State> later, Theory theory) {
    return by(
        state ->
            later.forEach(
                each -> state.after(each).assume(new Formula.All(each.logSince(earlier)))),
        earlier,
        theory);
  }

  /** Returns those by which the left side of a claim is assumed. */
  static List<Row> byAssuming(Claim claim, Theory theory) {
    Budget budget = Budget.of(Evidence.MOST_STEPS);
    State nothing =
        new State(new Context(new Subtyping(budget), budget, theory.invariants(), new Solver()));
    return by(
        state ->
            Opening.of(state, Environment.EMPTY, claim.binders())
                .forEach(each -> each.assume(claim.left())),
        nothing,
        theory);
  }

  /** Returns those by which the first fact that contradicts the earlier ones does so. */
  static List<Row> byAbsurdity(State absurd, Theory theory) {
    State known = new State(afresh(absurd, null).context()).after(absurd);
    for (Formula fact : absurd.log()) {
      State next = known.assume(fact);
      if (next.isAbsurd()) {
        return by(state -> state.assume(fact), known, theory);
      }
      known = next;
    }
    return List.of();
  }

  private static State afresh(State state, @Nullable Lookups lookups) {
    Budget budget = Budget.of(Evidence.MOST_STEPS);
    Subtyping subtyping = new Subtyping(budget);
    subtyping.lookups = lookups;
    return state.within(new Context(subtyping, budget, state.context().invariants(), new Solver()));
  }
}
