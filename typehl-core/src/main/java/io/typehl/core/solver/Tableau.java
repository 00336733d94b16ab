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
  /** An unknown, and the bands that mention it or, if they are removed, once did. */
  private record Column(Unknown unknown, List<Band> bands) {}

  /** Makes an unknown whose shadow may be inexact dearer than most others. */
  private static final long INEXACT_PENALTY = 16;

  private static final int SHORT_QUEUE = 64;

  private final Budget budget;
  private final Map<Sum, Band> bands = new LinkedHashMap<>();
  private final Map<Unknown, Column> columns = new HashMap<>();
  private final Deque<Column> queue = new ArrayDeque<>();
  private final Deque<Band> equations = new ArrayDeque<>();
  private @Nullable Proof conflict;
  private long lastBest;

  Tableau(List<Row> rows, Budget budget) {
    this.budget = budget;
    budget.spend(2);
    for (Row row : rows) {
      add(row);
    }
  }

  /** Returns a contradiction between the rows, if one has shown. */
  @Nullable Proof conflict() {
    return conflict;
  }

  void add(Row given) {
    budget.spend(3 * given.sum().cost());
    if (conflict != null) {
      return;
    }
    Row row = given.normal();
    if (row.sum().size() == 0) {
      conflict = row.isFalse() ? row.proof() : null;
      return;
    }
    Band band = band(row.sum().form());
    if (band.tighten(row)) {
      conflict = band.conflict();
      if (band.isEquation()) {
        equations.add(band);
      }
    }
  }

  private static boolean isRemoved(Band band) {
    return band.lower == null && band.upper == null;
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
      if (!isRemoved(band)) {
        bands.remove(band.form);
        band.addRowsTo(rows);
        band.lower = null;
        band.upper = null;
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

  /** Returns a copy of one of the equations, if there is one. The caller must eliminate it. */
  @Nullable Band nextEquation() {
    for (Band band = equations.poll(); band != null; band = equations.poll()) {
      if (!isRemoved(band)) {
        Band copy = new Band(band.form);
        copy.lower = band.lower;
        copy.upper = band.upper;
        return copy;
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
   * Returns an unknown that is cheap to eliminate, or null if none but an objective is left. The
   * search resumes where it last stopped, so a long chain is eliminated in one pass.
   */
  @Nullable Unknown cheapest() {
    Unknown best = null;
    long least = Long.MAX_VALUE;
    // A short queue is searched through; in a long one, what was the best before is good enough.
    long enough = queue.size() < SHORT_QUEUE ? 0 : Math.max(0, lastBest);
    for (int left = queue.size(); left > 0 && least > enough; left--) {
      Column column = queue.remove();
      budget.spend(1L + column.bands.size() / 4);
      column.bands.removeIf(Tableau::isRemoved);
      if (column.bands.isEmpty()) {
        columns.remove(column.unknown);
        continue;
      }
      queue.add(column);
      long growth = growth(column);
      if (growth < least && column.unknown.rank != Unknown.OBJECTIVE) {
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

  /** Returns the narrowest of the bands that have both ends, if any has. */
  @Nullable Band narrowest() {
    Band best = null;
    for (Band band : bands.values()) {
      best = Band.narrower(best, band);
    }
    return best;
  }
}
