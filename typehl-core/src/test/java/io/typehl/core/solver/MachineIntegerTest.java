package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.all;
import static io.typehl.core.solver.Notation.any;
import static io.typehl.core.solver.Notation.atMost;
import static io.typehl.core.solver.Notation.big;
import static io.typehl.core.solver.Notation.branch;
import static io.typehl.core.solver.Notation.equal;
import static io.typehl.core.solver.Notation.given;
import static io.typehl.core.solver.Notation.less;
import static io.typehl.core.solver.Notation.number;
import static io.typehl.core.solver.Notation.times;
import static io.typehl.core.solver.Notation.variable;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Straight-line programs on 32-bit and 64-bit integers, with wrap-around, masks and shifts. Each is
 * run once, so a bound that the run breaks must not be entailed. Every refutation is checked.
 */
final class MachineIntegerTest {
  private static final int SEEDS = Integer.getInteger("arithmetic.seeds", 40);
  private static final int STATEMENTS = 10;
  private static final long STEPS = 300_000;

  private final List<Amount> names = new ArrayList<>();
  private final List<BigInteger> values = new ArrayList<>();
  private Random random;
  private BigInteger half;
  private Question path;

  @Test
  void boundsAreDecidedQuickly() {
    int questions = 0;
    int unanswered = 0;

    for (int seed = 0; seed < SEEDS; seed++) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      half = BigInteger.ONE.shiftLeft(seed % 4 == 0 ? 63 : 31);
      names.clear();
      values.clear();
      path = given();
      for (int count = 0; count < 3; count++) {
        BigInteger value =
            wrap(random.nextBoolean() ? big(random.nextInt(99)) : new BigInteger(64, random));
        bind(value, inRange(variable(names.size())));
      }
      for (int count = 0; count < STATEMENTS; count++) {
        statement();
        int index = names.size() - 1;
        int other = random.nextInt(index);
        for (Amount limit : List.of(number(0), number(256), names.get(other))) {
          BigInteger actual =
              limit.equals(names.get(other))
                  ? values.get(other)
                  : Linear.reading(limit.term()).constant();
          boolean below = values.get(index).compareTo(actual) < 0;
          Formula seen = below ? less(names.get(index), limit) : atMost(limit, names.get(index));
          Budget budget = Budget.of(STEPS);
          questions++;
          try {
            assertTrue(path.and(seen).isSatisfiable(budget), "seed " + seed);
            if (!path.entails(seen, budget) && random.nextInt(6) == 0) {
              path = path.and(seen);
            }
          } catch (LimitException exhausted) {
            unanswered++;
          }
        }
      }
    }
    assertTrue(unanswered <= questions / 50, unanswered + " of " + questions);
  }

  private void statement() {
    int left = names.size() - 1 - random.nextInt(3);
    int right = random.nextInt(names.size());
    Amount a = names.get(left);
    Amount b = names.get(right);
    BigInteger x = values.get(left);
    BigInteger y = values.get(right);
    Amount result = variable(names.size());
    BigInteger power =
        BigInteger.ONE.shiftLeft(List.of(1, 2, 3, 4, 6, 8, 16, 24).get(random.nextInt(8)));
    BigInteger modulus = half.shiftLeft(1);
    switch (random.nextInt(9)) {
      case 0 -> addWrapping(a.plus(b), x.add(y));
      case 1 -> addWrapping(a.minus(b), x.subtract(y));
      case 2 -> addWrapping(a.plus(number(1)), x.add(BigInteger.ONE));
      case 3 -> bind(x.mod(power), equal(result, modulo(a, power)));
      case 4 -> bind(Integers.floor(x, power), equal(result, a.quotient(power)));
      case 5 ->
          bind(x.mod(modulus).divide(power), equal(result, modulo(a, modulus).quotient(power)));
      case 6 -> multiplyWrapping(a.times(power), x.multiply(power));
      case 7 -> multiplyWrapping(times(31, a).plus(b), x.multiply(big(31)).add(y));
      default ->
          bind(
              x.divide(big(3)),
              branch(
                  less(a, number(0)),
                  equal(result, times(-1, a).quotient(big(-3))),
                  equal(result, a.quotient(big(3)))));
    }
  }

  private void addWrapping(Amount sum, BigInteger value) {
    Amount result = variable(names.size());
    Amount modulus = Amount.of(half.shiftLeft(1));
    Formula shifted =
        any(
            equal(result, sum),
            equal(result, sum.minus(modulus)),
            equal(result, sum.plus(modulus)));
    bind(wrap(value), all(inRange(result), shifted));
  }

  private void multiplyWrapping(Amount product, BigInteger value) {
    Amount wrapped =
        modulo(product.plus(Amount.of(half)), half.shiftLeft(1)).minus(Amount.of(half));
    bind(wrap(value), equal(variable(names.size()), wrapped));
  }

  private void bind(BigInteger value, Formula fact) {
    names.add(variable(names.size()));
    values.add(value);
    path = path.and(fact);
  }

  private Formula inRange(Amount amount) {
    return all(atMost(Amount.of(half.negate()), amount), less(amount, Amount.of(half)));
  }

  private BigInteger wrap(BigInteger value) {
    return value.add(half).mod(half.shiftLeft(1)).subtract(half);
  }

  private static Amount modulo(Amount amount, BigInteger modulus) {
    return amount.minus(amount.quotient(modulus).times(modulus));
  }
}
