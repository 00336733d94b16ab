package io.typehl.core.elaboration;

import io.typehl.core.ast.Assertion;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import java.util.List;

/**
 * The guards of one {@code case}, but for {@code _}. The language wants them disjoint, though no
 * proof relies on that: each case is proved alone, and a call uses one.
 *
 * @param binders those on the way to it
 * @param common the parameter types and the guards on the way to it
 */
public record Choice(
    List<Binder> binders, Formula common, List<Formula> guards, List<Assertion> written) {
  /** Picks the pairs of guards that a proof is to keep apart. */
  public interface Pairing {
    /** Runs {@code step} for each pair. */
    List<Signature.Overlap> overlaps(Choice choice, Runnable step);
  }
}
