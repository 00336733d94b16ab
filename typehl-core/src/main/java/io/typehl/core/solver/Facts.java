package io.typehl.core.solver;

import static com.google.common.base.Verify.verify;
import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.limit.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A conjunction, indexed by its unknowns, with values that satisfy all of it but the doubtful
 * constraints. Operations change a private copy, so an instance never changes once it is returned.
 *
 * <p>An equation that mentions an otherwise unused unknown becomes its definition. No definition
 * and no indexed constraint mentions a defined unknown. A contradiction is only ever derived from
 * the constraints; the values serve only to show that there is none.
 */
final class Facts implements Valuation {
  /** Longer equations are not made definitions, lest a running total grow at each step. */
  private static final int LONGEST_DEFINITION = 8;

  private static final int FIRST_SLICE = 12;
  private static final int LARGE_SLICE = 48;
  private static final int SLICE_GROWTH = 4;

  /** A list of constraints, newest first. */
  private record Link(Constraint constraint, @Nullable Link older) {}

  /** What is known of an unknown. It is used once a constraint or a definition mentions it. */
  private record Entry(
      BigInteger value, boolean used, @Nullable Sum definition, @Nullable Link mentions) {}

  private static final Entry UNUSED = new Entry(BigInteger.ZERO, false, null, null);

  private Trie<Entry> entries;
  private @Nullable Link doubtful;
  private boolean contradictory;

  Facts() {
    entries = new Trie<>();
  }

  private Facts(Facts original) {
    entries = original.entries;
    doubtful = original.doubtful;
    contradictory = original.contradictory;
  }

  /** Whether a contradiction was found, which for settled facts is whether there is one. */
  boolean isContradictory() {
    return contradictory;
  }

  @Override
  public BigInteger valueOf(Unknown unknown) {
    Entry entry = entry(unknown);
    return entry.definition == null ? entry.value : entry.definition.evaluate(this);
  }

  /** Adds a constraint, doing only the solving that is cheap. */
  Facts and(Constraint constraint, Budget budget) {
    if (contradictory) {
      return this;
    }
    Facts facts = new Facts(this);
    Formulas.forEachNew(
        constraint,
        unknown -> unknown instanceof Unknown.Variable || facts.entry(unknown).used,
        unknown -> facts.introduce((Unknown.Quotient) unknown, budget),
        budget);
    facts.add(constraint, budget);
    return facts;
  }

  /** Returns the same facts, either found contradictory or with values that satisfy them all. */
  Facts settled(Budget budget) {
    if (contradictory || doubtful == null) {
      return this;
    }
    Facts facts = new Facts(this);
    for (Link link = doubtful; link != null && !facts.contradictory; link = link.older) {
      if (!Formulas.holds(link.constraint, facts, budget)) {
        facts.repair(link.constraint, budget);
      }
    }
    facts.doubtful = null;
    return facts;
  }

  private Entry entry(Unknown unknown) {
    Entry entry = entries.get(unknown);
    return entry == null ? UNUSED : entry;
  }

  private void introduce(Unknown.Quotient quotient, Budget budget) {
    assign(quotient, quotient.evaluate(this));
    add(quotient.definition(), budget);
  }

  private void add(Constraint constraint, Budget budget) {
    Formulas.forEachConjunct(
        constraint,
        conjunct -> record(Formulas.map(conjunct, this::expand, budget), budget),
        budget);
  }

  private Sum expand(Sum sum) {
    Sum expanded = sum;
    for (int index = 0; index < sum.size(); index++) {
      Sum definition = entry(sum.unknown(index)).definition;
      if (definition != null) {
        expanded = expanded.substitute(sum.unknown(index), definition);
      }
    }
    return expanded;
  }

  private void record(Constraint constraint, Budget budget) {
    if (constraint instanceof Junction junction && junction.parts().isEmpty()) {
      contradictory |= !junction.isConjunctive();
      return;
    }
    if (constraint instanceof Comparison comparison && define(comparison, budget)) {
      return;
    }
    if (!nudge(constraint, budget)) {
      doubtful = new Link(constraint, doubtful);
    }
    Formulas.forEachUnknown(constraint, unknown -> mention(unknown, constraint, budget), budget);
  }

  @SuppressWarnings("ReferenceEquality") // Only the constraint being indexed can be a repeat.
  private void mention(Unknown unknown, Constraint constraint, Budget budget) {
    budget.spend(1);
    Entry entry = entry(unknown);
    Link older = entry.mentions;
    if (older != null && older.constraint == constraint) {
      return;
    }
    if (older != null
        && constraint instanceof Comparison bound
        && bound.subsumes(older.constraint)) {
      older = older.older;
    }
    entries =
        entries.with(unknown, new Entry(entry.value, true, null, new Link(constraint, older)));
  }

