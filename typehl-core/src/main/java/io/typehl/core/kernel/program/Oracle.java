package io.typehl.core.kernel.program;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where choices come from: a search, or a certificate. The rules believe nothing that it says. */
public interface Oracle {
  /** Returns a proof of the demand, or null if there is none. */
  @Nullable Script prove(Demand demand);

  /** Returns what all the paths that meet are to be shown to agree on. */
  Meeting.Agreement agree(Meeting meeting);

  /** Returns which of the chunks that are owned each side of a {@code par} gets. */
  Division divide(Code.Par code, Path before);

  /** Returns what to add to a loop's written invariant, over the variables in scope. */
  Formula invariant(Code.Loop code, Path before);

  /** Returns a closure's type, over the variables in scope, or null for the one that is written. */
  default @Nullable Type typeOf(Code.Lambda code, Path before) {
    return null;
  }

  /**
   * Whether a path goes on after a demand without a proof. There is then no checked proof, but each
   * demand that has one holds on every run in which no other has failed before it.
   */
  default boolean goesOn() {
    return false;
  }

  /** Returns evidence that no integers satisfy the premises, or null. */
  @Nullable Refutation refute(Chain<Formula> premises, Budget budget);

  /** Returns, for some definitions of a group, a formula that is to hold of every instance. */
  Map<Definition, Formula> invariants(List<Definition> group);

  /** Positions in the heap. The chunks that neither side gets are the frame. */
  record Division(Set<Integer> left, Set<Integer> right) {}
}
