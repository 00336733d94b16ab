package io.typehl.core.interpreter;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import io.typehl.core.value.Value;
import java.util.List;

/**
 * Watches the steps of a run that a specification speaks of, and may end the run at any of them, by
 * an {@link Abort} or at a limit. A verified program needs no watching, so by default nothing is
 * done.
 */
public interface Observer {
  Observer NONE = new Observer() {};

  /** Sees a call, and returns the scope to which the parameters are added. */
  default Environment calling(Closure function, List<Value> arguments) {
    return function.scope();
  }

  /**
   * Sees a value that must have a type: in a cast, a {@code let} or the payload of an exception.
   */
  default void casting(Value value, Type type, Environment scope) {}

  /** Sees an {@code assert}. */
  default void asserting(Formula formula, Environment scope) {}

  /** Sees a loop before each turn. */
  default void looping(Formula invariant, boolean first, Environment scope) {}

  /** Sees a value on whose outermost form the next step depends. */
  default void inspecting(Value value) {}

  /** Sees the operands of {@code ==} or {@code !=}. */
  default void comparing(Value left, Value right) {}

  /** Sees a read of a {@code mut} field or an element, both counted from 1. */
  default void reading(Value.Data cell, int field, Strand strand) {}

  /** Sees a write before it happens. */
  default void writing(Value.Data cell, int field, Value value, Strand strand) {}

  /** Learns which code aborted. */
  default void aborted(Code culprit) {}
}
