package io.typehl.core.kernel.program;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A theory in which each row is proved or marked as assumed. A checked proof rests on no other. */
public final class Established {
  public static final Established NOTHING = new Established(Theory.EMPTY, new Table<>());

  private final Theory theory;

  /** The law of each measure that is known to end. */
  private final Table<Global, Law> measures;

  private Established(Theory theory, Table<Global, Law> measures) {
    this.theory = theory;
    this.measures = measures;
  }

  public Theory theory() {
    return theory;
  }

  /** Adds what a proof shows: a claim, as a law of this name, or the invariants of definitions. */
  public Established with(String name, CheckedProof proof) {
    Claim claim = proof.shown.claim();
    checkArgument(!(proof.obligation instanceof Obligation.Function), "a function states no law");
    return claim != null
        ? vouching(name, claim)
        : new Established(theory.withFacts(proof.shown.invariants()), measures);
  }

  /**
   * Adds the laws of some measures, or returns null unless their calls are shown to end: each
   * callee must be one of them, or have its law already.
   */
  public @Nullable Established withMeasures(List<CheckedProof> group, Budget budget) {
    Established next = this;
    List<Measures.Descent> calls = new ArrayList<>();
    for (CheckedProof proof : group) {
      Global measure = measure(proof);
      Law law = new Law(measure.name(), requireNonNull(proof.shown.claim()), false);
      next = new Established(next.theory.withLaw(law), next.measures.with(measure, law));
      calls.addAll(proof.shown.descents());
    }
    return hasLawsForCallees(group) && Measures.terminate(calls, budget) ? next : null;
  }

  /** Whether each measure that some call is one of them, or has its law. */
  public boolean hasLawsForCallees(List<CheckedProof> group) {
    List<Global> members = Lists.map(group, Established::measure);
    return group.stream()
        .flatMap(proof -> proof.shown.descents().stream())
        .allMatch(call -> members.contains(call.callee()) || measures.get(call.callee()) != null);
  }

  private static Global measure(CheckedProof proof) {
    return ((Obligation.Function) proof.obligation).function();
  }

  /** Adds a lemma of a bundled library, which the build has proved. */
  public Established vouching(String name, Claim claim) {
    return new Established(theory.withLaw(new Law(name, claim, false)), measures);
  }

  /** Adds an axiom. */
  public Established assuming(String name, Claim claim) {
    return new Established(theory.withLaw(new Law(name, claim, true)), measures);
  }
}
