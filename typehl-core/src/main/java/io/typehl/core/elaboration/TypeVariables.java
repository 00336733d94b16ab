package io.typehl.core.elaboration;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Type;
import java.util.BitSet;
import java.util.IdentityHashMap;

/**
 * Makes the type variables of a declaration. One is negatable if the phrase that binds it negates
 * it, which is known only after that phrase has been read. So variables are numbered in the order
 * that they are made, and the declaration is read again until no more turn out to be negated.
 */
final class TypeVariables {
  private final BitSet negated = new BitSet(0);

  /** The number of each variable whose signature, claim or definition is still being read. */
  private final IdentityHashMap<Binder, Integer> open = new IdentityHashMap<>(2);

  private int made;
  private boolean settled;

  /** Starts a reading, unless the last one found nothing new. */
  boolean startReading() {
    boolean needed = !settled;
    settled = true;
    made = 0;
    open.clear();
    return needed;
  }

  /** Returns the next variable: the one proposed, or a copy if that has to be negatable. */
  Type.Parameter next(Type.Parameter proposed) {
    Type.Parameter variable =
        proposed.negatable || !negated.get(made) ? proposed : proposed.negating(true);
    open.put(variable, made++);
    return variable;
  }

  /** Ends the signature that binds a variable. */
  void close(Binder variable) {
    open.remove(variable);
  }

  /** Returns whether a variable may stand under a negation, at least in the next reading. */
  boolean negate(Type.Parameter variable) {
    Integer number = open.get(variable);
    if (number != null && !variable.negatable) {
      negated.set(number);
      settled = false;
    }
    return number != null || variable.negatable;
  }
}
