package io.typehl.core.monitor;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Finds counterexamples in one program. It is immutable, and its answers never vary. */
public final class Counterexamples {
  private static final int MAX_ATTEMPTS = 300;
  private static final int MAX_STEPS = 100_000;

  /** After a first failure, this many more attempts look for a shorter one. */
  private static final int ATTEMPTS_TO_SHORTEN = 16;

  private static final int ATTEMPTS_FOR_A_SEED = 16;

  private final Executable program;

  public Counterexamples(Executable program) {
    this.program = program;
  }

  /**
   * Returns the shortest counterexample found for each place at which a declaration fails. An abort
   * in another declaration's body is that one's fault, and is left out.
   *
   * @param seeds solutions of the arithmetic on the paths that failed, which are tried if nothing
   *     simpler fails first
   * @param budget ends the search early, with what has been found
   */
  public List<Counterexample> find(
      Declaration declaration, List<Map<TermExpression, Value>> seeds, Budget budget) {
    Trial trial = new Trial(program, declaration, 0);
    Set<Node> own = Collections.newSetFromMap(new IdentityHashMap<>());
    own.addAll(trial.nodes);
    Map<Optional<Span>, Counterexample> shortest = new LinkedHashMap<>();
    int limit = MAX_ATTEMPTS;
    List<Map<TermExpression, Value>> tried = new ArrayList<>();
    for (int i = 0; i < limit && trial.steps() < MAX_STEPS; i++) {
      long before = trial.steps();
      int turn = i - ATTEMPTS_TO_SHORTEN;
      tried.add(
          turn >= 0 && turn < seeds.size() * ATTEMPTS_FOR_A_SEED && shortest.size() < seeds.size()
              ? seeds.get(turn % seeds.size())
              : Map.of());
      if (trial.attempt(tried.get(i)) instanceof Trial.Failure failure
          && (failure.culprit() == null || own.contains(failure.culprit()))) {
        Optional<Span> place = Optional.ofNullable(failure.culprit()).map(Expression::span);
        Counterexample known = shortest.get(place);
        if (known == null || failure.text().length() < known.text().length()) {
          shortest.put(
              place,
              new Counterexample(
                  failure.text(),
                  place,
                  failure.repeatable() ? arguments(declaration, List.copyOf(tried)) : null));
        }
        limit =
            Math.min(
                limit,
                i
                    + ATTEMPTS_TO_SHORTEN
                    + (shortest.size() < seeds.size() ? seeds.size() * ATTEMPTS_FOR_A_SEED : 0));
      }
      try {
        budget.spend(trial.steps() - before);
      } catch (LimitException exhausted) {
        break;
      }
    }
    return List.copyOf(shortest.values());
  }

  /** Does the same with no seeds. */
  public List<Counterexample> find(Declaration declaration, Budget budget) {
    return find(declaration, List.of(), budget);
  }

  /**
   * A run writes to its input, so the last of some attempts gets its input again by repeating them.
   */
  private Supplier<List<Value>> arguments(
      Declaration declaration, List<Map<TermExpression, Value>> seeds) {
    return () -> {
      Trial again = new Trial(program, declaration, 0);
      seeds.subList(0, seeds.size() - 1).forEach(again::attempt);
      return List.copyOf(again.nextArguments(seeds.get(seeds.size() - 1)));
    };
  }
}
