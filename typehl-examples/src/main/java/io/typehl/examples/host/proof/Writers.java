package io.typehl.examples.host.proof;

import com.google.common.collect.Iterables;
import io.typehl.examples.host.lowering.Conjecture;
import io.typehl.examples.host.lowering.Slot;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers all the code that can break some conjectures about the fields of one owner. */
final class Writers {
  private static final int FARTHEST_CALLER = 4;
  private static final int MOST_CALLERS = 40;

  private final Routines routines;
  private final Owner owner;

  /**
   * How far up its calls a private writer is followed. It shrinks if the callers grow too large.
   */
  private int distance = FARTHEST_CALLER;

  Writers(Routines routines, Owner owner) {
    this.routines = routines;
    this.owner = owner;
  }

  /**
   * Returns the steps that bear on the conjectures, which they assume and check, or null if some
   * writer cannot be lowered.
   */
  @Nullable Map<Routine, List<Step>> lower(List<Conjecture> conjectures) {
    Map<Routine, List<Step>> steps = attempt(conjectures);
    while (steps == null && distance > 0) {
      distance /= 2;
      steps = attempt(conjectures);
    }
    return steps;
  }

  private @Nullable Map<Routine, List<Step>> attempt(List<Conjecture> conjectures) {
    Set<Routine> roots = new LinkedHashSet<>(owner.builders());
    Set<Routine> locking = new HashSet<>();
    for (Conjecture conjecture : conjectures) {
      for (Slot slot : conjecture.slots()) {
        roots.addAll(owner.writers(slot.field()));
        if (owner.regime(slot.field()) == Owner.Regime.GUARDED) {
          locking.addAll(owner.writers(slot.field()));
        }
      }
    }
    // Writes under a lock are checked only in the code of the object that has the lock.
    owner.builders().forEach(locking::remove);
    Set<Routine> inlined = new HashSet<>();
    for (int round = 0; round < distance; round++) {
      for (Routine root : List.copyOf(roots)) {
        if (!locking.contains(root) && needsCallers(root) && inlined.add(root)) {
          roots.addAll(root.callers());
        }
      }
    }
    roots.removeAll(inlined);
    Set<Conjecture> wanted = new HashSet<>(conjectures);
    List<Conjecture> assumed = new ArrayList<>(routines.invariants(owner));
    assumed.addAll(conjectures);
    Map<Routine, List<Step>> steps = new LinkedHashMap<>();
    for (Routine root : roots) {
      Routines.Focus focus =
          routines.focus(
              root,
              each -> each.equals(owner) ? assumed : routines.invariants(each),
              inlined,
              check ->
                  check.goal() instanceof Conjecture conjecture && wanted.contains(conjecture));
      if (focus == null) {
        return null;
      }
      steps.put(root, focus.sliced());
    }
    return steps;
  }

  /** A private routine is checked at its calls, with the arguments that it gets there. */
  private static boolean needsCallers(Routine routine) {
    Set<Routine> callers = routine.callers();
    return routine.isHelper()
        && Iterables.any(routine.parameters(), each -> Syntax.isMeasured(each.asType()))
        && callers.size() <= MOST_CALLERS
        && !callers.contains(routine);
  }
}
