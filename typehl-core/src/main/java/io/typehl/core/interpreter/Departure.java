package io.typehl.core.interpreter;

import io.typehl.core.logic.Code;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;

/** A way to leave expressions before they have given a value. */
sealed interface Departure {
  /** A jump to the nearest block with a label. */
  record Jump(Code.Label label, Value value) implements Departure {}

  /** An exception, and the value that handlers match. */
  record Raise(Outcome.Raised exception, Value subject) implements Departure {}
}
