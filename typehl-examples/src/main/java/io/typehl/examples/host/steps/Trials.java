package io.typehl.examples.host.steps;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs steps on guessed values. A check that fails in a run has no proof, so the checker need not
 * search for one, which is its dearest work. A check that never fails here is not thereby proved.
 */
public final class Trials {
  /** How many runs in a row may reach and break nothing new. */
  private static final int PATIENCE = 24;

  private static final int MOST_RUNS = 1_500;
  private static final int SPARE_STEPS = 120;
  private static final int ATTEMPTS = 12;
  private static final int SMALL = 18;
  private static final Label STOPPED = new Label("stop");

  private final Random random = new Random(1);
  private final List<BigInteger> constants = new ArrayList<>();
  private final IdentityHashMap<Step.Check, Map<Variable, BigInteger>> broken =
      new IdentityHashMap<>();
  private final Set<Step> reached = Sets.newIdentityHashSet();

  /** The first choices of the runs that got somewhere new. Later runs vary them. */
  private final List<Map<Variable, BigInteger>> seeds = new ArrayList<>();

  private final Map<Variable, BigInteger> values = new HashMap<>();

  /** A value is chosen when it is first needed, so that the test which needs it can guide that. */
  private final Map<Variable, Range> open = new HashMap<>();

  private Map<Variable, BigInteger> seed = Map.of();
  private Map<Variable, BigInteger> choices = new HashMap<>();
  private boolean extreme;
  private int fuel;

  /** Does the runs. The same steps always get the same ones. */
  public Trials(List<Step> steps) {
    List<Step> all = Step.flatten(steps);
    Set<BigInteger> seen = new LinkedHashSet<>(List.of(BigInteger.ZERO));
    int checks = 0;
    for (Step step : all) {
      checks += step instanceof Step.Check ? 1 : 0;
      Test test =
          step instanceof Step.If branch
              ? branch.test()
              : step instanceof Step.Check check ? check.test() : Test.always();
      if (test instanceof Test.Compare compare
          && compare.gap().constant().bitLength() < Short.SIZE) {
        seen.add(compare.gap().constant().abs());
      }
    }
    constants.addAll(seen);
    int idle = 0;
    for (int run = 0;
        run < MOST_RUNS
            && broken.size() < checks
            && idle < PATIENCE * (1 + Math.min(broken.size(), 8));
        run++) {
      int progress = reached.size() + broken.size();
      values.clear();
      open.clear();
      seed =
          seeds.isEmpty() || random.nextInt(4) == 0
              ? Map.of()
              : seeds.get(seeds.size() - 1 - random.nextInt(1 + random.nextInt(seeds.size())));
      choices = new HashMap<>();
      extreme = run % 4 == 3;
      fuel = 2 * all.size() + SPARE_STEPS;
      run(steps);
      idle++;
      if (reached.size() + broken.size() > progress) {
        idle = 0;
        seeds.add(choices);
      }
    }
  }

  /** Returns the values with which a check failed, if it did. */
  public @Nullable Map<Variable, BigInteger> failure(Step.Check check) {
    return broken.get(check);
  }

  /** Returns the label to which the steps jump, or null if they run to their end. */
  private @Nullable Label run(List<Step> steps) {
    for (Step step : steps) {
      Label jump = --fuel < 0 ? STOPPED : run(step);
      if (jump != null) {
        return jump;
      }
    }
    return null;
  }

  private @Nullable Label run(Step step) {
    if (step instanceof Step.Assign assign) {
      values.put(assign.target(), value(assign.value()));
    } else if (step instanceof Step.Choose choose) {
      values.remove(choose.target());
      open.put(choose.target(), choose.range());
    } else if (step instanceof Step.Apply apply) {
      values.put(
          apply.target(), apply(value(apply.left()), apply.operator(), value(apply.right())));
    } else if (step instanceof Step.Assume assume) {
      return steer(assume.test(), true, ATTEMPTS) ? null : STOPPED;
    } else if (step instanceof Step.Check check) {
      return check(check) || !check.stops() ? null : STOPPED;
    } else if (step instanceof Step.If branch) {
      return branch(branch);
    } else if (step instanceof Step.Block block) {
      Label jump = run(block.body());
      return block.label().equals(jump) ? null : jump;
    } else if (step instanceof Step.Loop loop) {
      Label jump = null;
      while (jump == null) {
        jump = --fuel < 0 ? STOPPED : run(loop.body());
      }
      return loop.label().equals(jump) ? null : jump;
    } else {
      return step instanceof Step.Break jump ? jump.label() : STOPPED;
    }
    return null;
  }

  private @Nullable Label branch(Step.If branch) {
    boolean stops = branch.then().size() == 1 && branch.then().get(0) instanceof Step.Stop;
    boolean taken =
        branch.test() instanceof Test.Unknown
            ? random.nextBoolean()
            : stops
                ? steer(branch.test(), false, ATTEMPTS)
                : steer(branch.test(), random.nextBoolean(), random.nextInt(3));

    List<Step> body = taken ? branch.then() : branch.otherwise();
    if (!body.isEmpty()) {
      reached.add(body.get(0));
    }
    return run(body);
  }

