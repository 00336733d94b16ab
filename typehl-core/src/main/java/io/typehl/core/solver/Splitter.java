package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.solver.Outcome.Conflict;
import io.typehl.core.solver.Outcome.Solution;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides constraints with disjunctions. It solves the comparisons, splits only a choice that the
 * solution breaks, and backs out of every split that a conflict does not rest on.
 */
final class Splitter {
  /** With fewer splits under way than this, trying the cases is cheaper than relaxing them. */
  private static final int SPLITS_BEFORE_HULLS = 2;

  private static final int LARGEST_CONTEXT = 16;

  /** A disjunction or a disequation. */
  private record Choice(Constraint constraint, BigInteger reasons) {}

  /** A choice being tried. Its present case is the reason whose bit is its depth. */
  private static final class Split {
    final Iterator<Constraint> cases;
    final int position;
    final int rowCount;
    final int choiceCount;
    BigInteger reasons;

    Split(List<Choice> choices, int position, int rowCount) {
      Choice choice = choices.get(position);
      this.position = position;
      this.cases =
          choice.constraint instanceof Comparison disequation
              ? disequation.sides().iterator()
              : ((Junction) choice.constraint).parts().iterator();
      this.rowCount = rowCount;
      this.choiceCount = choices.size();
      this.reasons = choice.reasons;
    }
  }

  private final Budget budget;
  private final List<Row> rows = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();
  private final Deque<Split> splits = new ArrayDeque<>();
  private final Map<Unknown, List<Row>> context = new HashMap<>();
  private boolean relaxing;

  private Splitter(Budget budget) {
    this.budget = budget;
  }

  /** Returns changes to the suggested values that satisfy the constraints, or null if none do. */
  static @Nullable Map<Unknown, BigInteger> solve(
      List<Constraint> constraints, Valuation suggested, Budget budget) {
    return new Splitter(budget).search(constraints, suggested);
  }

  private @Nullable Map<Unknown, BigInteger> search(
      List<Constraint> constraints, Valuation suggested) {
    for (Constraint constraint : constraints) {
      assume(constraint, BigInteger.ZERO);
    }
    int givenRows = rows.size();
    int givenChoices = choices.size();
    while (true) {
      Outcome outcome = Omega.solve(rows, suggested, budget);
      if (outcome instanceof Solution solution) {
        int broken = firstBroken(suggested.with(solution.changes()));
        if (broken < 0) {
          return solution.changes();
        }
        if (!relaxing
            && splits.size() >= SPLITS_BEFORE_HULLS
            && choices.get(broken).constraint instanceof Junction) {
          splits.clear();
          truncate(givenRows, givenChoices);
          relaxing = true;
          rows.forEach(this::addToContext);
          relax(0);
          continue;
        }
        splits.push(new Split(choices, broken, rows.size()));
      } else {
        backOut(((Conflict) outcome).reasons());
      }
      while (!splits.isEmpty() && !splits.element().cases.hasNext()) {
        backOut(splits.pop().reasons);
      }
      if (splits.isEmpty()) {
        return null;
      }
      Split split = splits.element();
      truncate(split.rowCount, split.choiceCount);
      assume(split.cases.next(), BigInteger.ONE.shiftLeft(splits.size() - 1));
      if (relaxing) {
        relax(split.choiceCount);
      }
    }
  }

  private void truncate(int rowCount, int choiceCount) {
    rows.subList(rowCount, rows.size()).clear();
    choices.subList(choiceCount, choices.size()).clear();
  }

  /**
   * Abandons the splits that a conflict does not rest on, and charges it to the last that it does.
   */
  private void backOut(BigInteger conflict) {
    while (splits.size() > conflict.bitLength()) {
      splits.pop();
    }
    if (!splits.isEmpty()) {
      Split split = splits.element();
      split.reasons = split.reasons.or(conflict.clearBit(splits.size() - 1));
    }
  }

  private void assume(Constraint constraint, BigInteger reasons) {
    Formulas.forEachConjunct(
        constraint,
        conjunct -> {
          if (conjunct instanceof Comparison comparison) {
            rows.add(new Row(comparison.sum(), comparison.relation(), reasons));
            if (comparison.relation() == Relation.NON_ZERO) {
              choices.add(new Choice(conjunct, reasons));
            }
          } else {
            choices.add(new Choice(conjunct, reasons));
          }
        },
        budget);
  }

  /** Assumes the hulls of the disjunctions from some position on, each helping the next. */
  private void relax(int from) {
    for (Choice choice : List.copyOf(choices.subList(from, choices.size()))) {
      if (choice.constraint instanceof Junction disjunction) {
        int known = rows.size();
        assume(Hull.of(disjunction, contextOf(disjunction), budget), choice.reasons);
        rows.subList(known, rows.size()).forEach(this::addToContext);
      }
    }
  }

  private void addToContext(Row row) {
    if (row.reasons().signum() == 0) {
      Unknown last = row.sum().unknown(row.sum().size() - 1);
      context.computeIfAbsent(last, unknown -> new ArrayList<>()).add(row);
    }
  }

  /** Returns some unconditional rows that mention nothing but the unknowns of a disjunction. */
  private List<Row> contextOf(Junction disjunction) {
    Set<Unknown> unknowns = new LinkedHashSet<>();
    Formulas.forEachUnknown(disjunction, unknowns::add, budget);
    List<Row> relevant = new ArrayList<>();
    for (Unknown unknown : unknowns) {
      for (Row row : context.getOrDefault(unknown, List.of())) {
        budget.spend(1);
        if (relevant.size() < LARGEST_CONTEXT && unknowns.containsAll(row.sum().unknowns())) {
          relevant.add(row);
        }
      }
    }
    return relevant;
  }

  /** Finds a broken choice, or returns -1. One that is being split holds if all the others do. */
  private int firstBroken(Valuation values) {
    BitSet underWay = new BitSet();
    for (Split split : splits) {
      underWay.set(split.position);
    }
    for (int position = 0; position < choices.size(); position++) {
      if (!underWay.get(position)
          && !Formulas.holds(choices.get(position).constraint, values, budget)) {
        return position;
      }
    }
    return -1;
  }
}
