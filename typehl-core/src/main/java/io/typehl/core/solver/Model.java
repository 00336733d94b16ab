package io.typehl.core.solver;

import static com.google.common.base.Verify.verify;

import io.typehl.core.limit.Budget;
import io.typehl.core.solver.Outcome.Conflict;
import io.typehl.core.solver.Outcome.Solution;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A stack of rows, and values of their unknowns that satisfy them all. A new row is met by moving
 * as few values as it can, and taking rows back moves none, so most changes cost little however
 * many rows there are.
 */
final class Model {
  private static final int FIRST_SLICE = 6;
  private static final int LARGE_SLICE = 64;
  private static final int SLICE_GROWTH = 4;

  /** Only so many of the newest bands on an unknown are searched for a context. */
  private static final int RECENT_BANDS = 12;

  /** The bands of an unknown up to some index, which a slice has yet to take. */
  private record Untaken(List<Band> bands, int index) {}

  private final Trail trail;
  private final Suspects suspects;
  private final Map<Sum, Band> bands = new HashMap<>();
  private Map<Unknown, BigInteger> saved = new HashMap<>();

  Model(Trail trail, Suspects suspects) {
    this.trail = trail;
    this.suspects = suspects;
  }

  /** Adds a row. If it returns a contradiction, the row must be taken back before more is asked. */
  @Nullable Proof require(Row row, Budget budget) {
    return requireAll(List.of(row), budget);
  }

  /** Adds rows together, lest much be moved for one that the next contradicts. */
  @Nullable Proof requireAll(List<Row> rows, Budget budget) {
    List<Band> doubted = new ArrayList<>(0);
    for (Row given : rows) {
      Row row = given.normal();
      budget.spend(row.sum().cost());
      if (row.isFalse()) {
        return row.proof();
      }
      Band band = row.sum().size() == 0 ? null : band(row.sum().form());
      if (band != null && tighten(band, row)) {
        Proof conflict = band.conflict();
        if (conflict != null) {
          return conflict;
        } else if (!doubted.isEmpty() || !nudge(row, budget)) {
          doubted.add(band);
        }
      }
    }
    return doubted.isEmpty() ? null : repair(doubted, budget);
  }

  private boolean tighten(Band band, Row row) {
    Row lower = band.lower;
    Row upper = band.upper;
    if (!band.tighten(row)) {
      return false;
    }
    trail.add(
        () -> {
          band.lower = lower;
          band.upper = upper;
        });
    return true;
  }

  private Band band(Sum form) {
    Band known = bands.get(form);
    if (known != null) {
      return known;
    }
    Band band = new Band(form);
    bands.put(form, band);
    for (Unknown unknown : form.unknowns()) {
      unknown.bands.add(band);
    }
    trail.add(
        () -> {
          bands.remove(form);
          for (Unknown unknown : form.unknowns()) {
            unknown.bands.remove(unknown.bands.size() - 1);
          }
        });
    return band;
  }

  /** Returns some rows that mention nothing but the given unknowns. */
  List<Row> rowsAmong(Set<Unknown> unknowns, Budget budget) {
    Set<Band> found = new LinkedHashSet<>();
    for (Unknown unknown : unknowns) {
      Band own = bands.get(Sum.of(unknown));
      if (own != null) {
        found.add(own);
      }
      int size = unknown.bands.size();
      for (Band band : unknown.bands.subList(Math.max(0, size - RECENT_BANDS), size)) {
        budget.spend(1);
        if (unknowns.containsAll(band.form.unknowns())) {
          found.add(band);
        }
      }
    }
    List<Row> rows = new ArrayList<>();
    for (Band band : found) {
      band.addRowsTo(rows);
    }
    return rows;
  }

  /** Remembers the present values, which satisfy every open choice too. */
  void save() {
    saved = saved.isEmpty() ? saved : new HashMap<>();
  }

  /** Returns to the saved values, once all that was required since has been taken back. */
  void restore() {
    for (Map.Entry<Unknown, BigInteger> entry : saved.entrySet()) {
      entry.getKey().value = entry.getValue();
    }
    save();
    suspects.clear();
  }