  private boolean check(Step.Check check) {
    reached.add(check);
    Map<Variable, BigInteger> known = broken.get(check);
    if (known != null && !check.stops()) {
      return true;
    }
    boolean holds = steer(check.test(), known != null || random.nextInt(3) == 0, ATTEMPTS / 2);
    if (!holds) {
      Map<Variable, BigInteger> witness = new HashMap<>();
      check.test().variables().forEach(variable -> witness.put(variable, value(variable)));
      if (known == null || weight(check, witness) < weight(check, known)) {
        broken.put(check, witness);
      }
    }
    return holds;
  }

  /** Small values that only just fail are the most telling. */
  private static int weight(Step.Check check, Map<Variable, BigInteger> witness) {
    int weight = witness.values().stream().mapToInt(BigInteger::bitLength).sum();
    return check.test() instanceof Test.Compare compare
        ? weight
            + SMALL
                * compare
                    .gap()
                    .replace(variable -> Sum.of(requireNonNull(witness.get(variable))))
                    .constant()
                    .bitLength()
        : weight;
  }

  /** Evaluates a test. If it needs new values, a few are tried for it to come out as wished. */
  private boolean steer(Test test, boolean wished, int attempts) {
    List<Variable> fresh = new ArrayList<>(0);
    for (int attempt = 0; ; attempt++) {
      boolean holds = holds(test, fresh, attempt > 0);
      if (holds == wished || fresh.isEmpty() || attempt >= attempts) {
        return holds;
      }
      fresh.forEach(values::remove);
      fresh.forEach(choices::remove);
      fresh.clear();
    }
  }

  private boolean holds(Test test, List<Variable> fresh, boolean aiming) {
    if (test instanceof Test.Junction junction) {
      for (Test part : junction.parts()) {
        if (holds(part, fresh, aiming) != junction.all()) {
          return !junction.all();
        }
      }
      return junction.all();
    }
    Test.Compare compare = (Test.Compare) test;
    int before = fresh.size();
    for (Sum side : List.of(compare.left(), compare.right())) {
      for (Variable variable : side.variables()) {
        if (!values.containsKey(variable)) {
          fresh.add(variable);
          value(variable);
        }
      }
    }
    if (aiming && fresh.size() > before) {
      aim(compare.right().minus(compare.left()), fresh.get(fresh.size() - 1));
    }
    int order = value(compare.left()).compareTo(value(compare.right()));
    return switch (compare.relation()) {
      case BELOW -> order < 0;
      case AT_MOST -> order <= 0;
      case EQUAL -> order == 0;
      case UNEQUAL -> order != 0;
    };
  }

  /** Moves a new value to where a difference is about zero. */
  private void aim(Sum difference, Variable variable) {
    BigInteger factor = difference.factors().get(variable);
    if (factor != null) {
      int offset = random.nextBoolean() ? random.nextInt(3) - 1 : random.nextInt(2 * SMALL) - SMALL;
      BigInteger near =
          value(variable)
              .subtract(value(difference).divide(factor))
              .add(BigInteger.valueOf(offset));
      if (range(variable).contains(Range.of(near)) && (extreme || near.bitLength() < Short.SIZE)) {
        values.put(variable, near);
        choices.put(variable, near);
      }
    }
  }

  private static BigInteger apply(BigInteger left, Step.Operator operator, BigInteger right) {
    return switch (operator) {
      case TIMES -> left.multiply(right);
      case DIVIDE -> Range.floor(left, right);
      case MODULO -> left.mod(right);
    };
  }

  private BigInteger value(Sum sum) {
    BigInteger total = sum.constant();
    for (Map.Entry<Variable, BigInteger> term : sum.factors().entrySet()) {
      total = total.add(term.getValue().multiply(value(term.getKey())));
    }
    return total;
  }

  private BigInteger value(Variable variable) {
    BigInteger value = values.get(variable);
    if (value == null) {
      Range range = range(variable);
      BigInteger earlier =
          choices.containsKey(variable) || random.nextInt(5) == 0 ? null : seed.get(variable);
      value = earlier == null ? guess(range) : earlier;
      value = range.contains(Range.of(value)) ? value : range.wrap(value);
      values.put(variable, value);
      choices.putIfAbsent(variable, value);
    }
    return value;
  }

  private Range range(Variable variable) {
    return open.getOrDefault(variable, variable.range());
  }

  private BigInteger guess(Range range) {
    BigInteger little = BigInteger.valueOf(random.nextInt(3));
    return switch (random.nextInt(extreme ? 10 : 6)) {
      case 0 -> little;
      case 1 -> BigInteger.valueOf(random.nextInt(SMALL / 2) - 2);
      case 2, 3 -> BigInteger.valueOf(random.nextInt(SMALL));
      case 4 -> BigInteger.valueOf(random.nextInt(SMALL * 4));
      case 5 ->
          constants.get(random.nextInt(constants.size())).add(little).subtract(BigInteger.ONE);
      case 6, 7 -> range.high().subtract(little);
      case 8 -> range.low().add(little);
      default -> range.high().shiftRight(1 + random.nextInt(3)).add(little);
    };
  }
}
