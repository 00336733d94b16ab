package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes the model satisfy the open choices, or refutes them. It splits only a choice that the model
 * breaks, backs out of every split that a conflict does not rest on, and learns each conflict.
 *
 * <p>It also carries the denied goal back through each case, as a weakest precondition is. What it
 * carries is supposed afresh, so a conflict far down a chain names that one bound and not the cases
 * that led to it, and its opposite serves on every other way there.
 */
final class Splitter {
  /** A conflict between more assumptions than this is noted only on the last of them. */
  private static final int LARGEST_SHARED_NOGOOD = 32;

  /** A search that may be given up is so under this many assumptions too, if they were dear. */
  private static final int DEEPEST_IMPATIENT = 128;

  private static final long DEAR_ASSUMPTION = 150;

  private static final int MOST_GOALS = 4;
  private static final int LONGEST_GOAL = 6;

  /**
   * Assumptions that cannot all hold.
   *
   * @param basis the premises that the proof may use
   */
  record Nogood(List<Assumption> members, Proof proof, Chain<Formula> basis) {}

  /**
   * An assumption under way, and the mark and goals to return to.
   *
   * @param choice what a case is chosen from
   * @param origin the proof of a bound that was carried
   */
  private record Level(
      Assumption assumption,
      @Nullable Choice choice,
      @Nullable Row origin,
      int mark,
      List<Row> goals) {}

  private final Facts facts;
  private final Chain<Formula> premises;
  private final Budget budget;
  private final List<Level> levels = new ArrayList<>();
  private List<Choice> goalChoices = List.of();
  private List<Row> goals = List.of();
  private @Nullable Proof contradiction;

  /** The choice whose case has just failed. Its others come next, even if the model fits one. */
  private @Nullable Choice failed;

  Splitter(Facts facts, Chain<Formula> premises, Budget budget) {
    this.facts = facts;
    this.premises = premises;
    this.budget = budget;
  }

  /** Says which of the facts is likeliest to be a denied goal. */
  void aimAt(Conjunction denied) {
    goalChoices = denied.choices;
    for (Row row : denied.rows) {
      addGoal(facts.expand(row, budget));
    }
  }

  private void addGoal(Row row) {
    goals = Lists.append(goals.size() < MOST_GOALS ? goals : Lists.without(goals, 0), row);
  }

  /** Returns the contradiction that the search found. It assumes at most the given supposition. */
  @Nullable Proof contradiction() {
    return contradiction;
  }

  /**
   * Searches, and takes back every split, even if the budget runs out.
   *
   * @param supposition a row to hold during the search, if any
   * @return whether it came to an end within so many conflicts
   */
  boolean search(@Nullable Supposition supposition, long conflicts) {
    int mark = facts.trail.mark();
    try {
      if (supposition == null) {
        return searchFrom(null, conflicts);
      }
      assume(supposition, null, null);
      addGoal(supposition.row);
      return searchFrom(facts.model.require(supposition.row, budget), conflicts);
    } finally {
      backOutTo(0);
      facts.trail.undoTo(mark);
    }
  }

  private boolean searchFrom(@Nullable Proof first, long conflicts) {
    Proof conflict = first;
    long start = budget.spent();
    for (long left = conflicts; contradiction == null && left > 0; left--) {
      while (conflict == null) {
        Choice broken = failed != null && failed.open ? failed : facts.suspects.nextBroken(budget);
        failed = null;
        if (broken == null) {
          return true;
        } else if (conflicts < Long.MAX_VALUE
            && levels.size() > DEEPEST_IMPATIENT
            && budget.spent() - start > DEAR_ASSUMPTION * levels.size()) {
          return false;
        }
        conflict = split(broken);
      }
      conflict = learn(conflict);
    }
    return contradiction != null;
  }

  private void assume(Assumption assumption, @Nullable Choice choice, @Nullable Row origin) {
    assumption.level = levels.size();
    levels.add(new Level(assumption, choice, origin, facts.trail.mark(), goals));
  }

  /** Chooses a case that nothing learnt excludes, and returns the conflict if there is one. */
  private @Nullable Proof split(Choice choice) {
    List<Case> possible = new ArrayList<>();
    List<Proof> exclusions = new ArrayList<>();
    for (Case each : choice.cases) {
      Proof exclusion = exclusion(each);
      if (exclusion == null) {
        possible.add(each);
      } else {
        exclusions.add(exclusion);
      }
    }
    Case chosen = Choice.easiest(possible, budget);
    if (chosen == null) {
      facts.suspects.reopen(choice);
      return choice.proof.cases(choice.cases, exclusions, budget);
    }
    choice.open = false;
    assume(chosen, choice, null);
    for (Choice inner : chosen.body.choices) {
      facts.suspects.open(inner, budget);
    }
    Proof conflict = facts.model.requireAll(Lists.concat(chosen.body.rows, chosen.lemmas), budget);
    if (conflict != null) {
      return conflict;
    } else if (choice.isPlain() || goalChoices.contains(choice)) {
      chosen.body.rows.forEach(this::addGoal);
      return null;
    }
    for (int index = 0; index < goals.size() && conflict == null; index++) {
      conflict = carry(index, chosen.body.rows);
    }
    return conflict;
  }