  /** Tries to satisfy a row by moving one unknown, the youngest that breaks no band. */
  boolean nudge(Row row, Budget budget) {
    Sum sum = row.sum();
    budget.spend(sum.cost());
    BigInteger total = sum.value();
    if (total.signum() >= 0) {
      return true;
    }
    for (int index = sum.size() - 1; index >= 0; index--) {
      Unknown unknown = sum.unknown(index);
      BigInteger move = Integers.threshold(sum.coefficient(index), total);
      if (adopt(Map.of(unknown, unknown.value.add(move)), budget)) {
        return true;
      }
    }
    return false;
  }

  /** Changes some values, unless a band on one that differs would then fail. */
  boolean adopt(Map<Unknown, BigInteger> changes, Budget budget) {
    budget.spend(changes.size());
    List<Unknown> moved = new ArrayList<>();
    List<BigInteger> before = new ArrayList<>();
    for (Map.Entry<Unknown, BigInteger> change : changes.entrySet()) {
      Unknown unknown = change.getKey();
      if (!unknown.value.equals(change.getValue())) {
        saved.putIfAbsent(unknown, unknown.value);
        moved.add(unknown);
        before.add(unknown.value);
        unknown.value = change.getValue();
      }
    }
    boolean fits = allBandsHold(moved, budget);
    for (int index = 0; index < moved.size(); index++) {
      if (fits) {

        suspects.noteMove(moved.get(index));
      } else {
        moved.get(index).value = before.get(index);
      }
    }
    return fits;
  }

  private static boolean allBandsHold(List<Unknown> unknowns, Budget budget) {
    for (Unknown unknown : unknowns) {
      for (int index = unknown.bands.size() - 1; index >= 0; index--) {
        if (!unknown.bands.get(index).holds(budget)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Tries to go far beyond a costly repair, so that the next one finds room close by. */
  private boolean overshoot(Map<Unknown, BigInteger> changes, long size, Budget budget) {
    for (long reach = size * size; reach > 0; reach /= 4) {
      BigInteger factor = BigInteger.valueOf(reach);
      Map<Unknown, BigInteger> further = new LinkedHashMap<>(changes);
      further.replaceAll(
          (unknown, value) -> value.add(value.subtract(unknown.value).multiply(factor)));
      if (adopt(further, budget)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Solves ever larger slices around some bands, until one has no solution or a solution that fits
   * the rest. The whole connected component is bound to be one or the other.
   */
  private @Nullable Proof repair(List<Band> doubted, Budget budget) {
    List<Row> slice = new ArrayList<>();
    Set<Band> taken = new HashSet<>();
    Set<Unknown> reached = new HashSet<>();
    // The lists take turns, so that an unknown with many bands cannot crowd out the others.
    Deque<Untaken> frontier = new ArrayDeque<>();
    for (Band band : doubted) {
      frontier.add(new Untaken(List.of(band), 0));
    }
    for (long size = FIRST_SLICE + 2L * doubted.size(); ; size *= SLICE_GROWTH) {
      while (taken.size() < size && !frontier.isEmpty()) {
        budget.spend(1);
        Untaken next = frontier.remove();
        Band band = next.bands.get(next.index);
        if (taken.add(band)) {
          band.addRowsTo(slice);
          for (Unknown unknown : band.form.unknowns()) {
            if (reached.add(unknown)) {
              frontier.add(new Untaken(unknown.bands, unknown.bands.size() - 1));
            }
          }
        }
        if (next.index > 0) {
          frontier.add(new Untaken(next.bands, next.index - 1));
        }
      }
      Outcome outcome = Omega.solve(slice, budget);
      if (outcome instanceof Conflict conflict) {
        return conflict.proof();
      }
      Map<Unknown, BigInteger> changes = ((Solution) outcome).changes();
      if ((size > LARGE_SLICE && overshoot(changes, taken.size(), budget))
          || adopt(changes, budget)) {
        return null;
      }
      verify(!frontier.isEmpty(), "a solution breaks the rows that it solves");
    }
  }
}
