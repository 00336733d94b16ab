package io.typehl.core.closure;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What a guard must add for a body to meet the goals that it failed on trial. */
final class Abduction {
  /** Each goal under the conditions of its path, in the values that the body starts with. */
  final List<Formula> needs = new ArrayList<>();

  /** Whether some failure is not one that a pure fact about those values mends. */
  boolean stuck;

  private final Probe probe;
  private final State entry;
  private final List<Term> open;
  private State assumed;

  /** Only a need that speaks of some open values is kept. Any other is for the code around. */
  Abduction(Probe probe, State entry, State guarded, List<Term> open) {
    this.probe = probe;
    this.entry = entry;
    this.open = open;
    this.assumed = guarded;
    probe.failures.forEach(this::mend);
  }

  private void mend(Demand demand) {
    Goals goals = demand.goals();
    Invocation call = goals.invocation();
    Invocation.Choice only = call == null ? null : call.onlyChoice(goals.state());
    Formula goal = only == null ? goals.formula() : only.promise().guard();
    if ((call != null && only == null)
        || !goal.isPure()
        || goal.mentionsPlaceholder()
        || !Admission.admits(goals.state(), goal)
        || demand.kind() == Demand.Kind.RIGHT_TO_WRITE) {
      stuck = true;
      return;
    }
    List<Formula> facts = goals.state().logSince(entry);
    List<Formula> unmet = new ArrayList<>(goal.conjuncts());
    if (unmet.size() > 1) {
      unmet.removeIf(part -> probe.proves(goals.state(), part));
    }
    List<Formula> solved = Elimination.solve(entry, facts, unmet);
    for (Formula part : solved.subList(facts.size(), solved.size())) {
      require(solved.subList(0, facts.size()), part);
    }
  }

  private void require(List<Formula> conditions, Formula goal) {
    if (!Admission.admits(entry, goal)) {
      stuck = true;
      return;
    }
    Set<Formula> ways = new LinkedHashSet<>();
    for (Formula condition : conditions) {
      if (!Admission.admits(entry, condition) || !Stability.isStable(condition)) {
        stuck |= goal.isFalse();
      } else if (!assumed.holds(condition)) {
        ways.add(Formula.not(condition));
      }
    }
    // What kind of value a parameter is rarely depends on the path, and a plain type serves best.
    boolean plain =
        goal instanceof Formula.Is is
            && open.contains(is.subject())
            && ways.stream().allMatch(way -> isIndifferent(way, is.subject()));
    Formula need = plain ? goal : Formula.either(Lists.append(List.copyOf(ways), goal));
    if (need.isFalse()) {
      stuck = true;
    } else if (!assumed.holds(need)) {
      assumed = assumed.assume(need);
      if (!Collections.disjoint(FreeVariables.of(need).values(), open)) {
        needs.add(need);
      }
    }
  }

  private static boolean isIndifferent(Formula way, Term subject) {
    Formula test = way instanceof Formula.Not not ? not.negated() : way;
    return test instanceof Formula.Less && !FreeVariables.of(test).values().contains(subject);
  }
}
