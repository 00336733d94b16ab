package io.typehl.core.check;

import io.typehl.core.derivation.Evidence;
import io.typehl.core.derivation.LookedUp;
import io.typehl.core.derivation.Rows;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.proof.Step;
import io.typehl.core.registry.Row;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Replays the proofs of a declaration, and lists the rows that the kernel looks up. */
record UsedRows(Checked checked) implements Supplier<List<Row>> {
  @Override
  public List<Row> get() {
    Set<Row> rows = new LinkedHashSet<>();
    for (Evidence proof :
        checked.derivation() instanceof Rederivation again
            ? again.evidence()
            : checked.evidence()) {
      Watcher watcher = new Watcher(proof.established().theory());
      LookedUp derived = new LookedUp();
      proof.replay(proof.oracle(), watcher, derived);
      rows.addAll(derived.rows(watcher.theory));
      rows.addAll(watcher.named);
    }
    return List.copyOf(rows);
  }

  private static final class Watcher implements Trace {
    final Theory theory;

    /** The rows that steps name. */
    final Set<Row> named = new LinkedHashSet<>();

    Watcher(Theory theory) {
      this.theory = theory;
    }

    @Override
    public void open(Goals goals, Step step) {
      Rows.of(goals, step, theory).ifPresent(named::add);
    }
  }
}
