package io.typehl.core.value;

import io.typehl.core.ast.Span;
import java.util.List;
import java.util.Objects;

/** How a call ended. Its {@code toString} says so in words: {@code returns Nil}. */
public sealed interface Outcome {
  /** Returns the outcome of a call that gives a value. */
  static Outcome returned(Value value) {
    return new Returned(value);
  }

  /** Returns the outcome of a call that raises an exception. */
  static Outcome raised(String exception, Value... payload) {
    return new Raised(exception, List.of(payload));
  }

  /** The call gave a value. */
  record Returned(Value value) implements Outcome {
    /** Makes the outcome. */
    public Returned {
      Objects.requireNonNull(value);
    }

    @Override
    public String toString() {
      return "returns " + value;
    }
  }

  /** An exception left the call. */
  record Raised(String exception, List<Value> payload) implements Outcome {
    /** Makes the outcome, with a copy of the payload. */
    public Raised {
      Objects.requireNonNull(exception);
      payload = List.copyOf(payload);
    }

    @Override
    public String toString() {
      String parts = String.join(", ", Value.show(payload));
      return "raises " + exception + (payload.isEmpty() ? "" : "(" + parts + ")");
    }
  }

  /** The run aborted. A verified program does so only if something that it assumes is false. */
  record Aborted(String reason, Span span) implements Outcome {
    @Override
    public String toString() {
      return "aborts: " + reason;
    }
  }

  /** The run was stopped before it ended: it ran out of steps or memory, or was cancelled. */
  record Stopped(String reason) implements Outcome {
    @Override
    public String toString() {
      return "is stopped: " + reason;
    }
  }
}
