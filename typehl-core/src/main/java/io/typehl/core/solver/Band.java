package io.typehl.core.solver;

import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The strictest rows known on either side of a form: a sum with no offset. */
final class Band {
  final Sum form;
  @Nullable Row lower;
  @Nullable Row upper;

  Band(Sum form) {
    this.form = form;
  }

  /** Takes a row whose sum is the form or its negation, plus an offset, if it is stricter. */
  boolean tighten(Row row) {
    boolean rising = row.sum().coefficient(0).signum() == form.coefficient(0).signum();
    Row old = rising ? lower : upper;
    if (old != null && old.sum().offset().compareTo(row.sum().offset()) <= 0) {
      return false;
    }
    if (rising) {
      lower = row;
    } else {
      upper = row;
    }
    return true;
  }

  /** Returns how far apart its ends are, if it has both. */
  @Nullable BigInteger width() {
    return lower == null || upper == null ? null : lower.sum().offset().add(upper.sum().offset());
  }

  /** Returns the second band if it has both ends and is the narrower, or else the first. */
  static @Nullable Band narrower(@Nullable Band best, Band other) {
    BigInteger width = other.width();
    return width != null && (best == null || width.compareTo(verifyNotNull(best.width())) < 0)
        ? other
        : best;
  }

  boolean isEquation() {
    return BigInteger.ZERO.equals(width());
  }

  /** Returns a contradiction if its ends have crossed. */
  @Nullable Proof conflict() {
    BigInteger width = width();
    return width == null || width.signum() >= 0
        ? null
        : verifyNotNull(lower).plus(verifyNotNull(upper)).proof();
  }

  /** Rids a row of an unknown that has a unit coefficient in this equation. */
  Row eliminate(Unknown unknown, Row row) {
    boolean alike =
        row.sum().coefficientOf(unknown).signum() == form.coefficientOf(unknown).signum();
    return Row.shadow(unknown, row, verifyNotNull(alike ? upper : lower));
  }

  /** Whether it holds in the model. */
  boolean holds(Budget budget) {
    budget.spend(form.cost());
    BigInteger value = form.value();
    return (lower == null || value.add(lower.sum().offset()).signum() >= 0)
        && (upper == null || value.compareTo(upper.sum().offset()) <= 0);
  }

  void addRowsTo(List<Row> rows) {
    if (lower != null) {
      rows.add(lower);
    }
    if (upper != null) {
      rows.add(upper);
    }
  }
}
