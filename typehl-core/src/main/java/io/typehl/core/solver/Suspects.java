package io.typehl.core.solver;

import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds an open choice that the model breaks, looking only at those that a change has touched. */
final class Suspects {
  /** The choices that mention an unknown, in a ring of which one stretch is yet to be checked. */
  static final class Watch {
    private final List<Choice> choices = new ArrayList<>();

    /** The choices that only rule out one value. They need no place in the ring. */
    private final Map<BigInteger, Choice> holes = new HashMap<>();

    private int next;
    private int unchecked;
    private boolean queued;
  }

  private final Trail trail;
  private final Deque<Choice> doubted = new ArrayDeque<>();
  private final Deque<Watch> moved = new ArrayDeque<>();

  Suspects(Trail trail) {
    this.trail = trail;
  }

  /** Requires a choice until the trail takes that back. */
  void open(Choice choice, Budget budget) {
    budget.spend(1L + choice.unknowns().size());
    BigInteger hole = choice.hole();
    for (Unknown unknown : choice.unknowns()) {
      Watch watch = unknown.watch != null ? unknown.watch : new Watch();
      unknown.watch = watch;
      if (hole != null) {
        watch.holes.putIfAbsent(hole, choice);
      } else {
        watch.choices.add(choice);
        watch.unchecked += watch.unchecked > 0 ? 1 : 0;
      }
    }
    choice.open = true;
    doubted.addLast(choice);
    trail.add(() -> close(choice, hole));
  }

  private static void close(Choice choice, @Nullable BigInteger hole) {
    choice.open = false;
    for (Unknown unknown : choice.unknowns()) {
      Watch watch = verifyNotNull(unknown.watch);
      if (hole != null) {
        watch.holes.remove(hole, choice);
        return;
      }
      watch.choices.remove(watch.choices.size() - 1);
      watch.next = watch.next < watch.choices.size() ? watch.next : 0;
      watch.unchecked = Math.min(watch.unchecked, watch.choices.size());
    }
  }

  /** Makes a choice open again, and the first to be checked. */
  void reopen(Choice choice) {
    choice.open = true;
    doubted.addFirst(choice);
  }

  void noteMove(Unknown unknown) {
    Watch watch = unknown.watch;
    if (watch != null) {
      Choice hit = watch.holes.get(unknown.value);
      if (hit != null) {
        doubted.addLast(hit);
      }
      watch.unchecked = watch.choices.size();
      if (!watch.queued) {
        watch.queued = true;
        moved.add(watch);
      }
    }
  }

  /** Returns a broken choice, which the caller must see to or reopen, or null if there is none. */
  @Nullable Choice nextBroken(Budget budget) {
    while (!doubted.isEmpty() || !moved.isEmpty()) {
      budget.spend(1);
      Choice choice = doubted.isEmpty() ? advance(moved.element()) : doubted.remove();
      if (choice != null && choice.open && !choice.holds(budget)) {
        return choice;
      }
    }
    return null;
  }

  private @Nullable Choice advance(Watch watch) {
    if (watch.unchecked == 0) {
      moved.remove().queued = false;
      return null;
    }
    Choice choice = watch.choices.get(watch.next);
    watch.next = (watch.next + 1) % watch.choices.size();
    watch.unchecked--;
    return choice;
  }

  /** Forgets all doubts, for the model is known to satisfy every open choice. */
  void clear() {
    doubted.clear();
    for (Watch watch : moved) {
      watch.unchecked = 0;
      watch.queued = false;
    }
    moved.clear();
  }
}