  /** Makes a comparison a definition, if it is fit to be one. */
  private boolean define(Comparison comparison, Budget budget) {
    Sum sum = comparison.sum();
    if (comparison.relation() != Relation.ZERO || sum.size() > LONGEST_DEFINITION) {
      return false;
    }
    for (int index = sum.size() - 1; index >= 0; index--) {
      Unknown defined = sum.unknown(index);
      if (Integers.isUnit(sum.coefficient(index)) && !entry(defined).used) {
        budget.spend(2L * sum.size());
        entries =
            entries.with(defined, new Entry(BigInteger.ZERO, true, sum.solvedFor(defined), null));
        for (int other = 0; other < sum.size(); other++) {
          if (!entry(sum.unknown(other)).used) {
            assign(sum.unknown(other), valueOf(sum.unknown(other)));
          }
        }
        return true;
      }
    }
    return false;
  }

  private void assign(Unknown unknown, BigInteger value) {
    entries = entries.with(unknown, new Entry(value, true, null, entry(unknown).mentions));
  }

  /** Tries to satisfy a constraint by moving single unknowns, breaking no indexed constraint. */
  private boolean nudge(Constraint constraint, Budget budget) {
    if (Formulas.holds(constraint, this, budget)) {
      return true;
    }
    if (constraint instanceof Junction junction) {
      for (Constraint part : junction.parts()) {
        if (nudge(part, budget) != junction.isConjunctive()) {
          break;
        }
      }
      return Formulas.holds(constraint, this, budget);
    }
    Comparison comparison = (Comparison) constraint;
    if (comparison.relation() == Relation.NON_ZERO) {
      return nudge(Constraint.any(comparison.sides()), budget);
    }
    Sum sum = comparison.sum();
    BigInteger total = sum.evaluate(this);
    for (int index = sum.size() - 1; index >= 0; index--) {
      BigInteger move = Integers.threshold(sum.coefficient(index), total);
      if (comparison.relation().holds(total.add(move.multiply(sum.coefficient(index))))
          && adopt(Map.of(sum.unknown(index), valueOf(sum.unknown(index)).add(move)), budget)) {
        return true;
      }
    }
    return false;
  }

  /** Changes some values, unless a constraint on one that differs would then fail. */
  private boolean adopt(Map<Unknown, BigInteger> changes, Budget budget) {
    Valuation changed = with(changes);
    List<Unknown> moved = new ArrayList<>();
    for (Map.Entry<Unknown, BigInteger> change : changes.entrySet()) {
      budget.spend(1);
      Entry entry = entry(change.getKey());
      if (!entry.value.equals(change.getValue())) {
        moved.add(change.getKey());
        for (Link link = entry.mentions; link != null; link = link.older) {
          if (!Formulas.holds(link.constraint, changed, budget)) {
            return false;
          }
        }
      }
    }
    budget.spend(moved.size());
    for (Unknown unknown : moved) {
      assign(unknown, changed.valueOf(unknown));
    }
    return true;
  }

  /** Tries to go far beyond a costly repair, so that the next one finds room close by. */
  private boolean overshoot(
      Map<Unknown, BigInteger> changes, List<Constraint> slice, Budget budget) {
    for (long reach = (long) slice.size() * slice.size(); reach > 0; reach /= 4) {
      budget.spend(changes.size());
      BigInteger factor = BigInteger.valueOf(reach);
      Map<Unknown, BigInteger> further = new LinkedHashMap<>(changes);
      further.replaceAll(
          (unknown, value) -> value.add(value.subtract(valueOf(unknown)).multiply(factor)));
      if (Formulas.holds(slice.get(0), with(further), budget) && adopt(further, budget)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Solves ever larger slices around a broken constraint, until one has no solution or a solution
   * that fits the rest. The whole connected component is bound to be one or the other.
   */
  private void repair(Constraint broken, Budget budget) {
    List<Constraint> slice = new ArrayList<>();
    Set<Constraint> taken = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<Unknown> reached = new HashSet<>();
    // The lists take turns, so that an unknown with many mentions cannot crowd out the others.
    Deque<Link> frontier = new ArrayDeque<>();
    frontier.add(new Link(broken, null));
    for (long size = FIRST_SLICE; ; size *= SLICE_GROWTH) {
      while (slice.size() < size && !frontier.isEmpty()) {
        budget.spend(1);
        Link link = frontier.remove();
        if (taken.add(link.constraint)) {
          slice.add(link.constraint);
          Formulas.forEachUnknown(
              link.constraint,
              unknown -> {
                if (reached.add(unknown)) {
                  frontier.add(verifyNotNull(entry(unknown).mentions));
                }
              },
              budget);
        }
        if (link.older != null) {
          frontier.add(link.older);
        }
      }
      Map<Unknown, BigInteger> changes = Splitter.solve(slice, this, budget);
      if (changes == null) {
        contradictory = true;
        return;
      }
      // Hulls bring quotients of their own, which have not been introduced here.
      changes.keySet().retainAll(reached);
      if ((size > LARGE_SLICE && overshoot(changes, slice, budget)) || adopt(changes, budget)) {
        return;
      }
      verify(!frontier.isEmpty(), "a solution breaks the constraints that it solves");
    }
  }
}
