package io.typehl.core.check;

import static java.util.Objects.requireNonNull;

import io.typehl.core.derivation.Evidence;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.report.CheckResult;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.ArrayList;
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
   * @param mentions the names in each declaration, where they have been needed
   * @param theories the laws and facts that each declaration may use
   * @param established all that is known at the end of the program
   */
  record Memory(
      Assembly assembly,
      Review elaboration,
      Facts facts,
      List<Checked> checked,
      BitSet kept,
      List<Established> theories,
      Established established,
      Report report,
      Driver.Economy economy,
      List<@Nullable List<String>> mentions) {}

  Run(CheckResult result, @Nullable Memory memory) {
    this.result = result;
    this.memory = memory;
  }

  public CheckResult result() {
    return result;
  }

  /** Whether the types could be read. If not, there is no resolved program and no evidence. */
  public boolean isResolved() {
    return memory != null;
  }

  public Assembly assembly() {
    return requireNonNull(memory).assembly();
  }

  public Review review() {
    return requireNonNull(memory).elaboration();
  }

  /** Returns the choices of each proved obligation of the program's declaration at an index. */
  public List<Evidence> evidence(int index) {
    if (memory == null) {
      return List.of();
    }
    Checked checked = memory.checked().get(memory.assembly().positions[index]);
    return checked.evidence().subList(0, checked.proofs().size());
  }

  /** Returns the choices that prove the facts of the program's own definitions. */
  public List<Evidence> facts() {
    List<Evidence> facts = new ArrayList<>();
    for (Group group : memory == null ? List.<Group>of() : review().groups()) {
      Attempt.Outcome outcome =
          requireNonNull(memory).facts().proofs.get(group.definitions().get(0));
      if (outcome != null && !assembly().registered.get(group.position())) {
        facts.add(outcome.evidence());
      }
    }
    return facts;
  }

  /**
   * Whether the outcome of the program's declaration at an index was kept from an earlier check.
   */
  public boolean wasKept(int index) {
    return memory != null && memory.kept().get(memory.assembly().positions[index]);
  }
}
