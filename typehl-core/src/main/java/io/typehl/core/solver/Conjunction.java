package io.typehl.core.solver;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What a formula says of integers: some rows, and some choices between cases. */
final class Conjunction {
  final List<Row> rows = new ArrayList<>();
  final List<Choice> choices = new ArrayList<>(0);

  /** Reads the formula that a proof concludes. An equation gives two rows in a row. */
  Conjunction(Formula formula, Proof proof, Unknowns unknowns, Budget budget) {
    read(formula, proof, unknowns, budget);
  }

  /** Returns what holds of an unknown by its definition. */
  static Conjunction defining(Unknown unknown, Unknowns unknowns, Budget budget) {
    Term term = unknown.term;
    return new Conjunction(Meaning.definition(term), Proof.definition(term), unknowns, budget);
  }

  private void read(Formula formula, Proof proof, Unknowns unknowns, Budget budget) {
    budget.spend(1);
    if (formula instanceof Formula.Either either) {
      List<Case> cases = new ArrayList<>();
      for (Formula alternative : either.alternatives()) {
        Case next = new Case(alternative, proof, cases.size(), unknowns, budget);
        if (next.body.rows.isEmpty() && next.body.choices.isEmpty()) {
          return;
        }
        cases.add(next);
      }
      choices.add(new Choice(proof, cases));
      return;
    }
    List<Formula> parts = Meaning.parts(formula);
    for (int index = 0; index < parts.size(); index++) {
      read(parts.get(index), proof.part(index), unknowns, budget);
    }
    Row row = new Row(unknowns.slack(formula), proof);
    if (row.sum().size() > 0 || row.isFalse()) {
      budget.spend(row.sum().cost());
      rows.add(row.normal());
    }
  }

  /** Whether it holds in the model. */
  boolean holds(Budget budget) {
    for (Row row : rows) {
      if (!row.holds(budget)) {
        return false;
      }
    }
    for (Choice choice : choices) {
      if (!choice.holds(budget)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Guesses how easily the model comes to satisfy it: the rank of the oldest unknown that must
   * move. A program computes later values from earlier ones, so little depends on a young unknown.
   */
  int ease(Budget budget) {
    int ease = Integer.MAX_VALUE;
    for (Row row : rows) {
      if (!row.holds(budget)) {
        Sum sum = row.sum();
        ease = Math.min(ease, sum.size() == 0 ? -1 : sum.unknown(sum.size() - 1).rank);
      }
    }
    for (Choice choice : choices) {
      int best = -1;
      for (int index = 0; index < choice.cases.size() && best < ease; index++) {
        best = Math.max(best, choice.cases.get(index).body.ease(budget));
      }
      ease = Math.min(ease, best);
    }
    return ease;
  }

  void addUnknownsTo(Set<Unknown> unknowns) {
    for (Row row : rows) {
      unknowns.addAll(row.sum().unknowns());
    }
    for (Choice choice : choices) {
      unknowns.addAll(choice.unknowns());
    }
  }
}
