package io.typehl.core.certificate;

import io.typehl.core.ast.Program;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Host;
import io.typehl.core.check.Proofs;
import io.typehl.core.check.Run;
import io.typehl.core.derivation.Evidence;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Obligation;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks a program with the choices of a certificate, and compares what that says of the program.
 */
public final class Validation {
  private final List<Map<?, ?>> entries;
  private final Map<Object, Map<?, ?>> facts = new LinkedHashMap<>();
  private final Run run;

  /**
   * Runs the check.
   *
   * @param entries for each declaration of the program, its entry or an empty one
   * @param facts the entries for groups of definitions
   */
  public Validation(
      Program program,
      PredicateRegistry registry,
      Host host,
      List<Map<?, ?>> entries,
      List<Map<?, ?>> facts) {
    this.entries = entries;
    for (Map<?, ?> each : facts) {
      /* A repeated entry stands under a key that no group has, and so is not proved. */
      Object key =
          each.get("definitions") instanceof List<?> names
                  && names.stream().allMatch(String.class::isInstance)
              ? names
              : "";
      this.facts.put(this.facts.containsKey(key) ? "" : key, each);
    }
    this.run = Driver.replay(program, registry, host, this::source);
  }

  /** Returns the verdicts that the proofs give. */
  public CheckResult result() {
    return run.result();
  }

  /** Returns why the facts, or the member {@code program}, are not true of this program, if so. */
  public @Nullable String objectionToProgram(@Nullable Object program) {
    if (!run.isResolved()) {
      return null;
    }
    Set<Object> unproved = new HashSet<>(facts.keySet());
    for (Evidence evidence : run.facts()) {
      unproved.remove(Meanings.key(((Obligation.Invariants) evidence.obligation()).group()));
    }
    String reason =
        difference(
            program,
            meanings()::shared,
            "its types, exceptions or registry are not those of this program");
    return reason == null && !unproved.isEmpty()
        ? "a fact that it states of a definition is not proved"
        : reason;
  }

  /** Returns why an entry's meaning is not that of the declaration at its index, if it is not. */
  public @Nullable String objectionToEntry(int index) {
    return difference(
        entries.get(index), nodes -> meanings().of(index, nodes), "it states another declaration");
  }

  private Meanings meanings() {
    return new Meanings(run.assembly(), run.review());
  }

  private static @Nullable String difference(
      @Nullable Object stored, Function<Nodes, Node> real, String reason) {
    try {
      Nodes nodes = new Nodes();
      Node meaning = new Tuple(nodes.load(Tuple.expect(Map.class, stored), "meaning")).node(0);
      return meaning.content.equals(real.apply(nodes).content) ? null : reason;
    } catch (Refusal malformed) {
      return malformed.getMessage();
    }
  }

  private Proofs.Source source(
      int index, Obligation obligation, Theory theory, Elaboration symbols, Budget budget) {
    Map<?, ?> entry =
        obligation instanceof Obligation.Invariants invariants
            ? facts.getOrDefault(Meanings.key(invariants.group()), Map.of())
            : entries.get(index);
    Refusal.unless(!entry.isEmpty(), "the file has no entry for it");
    return new Player(new Naming(new Nodes(), symbols, obligation, budget), theory, entry);
  }
}
