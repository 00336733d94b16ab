package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks over constraints, paying for each part visited. */
final class Formulas {
  private Formulas() {}

  static boolean holds(Constraint constraint, Valuation values, Budget budget) {
    if (constraint instanceof Comparison comparison) {
      budget.spend(comparison.sum().cost());
      return comparison.relation().holds(comparison.sum().evaluate(values));
    }
    Junction junction = (Junction) constraint;
    for (Constraint part : junction.parts()) {
      if (holds(part, values, budget) != junction.isConjunctive()) {
        return !junction.isConjunctive();
      }
    }
    return junction.isConjunctive();
  }

  static Constraint map(Constraint constraint, UnaryOperator<Sum> change, Budget budget) {
    if (constraint instanceof Comparison comparison) {
      budget.spend(comparison.sum().cost());
      return Comparison.of(change.apply(comparison.sum()), comparison.relation());
    }
    Junction junction = (Junction) constraint;
    List<Constraint> parts = new ArrayList<>();
    for (Constraint part : junction.parts()) {
      parts.add(map(part, change, budget));
    }
    return Junction.of(junction.isConjunctive(), parts);
  }

  /** Visits the comparisons and disjunctions of which a constraint is the conjunction. */
  static void forEachConjunct(Constraint constraint, Consumer<Constraint> action, Budget budget) {
    budget.spend(1);
    if (constraint instanceof Junction junction && junction.isConjunctive()) {
      for (Constraint part : junction.parts()) {
        forEachConjunct(part, action, budget);
      }
    } else {
      action.accept(constraint);
    }
  }

  /** Visits each occurrence of an unknown, except those under quotients. */
  static void forEachUnknown(Constraint constraint, Consumer<Unknown> action, Budget budget) {
    if (constraint instanceof Comparison comparison) {
      budget.spend(comparison.sum().cost());
      for (int index = 0; index < comparison.sum().size(); index++) {
        action.accept(comparison.sum().unknown(index));
      }
    } else {
      for (Constraint part : ((Junction) constraint).parts()) {
        forEachUnknown(part, action, budget);
      }
    }
  }

  /**
   * Visits the unknowns that are not yet known, those under quotients too, and those first. The
   * action must make its unknown known.
   */
  static void forEachNew(
      Constraint constraint, Predicate<Unknown> known, Consumer<Unknown> action, Budget budget) {
    Deque<Unknown> waiting = new ArrayDeque<>(4);
    forEachUnknown(constraint, waiting::add, budget);
    while (!waiting.isEmpty()) {
      Unknown next = waiting.element();
      int height = waiting.size();
      if (next instanceof Unknown.Quotient quotient && !known.test(next)) {
        budget.spend(quotient.dividend().size());
        for (int index = 0; index < quotient.dividend().size(); index++) {
          if (!known.test(quotient.dividend().unknown(index))) {
            waiting.push(quotient.dividend().unknown(index));
          }
        }
      }
      if (waiting.size() == height && !known.test(waiting.pop())) {
        action.accept(next);
      }
    }
  }
}
