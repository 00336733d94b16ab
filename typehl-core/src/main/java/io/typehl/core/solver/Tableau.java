package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A mutable conjunction of rows, indexed by their unknowns. Parallel rows are merged as they come,
 * which drops the weaker ones and reveals equations and conflicts.
 */
final class Tableau {
  /** All that is known of one form: a sum with no offset. */
  private static final class Band {
    final Sum form;
    @Nullable Limit lower;
    @Nullable Limit upper;
    @Nullable Map<BigInteger, BigInteger> reasonsByHole;
    boolean removed;

    Band(Sum form) {
      this.form = form;
    }

    /** Adds rows that say the same as this band. */
    void addRowsTo(List<Row> rows) {
      if (lower != null && upper != null && lower.value.equals(upper.value)) {
        rows.add(row(lower.value, Relation.ZERO, Integers.union(lower.reasons, upper.reasons)));
        return;
      }
      if (lower != null) {
        rows.add(row(lower.value, Relation.AT_LEAST_ZERO, lower.reasons));
      }
      if (upper != null) {
        Sum room = form.negated().withOffset(upper.value);
        rows.add(new Row(room, Relation.AT_LEAST_ZERO, upper.reasons));
      }
      if (reasonsByHole != null) {
        reasonsByHole.forEach((hole, reasons) -> rows.add(row(hole, Relation.NON_ZERO, reasons)));
      }
    }

    Row row(BigInteger value, Relation relation, BigInteger reasons) {
      return new Row(form.withOffset(value.negate()), relation, reasons);
    }
  }

  private record Limit(BigInteger value, BigInteger reasons) {}

  /** An unknown, and the bands that mention it or, if they are removed, once did. */
  private record Column(Unknown unknown, List<Band> bands) {}

  /** A sum that lies between zero and a width. A negative width leaves it no value. */
  record Range(Sum sum, BigInteger width, BigInteger reasons) {}

  /** Makes an unknown whose shadow may be inexact dearer than most others. */
  private static final long INEXACT_PENALTY = 16;

  private static final int SHORT_QUEUE = 64;

  private final Budget budget;
  private final Map<Sum, Band> bands = new LinkedHashMap<>();
  private final Map<Unknown, Column> columns = new HashMap<>();
  private final Deque<Column> queue = new ArrayDeque<>();
  private final Deque<Band> equations = new ArrayDeque<>();
  private @Nullable BigInteger conflict;
  private long lastBest;

  Tableau(List<Row> rows, Budget budget) {
    this.budget = budget;
    budget.spend(2);
    for (Row row : rows) {
      add(row);
    }
  }

  /** Returns the reasons of some rows that were found to contradict each other, if any were. */
  @Nullable BigInteger conflict() {
    return conflict;
  }

  void add(Row row) {
    budget.spend(3 * row.sum().cost());
    if (conflict != null) {
      return;
    }
    Constraint normal = Comparison.of(row.sum(), row.relation());
    if (!(normal instanceof Comparison comparison)) {
      conflict = normal.equals(Junction.truth(true)) ? null : row.reasons();
      return;
    }
    Sum sum = comparison.sum();
    boolean rising = sum.coefficient(0).signum() > 0;
    Band band = band(sum.form());
    Limit limit = new Limit(rising ? sum.offset().negate() : sum.offset(), row.reasons());
    if (row.relation() == Relation.NON_ZERO) {
      if (band.reasonsByHole == null) {
        band.reasonsByHole = new LinkedHashMap<>();
      }
      band.reasonsByHole.putIfAbsent(limit.value, limit.reasons);
    } else {
      boolean equation = row.relation() == Relation.ZERO;
      if ((equation || rising)
          && (band.lower == null || limit.value.compareTo(band.lower.value) > 0)) {
        band.lower = limit;
      }
      if ((equation || !rising)
          && (band.upper == null || limit.value.compareTo(band.upper.value) < 0)) {
        band.upper = limit;
      }
    }
    band.lower = pastHoles(band, band.lower, 1);
    band.upper = pastHoles(band, band.upper, -1);
    if (band.lower != null && band.upper != null) {
      int order = band.lower.value.compareTo(band.upper.value);
      if (order > 0) {
        conflict = Integers.union(band.lower.reasons, band.upper.reasons);
      } else if (order == 0) {
        equations.add(band);
      }
    }
  }

  /** Moves a limit inwards while it is on a hole. The holes it passes say nothing more. */
  private static @Nullable Limit pastHoles(Band band, @Nullable Limit limit, int direction) {
    while (limit != null && band.reasonsByHole != null) {
      BigInteger reasons = band.reasonsByHole.remove(limit.value);
      if (reasons == null) {
        break;
      }
      BigInteger next = limit.value.add(BigInteger.valueOf(direction));
      limit = new Limit(next, Integers.union(limit.reasons, reasons));
    }
    return limit;
  }

