package io.typehl.core.check;

import io.typehl.core.ast.Name;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.report.Verdict;
import io.typehl.core.verify.Verification;
import io.typehl.core.verify.Verifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** What holds of every instance of each definition, as far as that can be proved. */
final class Facts {
  /** The proof of the facts of one group, which starts at a position. */
  record Proof(int position, Map<Definition, Formula> facts, Certificate certificate) {}

  /** The proofs, by the first definition of their group, in the order that they were made. */
  final Map<Definition, Proof> proofs = new LinkedHashMap<>();

  private Theory theory = Theory.empty();

  /**
   * Takes over the facts of the definitions that an earlier check shares, and proves the others.
   */
  Facts(Job job, @Nullable Facts earlier) {
    for (Group group : job.elaboration().groups()) {
      if (!group.mayHaveFacts()) {
        continue;
      }
      Definition first = group.definitions().get(0);
      Proof kept = earlier == null ? null : earlier.proofs.get(first);
      Proof proof =
          kept != null
              ? new Proof(group.position(), kept.facts(), kept.certificate())
              : prove(group, job);
      if (proof != null) {
        proofs.put(first, proof);
        theory = theory.withFacts(proof.facts());
      }
    }
  }

  Theory theory() {
    return theory;
  }

  /** Returns null on any failure: these facts only help, so nothing is reported without them. */
  private @Nullable Proof prove(Group group, Job job) {
    int position = group.position();
    List<Certificate> given = job.given(position);
    if (given != null
        && given.size() <= job.elaboration().elaborate(position).obligations().size()) {
      return null;
    }
    Name name = job.assembly().get(position).name();
    Obligation obligation = new Obligation.Invariants(group.definitions());
    Budget budget = job.host().budget();
    Verification verification;
    try {
      Verifier verifier = new Verifier();
      verification =
          given == null
              ? verifier.verify(name.text(), name.span(), obligation, theory, budget, job.certify())
              : verifier.validate(
                  name.text(),
                  name.span(),
                  obligation,
                  theory,
                  budget,
                  given.get(given.size() - 1));
    } catch (CancellationException cancelled) {
      throw cancelled;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      return null;
    }
    if (verification.verdict() != Verdict.VERIFIED) {
      return null;
    }
    if (given != null) {
      given.remove(given.size() - 1);
    }
    return new Proof(position, verification.facts(), verification.certificate());
  }
}
