package io.typehl.core.check;

import io.typehl.core.elaboration.Assembly;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.logic.Lists;
import io.typehl.core.report.CheckResult;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
      Assembly assembly,
      Elaboration elaboration,
      Facts facts,
      List<Checked> checked,
      BitSet kept,
      boolean certified) {}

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

  /**
   * Returns the proofs of each declaration of the program: one for each obligation that was proved,
   * then that of the facts of a group of definitions that starts there.
   */
  public List<List<Certificate>> certificates() {
    if (memory == null) {
      return Collections.nCopies(result.declarations().size(), List.of());
    }
    Map<Integer, List<Certificate>> facts = new HashMap<>();
    for (Facts.Proof proof : memory.facts().proofs.values()) {
      List<Certificate> earlier = facts.getOrDefault(proof.position(), List.of());
      facts.put(proof.position(), Lists.concat(List.of(proof.certificate()), earlier));
    }
    List<List<Certificate>> all = new ArrayList<>();
    for (int position : memory.assembly().positions) {
      List<Certificate> own = memory.checked().get(position).certificates();
      all.add(Lists.concat(own, facts.getOrDefault(position, List.of())));
    }
    return all;
  }
}
