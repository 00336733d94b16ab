package io.typehl.core.solver;

import static com.google.common.base.Verify.verify;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The facts of the premises that were last asked about. A question about others takes back the
 * premises that they do not share and adds the rest, so its cost does not grow with their prefix.
 */
final class Path {
  /** After so many conflicts in one search, relaxing the choices is cheaper than trying them. */
  private static final int CONFLICTS_BEFORE_HULLS = 6;

  /** A bound that took more steps than this to refute leaves its opposite as a lemma. */
  private static final long STEPS_WORTH_A_LEMMA = 300;

  /** Shorter paths have no use for lemmas, which make each refutation three steps longer. */
  private static final int SHORTEST_WITH_LEMMAS = 24;

  final Facts facts;
  private final long stepsOnProducts;
  private Chain<Formula> added = Meaning.NO_PREMISES;

  /** The mark of the trail before each premise was added. */
  private final List<Integer> marks = new ArrayList<>();

  /** The position of the first premise with a choice that has no hull yet. */
  private int firstUnrelaxed = Integer.MAX_VALUE;

  /** The last premises that were refuted, as few as the proof allows, and that proof. */
  private Chain<Formula> refuted = Meaning.NO_PREMISES;

  private @Nullable Proof refutation;

  /** Whether that proof was found among facts about products, and so might not be found again. */
  boolean lucky;

  /** How many premises it has read so far. */
  long premisesRead;

  Path(Rigor rigor, long stepsOnProducts) {
    this.stepsOnProducts = stepsOnProducts;
    facts = new Facts(rigor);
  }

  /** Returns a contradiction, or else leaves the facts with a model of the premises. */
  @Nullable Proof refute(Chain<Formula> premises, Budget budget) {
    budget.spend(1);
    if (refutation != null && premises.startsWith(refuted)) {
      return refutation;
    }
    refutation = null;
    lucky = false;
    if (!decide(premises, facts.rigor == Rigor.RELAX, budget)) {
      takeBackTo(firstUnrelaxed);
      verify(decide(premises, true, budget));
    }
    if (refutation != null) {
      refuted = premises.prefix(refutation.depth);
    }
    return refutation;
  }

  /** Finds a model or the refutation, or returns false if the choices had better be relaxed. */
  private boolean decide(Chain<Formula> premises, boolean relaxing, Budget budget) {
    takeBackTo(sharedLength(added, premises, budget));
    added = premises.prefix(added.size);
    while (refutation == null && added.size < premises.size - 1) {
      Chain<Formula> next = premises.prefix(added.size + 1);
      add(next, read(next, budget), relaxing, budget);
    }
    boolean decided = refutation != null || settle(budget);
    if (!decided || refutation != null) {
      return decided;
    } else if (added.size == premises.size) {
      return multiply(budget);
    }
    // The last premise is most often a denied goal. Refuting it must not spoil the model.
    facts.model.save();
    Conjunction last = read(premises, budget);
    Row doubted = doubtedBound(last, budget);
    decided = doubted == null || probe(doubted, budget);
    if (decided && refutation == null) {
      add(premises, last, relaxing, budget);
      decided = refutation != null || settleGoal(last, budget);
      decided = decided && (refutation != null || multiply(budget));
      if (!decided || refutation != null) {
        takeBackTo(premises.size - 1);
        facts.model.restore();
      }
    }
    return decided;
  }

  /**
   * Adds facts about products for a while, and then takes them back, so that they burden no later
   * question. Unless they refute the premises, the model is left as a model of the rest.
   */
  private boolean multiply(Budget budget) {
    if (facts.nonlinear.isEmpty() || facts.rigor == Rigor.IGNORE) {
      return true;
    }
    int mark = facts.trail.mark();
    facts.model.save();
    Budget effort = Budget.of(stepsOnProducts);
    boolean decided = true;
    boolean settled = false;
    try {
      decided = addProductFacts(effort);
      settled = decided && refutation == null;
      lucky = refutation != null;
    } catch (LimitException exhausted) {
      // No contradiction was found, which is all that is promised of products.
    }
    facts.trail.undoTo(mark);
    if (!settled) {
      facts.model.restore();
    }
    budget.spend(effort.spent());
    return decided;
  }

