package io.typehl.core.elaboration;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Node;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Is asked, while a program is read, what no proof has to believe. */
public interface Adviser {
  /**
   * The guards of one {@code case}, but for {@code _}. The language wants them disjoint, though no
   * proof relies on that: each case is proved alone, and a call uses one.
   *
   * @param binders those on the way to it
   * @param common the parameter types and the guards on the way to it
   */
  record Choice(
      List<Binder> binders, Formula common, List<Formula> guards, List<Assertion> written) {}

  /** Picks the pairs of guards that a proof is to keep apart, and runs {@code step} for each. */
  List<Signature.Overlap> overlaps(Choice choice, Runnable step);

  /** Returns what to call the result of a signature, which means nothing. */
  String resultName(Node signature);

  /** Returns the cycles of a graph of uses, each after those that it uses. The order is checked. */
  List<List<Symbol>> order(Map<Symbol, Set<Symbol>> uses);

  /**
   * Returns each definition of a group that is on a cycle which takes nothing apart, with the next
   * one on it. The language forbids such a cycle. It still has a least solution, as it passes
   * through no negation, so one that is missed makes a check run into a limit at worst.
   */
  Map<Definition, Definition> unguarded(Map<Definition, Formula> bodies, Budget watch);
}
