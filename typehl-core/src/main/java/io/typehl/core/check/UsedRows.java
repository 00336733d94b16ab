package io.typehl.core.check;

import io.typehl.core.derivation.Evidence;
import io.typehl.core.derivation.Rows;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Lookups;
import io.typehl.core.proof.Step;
import io.typehl.core.registry.Row;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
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
      proof.replay(proof.oracle(), watcher, watcher);
      watcher.derived.forEach(
          (definition, kinds) ->
              rows.addAll(RegistryRows.derived(definition, watcher.theory, kinds)));
      rows.addAll(watcher.named);
    }
    return List.copyOf(rows);
  }

  private static final class Watcher implements Trace, Lookups {
    final Theory theory;
    final Map<Definition, Set<Row.Kind>> derived = new LinkedHashMap<>();

    /** The rows that steps name. */
    final Set<Row> named = new LinkedHashSet<>();

    Watcher(Theory theory) {
      this.theory = theory;
    }

    @Override
    public void open(Goals goals, Step step) {
      Rows.of(goals, step, theory).ifPresent(named::add);
    }

    @Override
    public void lookedUp(Definition definition, Kind kind) {
      derived
          .computeIfAbsent(definition, unused -> EnumSet.noneOf(Row.Kind.class))
          .addAll(
              switch (kind) {
                case FOLD -> Set.of(Row.Kind.FOLD);
                case UNFOLD -> Set.of(Row.Kind.UNFOLD);
                case COVER -> Set.of(Row.Kind.COVER);
                case IMPLIES -> Set.of(Row.Kind.COVER, Row.Kind.IMPLIES);
                case WHOLE -> EnumSet.allOf(Row.Kind.class);
              });
    }
  }
}
