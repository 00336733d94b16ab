package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.all;
import static io.typehl.core.solver.Notation.any;
import static io.typehl.core.solver.Notation.atMost;
import static io.typehl.core.solver.Notation.between;
import static io.typehl.core.solver.Notation.big;
import static io.typehl.core.solver.Notation.budget;
import static io.typehl.core.solver.Notation.differ;
import static io.typehl.core.solver.Notation.equal;
import static io.typehl.core.solver.Notation.given;
import static io.typehl.core.solver.Notation.number;
import static io.typehl.core.solver.Notation.times;
import static io.typehl.core.solver.Notation.variable;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.arithmetic.RefutationChecker;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Refutation.Rule;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Alters real refutations and their premises, and holds the checker and the solver to a search of
 * all small values. Run more seeds with {@code -Darithmetic.seeds=20000}.
 */
final class RefutationForgeryTest {
  private static final int SEEDS = Integer.getInteger("arithmetic.seeds", 150);
  private static final int REACH = 3;

  private Random random;
  private boolean linear;

  @Test
  void nothingThatHasASolutionIsRefuted() {
    int forgeries = 0;
    Set<Rule> rules = new HashSet<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      linear = seed % 3 > 0;
      List<Formula> formulas = new ArrayList<>();
      for (int number = 0; number < 3; number++) {
        formulas.add(between(-REACH, variable(number), REACH));
      }
      Solver solver = new Solver();
      Refutation refutation = null;
      while (refutation == null) {
        formulas.add(formula(2));
        refutation = solver.refute(premises(formulas), budget());
        if (linear || refutation != null) {
          assertEquals(refutation == null, hasSolution(formulas), "seed " + seed);
        }
      }
      assertTrue(
          new RefutationChecker().accepts(premises(formulas), refutation, budget()),
          "seed " + seed);
      List<Refutation> steps = steps(refutation);
      steps.forEach(step -> rules.add(step.rule()));
      for (int round = 0; round < 6; round++) {
        List<Formula> changed = new ArrayList<>(formulas);
        int position = changed.size() - 1 - random.nextInt(Math.min(2, changed.size()));
        changed.set(position, loosen(changed.get(position)));
        if (hasSolution(changed)) {
          for (int count = 0; count < 20; count++, forgeries++) {
            Refutation forged = count == 0 ? refutation : mutate(steps);
            assertFalse(
                new RefutationChecker().accepts(premises(changed), forged, budget()),
                "seed " + seed);
          }
        }
      }
    }
    assertTrue(forgeries > 20 * SEEDS);
    assertEquals(Set.of(Rule.values()), rules);
  }

  private static Chain<Formula> premises(List<Formula> formulas) {
    return given(formulas.toArray(Formula[]::new)).premises();
  }

  private Amount amount(int depth) {
    Amount sum = number(random.nextInt(7) - 3);
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      Amount part = variable(random.nextInt(3));
      if (depth > 0 && random.nextInt(4) == 0) {
        part = amount(depth - 1).quotient(big(random.nextBoolean() ? 2 : -3));
      } else if (depth > 0 && !linear && random.nextInt(3) == 0) {
        part = random.nextInt(3) > 0 ? part.times(amount(0)) : amount(0).over(part);
      }
      sum = sum.plus(times(random.nextInt(9) - 4, part));
    }
    return sum;
  }

  private Formula formula(int depth) {
    return switch (random.nextInt(depth > 0 ? 7 : 4)) {
      case 0 -> equal(amount(1), amount(0));
      case 1 -> differ(amount(1), amount(0));
      case 2, 3 -> atMost(amount(1), amount(0));
      case 4 -> all(formula(depth - 1), formula(depth - 1));
      default -> any(formula(depth - 1), formula(depth - 1));
    };
  }

  /** Returns a formula much like the given one, so that most of a refutation still applies. */
  private Formula loosen(Formula formula) {
    Term shift = Term.of(1 + random.nextInt(3));
    if (formula instanceof Formula.Less less) {
      return new Formula.Less(less.left(), Linear.plus(less.right(), shift), less.strict());
    } else if (formula instanceof Formula.Equal equal) {
      return new Formula.Equal(equal.left(), Linear.plus(equal.right(), shift));
    }
    List<Formula> operands = new ArrayList<>(formula.operands());
    int index = random.nextInt(operands.size());
    if (random.nextInt(3) == 0) {
      operands.add(formula(0));
    } else {
      operands.set(index, loosen(operands.get(index)));
    }
    return formula instanceof Formula.All && random.nextBoolean()
        ? new Formula.All(operands)
        : new Formula.Either(operands);
  }

  /** Lists the steps, each after those that it follows from. */
  private static List<Refutation> steps(Refutation root) {
    Set<Refutation> steps = new LinkedHashSet<>();
    collect(root, steps);
    return List.copyOf(steps);
  }

  private static void collect(Refutation step, Set<Refutation> steps) {
    if (!steps.contains(step)) {
      step.from().forEach(earlier -> collect(earlier, steps));
      steps.add(step);
    }
  }

  /** Changes one step, and may cut the refutation short. */
  private Refutation mutate(List<Refutation> steps) {
    int victim = random.nextInt(steps.size());
    Map<Refutation, Refutation> copies = new HashMap<>();
    List<Refutation> made = new ArrayList<>();
    for (Refutation step : steps) {
      Rule rule = step.rule();
      List<Refutation> from = new ArrayList<>(step.from().stream().map(copies::get).toList());
      List<BigInteger> numbers = new ArrayList<>(step.numbers());
      List<Term> terms = new ArrayList<>(step.terms());
      if (made.size() == victim) {
        switch (random.nextInt(5)) {
          case 0 -> rule = steps.get(random.nextInt(steps.size())).rule();
          case 1 ->
              from.replaceAll(old -> random.nextBoolean() ? old : made.get(random.nextInt(victim)));
          case 2 -> from.removeIf(old -> random.nextInt(3) == 0);
          default -> {
            numbers.replaceAll(old -> old.add(big(random.nextInt(5) - 2)));
            terms.replaceAll(old -> Linear.plus(old, Term.of(random.nextInt(5) - 2)));
          }
        }
      }
      made.add(new Refutation(rule, from, numbers, terms));
      copies.put(step, made.get(made.size() - 1));
    }
    return made.get(random.nextInt(4) == 0 ? random.nextInt(made.size()) : made.size() - 1);
  }

  private static boolean hasSolution(List<Formula> formulas) {
    int side = 2 * REACH + 1;
    for (int point = 0; point < side * side * side; point++) {
      long[] values = {
        point % side - REACH, point / side % side - REACH, point / side / side - REACH
      };
      if (formulas.stream().allMatch(formula -> holds(formula, values))) {
        return true;
      }
    }
    return false;
  }

  private static boolean holds(Formula formula, long[] values) {
    if (formula instanceof Formula.Less less) {
      return value(less.left(), values) + (less.strict() ? 1 : 0) <= value(less.right(), values);
    } else if (formula instanceof Formula.Equal equal) {
      return value(equal.left(), values) == value(equal.right(), values);
    }
    return formula instanceof Formula.All
        ? formula.operands().stream().allMatch(part -> holds(part, values))
        : formula.operands().stream().anyMatch(part -> holds(part, values));
  }

  private static long value(Term term, long[] values) {
    if (term instanceof Term.Variable variable) {
      return values[Integer.parseInt(variable.name().substring(1))];
    } else if (term instanceof Term.Quotient quotient) {
      long divisor = value(quotient.divisor(), values);
      return divisor == 0
          ? 0
          : Long.signum(divisor)
              * Math.floorDiv(value(quotient.dividend(), values), Math.abs(divisor));
    } else if (term instanceof Term.Product product) {
      return product.factors().stream()
          .mapToLong(factor -> value(factor, values))
          .reduce(1, Math::multiplyExact);
    }
    Linear sum = Linear.reading(term);
    long total = sum.constant().longValueExact();
    for (Map.Entry<Term, BigInteger> entry : sum.coefficients().entrySet()) {
      total += entry.getValue().longValueExact() * value(entry.getKey(), values);
    }
    return total;
  }
}
