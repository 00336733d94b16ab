package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.given;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Formula;
import io.typehl.core.solver.RandomFormulas.Twin;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Compares answers with Z3's. Run more seeds with {@code -Darithmetic.seeds=20000}. */
final class DifferentialTest {
  private static final int FIRST_SEED = Integer.getInteger("arithmetic.firstSeed", 0);
  private static final int SEEDS = Integer.getInteger("arithmetic.seeds", 50);
  private static final long STEPS = 2_000_000;
  private static final int Z3_RESOURCES = 200_000;

  private Context context;
  private Random random;
  private RandomFormulas formulas;
  private int seed;
  private int agreedYes;
  private int agreedNo;
  private int unansweredByUs;
  private int unansweredByZ3;

  @Test
  void agreesOnPathsThatSharePrefixes() {
    forEachSeed(
        () -> {
          List<Integer> variables = IntStream.range(-1, 1 + random.nextInt(5)).boxed().toList();
          List<Twin> formulasSoFar = new ArrayList<>();
          List<Question> paths = new ArrayList<>(List.of(given()));
          for (int step = 0; step < 10; step++) {
            Twin next = formulas.formula(variables, 2);
            formulasSoFar.add(next);
            Question path = paths.get(paths.size() - 1).and(next.ours());
            paths.add(path);
            if (random.nextInt(3) == 0) {
              continue;
            }
            if (!checkModel(path, formulasSoFar) || random.nextInt(8) == 0) {
              paths.remove(paths.size() - 1);
              formulasSoFar.remove(formulasSoFar.size() - 1);
            } else {
              checkEntailment(path, formulasSoFar, formulas.formula(variables, 1));
            }
          }
        });
  }

  @Test
  void agreesOnDenseSystemsOfBounds() {
    forEachSeed(
        () -> {
          List<Integer> variables = IntStream.range(0, 2 + random.nextInt(5)).boxed().toList();
          List<Twin> bounds = new ArrayList<>();
          Question path = given();
          do {
            for (int count = 0; count < 6; count++) {
              Twin bound = formulas.bound(variables);
              bounds.add(bound);
              path = path.and(bound.ours());
            }
          } while (checkModel(path, bounds) && bounds.size() < 36);
        });
  }

  @Test
  void agreesOnChainsOfBranches() {
    forEachSeed(
        () -> {
          List<Twin> steps = new ArrayList<>();
          Question path = given();
          int length = 3 + random.nextInt(5);
          for (int step = 0; step < length; step++) {
            List<Integer> sources = List.of(2 * step, 2 * step + 1);
            steps.add(formulas.branches(sources, List.of(2 * step + 2, 2 * step + 3)));
            path = path.and(steps.get(step).ours());
          }
          List<Integer> ends = List.of(0, 1, 2 * length, 2 * length + 1);
          for (int query = 0; query < 8; query++) {
            Twin next = formulas.formula(ends, 0);
            checkEntailment(path, steps, next);
            steps.add(next);
            if (checkModel(path.and(next.ours()), steps)) {
              path = path.and(next.ours());
            } else {
              steps.remove(steps.size() - 1);
            }
          }
        });
  }

  @Test
  void agreesOnExistentialGoals() {
    forEachSeed(
        () -> {
          Twin premise = formulas.formula(List.of(0, 1), 1);
          Question path = given().and(premise.ours());
          List<Integer> hidden = List.of(-1, -2, -3).subList(0, 1 + random.nextInt(3));
          List<Integer> variables = new ArrayList<>(List.of(0, 1));
          variables.addAll(hidden);
          Twin first = formulas.formula(variables, 2);
          Twin second = formulas.formula(variables, 1);
          Formula goal = Formula.all(List.of(first.ours(), second.ours()));
          BoolExpr refutation =
              context.mkForall(
                  hidden.stream().map(formulas::variable).toArray(Expr<?>[]::new),
                  context.mkNot(context.mkAnd(first.theirs(), second.theirs())),
                  1,
                  null,
                  null,
                  null,
                  null);
          compare(budget -> path.entailsSome(hidden, goal, budget), List.of(premise), refutation);
        });
  }

  private void forEachSeed(Runnable check) {
    for (seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      try (Context opened = new Context()) {
        context = opened;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        formulas = new RandomFormulas(context, random);
        check.run();
      }
    }
    String tally =
        "agreed on %d yes and %d no; no answer from us on %d, and from Z3 alone on %d"
            .formatted(agreedYes, agreedNo, unansweredByUs, unansweredByZ3);
    if (System.getProperty("arithmetic.seeds") != null) {
      System.out.println(tally);
    }
    assertTrue(Math.min(agreedYes, agreedNo) > (agreedYes + agreedNo) / 20, tally);
    assertTrue(unansweredByUs <= (agreedYes + agreedNo) / 200, tally);
  }

  /** Returns whether the path has a model, which Z3 then evaluates. */
  private boolean checkModel(Question path, List<Twin> premises) {
    Status status = compare(budget -> !path.isSatisfiable(budget), premises, context.mkTrue());
    if (status != Status.SATISFIABLE) {
      return false;
    }
    Map<Integer, BigInteger> model = path.model(Budget.of(STEPS)).orElseThrow();
    IntExpr[] names = new IntExpr[20];
    IntExpr[] values = new IntExpr[names.length];
    for (int index = 0; index < names.length; index++) {
      names[index] = formulas.variable(index - 1);
      values[index] = formulas.constant(model.getOrDefault(index - 1, BigInteger.TEN));
    }
    for (Twin premise : premises) {
      assertTrue(premise.theirs().substitute(names, values).simplify().isTrue(), "seed " + seed);
    }
    return true;
  }

  private void checkEntailment(Question path, List<Twin> premises, Twin goal) {
    compare(budget -> path.entails(goal.ours(), budget), premises, context.mkNot(goal.theirs()));
  }

  /** Checks that we say yes just when the premises and the refutation have no common solution. */
  private Status compare(Predicate<Budget> query, List<Twin> premises, BoolExpr refutation) {
    boolean answer;
    try {
      answer = query.test(Budget.of(STEPS));
    } catch (LimitException exhausted) {
      unansweredByUs++;
      return Status.UNKNOWN;
    }
    Solver solver = refutation.isQuantifier() ? context.mkSolver("LIA") : context.mkSimpleSolver();
    Params limits = context.mkParams();
    limits.add("rlimit", Z3_RESOURCES);
    limits.add("timeout", 2000);
    solver.setParameters(limits);
    solver.add(premises.stream().map(Twin::theirs).toArray(BoolExpr[]::new));
    solver.add(new BoolExpr[] {refutation});
    Status status = solver.check();
    if (status == Status.UNKNOWN) {
      unansweredByZ3++;
    } else {
      assertEquals(status == Status.UNSATISFIABLE, answer, () -> "seed " + seed + "\n" + solver);
      agreedYes += answer ? 1 : 0;
      agreedNo += answer ? 0 : 1;
    }
    return answer ? Status.UNSATISFIABLE : Status.SATISFIABLE;
  }
}