  private Band band(Sum form) {
    Band band = bands.get(form);
    if (band == null) {
      band = new Band(form);
      bands.put(form, band);
      for (int index = 0; index < form.size(); index++) {
        Column column = columns.get(form.unknown(index));
        if (column == null) {
          column = new Column(form.unknown(index), new ArrayList<>());
          columns.put(column.unknown, column);
          queue.add(column);
        }
        column.bands.add(band);
      }
    }
    return band;
  }

  /** Removes and returns the rows that mention an unknown. */
  List<Row> remove(Unknown unknown) {
    List<Row> rows = new ArrayList<>();
    List<Band> mentions = mentions(unknown);
    for (Band band : mentions) {
      if (!band.removed) {
        band.removed = true;
        bands.remove(band.form);
        band.addRowsTo(rows);
      }
    }
    mentions.clear();
    budget.spend(1L + rows.size());
    return rows;
  }

  private List<Band> mentions(Unknown unknown) {
    Column column = columns.get(unknown);
    return column == null ? new ArrayList<>() : column.bands;
  }

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Band band : bands.values()) {
      band.addRowsTo(rows);
    }
    return rows;
  }

  /** Returns one of the equations, if there is one. The caller must eliminate it. */
  @Nullable Row nextEquation() {
    for (Band band = equations.poll(); band != null; band = equations.poll()) {
      if (!band.removed) {
        List<Row> rows = new ArrayList<>(1);
        band.addRowsTo(rows);
        return rows.get(0);
      }
    }
    return null;
  }

  /** Returns the unknown of a sum with the smallest coefficient, and then the fewest mentions. */
  Unknown pivot(Sum sum) {
    int best = 0;
    for (int index = 1; index < sum.size(); index++) {
      int order = sum.coefficient(index).abs().compareTo(sum.coefficient(best).abs());
      if (order < 0
          || (order == 0
              && mentions(sum.unknown(index)).size() < mentions(sum.unknown(best)).size())) {
        best = index;
      }
    }
    return sum.unknown(best);
  }

  /**
   * Returns an unknown that is cheap to eliminate, or null if none but the reserved one is left.
   * The search resumes where it last stopped, so a long chain is eliminated in one pass.
   */
  @Nullable Unknown cheapest() {
    Unknown best = null;
    long least = Long.MAX_VALUE;
    // A short queue is searched through; in a long one, what was the best before is good enough.
    long enough = queue.size() < SHORT_QUEUE ? 0 : Math.max(0, lastBest);
    for (int left = queue.size(); left > 0 && least > enough; left--) {
      Column column = queue.remove();
      budget.spend(1L + column.bands.size() / 4);
      column.bands.removeIf(band -> band.removed);
      if (column.bands.isEmpty()) {
        columns.remove(column.unknown);
        continue;
      }
      queue.add(column);
      long growth = growth(column);
      if (growth < least && !column.unknown.equals(Unknown.Variable.RESERVED)) {
        best = column.unknown;
        least = growth;
      }
    }
    lastBest = least > enough ? least : lastBest;
    return best;
  }

  /** Estimates how many rows eliminating an unknown would add. */
  private static long growth(Column column) {
    long below = 0;
    long above = 0;
    boolean steepBelow = false;
    boolean steepAbove = false;
    for (Band band : column.bands) {
      BigInteger coefficient = band.form.coefficientOf(column.unknown);
      if ((coefficient.signum() > 0 ? band.lower : band.upper) != null) {
        below++;
        steepBelow |= !Integers.isUnit(coefficient);
      }
      if ((coefficient.signum() > 0 ? band.upper : band.lower) != null) {
        above++;
        steepAbove |= !Integers.isUnit(coefficient);
      }
    }
    return below * above - below - above + (steepBelow && steepAbove ? INEXACT_PENALTY : 0);
  }

  /** Returns the narrowest range among the forms that are bounded on both sides, if any is. */
  @Nullable Range narrowest() {
    Range best = null;
    for (Band band : bands.values()) {
      if (band.lower != null && band.upper != null) {
        BigInteger width = band.upper.value.subtract(band.lower.value);
        if (best == null || width.compareTo(best.width) < 0) {
          Sum sum = band.form.withOffset(band.lower.value.negate());
          best = new Range(sum, width, Integers.union(band.lower.reasons, band.upper.reasons));
        }
      }
    }
    return best;
  }
}
