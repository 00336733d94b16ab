package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What eliminating every unknown of some rows shows of a form: bounds, not always the strictest, or
 * else a contradiction between the rows.
 */
record Interval(Band band, @Nullable Proof conflict) {
  /** The bounds of an unknown with more pairs of them are dropped, which only widens the result. */
  private static final int MOST_PAIRS = 100;

  static Interval of(Sum form, List<Row> rows, Budget budget) {
    // To the proofs the objective is the form itself, so the two rows that tie them are trivial.
    Unknown objective = new Unknown(Unknown.OBJECTIVE, Term.of(0), List.of());
    Sum gap = form.minus(Sum.of(objective));
    Tableau tableau = new Tableau(rows, budget);
    tableau.add(new Row(gap, Proof.TRIVIAL));
    tableau.add(new Row(gap.negated(), Proof.TRIVIAL));
    for (Unknown next = tableau.cheapest(); next != null; next = tableau.cheapest()) {
      Bounds bounds = new Bounds(next, tableau.remove(next));
      if (bounds.pairs() <= MOST_PAIRS) {
        bounds.castShadow(tableau);
      }
    }
    Band band = new Band(form);
    for (Row row : tableau.rows()) {
      band.tighten(new Row(row.sum().substitute(objective, form), row.proof()));
    }
    return new Interval(band, tableau.conflict());
  }
}
