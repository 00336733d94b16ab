package io.typehl.core.check;

import io.typehl.core.derivation.Evidence;
import io.typehl.core.derivation.Recording;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Obligation;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.review.Assembly;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Runs the kernel on stored proofs, for all that the program itself declares. */
final class Replaying {
  private final Proofs proofs;
  private final Assembly assembly;
  private final Elaboration symbols;
  private final int[] indices;

  Replaying(Proofs proofs, Assembly assembly, Elaboration symbols) {
    this.proofs = proofs;
    this.assembly = assembly;
    this.symbols = symbols;
    indices = new int[assembly.size()];
    for (int index = 0; index < assembly.positions.length; index++) {
      indices[assembly.positions[index]] = index;
    }
  }

  /** The registry's declarations are proved as in any check. */
  boolean covers(int position) {
    return !assembly.registered.get(position);
  }

  /** Returns the proof of a group's facts, or null if none is stored that the rules accept. */
  Attempt.@Nullable Outcome facts(Group group, Established established, Budget budget) {
    try {
      Attempt.Outcome outcome =
          run(-1, new Obligation.Invariants(group.definitions()), established, budget);
      return outcome.proof() == null ? null : outcome;
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | StackOverflowError refused) {
      return null;
    }
  }

  Attempt.Outcome prove(
      int position, Obligation obligation, Established established, Budget budget) {
    String reason = "a premise has no proof";
    try {
      Attempt.Outcome outcome = run(indices[position], obligation, established, budget);
      if (outcome.proof() != null) {
        return outcome;
      }
    } catch (CancellationException | LimitException ended) {
      throw ended;
    } catch (Refusal refusal) {
      reason = String.valueOf(refusal.getMessage());
    } catch (RuntimeException malformed) {
      // A stored phrase may break what the constructors of phrases require.
      reason = "a part of it is not well formed";
    }
    // The users of a type whose guards may overlap are rejected by this code.
    DiagnosticCode code =
        obligation.form() == Obligation.Form.SIGNATURES
            ? DiagnosticCode.OVERLAP
            : DiagnosticCode.NOT_PROVED;
    return new Attempt.Outcome(
        null,
        List.of(Driver.refusal(assembly.get(position), code, reason)),
        new Evidence(obligation, established, List.of(), false));
  }

  /** Subtyping starts afresh, so that no other declaration bears on what a proof finds. */
  private Attempt.Outcome run(
      int index, Obligation obligation, Established established, Budget budget) {
    Proofs.Source source = proofs.open(index, obligation, established.theory(), symbols, budget);
    Recording recording = new Recording(source);
    CheckedProof proof =
        Kernel.prove(obligation, established, recording, source, new Subtyping(budget), budget);
    return new Attempt.Outcome(proof, List.of(), recording.evidence(obligation, established));
  }
}
