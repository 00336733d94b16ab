package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Picks, from the many premises before a loop, a few that bear on it. A counterexample must satisfy
 * all the premises that it is asked about, so with all of them each loop would cost more than the
 * last. Leaving premises out only weakens what is inferred.
 */
final class Background {
  /** With no more premises than this, all are kept. */
  private static final int FEW = 64;

  /** How many of a value's oldest, and of its newest, premises are looked at. */
  private static final int EACH_END = 6;

  /** How many premises are picked for values that only other picked premises mention. */
  private static final int MOST_INDIRECT = 40;

  private static final int FEW_INDIRECT = 8;

  private Chain<Formula> indexed = Meaning.NO_PREMISES;
  private final List<Set<Term.Variable>> variables = new ArrayList<>();
  private final Map<Term.Variable, List<Integer>> mentions = new HashMap<>();

  static boolean isSmall(Chain<Formula> premises) {
    return premises.size <= FEW;
  }

  /** Returns the premises that bear on some values, in their order. */
  Chain<Formula> around(Chain<Formula> all, Set<Term.Variable> values, boolean quick) {
    if (isSmall(all)) {
      return all;
    }
    index(all);
    Set<Integer> picked = new TreeSet<>();
    Set<Term.Variable> reached = new HashSet<>(values);
    List<Term.Variable> waiting = new ArrayList<>(values);
    int most = Integer.MAX_VALUE;
    for (int next = 0; next < waiting.size() && picked.size() < most; next++) {
      List<Integer> positions = mentions.getOrDefault(waiting.get(next), List.of());
      for (int index = 0; index < positions.size(); index++) {
        index = index == EACH_END ? Math.max(index, positions.size() - EACH_END) : index;
        picked.add(positions.get(index));
        for (Term.Variable other : variables.get(positions.get(index))) {
          if (reached.add(other)) {
            waiting.add(other);
          }
        }
      }
      most =
          next + 1 == values.size() ? picked.size() + (quick ? FEW_INDIRECT : MOST_INDIRECT) : most;
    }
    Chain<Formula> few = Meaning.NO_PREMISES;
    for (int position : picked) {
      few = few.plus(all.view().get(position));
    }
    return few;
  }

  /** Takes back what the premises do not share with those indexed last, and adds the rest. */
  private void index(Chain<Formula> all) {
    while (!all.startsWith(indexed)) {
      indexed = indexed.earlier();
      for (Term.Variable variable : variables.remove(indexed.size)) {
        List<Integer> positions = requireNonNull(mentions.get(variable));
        positions.remove(positions.size() - 1);
      }
    }
    for (Formula premise : Clause.since(all, indexed.size)) {
      Set<Term.Variable> mentioned = FreeVariables.of(premise).values();
      for (Term.Variable variable : mentioned) {
        mentions.putIfAbsent(variable, new ArrayList<>());
        requireNonNull(mentions.get(variable)).add(variables.size());
      }
      variables.add(mentioned);
    }
    indexed = all;
  }
}
