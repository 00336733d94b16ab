package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A persistent conjunction of constraints: the arithmetic known along a path. Every query is sound
 * and complete, unless it throws because its budget ran out, which leaves the instance usable.
 *
 * <p>Queries remember their work in each prefix of the path, so an instance belongs to one thread.
 */
public final class Constraints {
  /** An entailed comparison that took more steps than this is kept, to shorten later proofs. */
  private static final long STEPS_WORTH_A_LEMMA = 500;

  private final @Nullable Constraints earlier;
  private final Constraint last;
  private @Nullable Facts facts;

  private Constraints(@Nullable Constraints earlier, Constraint last) {
    this.earlier = earlier;
    this.last = last;
  }

  /** Returns a new empty conjunction. */
  public static Constraints none() {
    return new Constraints(null, Junction.truth(true));
  }

  /** Adds a constraint, in constant time. */
  public Constraints and(Constraint constraint) {
    return new Constraints(this, constraint);
  }

  /** Returns whether some integers satisfy the constraints. */
  public boolean isSatisfiable(Budget budget) {
    return !settled(budget).isContradictory();
  }

  /** Returns whether every solution satisfies a goal. */
  public boolean entails(Constraint goal, Budget budget) {
    Facts known = settled(budget);
    long before = budget.spent();
    boolean entailed = known.and(Constraint.not(goal), budget).settled(budget).isContradictory();
    if (entailed
        && budget.spent() - before > STEPS_WORTH_A_LEMMA
        && goal instanceof Comparison lemma) {
      facts = known.and(lemma, budget);
      if (lemma.relation() == Relation.NON_ZERO) {
        // A bound is of more use as a lemma, and the model tells which one might hold.
        boolean unused =
            entails(lemma.sides().get(lemma.sum().evaluate(known).signum() > 0 ? 0 : 1), budget);
      }
    }
    return entailed;
  }

  /**
   * Returns whether every solution extends to values of some variables that satisfy a goal.
   *
   * @param variables variables that do not occur in these constraints
   */
  public boolean entailsSome(Set<Integer> variables, Constraint goal, Budget budget) {
    return Witnesses.alwaysExist(settled(budget), variables, goal, budget);
  }

  /**
   * Returns a solution, if there is one. It omits only variables that cancelled out as the
   * constraints were built, for which any value will do.
   */
  public Optional<Map<Integer, BigInteger>> model(Budget budget) {
    Facts known = settled(budget);
    if (known.isContradictory()) {
      return Optional.empty();
    }
    Map<Integer, BigInteger> model = new TreeMap<>();
    Set<Unknown> seen = new HashSet<>();
    for (Constraints prefix = this; prefix != null; prefix = prefix.earlier) {
      Formulas.forEachNew(
          prefix.last,
          seen::contains,
          unknown -> {
            seen.add(unknown);
            if (unknown instanceof Unknown.Variable) {
              model.put((int) unknown.rank(), known.valueOf(unknown));
            }
          },
          budget);
    }
    return Optional.of(Collections.unmodifiableMap(model));
  }

  private Facts settled(Budget budget) {
    budget.spend(1);
    facts = (facts != null ? facts : indexed(budget)).settled(budget);
    return facts;
  }

  /** Computes the facts of each prefix that has none yet, the shortest first. */
  private Facts indexed(Budget budget) {
    Deque<Constraints> waiting = new ArrayDeque<>();
    Constraints start = this;
    while (start != null && start.facts == null) {
      waiting.push(start);
      start = start.earlier;
    }
    Facts known = start == null || start.facts == null ? new Facts() : start.facts;
    for (Constraints prefix : waiting) {
      known = known.and(prefix.last, budget);
      prefix.facts = known;
    }
    return known;
  }
}
