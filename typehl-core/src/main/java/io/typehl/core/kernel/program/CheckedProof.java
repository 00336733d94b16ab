package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evidence that the rules have met an obligation. Only {@link Kernel} can make one. */
public final class CheckedProof {
  final Obligation obligation;

  /** What each case of a function may touch. */
  final List<Effects> effects;

  /** The claim that was proved, which is exact if its proof was. */
  final @Nullable Claim claim;

  final Map<Definition, Formula> invariants;
  private final Set<Law> laws;

  CheckedProof(
      Obligation obligation,
      Set<Law> laws,
      List<Effects> effects,
      @Nullable Claim claim,
      Map<Definition, Formula> invariants) {
    this.obligation = obligation;
    this.laws = laws;
    this.effects = effects;
    this.claim = claim;
    this.invariants = invariants;
  }

  /** Returns the laws that it rests on. */
  public Set<Law> laws() {
    return laws;
  }

  /** Returns what it shows of every instance of some definitions. */
  public Map<Definition, Formula> invariants() {
    return invariants;
  }
}
