package io.typehl.examples.host.lowering;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Element;

/** A proposed invariant of some fields of one object or class. Each variable's origin is a slot. */
public record Conjecture(Test test) {
  public List<Slot> slots() {
    return test.variables().stream()
        .map(variable -> (Slot) requireNonNull(variable.origin()))
        .toList();
  }

  boolean mentions(Collection<? extends Element> fields) {
    return Iterables.any(
        test.variables(),
        variable ->
            variable.origin() instanceof Slot slot
                && (fields.contains(slot.field())
                    || (slot.factor() != null && fields.contains(slot.factor()))));
  }

  Test of(Function<Slot, Sum> values) {
    return test.replace(variable -> values.apply((Slot) requireNonNull(variable.origin())));
  }

  @Override
  public String toString() {
    return "field invariant";
  }
}
