package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Chooses the facts that are worth trying for one relation. */
final class Templates {
  private static final int MOST_FIXED = 12;
  private static final int FEW = 4;
  private static final int MOST_PAIRED = 6;
  private static final int MOST_CONSTANTS = 12;
  private static final int MOST_SLOPES = 6;
  private static final int LARGEST_MODULUS_BITS = 12;
  private static final List<BigInteger> NEAR_ZERO =
      List.of(BigInteger.ONE.negate(), BigInteger.ZERO, BigInteger.ONE);

  /**
   * Candidates: the equations among some dimensions, and bounds and congruences of some forms.
   *
   * @param bounds for each form, the constants that it may be at most
   * @param follows how often a bound is set to a value that was seen, before it takes to those
   * @param moduli for each form, a multiple of the moduli to try
   */
  record Shapes(
      List<Term> fixed,
      List<Term> changing,
      Map<Term, NavigableSet<BigInteger>> bounds,
      int follows,
      Map<Term, BigInteger> moduli) {}

  final List<Term> changing;
  private final List<Term> fixed = new ArrayList<>();
  final List<Term> flags;
  private final Map<Term, Term> initial;
  private final Map<Term, Set<Term>> updates;
  final List<Formula> comparisons = new ArrayList<>();

  /**
   * For elements, tests of the index that divide them all at once, and other tests to try one by
   * one.
   */
  final List<Formula> zones = new ArrayList<>();

  final Set<Formula> cases = new LinkedHashSet<>();

  private final Set<BigInteger> constants = new LinkedHashSet<>(NEAR_ZERO);
  private final Set<BigInteger> factors = new LinkedHashSet<>();
  private Map<Term, NavigableSet<BigInteger>> bounds = new LinkedHashMap<>();

  /**
   * Sorts out the clues.
   *
   * @param initial the value on entry of each changing dimension that has a known one
   * @param flags the variables that hold a truth value
   */
  Templates(
      List<Term> changing,
      Collection<Term> others,
      Map<Term, Term> initial,
      List<Term> flags,
      Collection<Formula> clues,
      Map<Term, Set<Term>> updates) {
    this.changing = changing;
    this.initial = initial;
    this.flags = flags;
    this.updates = updates;
    for (Term other : others) {
      if (!changing.contains(other) && !fixed.contains(other) && fixed.size() < MOST_FIXED) {
        fixed.add(other);
      }
    }
    for (Term value : initial.values()) {
      if (value instanceof Term.Numeral numeral) {
        note(numeral.value());
      } else if (!fixed.contains(value)) {
        fixed.add(value);
      }
    }
    List<Term> known = Lists.concat(fixed, changing);
    for (Formula comparison : clues) {
      Term sum = Clues.sumOf(comparison);
      noteFactors(sum);
      if (Sums.parts(sum).size() == 1) {
        note(
            Sums.constant(sum)
                .multiply(
                    BigInteger.valueOf(-Sums.parts(sum).values().iterator().next().signum())));
      }
      if (known.containsAll(Sums.addUnknowns(sum, new HashSet<>()))) {
        comparisons.add(comparison);
      }
    }
    for (Set<Term> values : updates.values()) {
      for (Term value : values) {
        noteFactors(value);
        if (value instanceof Term.Numeral numeral) {
          note(numeral.value());
        }
      }
    }
  }

  /** Takes a constant for a bound that a dimension may have. */
  void note(BigInteger constant) {
    if (constants.size() < MOST_CONSTANTS) {
      constants.add(constant);
    }
  }

  /** Takes the coefficients of a sum for slopes that a dimension may have. */
  void noteFactors(Term sum) {
    for (BigInteger factor : Sums.parts(sum).values()) {
      if (factors.size() < MOST_SLOPES && factor.bitLength() <= LARGEST_MODULUS_BITS) {
        factors.add(factor.abs());
      }
    }
  }

  boolean hasChanging() {
    return !changing.isEmpty();
  }

  List<Term> dimensions() {
    return Lists.concat(Lists.concat(fixed, changing), flags);
  }

  /** Returns the candidates that hold everywhere. */
  Shapes everywhere(boolean thorough, boolean elements) {
    bounds = new LinkedHashMap<>();
    addSingles();
    addComparisons();
    addPairs(thorough);
    if (thorough) {
      addSlopes();
    }
    return new Shapes(fixed, changing, bounds, thorough || elements ? 2 : 0, moduli(thorough));
  }

  /** Returns only equations and congruences, which cost little. */
  Shapes equations() {
    return new Shapes(fixed, changing, Map.of(), 0, moduli(true));
  }

  /** Returns the candidates that hold under a guard. */
  Shapes somewhere() {
    bounds = new LinkedHashMap<>();
    addSingles();
    addComparisons();
    if (changing.size() <= FEW) {
      addPairs(false);
      addSlopes();
    }
    return new Shapes(fixed, changing, bounds, 1, moduli(true));
  }

  private void addSingles() {
    for (Term dimension : changing) {
      for (BigInteger constant : constants) {
        addBothWays(
            Sums.plus(dimension, constant.negate()),
            NEAR_ZERO.contains(constant) ? List.of(BigInteger.ZERO) : NEAR_ZERO);
      }
      addChange(dimension);
    }
  }

