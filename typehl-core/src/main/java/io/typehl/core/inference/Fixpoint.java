package io.typehl.core.inference;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.solver.Solver;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Weakens the regions of some relations until every clause holds. Each counterexample is a point
 * that refutes all the candidates which fail there, as in Houdini.
 */
final class Fixpoint {
  private final List<Clause> clauses;
  private final Solver solver;
  private final Budget budget;
  private int weakenings;

  /** For a clause without markers and a region, the facts that it has been shown to imply. */
  private final Map<List<Object>, Set<Formula>> proved = new HashMap<>();

  Fixpoint(List<Clause> clauses, Solver solver, Budget budget) {
    this.clauses = clauses;
    this.solver = solver;
    this.budget = budget;
  }

  void solve(boolean exactly) {
    for (Clause clause : clauses) {
      clause.heldAt = -1;
    }
    for (int before = -1; before < weakenings; ) {
      before = weakenings;
      for (Clause clause : clauses) {
        while (!clause.target.regions.isEmpty() && clause.heldAt < weakenings) {
          clause.heldAt = weakenings;
          Chain<Formula> premises = clause.premises(exactly);
          for (Region region : clause.target.regions) {
            meet(clause, region, premises.plus(clause.values.apply(region.guard)));
          }
        }
      }
    }
  }

  /** Weakens a region until some premises imply it. */
  private void meet(Clause clause, Region region, Chain<Formula> premises) {
    // Mending an equation may make one that is not weaker, so even an entry is looked at again.
    Set<Formula> implied =
        clause.hasMarkers()
            ? new HashSet<>()
            : proved.computeIfAbsent(List.of(clause, region), unused -> new HashSet<>());
    List<Formula> facts = region.facts();
    for (int index = 0; index < facts.size(); index++) {
      Formula fact = facts.get(index);
      List<BigInteger> found =
          implied.contains(fact)
              ? null
              : counterexample(premises, clause.values.apply(fact), clause.arguments);
      if (found == null) {
        implied.add(fact);
        continue;
      }
      Map<Term, BigInteger> point = new HashMap<>();
      for (int dimension = 0; dimension < found.size(); dimension++) {
        point.put(clause.target.dimensions.get(dimension), found.get(dimension));
      }
      budget.spend(facts.size());
      if (!region.admit(point)) {
        region.giveUp();
      }
      weakenings++;
      facts = region.facts();
      index = -1;
    }
  }

  private @Nullable List<BigInteger> counterexample(
      Chain<Formula> premises, Formula fact, List<Term> wanted) {
    for (Formula denial : Sums.denial(fact).disjuncts()) {
      List<BigInteger> values = solver.values(premises.plus(denial), wanted, budget);
      if (values != null) {
        return values;
      }
    }
    return null;
  }

  /**
   * Returns what the regions of a relation add to its facts: those that do not follow from each
   * other, and from what is known where it is assumed.
   */
  List<Formula> news(Relation relation, Chain<Formula> known, Substitution values) {
    Chain<Formula> all = known;
    for (Formula fact : relation.facts) {
      all = all.plus(values.apply(fact));
    }
    List<Formula> news = new ArrayList<>();
    for (Region region : relation.regions) {
      Set<Formula> anchors =
          region.otherwise.isFalse() && relation.facts.isEmpty() ? region.anchors() : Set.of();
      Chain<Formula> inside = all.plus(values.apply(region.guard));
      List<Formula> kept =
          sifted(sifted(region.facts(), inside, values, anchors), inside, values, anchors);
      news.addAll(region.guarded(kept).conjuncts());
    }
    return news;
  }

  /**
   * Returns the anchors, and the facts that do not follow from those before them, in reverse order.
   */
  private List<Formula> sifted(
      List<Formula> facts, Chain<Formula> known, Substitution values, Set<Formula> anchors) {
    Chain<Formula> all = known;
    List<Formula> kept = new ArrayList<>();
    for (Formula fact : facts) {
      Formula instance = values.apply(fact);
      if (anchors.contains(fact) || counterexample(all, instance, List.of()) != null) {
        kept.add(0, fact);
        all = all.plus(instance);
      }
    }
    return kept;
  }
}