  /** Rids a goal of the unknowns that some rows compute, and supposes what is left. */
  private @Nullable Proof carry(int index, List<Row> rows) {
    Row goal = goals.get(index);
    Row carried = goal;
    for (Row row : rows) {
      budget.spend(1);
      if (row.sum().size() > 0) {
        Unknown result = row.sum().unknown(row.sum().size() - 1);
        int against = -row.sum().coefficientOf(result).signum();
        if (goal.sum().coefficientOf(result).signum() == against
            && carried.sum().coefficientOf(result).signum() == against) {
          carried = Row.shadow(result, carried, row).normal();
        }
      }
    }
    if (carried.sum().equals(goal.sum()) || carried.sum().size() > LONGEST_GOAL) {
      return null;
    }
    Supposition supposition = new Supposition(carried.sum());
    assume(supposition, null, carried);
    goals = Lists.with(goals, index, supposition.row);
    return facts.model.require(supposition.row, budget);
  }

  /** Returns a proof that a case contradicts the assumptions made, if one has been learnt. */
  private @Nullable Proof exclusion(Case candidate) {
    List<Nogood> nogoods = candidate.nogoods;
    for (int index = nogoods.size() - 1; index >= 0; index--) {
      Nogood nogood = nogoods.get(index);
      Assumption missing = missingBut(candidate, nogood.members);
      // A supposition is never made twice.
      if (missing instanceof Supposition || !premises.startsWith(nogood.basis)) {
        Collections.swap(nogoods, index, nogoods.size() - 1);
        nogoods.remove(nogoods.size() - 1);
      } else if (missing == null) {
        return nogood.proof;
      }
    }
    return null;
  }

  private @Nullable Assumption missingBut(Case candidate, List<Assumption> members) {
    for (int index = 0; index < members.size(); index++) {
      budget.spend(index % 16 == 0 ? 1 : 0);
      if (members.get(index).level < 0 && !members.get(index).equals(candidate)) {
        // What is missing now is the likeliest to be so next time.
        Collections.swap(members, 0, index);
        return members.get(0);
      }
    }
    return null;
  }

  /**
   * Backs out of the last case that a conflict rests on, noting why, and returns the conflict that
   * this leads to, if any.
   */
  private @Nullable Proof learn(Proof given) {
    Proof conflict = given;
    List<Row> lemmas = new ArrayList<>();
    List<Assumption> members = new ArrayList<>(conflict.assumptions(budget));
    Level last = last(members);
    while (last != null && last.origin != null) {
      Row lemma = ((Supposition) last.assumption).refuted(conflict, budget);
      lemmas.add(lemma);
      conflict = lemma.plus(last.origin).proof();
      members = new ArrayList<>(conflict.assumptions(budget));
      last = last(members);
    }
    if (last == null || last.choice == null) {
      contradiction = conflict;
      return null;
    }
    Nogood nogood = new Nogood(members, conflict, premises.prefix(conflict.depth));
    for (Assumption member :
        members.size() <= LARGEST_SHARED_NOGOOD ? members : List.of(last.assumption)) {
      if (member instanceof Case each) {
        each.nogoods.add(nogood);
      }
    }
    backOutTo(last.assumption.level);
    failed = last.choice;
    lemmas.removeIf(lemma -> !areMade(lemma.proof().assumptions(budget)));
    return facts.model.requireAll(lemmas, budget);
  }

  private static boolean areMade(Set<Assumption> assumptions) {
    for (Assumption assumption : assumptions) {
      if (assumption.level < 0) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Level last(List<Assumption> assumptions) {
    int last = -1;
    for (Assumption assumption : assumptions) {
      last = Math.max(last, assumption.level);
    }
    return last < 0 ? null : levels.get(last);
  }

  private void backOutTo(int size) {
    while (levels.size() > size) {
      Level level = levels.remove(levels.size() - 1);
      facts.trail.undoTo(level.mark);
      level.assumption.level = -1;
      goals = level.goals;
      if (level.choice != null) {
        facts.suspects.reopen(level.choice);
      }
    }
  }
}
