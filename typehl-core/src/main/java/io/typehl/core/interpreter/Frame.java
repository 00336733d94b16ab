package io.typehl.core.interpreter;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Lists;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Code whose evaluation has begun, with the values of its parts so far. */
final class Frame {
  final Code code;
  final @Nullable Frame caller;

  /** How many frames wait for it, in its own strand and in those that forked it. */
  final int depth;

  Environment scope;

  /** In a {@code finally} whose last part runs, the jump or exception that then goes on. */
  @Nullable Departure pending;

  /** How many of its parts have given a value. */
  int done;

  private @Nullable Value last;

  /** The values before the last. Most frames never have any, and a deep recursion has many. */
  private List<Value> earlier = List.of();

  Frame(Code code, Environment scope, @Nullable Frame caller, int depth) {
    this.code = code;
    this.scope = scope;
    this.caller = caller;
    this.depth = depth;
  }

  void add(Value value) {
    if (last != null) {
      earlier = earlier.isEmpty() ? new ArrayList<>(2) : earlier;
      earlier.add(last);
    }
    last = value;
    done++;
  }

  Value last() {
    return Objects.requireNonNull(last);
  }

  /** Returns the latest value, and keeps it no longer. */
  Value take() {
    Value value = last();
    last = null;
    return value;
  }

  Value first() {
    return earlier.isEmpty() ? last() : earlier.get(0);
  }

  List<Value> values() {
    return last == null ? earlier : Lists.append(earlier, last);
  }
}
