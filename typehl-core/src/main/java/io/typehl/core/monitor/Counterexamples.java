package io.typehl.core.monitor;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds counterexamples in one program. It is immutable, and its answers never vary. */
public final class Counterexamples {
  private static final int MAX_ATTEMPTS = 300;
  private static final int MAX_STEPS = 100_000;

  /** After a first failure, this many more attempts look for a shorter one. */
  private static final int ATTEMPTS_TO_SHORTEN = 16;

  private final Executable program;

  public Counterexamples(Executable program) {
    this.program = program;
  }

  /**
   * Returns the shortest counterexample found for each place at which a declaration fails. An abort
   * in another declaration's body is that one's fault, and is left out.
   *
   * @param budget ends the search early, with what has been found
   */
  public List<Counterexample> find(Declaration declaration, Budget budget) {
    Trial trial = new Trial(program, declaration, 0);
    Set<Node> own = Collections.newSetFromMap(new IdentityHashMap<>());
    own.addAll(trial.nodes);
    Map<Optional<Span>, Counterexample> shortest = new LinkedHashMap<>();
    int limit = MAX_ATTEMPTS;
    for (int i = 0; i < limit && trial.steps() < MAX_STEPS; i++) {
      long before = trial.steps();
      if (trial.attempt() instanceof Trial.Failure failure
          && (failure.culprit() == null || own.contains(failure.culprit()))) {
        Optional<Span> place = Optional.ofNullable(failure.culprit()).map(Expression::span);
        Counterexample known = shortest.get(place);
        if (known == null || failure.text().length() < known.text().length()) {
          shortest.put(place, new Counterexample(failure.text(), place));
        }
        limit = Math.min(limit, i + ATTEMPTS_TO_SHORTEN);
      }
      try {
        budget.spend(trial.steps() - before);
      } catch (LimitException exhausted) {
        break;
      }
    }
    return List.copyOf(shortest.values());
  }
}
