package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Term;

/** A bound that is assumed, in the hope of a solution or else of a proof of its opposite. */
final class Supposition extends Assumption {
  final Row row;
  private final Term term;

  Supposition(Sum sum) {
    this(sum, sum.term());
  }

  /** Assumes a bound on a sum, which after a change of variables stands for another term. */
  Supposition(Sum sum, Term term) {
    this.term = term;
    this.row = new Row(sum, Proof.assume(term, this));
  }

  boolean isBlamedBy(Proof contradiction, Budget budget) {
    return contradiction.assumptions(budget).contains(this);
  }

  /** Returns the opposite bound, given a contradiction. */
  Row refuted(Proof contradiction, Budget budget) {
    return new Row(row.sum().opposite(), contradiction.otherwise(term, this, budget));
  }
}
