package io.typehl.core.solver;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Refutation;
import io.typehl.core.state.Context;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether premises have a solution in integers. On linear premises every answer is exact,
 * unless the budget runs out first, which leaves the solver usable. With products, a contradiction
 * may be missed, and a solution may then be none. Nothing here is trusted: a verdict rests only on
 * a refutation that {@link RefutationChecker} has confirmed.
 *
 * <p>A solver belongs to one thread. It keeps its work on the premises that it was last asked
 * about, so a question costs least when they differ from those only at the end, with the denied
 * goal last. Its refutations share their lemmas.
 *
 * <p>On some long paths each solution takes other cases than the last, all the way back. A solver
 * that has met many such is <em>strained</em>: it then tries the premises without their
 * disjunctions first, and a caller who can do without an exact answer may ask {@link #hastily}.
 */
public final class Solver implements Context.Arithmetic {
  private static final int SHORTEST_TO_STRAIN = 24;
  private static final int MOST_REMEMBERED = 256;

  /** What a premise of a long path may cost, and by how much all may exceed that. */
  private static final long STEPS_FOR_A_PREMISE = 300;

  private static final long MOST_EXCESS = 200_000;

  /** No more facts about products are sought for one question after so many steps. */
  private static final long STEPS_ON_PRODUCTS = 150_000;

  private final Rigor rigor;
  private final long stepsOnProducts;

  /** The work so far. There is none while a question is open, so one cut short leaves none. */
  private @Nullable Path idle;

  /** Once this one is strained, the solver that ignores disjunctions. */
  private @Nullable Solver plain;

  /**
   * The latest refutations that rest on products. Finding one depends on the questions before it,
   * and the kernel will ask again what the search did.
   */
  private final Map<Chain<Formula>, Proof> remembered = new LinkedHashMap<>();

  private boolean hasty;
  private long excess;

  /** Makes a solver, which costs nothing until it is asked. */
  public Solver() {
    this(Rigor.SPLIT, STEPS_ON_PRODUCTS);
  }

  /** Returns a solver that soon gives up on products, for questions that mostly have a solution. */
  public static Solver forGuesses() {
    return new Solver(Rigor.SPLIT, STEPS_ON_PRODUCTS / 10);
  }

  private Solver(Rigor rigor, long stepsOnProducts) {
    this.stepsOnProducts = stepsOnProducts;
    this.rigor = rigor;
  }

  /**
   * Returns a solver that reads of a disjunction only some bounds that all its cases imply. It may
   * miss a contradiction, but its cost is about linear in the premises.
   */
  public static Solver relaxed() {
    return new Solver(Rigor.RELAX, STEPS_ON_PRODUCTS);
  }

  public boolean isStrained() {
    return plain != null;
  }

  /** Runs some work during which a strained solver ignores all disjunctions. */
  public <T> @Nullable T hastily(Supplier<@Nullable T> work) {
    boolean outer = hasty;
    hasty = isStrained();
    try {
      return work.get();
    } finally {
      hasty = outer;
    }
  }

  /** Whether no integers satisfy the premises. */
  @Override
  public boolean isContradictory(Chain<Formula> premises, Budget budget) {
    return refute(premises, budget) != null;
  }

  /** Returns a refutation of the premises, or null if they have a solution. */
  public @Nullable Refutation refute(Chain<Formula> premises, Budget budget) {
    if (premises.size == 0) {
      return null;
    }
    Refutation early = plain == null ? null : plain.refute(premises, budget);
    if (early != null || hasty) {
      return early;
    }
    Path path = take();
    long allowed = budget.spent() - STEPS_FOR_A_PREMISE * path.premisesRead;
    Proof proof = path.refute(premises, budget);
    allowed += STEPS_FOR_A_PREMISE * path.premisesRead;
    idle = path;
    if (proof == null) {
      proof = recall(premises, budget);
    } else if (path.lucky
        && remembered.put(premises.prefix(proof.depth), proof) == null
        && remembered.size() > MOST_REMEMBERED) {
      remembered.remove(remembered.keySet().iterator().next());
    }
    if (plain == null && rigor == Rigor.SPLIT && premises.size >= SHORTEST_TO_STRAIN) {
      excess = Math.max(0, excess + budget.spent() - allowed);
      plain = excess > MOST_EXCESS ? new Solver(Rigor.IGNORE, 0) : null;
    }
    return proof == null ? null : proof.step;
  }

  private @Nullable Proof recall(Chain<Formula> premises, Budget budget) {
    for (Map.Entry<Chain<Formula>, Proof> known : remembered.entrySet()) {
      Chain<Formula> refuted = known.getKey();
      if (refuted.size > 0
          && refuted.size <= premises.size
          && refuted.last().equals(premises.prefix(refuted.size).last())
          && Path.sharedLength(refuted, premises, budget) == refuted.size) {
        return known.getValue();
      }
    }
    return null;
  }

  /**
   * Returns a solution, if there is one: the reading of each variable and other opaque term. Any
   * value will do for one that it omits.
   */
  public Optional<Map<Term, BigInteger>> model(Chain<Formula> premises, Budget budget) {
    Path path = take();
    Map<Term, BigInteger> model = null;
    if (path.refute(premises, budget) == null) {
      model = new LinkedHashMap<>();
      for (Unknown unknown : path.facts.unknowns.all()) {
        budget.spend(1);
        if (unknown.used && unknown.operands.isEmpty()) {
          model.put(unknown.term, path.facts.valueOf(unknown));
        }
      }
    }
    idle = path;
    return Optional.ofNullable(model);
  }

  /** Returns the readings of some terms in a solution, or null if there is none. */
  public @Nullable List<BigInteger> values(
      Chain<Formula> premises, List<Term> terms, Budget budget) {
    Path path = take();
    List<BigInteger> values = null;
    if (path.refute(premises, budget) == null) {
      budget.spend(terms.size());
      values = new ArrayList<>(terms.size());
      for (Term term : terms) {
        values.add(path.facts.unknowns.sum(term).evaluate(path.facts::valueOf));
      }
    }
    idle = path;
    return values;
  }

  /**
   * Returns tuples of integer terms, one term for each unknown, such that in every solution of the
   * premises the goal holds at some tuple; or null if some solution has no witnesses.
   *
   * @param unknowns variables that the premises do not mention
   * @param goal a formula built from {@code Less}, {@code All} and {@code Either}
   */
  public @Nullable List<List<Term>> witnesses(
      Chain<Formula> premises, List<Term.Variable> unknowns, Formula goal, Budget budget) {
    Path path = take();
    List<List<Term>> tuples = new Witnesses(path, unknowns, goal, budget).cover(premises);
    idle = path;
    return tuples;
  }

  private Path take() {
    Path path = idle != null ? idle : new Path(rigor, stepsOnProducts);
    idle = null;
    return path;
  }
}
