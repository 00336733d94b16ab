package io.typehl.examples.host.lowering;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Owner;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * The guarded fields of the routine's own object or class. While the lock is held they are plain
 * variables. Their invariants must hold wherever other code may run or an exception may leave.
 */
final class Monitor {
  private final Heap heap;
  private final Script script;
  private final Owner owner;
  private final Place place;
  private final @Nullable Set<Element> touched;
  private final List<VariableElement> fields;
  private boolean held;

  /** The fields that may have been written since the invariants last held. It is never changed. */
  private Set<Element> dirty = Set.of();

  Monitor(Heap heap, Script script, Owner owner, Place place, @Nullable Set<Element> touched) {
    this.heap = heap;
    this.script = script;
    this.owner = owner;
    this.place = place;
    this.touched = touched;
    fields =
        owner.fields().stream()
            .filter(field -> owner.regime(field) == Owner.Regime.GUARDED)
            .toList();
  }

  boolean isHeld() {
    return held;
  }

  boolean guards(@Nullable Place object, Owner home) {
    return held && place.equals(object) && owner.equals(home);
  }

  /** Tells whether some code is the owner's own, running on the owner's object or class. */
  boolean isOwn(@Nullable Place object, Owner home) {
    return place.equals(object) && owner.equals(home) && place.building == null;
  }

  void wrote(VariableElement field) {
    merge(Set.of(field));
  }

  Set<Element> dirty() {
    return dirty;
  }

  void restore(Set<Element> earlier) {
    dirty = earlier;
  }

  /** Takes in another path that comes to this point. */
  void merge(Set<Element> other) {
    dirty = other.isEmpty() ? dirty : Sets.union(dirty, other).immutableCopy();
  }

  /** Writes code that holds the lock. */
  void locked(Runnable code) {
    boolean outer = held;
    held = true;
    if (!outer) {
      reload();
    }
    code.run();
    if (!outer) {
      settle();
    }
    held = outer;
  }

  /** Writes code that does not rely on the lock. */
  void without(Runnable code) {
    boolean outer = held;
    Set<Element> earlier = dirty;
    held = false;
    dirty = Set.of();
    code.run();
    held = outer;
    dirty = earlier;
  }

  /** Checks the invariants. */
  void settle() {
    settleUnless(Test.never());
    dirty = Set.of();
  }

  /** Checks the invariants for the runs in which a test fails, and an exception leaves. */
  void settleUnless(Test test) {
    if (dirty.isEmpty() || test.isEvident()) {
      return;
    }
    for (Conjecture conjecture : heap.conjectures(owner)) {
      if (conjecture.mentions(dirty)) {
        script.add(
            new Step.Check(
                conjecture,
                Test.some(test, conjecture.of(slot -> heap.number(place, slot))),
                false));
      }
    }
  }

  /** Stands for code that may call back in. */
  void yieldControl() {
    settle();
    reload();
  }

  /** Forgets all of the fields but their invariants. */
  void reload() {
    dirty = Set.of();
    if (!held) {
      return;
    }
    fields.forEach(field -> script.forget(heap.variable(place, new Slot(field, false))));
    for (Conjecture conjecture : heap.conjectures(owner)) {
      // A constructor that calls this routine vouches only for the fields that it names.
      if ((touched == null || conjecture.mentions(touched))
          && Iterables.all(
              conjecture.slots(), slot -> owner.regime(slot.field()) != Owner.Regime.SHARED)) {
        script.assume(conjecture.of(slot -> heap.number(place, slot)));
      }
    }
  }
}
