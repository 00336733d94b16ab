package io.typehl.core.check;

import io.typehl.core.derivation.Evidence;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.limit.Budget;
import io.typehl.core.report.Derivation;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import io.typehl.core.search.Lemmas;
import java.util.List;
import java.util.function.Supplier;

/** Proves a declaration again on request, where its proof was not kept or has old places. */
record Rederivation(
    Assembly assembly, Review review, int position, Established established, Attempt.Errors errors)
    implements Supplier<Derivation> {
  List<Evidence> evidence() {
    Checked again =
        new Verifier(assembly, review, errors, null, new Lemmas())
            .check(position, established, Budget.of(Long.MAX_VALUE));
    if (again.evidence().isEmpty()) {
      throw new IllegalStateException(again.diagnostics().toString());
    }
    return again.evidence();
  }

  @Override
  public Derivation get() {
    List<Evidence> evidence = evidence();
    return evidence.get(evidence.size() - 1).get();
  }
}
