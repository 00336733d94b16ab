package io.typehl.core.arithmetic;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Relaxes a disjunction to bounds that all its cases imply. Which forms to bound is a guess; each
 * bound is derived from every case by positive combinations of its rows.
 */
final class Hull {
  private static final int MOST_FORMS = 48;
  private static final int MOST_ROWS = 48;
  private static final Sum OBJECTIVE = Sum.of(Unknown.Variable.RESERVED);

  /** The values of a form in one case. A null end is unbounded. */
  private record Interval(@Nullable BigInteger least, @Nullable BigInteger most) {
    @Nullable BigInteger only() {
      return least != null && least.equals(most) ? least : null;
    }
  }

  /** A form that is constant in each case, and by how much the first two such constants differ. */
  private record Jump(Sum form, BigInteger size) {}

  private final Budget budget;
  private final List<List<Row>> cases = new ArrayList<>();
  private final List<Constraint> implied = new ArrayList<>();

  private Hull(Budget budget) {
    this.budget = budget;
  }

  static Constraint of(List<Constraint> alternatives, Budget budget) {
    Hull hull = new Hull(budget);
    Set<Sum> forms = new LinkedHashSet<>();
    for (Constraint alternative : alternatives) {
      List<Row> rows = new ArrayList<>();
      hull.relax(alternative, rows);
      if (new Tableau(rows, budget).conflict() == null) {
        hull.cases.add(rows);
        for (int index = 0; index < rows.size() && forms.size() < MOST_FORMS; index++) {
          forms.add(rows.get(index).sum().form());
        }
      }
    }
    if (hull.cases.isEmpty()) {
      return Junction.truth(false);
    }
    Jump previous = null;
    for (Sum form : forms) {
      Jump jump = hull.bound(form);
      if (jump != null && previous != null) {
        // Two forms that jump together, such as two counters, have a combination that does not.
        hull.bound(form.times(previous.size).minus(previous.form.times(jump.size)).form());
      }
      previous = jump != null ? jump : previous;
    }
    return Constraint.all(hull.implied);
  }

  /** Collects some of the equations and bounds that a constraint implies. */
  private void relax(Constraint constraint, List<Row> rows) {
    Formulas.forEachConjunct(
        constraint,
        conjunct -> {
          if (conjunct instanceof Comparison comparison) {
            if (comparison.relation() != Relation.NON_ZERO && rows.size() < MOST_ROWS) {
              rows.add(new Row(comparison.sum(), comparison.relation(), BigInteger.ZERO));
            }
          } else if (!conjunct.equals(Junction.truth(false))) {
            relax(((Junction) conjunct).hull(budget), rows);
          }
        },
        budget);
  }

  /** Records what all cases say of a form, and returns its jump if it has one. */
  private @Nullable Jump bound(Sum form) {
    Interval first = interval(cases.get(0), form);
    BigInteger least = first.least;
    BigInteger most = first.most;
    BigInteger base = first.only();
    BigInteger stride = BigInteger.ZERO;
    Jump jump = null;
    for (int index = 1; index < cases.size() && (least != null || most != null); index++) {
      Interval next = interval(cases.get(index), form);
      least = least == null || next.least == null ? null : least.min(next.least);
      most = most == null || next.most == null ? null : most.max(next.most);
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

  /** Returns an interval that holds every value of a form under some rows. */
  private Interval interval(List<Row> rows, Sum form) {
    Tableau tableau = new Tableau(rows, budget);
    tableau.add(new Row(form.minus(OBJECTIVE), Relation.ZERO, BigInteger.ZERO));
    for (Unknown next = tableau.cheapest(); next != null; next = tableau.cheapest()) {
      Bounds bounds = new Bounds(next, tableau.remove(next));
      if ((long) bounds.lower.size() * bounds.upper.size() <= MOST_ROWS) {
        bounds.castShadow(tableau);
      }
    }
    Bounds left = new Bounds(Unknown.Variable.RESERVED, tableau.rows());
    Valuation unused = unknown -> BigInteger.ZERO;
    return new Interval(
        left.lower.isEmpty() ? null : left.limit(left.lower.get(0), unused),
        left.upper.isEmpty() ? null : left.limit(left.upper.get(0), unused));
  }
}
