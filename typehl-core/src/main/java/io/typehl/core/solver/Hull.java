package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Relaxes a disjunction to bounds and congruences that all its cases imply. Which forms to bound is
 * a guess; each bound is derived from every case by positive combinations of its rows.
 */
final class Hull {
  private static final int MOST_FORMS = 48;
  private static final int MOST_ROWS = 48;

  /** A form that is constant in each case, and by how much the first two such constants differ. */
  private record Jump(Sum form, BigInteger size) {}

  private final Budget budget;
  private final List<List<Row>> cases = new ArrayList<>();
  private final List<Constraint> implied = new ArrayList<>();

  private Hull(Budget budget) {
    this.budget = budget;
  }

  /** Returns falsity, or a conjunction of comparisons, that a disjunction implies in a context. */
  static Constraint of(Junction disjunction, List<Row> context, Budget budget) {
    Hull hull = new Hull(budget);
    for (Constraint alternative : disjunction.parts()) {
      List<Row> rows = new ArrayList<>(context);
      hull.relax(alternative, rows);
      if (new Tableau(rows, budget).conflict() == null) {
        hull.cases.add(rows);
      }
    }
    if (hull.cases.isEmpty()) {
      return Junction.truth(false);
    }
    Jump previous = null;
    for (Sum form : hull.forms(context.size())) {
      Jump jump = hull.bound(form);
      if (jump != null && previous != null) {
        // Two forms that jump together, such as two counters, have a combination that does not.
        hull.bound(form.times(previous.size).minus(previous.form.times(jump.size)).form());
      }
      previous = jump != null ? jump : previous;
    }
    return Constraint.all(hull.implied);
  }

  /** Collects some of the equations and bounds that a constraint implies under those so far. */
  private void relax(Constraint constraint, List<Row> rows) {
    Formulas.forEachConjunct(
        constraint,
        conjunct -> {
          if (rows.size() >= MOST_ROWS || conjunct.equals(Junction.truth(false))) {
            return;
          }
          if (conjunct instanceof Comparison comparison) {
            rows.add(new Row(comparison.sum(), comparison.relation(), BigInteger.ZERO));
          } else {
            relax(of((Junction) conjunct, rows, budget), rows);
          }
        },
        budget);
  }

  /** Guesses forms: those of the cases, their parts that all cases mention, and single unknowns. */
  private Set<Sum> forms(int contextSize) {
    List<Sum> sums = new ArrayList<>();
    Set<Unknown> common = null;
    for (List<Row> rows : cases) {
      Set<Unknown> mentioned = new LinkedHashSet<>();
      for (Row row : rows.subList(contextSize, rows.size())) {
        sums.add(row.sum());
        mentioned.addAll(row.sum().unknowns());
      }
      if (common != null) {
        mentioned.retainAll(common);
      }
      common = mentioned;
    }
    Set<Unknown> shared = common == null ? Set.of() : common;
    for (Sum sum : List.copyOf(sums)) {
      sums.add(sum.restrictedTo(shared));
    }
    for (Unknown unknown : shared) {
      sums.add(Sum.of(unknown));
    }
    Set<Sum> forms = new LinkedHashSet<>();
    for (Sum sum : sums) {
      if (sum.size() > 0 && forms.size() < MOST_FORMS) {
        forms.add(sum.form());
      }
    }
    return forms;
  }

  /** Records what all cases say of a form, and returns its jump if it has one. */
  private @Nullable Jump bound(Sum form) {
    Interval first = Interval.of(form, cases.get(0), budget);
    BigInteger least = first.least();
    BigInteger most = first.most();
    BigInteger base = first.only();
    BigInteger stride = BigInteger.ZERO;
    Jump jump = null;
    for (int index = 1; index < cases.size() && (least != null || most != null); index++) {
      Interval next = Interval.of(form, cases.get(index), budget);
      least = least == null || next.least() == null ? null : least.min(next.least());
      most = most == null || next.most() == null ? null : most.max(next.most());
      BigInteger only = next.only();
      if (base == null || only == null) {
        base = null;
      } else if (!only.equals(base)) {
        stride = stride.gcd(only.subtract(base));
        jump = jump != null ? jump : new Jump(form, only.subtract(base));
      }
    }
    if (least != null) {
      implied.add(Constraint.atLeastZero(form.withOffset(least.negate())));
    }
    if (most != null) {
      implied.add(Constraint.atLeastZero(form.negated().withOffset(most)));
    }
    if (base != null && stride.compareTo(BigInteger.ONE) > 0) {
      Sum multiple = form.withOffset(base.negate());
      implied.add(Constraint.zero(multiple.minus(multiple.quotient(stride).times(stride))));
    }
    return base == null ? null : jump;
  }
}
