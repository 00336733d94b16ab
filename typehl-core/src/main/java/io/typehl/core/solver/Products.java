package io.typehl.core.solver;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds facts about products that the model breaks. The model takes each product for an unknown of
 * its own; a fact says that two sums which are not negative have a product that is not negative.
 *
 * <p>The sums come from a finite stock: an equation of the premises; a factor, or the difference of
 * the factors of two products that are otherwise alike, against a small constant; and the known
 * bounds on the factors of the products that the premises mention. So the search ends, and does not
 * decide.
 */
final class Products {
  /** Factors and their differences are compared with the constants up to this size. */
  private static final int LARGEST_CONSTANT = 2;

  private static final int MOST_PARTNERS = 12;
  private static final int MOST_BANDS = 12;
  private static final int MOST_PREMISES = 96;
  private static final int MOST_REWRITTEN = 64;
  private static final int LONGEST_BOUND = 5;

  private final Facts facts;
  private final Valuation values;
  private final Budget budget;

  /** How many of the computed unknowns come from the premises, and not from facts found here. */
  private final int given;

  private final Map<List<Unknown>, Unknown> products = new HashMap<>();

  /** What each unknown is multiplied by, in the products looked at so far. */
  private final Map<Unknown, List<Unknown>> partners = new HashMap<>();

  private final Set<List<Term>> found = new LinkedHashSet<>();

  /** The latest premises, and the equations that they mention. */
  private final List<Formula> premises;

  private @Nullable List<Sum> equations;

  Products(Facts facts, Chain<Formula> premises, Budget budget) {
    this.premises =
        premises.view().subList(Math.max(0, premises.size - MOST_PREMISES), premises.size);
    this.facts = facts;
    this.values = facts::valueOf;
    this.budget = budget;
    this.given = facts.nonlinear.size();
  }

  /** Tries to give each product and quotient its true value, and tells whether any value moved. */
  boolean correct() {
    Map<Unknown, BigInteger> changes = new LinkedHashMap<>();
    for (Unknown unknown : facts.nonlinear) {
      budget.spend(1);
      BigInteger value = facts.unknowns.compute(unknown, values.with(changes));
      if (!value.equals(unknown.value)) {
        changes.put(unknown, value);
      }
    }
    return !changes.isEmpty() && facts.model.adopt(changes, budget);
  }

  /** Returns facts that the model breaks, which are none if all its products are true. */
  List<Conjunction> brokenFacts() {
    found.clear();
    partners.clear();
    boolean allTrue = true;
    for (Unknown product : facts.nonlinear) {
      budget.spend(1);
      allTrue &= facts.unknowns.compute(product, values).equals(product.value);
    }
    if (!allTrue) {
      rewrite();
    }
    boolean done = allTrue || !found.isEmpty();
    for (int index = 0; index < facts.nonlinear.size() && !done; index++) {
      Unknown product = facts.nonlinear.get(index);
      if (product.term instanceof Term.Product monomial) {
        for (Unknown factor : product.operands) {
          Unknown rest = facts.unknowns.of(without(monomial, factor.term));
          examine(factor, rest);
          if (index < given) {
            examineGiven(factor, rest);
          }
          partners.computeIfAbsent(rest, key -> new ArrayList<>()).add(factor);
        }
      }
    }
    List<Conjunction> broken = new ArrayList<>();
    for (List<Term> pair : found) {
      Formula fact = Meaning.product(pair.get(0), pair.get(1));
      broken.add(new Conjunction(fact, Proof.product(pair), facts.unknowns, budget));
    }
    return broken;
  }

  /**
   * Multiplies the equation for a factor by the other factors, and so on with the products that
   * this gives. Such facts come first: they say the most, and are few.
   */
  private void rewrite() {
    if (equations == null) {
      equations = Rewrites.candidates(premises, facts.unknowns, budget);
    }
    Rewrites rewrites = new Rewrites(equations, values, budget);
    List<Unknown> waiting = new ArrayList<>(facts.nonlinear.subList(0, given));
    for (int index = 0; index < waiting.size(); index++) {
      Unknown product = waiting.get(index);
      for (Unknown factor : product.operands) {
        Sum equation = rewrites.of(factor);
        if (equation != null && product.term instanceof Term.Product monomial) {
          Unknown rest = facts.unknowns.of(without(monomial, factor.term));
          multiply(List.of(equation, equation.negated()), comparisons(Sum.of(rest)));
          for (Unknown part : equation.unknowns()) {
            Unknown next = product(part, rest);
            if (next != null
                && waiting.size() < given + MOST_REWRITTEN
                && !waiting.contains(next)) {
              waiting.add(next);
            }
          }
          if (equation.offset().signum() != 0 && !waiting.contains(rest)) {
            waiting.add(rest);
          }
          break;
        }
      }
    }
  }

  /** Looks at one way to write a product, and at the other products with the same rest. */
  private void examine(Unknown factor, Unknown rest) {
    compare(Sum.of(factor), Sum.of(rest));
    for (Unknown other : partners(rest)) {
      compare(Sum.of(factor).minus(Sum.of(other)), Sum.of(rest));
    }
  }

