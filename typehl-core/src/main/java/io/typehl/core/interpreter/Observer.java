package io.typehl.core.interpreter;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.List;

/**
 * Watches the steps of a run that a specification speaks of, and may throw {@link Abort} at any of
 * them. A verified program needs no watching, so by default nothing is done.
 */
public interface Observer {
  Observer NONE = new Observer() {};

  /** Sees a call, and returns the scope to which the parameters are added. */
  default Environment calling(Closure function, List<Value> arguments) {
    return function.scope();
  }

  /** Sees {@code value as type}, or a {@code let} with a type. */
  default void casting(Value value, TypeExpression type, Environment scope) {}

  /** Sees a {@code raise}. */
  default void raising(Outcome.Raised exception) {}

  /** Sees a read of a {@code mut} field. */
  default void reading(Value.Data cell, int field, Strand strand) {}

  /** Sees a write before it happens. */
  default void writing(Value.Data cell, int field, Value value, Strand strand) {}

  /** Learns which expression aborted. */
  default void aborted(Expression culprit) {}
}
