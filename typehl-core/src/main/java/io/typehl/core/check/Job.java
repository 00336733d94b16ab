package io.typehl.core.check;

import io.typehl.core.elaboration.Assembly;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.Certificate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one check works on.
 *
 * @param certificates the proofs yet to be replayed, by position; any other position is searched
 */
record Job(
    Assembly assembly,
    Elaboration elaboration,
    Host host,
    boolean certify,
    Map<Integer, List<Certificate>> certificates) {

  /** Returns the proofs given for a declaration, or null if they are to be searched for. */
  @Nullable List<Certificate> given(int position) {
    return certificates.isEmpty() ? null : certificates.get(position);
  }

  Prover prover() {
    return new Prover(assembly, elaboration, certify);
  }
}
