package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a function's body shows about races.
 *
 * @param cases what each case of its signature may touch
 * @param parallelCalls the calls in its sides of {@code par}, which must touch only what they own
 */
public record Effects(List<Usage> cases, List<Call> parallelCalls) {
  public static final Effects NONE = new Effects(List.of(), List.of());

  /** A call that uses one case of a defined function. */
  public record Call(Global callee, int index, Code site) {}

  /** What one body touches beyond the fields that it owns or allocates. */
  public static final class Usage {
    /** Cells made with this identifier or a later one were allocated by the body. */
    final int start;

    final List<Call> calls = new ArrayList<>();
    @Nullable Code foreign;

    Usage(int start) {
      this.start = start;
    }

    /** Returns the first read, write or unknown call that may touch another field, if any. */
    public @Nullable Code foreign() {
      return foreign;
    }

    public List<Call> calls() {
      return calls;
    }

    void add(Usage other) {
      calls.addAll(other.calls);
      foreign = foreign != null ? foreign : other.foreign;
    }
  }
}