  private boolean addProductFacts(Budget budget) {
    Products products = new Products(facts, added, budget);
    while (refutation == null) {
      if (products.correct() && !settle(budget)) {
        return false;
      }
      List<Conjunction> broken = refutation == null ? products.brokenFacts() : List.of();
      if (broken.isEmpty()) {
        break;
      }
      for (Conjunction fact : broken) {
        verify(facts.add(fact, false, budget) == null, "a choice contradicts a model at once");
      }
      if (!settle(budget)) {
        return false;
      }
    }
    return true;
  }

  /** Counts the first premises that two chains share, if not the same objects then equal ones. */
  static int sharedLength(Chain<Formula> added, Chain<Formula> premises, Budget budget) {
    int shared = Math.min(added.size, premises.size);
    Chain<Formula> ours = added.prefix(shared);
    for (Chain<Formula> theirs = premises.prefix(shared);
        !ours.equals(theirs);
        theirs = theirs.earlier()) {
      budget.spend(1);
      shared = ours.last().equals(theirs.last()) ? shared : ours.size - 1;
      ours = ours.earlier();
    }
    return shared;
  }

  private void takeBackTo(int length) {
    if (length < added.size) {
      facts.trail.undoTo(marks.get(length));
      marks.subList(length, marks.size()).clear();
      added = added.prefix(length);
    }
    firstUnrelaxed = firstUnrelaxed < added.size ? firstUnrelaxed : Integer.MAX_VALUE;
  }

  private Conjunction read(Chain<Formula> premises, Budget budget) {
    premisesRead++;
    return new Conjunction(
        premises.last(), Proof.premise(premises.size - 1), facts.unknowns, budget);
  }

  /** Adds the last of some premises, unless the rows then refute them. */
  private void add(Chain<Formula> premises, Conjunction last, boolean relaxing, Budget budget) {
    marks.add(facts.trail.mark());
    added = premises;
    for (Choice choice : last.choices) {
      if (!relaxing && !choice.isPlain()) {
        firstUnrelaxed = Math.min(firstUnrelaxed, premises.size - 1);
      }
    }
    refutation = facts.add(last, relaxing, budget);
    if (refutation != null) {
      takeBackTo(premises.size - 1);
    }
  }

  private boolean settleGoal(Conjunction last, Budget budget) {
    Splitter splitter = new Splitter(facts, added, budget);
    splitter.aimAt(last);
    return search(splitter, null);
  }

  private boolean settle(Budget budget) {
    return search(new Splitter(facts, added, budget), null);
  }

  private boolean search(Splitter splitter, @Nullable Supposition supposition) {
    boolean patient = firstUnrelaxed == Integer.MAX_VALUE;
    boolean decided =
        splitter.search(supposition, patient ? Long.MAX_VALUE : CONFLICTS_BEFORE_HULLS);
    refutation = splitter.contradiction();
    return decided;
  }

  /** Returns the bound that the model breaks, of a bound or an equation on familiar unknowns. */
  private @Nullable Row doubtedBound(Conjunction conjunction, Budget budget) {
    if (added.size < SHORTEST_WITH_LEMMAS
        || conjunction.rows.size() > 2
        || !conjunction.choices.isEmpty()) {
      return null;
    }
    for (Row row : conjunction.rows) {
      for (Unknown unknown : row.sum().unknowns()) {
        if (!unknown.used) {
          return null;
        }
      }
      Row expanded = facts.expand(row, budget);
      if (expanded.sum().size() > 0 && !expanded.holds(budget)) {
        return expanded;
      }
    }
    return null;
  }

  /** Supposes a row, so that what refutes it is a lemma of the premises added, for later proofs. */
  private boolean probe(Row row, Budget budget) {
    long before = budget.spent();
    Supposition supposition = new Supposition(row.sum());
    boolean decided = search(new Splitter(facts, added, budget), supposition);
    if (!decided || refutation != null) {
      facts.model.restore();
    }
    if (refutation != null) {
      Row lemma = supposition.refuted(refutation, budget);
      refutation = lemma.plus(row).proof();
      if (budget.spent() - before > STEPS_WORTH_A_LEMMA) {
        verify(facts.model.require(lemma, budget) == null, "a lemma fails in a model");
      }
    }
    return decided;
  }
}
