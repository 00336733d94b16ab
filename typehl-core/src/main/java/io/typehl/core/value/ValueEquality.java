package io.typehl.core.value;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;

/** Structural equality without recursion, which stays quick where values share their parts. */
@SuppressWarnings("ReferenceEquality") // Identity is the shortcut, and the meaning for cells.
final class ValueEquality {
  private static final int PAIRS_BEFORE_REMEMBERING = 10_000;

  private ValueEquality() {}

  static boolean equal(Value.Data first, Value.Data second) {
    ArrayDeque<Value.Data> pending = new ArrayDeque<>();
    IdentityHashMap<Value.Data, Value.Data> compared = null;
    pending.push(second);
    pending.push(first);
    for (long pairs = 0; !pending.isEmpty(); pairs++) {
      Value.Data left = pending.pop();
      Value.Data right = pending.pop();
      if (pairs == PAIRS_BEFORE_REMEMBERING) {
        compared = new IdentityHashMap<>();
      }
      if (left == right || (compared != null && compared.put(left, right) == right)) {
        continue;
      }
      if (left.isCell()
          || right.isCell()
          || left.hashCode() != right.hashCode()
          || left.arity() != right.arity()
          || left.isTuple() != right.isTuple()
          || !left.name().equals(right.name())) {
        return false;
      }
      for (int field = 1; field <= left.arity(); field++) {
        if (left.get(field) instanceof Value.Data inner
            && right.get(field) instanceof Value.Data other) {
          pending.push(other);
          pending.push(inner);
        } else if (!left.get(field).equals(right.get(field))) {
          return false;
        }
      }
    }
    return true;
  }
}
