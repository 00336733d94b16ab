package io.typehl.core.check;

import io.typehl.core.report.CheckResult;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One finished check: its result, and what a later check or a validator needs. It is immutable. */
public final class Run {
  private final CheckResult result;

  /** Null if the check failed as a whole. */
  final @Nullable Memory memory;

  /**
   * What a check worked out.
   *
   * @param kept the positions whose outcomes were taken over from an earlier check
   */
  record Memory(
      Assembly assembly, Review elaboration, Facts facts, List<Checked> checked, BitSet kept) {}

  Run(CheckResult result, @Nullable Memory memory) {
    this.result = result;
    this.memory = memory;
  }

  public CheckResult result() {
    return result;
  }

  /**
   * Whether the outcome of the program's declaration at an index was kept from an earlier check.
   */
  public boolean wasKept(int index) {
    return memory != null && memory.kept().get(memory.assembly().positions[index]);
  }
}
