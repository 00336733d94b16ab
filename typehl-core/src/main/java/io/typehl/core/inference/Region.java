package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The strongest facts, among some templates, that hold at all the points seen so far where a guard
 * does. It starts as {@code false}, and can be weakened only so many times.
 */
final class Region {
  final Formula guard;

  /** What holds wherever the guard does not. */
  final Formula otherwise;

  private final Templates.Shapes shapes;

  /** The limits that hold everywhere already, so that only lower ones are news. */
  private final Map<Term, BigInteger> known;

  private boolean reached;

  /**
   * Sums that are 0, which span the affine hull of the points (after Karr). Each has a dimension of
   * its own, and beside that mentions only earlier ones.
   */
  private final Map<Term, Term> equations = new LinkedHashMap<>();

  private final List<Bound> bounds = new ArrayList<>();
  private final List<Congruence> congruences = new ArrayList<>();

  /** {@code form <= limit}. The limit follows the points a few times, and then the thresholds. */
  private static final class Bound {
    final Term form;
    final NavigableSet<BigInteger> thresholds;
    int follows;
    @Nullable BigInteger limit;
    private @Nullable Formula fact;

    Bound(Term form, NavigableSet<BigInteger> thresholds, int follows) {
      this.form = form;
      this.thresholds = thresholds;
      this.follows = follows;
    }

    Formula fact() {
      if (fact == null) {
        fact = Sums.atMostZero(Sums.plus(form, requireNonNull(limit).negate()));
      }
      return fact;
    }
  }

  private record Congruence(Term form, BigInteger modulus, BigInteger remainder) {}

  Region(Formula guard, Formula otherwise, Templates.Shapes shapes, Map<Term, BigInteger> known) {
    this.known = known;
    this.guard = guard;
    this.otherwise = otherwise;
    this.shapes = shapes;
  }

  /** Weakens the facts until they hold at a point, and returns whether any had to change. */
  boolean admit(Map<Term, BigInteger> point) {
    if (!reached) {
      start(point);
      admitToBounds(point);
      return true;
    }
    boolean changed = admitToEquations(point);
    changed |= admitToBounds(point);
    for (int index = congruences.size() - 1; index >= 0; index--) {
      Congruence old = congruences.get(index);
      BigInteger modulus = old.modulus.gcd(Sums.value(old.form, point).subtract(old.remainder));
      changed |= !modulus.equals(old.modulus);
      congruences.set(index, new Congruence(old.form, modulus, old.remainder.mod(modulus)));
      if (modulus.equals(BigInteger.ONE)) {
        congruences.remove(index);
      }
    }
    return changed;
  }

  private void start(Map<Term, BigInteger> point) {
    reached = true;
    for (Term dimension : Lists.concat(shapes.fixed(), shapes.changing())) {
      equations.put(dimension, Sums.plus(dimension, Sums.value(dimension, point).negate()));
    }
    for (Map.Entry<Term, NavigableSet<BigInteger>> form : shapes.bounds().entrySet()) {
      bounds.add(new Bound(form.getKey(), form.getValue(), shapes.follows()));
    }
    for (Map.Entry<Term, BigInteger> form : shapes.moduli().entrySet()) {
      congruences.add(
          new Congruence(
              form.getKey(),
              form.getValue(),
              Sums.value(form.getKey(), point).mod(form.getValue())));
    }
  }

  /** The first equation that fails is given up, and used to mend the later ones. */
  private boolean admitToEquations(Map<Term, BigInteger> point) {
    Term lost = null;
    BigInteger lostValue = BigInteger.ZERO;
    for (Iterator<Map.Entry<Term, Term>> all = equations.entrySet().iterator(); all.hasNext(); ) {
      Map.Entry<Term, Term> equation = all.next();
      BigInteger value = Sums.value(equation.getValue(), point);
      if (value.signum() != 0 && lost == null) {
        lost = equation.getValue();
        lostValue = value;
        all.remove();
      } else if (value.signum() != 0 && lost != null) {
        Term scaled = Linear.times(lostValue.abs(), equation.getValue());
        equation.setValue(
            Sums.reduced(
                Linear.combine(scaled, lostValue.signum() > 0 ? value.negate() : value, lost)));
      }
    }
    return lost != null;
  }

  private boolean admitToBounds(Map<Term, BigInteger> point) {
    boolean changed = false;
    for (Iterator<Bound> all = bounds.iterator(); all.hasNext(); ) {
      Bound bound = all.next();
      BigInteger value = Sums.value(bound.form, point);
      if (bound.limit == null || value.compareTo(bound.limit) > 0) {
        changed = true;
        bound.fact = null;
        bound.limit = bound.follows-- > 0 ? value : bound.thresholds.ceiling(value);
        BigInteger old = known.get(bound.form);
        if (bound.limit == null || (old != null && old.compareTo(bound.limit) <= 0)) {
          all.remove();
        }
      }
    }
    return changed;
  }

  /** Notes its limits as known, now that they are inductive. */
  void settle() {
    for (Bound bound : otherwise.isFalse() ? bounds : List.<Bound>of()) {
      known.put(bound.form, requireNonNull(bound.limit));
    }
  }

  /** Gives up every fact, after a counterexample that none of them accounts for. */
  void giveUp() {
    reached = true;
    equations.clear();
    bounds.clear();
    congruences.clear();
  }

  /** Returns what holds where the guard does, simplest first. */
  List<Formula> facts() {
    if (!reached) {
      return List.of(Formulas.FALSE);
    }
    List<Formula> facts = new ArrayList<>();
    for (Term dimension : shapes.changing()) {
      Term sum = equations.get(dimension);
      if (sum != null) {
        facts.add(Sums.isZero(sum));
      }
    }
    for (Bound bound : bounds) {
      facts.add(bound.fact());
    }
    for (Congruence each : congruences) {
      facts.add(
          new Formula.Equal(
              Linear.remainder(each.form, each.modulus), new Term.Numeral(each.remainder)));
    }
    return facts;
  }

  /**
   * Returns the constant bounds of single dimensions that no equation gives. They are worth stating
   * even if they follow from older facts, which a later loop may not look back to.
   */
  Set<Formula> anchors() {
    Set<Formula> anchors = new HashSet<>();
    for (Bound bound : bounds) {
      List<Term> unknowns = List.copyOf(Sums.parts(bound.form).keySet());
      if (unknowns.size() == 1
          && Sums.parts(equations.getOrDefault(unknowns.get(0), Sums.ZERO)).size() != 1) {
        anchors.add(bound.fact());
      }
    }
    return anchors;
  }

  /** Returns the formula that some facts hold where the guard does. */
  Formula guarded(List<Formula> facts) {
    List<Formula> parts = new ArrayList<>();
    for (Formula fact : facts) {
      // Arithmetic can deny a conjunction of bounds, but not one with an equation in it.
      parts.addAll(
          fact instanceof Formula.Equal && facts.size() > 1 && !otherwise.isFalse()
              ? Meaning.parts(fact)
              : List.of(fact));
    }
    return parts.isEmpty() ? Formulas.TRUE : Formula.either(List.of(otherwise, Formula.all(parts)));
  }
}
