package io.typehl.core.inference;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Exits;
import io.typehl.core.kernel.program.Loops;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of the rules over a nest of loops. What only arithmetic could prove is supposed. */
final class Trial implements Oracle, Trace {
  private final Nest nest;

  /** Whether the arithmetic of an earlier trial is known, so that a failure is the program's. */
  private final boolean informed;

  /** Whether a proof failed that would have told something, or kept some ownership. */
  boolean failed;

  private boolean goesOn = true;
  private @Nullable Visit entering;

  /** For each open expression, the visit whose body it is. */
  private final List<@Nullable Visit> open = new ArrayList<>();

  Trial(Nest nest, boolean informed) {
    this.nest = nest;
    this.informed = informed;
  }

  void run(Site outermost) {
    Formula proposed = invariant(outermost.loop, nest.entry);
    Formula invariant = new Formula.All(List.of(outermost.loop.invariant(), proposed));
    nest.rehearsal
        .rules(this, this)
        .run(outermost.loop.body(), Loops.head(outermost.loop, nest.entry, invariant));
  }

  @Override
  public Formula invariant(Code.Loop code, Path before) {
    Visit visit = new Visit(nest.site(code), before, true);
    visit.site.visits.add(visit);
    entering = visit;
    return visit.formula(true);
  }

  @Override
  public void open(Code code, Path before) {
    Visit visit = entering;
    boolean starts = visit != null && isBody(visit, code);
    open.add(starts ? visit : null);
    if (visit != null && starts) {
      visit.start(before);
      entering = null;
      nest.markers.refresh();
    }
  }

  @SuppressWarnings("ReferenceEquality") // Equal expressions at two places are different bodies.
  private static boolean isBody(Visit visit, Code code) {
    return visit.site.loop.body() == code;
  }

  @Override
  public void closeExpression(Exits exits) {
    Visit visit = open.remove(open.size() - 1);
    if (visit != null) {
      visit.turn = exits;
    }
  }

  @Override
  public @Nullable Script prove(Demand demand) {
    goesOn = demand.kind() != Demand.Kind.INVARIANT_AFTER_TURN;
    if (!goesOn || isSupposed(demand)) {
      return null;
    }
    Script proof = nest.rehearsal.prove(demand);
    if (proof == null) {
      failed = true;
      goesOn =
          demand.kind() != Demand.Kind.JOIN
              && (!informed || demand.goals().state().heap().isEmpty());
    }
    return proof;
  }

  /** Whether going on as if a demand were proved tells all that a proof would. */
  private static boolean isSupposed(Demand demand) {
    Goals goals = demand.goals();
    Invocation call = goals.invocation();
    Invocation.Choice only = call == null ? null : call.onlyChoice(goals.state());
    Formula goal = only == null ? goals.formula() : only.promise().guard();
    return demand.kind() != Demand.Kind.JOIN
        && demand.kind() != Demand.Kind.DIVISION
        && (call == null || only != null)
        && goal.isPure()
        && !goal.mentionsPlaceholder()
        && !(goal instanceof Formula.HasField)
        && (goals.state().heap().isEmpty() || Stability.isStable(goal));
  }

  @Override
  public @Nullable Type typeOf(Code.Lambda code, Path before) {
    return nest.rehearsal.oracle().typeOf(code, before);
  }

  @Override
  public boolean goesOn() {
    return goesOn;
  }

  @Override
  public Meeting.Agreement agree(Meeting meeting) {
    return nest.rehearsal.oracle().agree(meeting);
  }

  @Override
  public Division divide(Code.Par code, Path before) {
    return nest.rehearsal.oracle().divide(code, before);
  }

  @Override
  public @Nullable Refutation refute(Chain<Formula> premises, Budget budget) {
    return nest.rehearsal.oracle().refute(premises, budget);
  }

  @Override
  public Map<Definition, Formula> invariants(List<Definition> group) {
    return Map.of();
  }
}