  /** A test that guards a step is kept, up to that step. */
  private void addComparisons() {
    for (Formula comparison : comparisons) {
      Term sum = Clues.sumOf(comparison);
      List<BigInteger> slacks = new ArrayList<>(NEAR_ZERO);
      for (Map.Entry<Term, BigInteger> part : Sums.parts(sum).entrySet()) {
        for (BigInteger step : steps(part.getKey())) {
          slacks.add(step.multiply(part.getValue()).abs());
          slacks.add(step.multiply(part.getValue()).abs().subtract(BigInteger.ONE));
        }
      }
      addBothWays(sum, slacks);
    }
  }

  private void addPairs(boolean thorough) {
    List<Term> paired =
        changing.subList(0, Math.min(changing.size(), thorough ? 2 * MOST_PAIRED : MOST_PAIRED));
    for (int index = 0; index < paired.size(); index++) {
      Term one = paired.get(index);
      for (Term other : fixed) {
        addBothWays(Linear.minus(one, other), thorough ? NEAR_ZERO : NEAR_ZERO.subList(0, 2));
        if (thorough) {
          addBothWays(Linear.plus(one, other), NEAR_ZERO);
        }
      }
      for (Term other : paired.subList(0, thorough || changing.size() <= FEW ? index : 0)) {
        addBothWays(Linear.minus(one, other), NEAR_ZERO);
        addChange(Linear.minus(one, other));
        addChange(Linear.plus(one, other));
        if (thorough) {
          addBothWays(Linear.plus(one, other), NEAR_ZERO);
        }
      }
    }
  }

  /** One dimension may move no faster, or no slower, than some multiple of a counter. */
  private void addSlopes() {
    for (Term counter : changing.size() <= MOST_PAIRED ? changing : List.<Term>of()) {
      for (BigInteger run : steps(counter)) {
        for (Term other : changing) {
          Set<BigInteger> rises = new LinkedHashSet<>(steps(other));
          rises.addAll(hasOnlySteps(other) ? Set.of() : factors);
          for (BigInteger rise : other.equals(counter) ? Set.<BigInteger>of() : rises) {
            Term form =
                Sums.reduced(Linear.combine(Linear.times(run, other), rise.negate(), counter));
            addChange(form);
            addBothWays(form, List.of(BigInteger.ZERO));
          }
        }
      }
    }
  }

  private Map<Term, BigInteger> moduli(boolean thorough) {
    Map<Term, BigInteger> moduli = new LinkedHashMap<>();
    BigInteger tested = BigInteger.ONE;
    for (Formula comparison : thorough ? comparisons : List.<Formula>of()) {
      for (Term part : Sums.parts(Clues.sumOf(comparison)).keySet()) {
        BigInteger divisor = Sums.divisor(part);
        BigInteger common =
            divisor == null ? tested : tested.divide(tested.gcd(divisor)).multiply(divisor.abs());
        tested = common.bitLength() <= LARGEST_MODULUS_BITS / 2 ? common : tested;
      }
    }
    for (Term dimension : changing) {
      BigInteger stride = BigInteger.ZERO;
      for (BigInteger step : steps(dimension)) {
        stride = stride.gcd(step);
      }
      Term change = change(dimension);
      if (stride.compareTo(BigInteger.ONE) > 0 && change != null) {
        moduli.put(Sums.plus(change, Sums.constant(change).negate()), stride);
      }
    }
    for (int index = 0;
        index < changing.size() && changing.size() <= MOST_PAIRED && !tested.equals(BigInteger.ONE);
        index++) {
      moduli.putIfAbsent(changing.get(index), tested);
      for (Term other : changing.subList(0, index)) {
        moduli.put(Linear.minus(changing.get(index), other), tested);
      }
    }
    return moduli;
  }

  /** Returns the constants, other than 0, that a turn may add to a dimension. */
  List<BigInteger> steps(Term dimension) {
    List<BigInteger> steps = new ArrayList<>();
    for (Term value : updates.getOrDefault(dimension, Set.of())) {
      if (Linear.minus(value, dimension) instanceof Term.Numeral step
          && step.value().signum() != 0
          && step.value().bitLength() <= 2 * LARGEST_MODULUS_BITS) {
        steps.add(step.value());
      }
    }
    return steps;
  }

  boolean hasOnlySteps(Term dimension) {
    Set<Term> values = updates.getOrDefault(dimension, Set.of());
    return !steps(dimension).isEmpty()
        && values.size() == steps(dimension).size() + (values.contains(dimension) ? 1 : 0);
  }

  /** Returns how much a form has changed since the entry, or null if that is not known. */
  @Nullable Term change(Term form) {
    Term change = form;
    for (Map.Entry<Term, BigInteger> part : Sums.parts(form).entrySet()) {
      Term first = initial.get(part.getKey());
      if (first == null) {
        return null;
      }
      change = Linear.combine(change, part.getValue().negate(), first);
    }
    return change;
  }

  private void addChange(Term form) {
    Term change = change(form);
    if (change != null) {
      addBothWays(change, List.of(BigInteger.ZERO));
    }
  }

  /** Tries that a sum, and its negation, is at most each of some constants. */
  private void addBothWays(Term sum, List<BigInteger> limits) {
    if (Collections.disjoint(changing, Sums.addUnknowns(sum, new HashSet<>()))) {
      return;
    }
    for (Term signed : List.of(Sums.negated(sum), sum)) {
      BigInteger constant = Sums.constant(signed);
      Term form = Sums.plus(signed, constant.negate());
      bounds.putIfAbsent(form, new TreeSet<>());
      for (BigInteger limit : limits) {
        requireNonNull(bounds.get(form)).add(limit.subtract(constant));
      }
    }
  }
}