  /** Multiplies by known bounds, and finds the sums of which a product may be one monomial. */
  private void examineGiven(Unknown factor, Unknown rest) {
    List<Sum> multipliers = bounds(rest);
    for (Sum bound : bounds(factor)) {
      multiply(List.of(bound), comparisons(Sum.of(rest)));
      for (Sum multiplier : multipliers) {
        if (areAllUsed(bound, multiplier)) {
          multiply(List.of(bound), List.of(multiplier));
        }
      }
    }
    for (Unknown other : partners(rest)) {
      for (Unknown otherRest : partners(factor)) {
        if (!otherRest.equals(rest) && areAllUsed(Sum.of(other), Sum.of(otherRest))) {
          compare(Sum.of(factor).minus(Sum.of(other)), Sum.of(rest).minus(Sum.of(otherRest)));
          compare(Sum.of(factor).plus(Sum.of(other)), Sum.of(rest).plus(Sum.of(otherRest)));
        }
      }
    }
  }

  private List<Unknown> partners(Unknown unknown) {
    List<Unknown> all = partners.getOrDefault(unknown, List.of());
    return all.subList(Math.max(0, all.size() - MOST_PARTNERS), all.size());
  }

  private void compare(Sum left, Sum right) {
    if (error(left, right).signum() != 0) {
      multiply(comparisons(left), comparisons(right));
    }
  }

  /** Notes the first product of one sum from each list that the model makes negative. */
  private void multiply(List<Sum> lefts, List<Sum> rights) {
    for (Sum left : lefts) {
      for (Sum right : rights) {
        BigInteger exact = left.evaluate(values).multiply(right.evaluate(values));
        if (exact.add(error(left, right)).signum() < 0) {
          found.add(List.of(left.term(), right.term()));
          return;
        }
      }
    }
  }

  /** Returns by how much the model overstates a product, or 0 if that cannot be multiplied out. */
  private BigInteger error(Sum left, Sum right) {
    BigInteger error = BigInteger.ZERO;
    for (Unknown one : left.unknowns()) {
      for (Unknown other : right.unknowns()) {
        Unknown product = product(one, other);
        if (product == null) {
          return BigInteger.ZERO;
        }
        BigInteger excess =
            values.valueOf(product).subtract(values.valueOf(one).multiply(values.valueOf(other)));
        error =
            error.add(
                excess.multiply(left.coefficientOf(one)).multiply(right.coefficientOf(other)));
      }
    }
    return error;
  }

  private boolean areAllUsed(Sum left, Sum right) {
    for (Unknown one : left.unknowns()) {
      for (Unknown other : right.unknowns()) {
        Unknown product = product(one, other);
        if (product == null || !product.used) {
          return false;
        }
      }
    }
    return true;
  }

  private @Nullable Unknown product(Unknown one, Unknown other) {
    budget.spend(1);
    List<Unknown> pair = List.of(one, other);
    if (!products.containsKey(pair) && Linear.canMultiply(one.term, other.term)) {
      products.put(pair, facts.unknowns.of(Linear.product(one.term, other.term)));
    }
    return products.get(pair);
  }

  /** Returns the comparisons of a sum with small constants that hold, those with 0 first. */
  private List<Sum> comparisons(Sum sum) {
    BigInteger value = sum.evaluate(values);
    List<Sum> holding = new ArrayList<>();
    for (int size = 0; size <= LARGEST_CONSTANT; size++) {
      BigInteger constant = BigInteger.valueOf(size);
      if (value.compareTo(constant) >= 0) {
        holding.add(sum.withOffset(constant.negate()));
      }
      if (value.compareTo(constant.negate()) <= 0) {
        holding.add(sum.negated().withOffset(constant.negate()));
      }
    }
    if (value.signum() != 0 && value.abs().compareTo(BigInteger.valueOf(LARGEST_CONSTANT)) <= 0) {
      holding.add((value.signum() > 0 ? sum.negated() : sum).withOffset(value.abs()));
    }
    return holding;
  }

  /** Returns some sums that mention an unknown and are known not to be negative. */
  private static List<Sum> bounds(Unknown unknown) {
    List<Row> rows = new ArrayList<>();
    if (unknown.definition != null) {
      unknown.definition.addRowsTo(rows);
    }
    for (int index = 0; index < unknown.bands.size(); index++) {
      Band band = unknown.bands.get(index);
      if (band.form.size() == 1 || index >= unknown.bands.size() - MOST_BANDS) {
        band.addRowsTo(rows);
      }
    }
    List<Sum> sums = new ArrayList<>();
    for (Row row : rows) {
      if (row.sum().size() <= LONGEST_BOUND) {
        sums.add(row.sum());
      }
    }
    return sums;
  }

  private static Term without(Term.Product product, Term factor) {
    List<Term> factors = new ArrayList<>(product.factors());
    factors.remove(factor);
    Term rest = factors.get(0);
    for (Term next : factors.subList(1, factors.size())) {
      rest = Linear.product(rest, next);
    }
    return rest;
  }
}
