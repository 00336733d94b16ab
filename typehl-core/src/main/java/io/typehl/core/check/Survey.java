package io.typehl.core.check;

import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import io.typehl.core.explanation.Explainer;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.search.Prover;
import io.typehl.core.solver.Solver;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Serves a run that tries every demand. Each has an effort of its own. Only the work between
 * demands counts against the declaration's limit, and its watch runs throughout.
 */
final class Survey implements Runnable {
  private static final long STEPS_FOR_A_DEMAND = 1_000_000;
  private static final long STEPS_FOR_A_VALUE = 500;
  private static final long NO_DEMAND = -1;

  final Budget budget = new Budget(Long.MAX_VALUE, this);

  private final Budget declaration;
  private final Solver solver = new Solver();

  /** The places that have an error, within each innermost label. */
  private final IdentityHashMap<Object, Set<List<Object>>> reported = new IdentityHashMap<>();

  private long charged;
  private long demandEnds = NO_DEMAND;

  Survey(Budget declaration) {
    this.declaration = declaration;
  }

  /** Searches for a proof, and gives up if that takes more than a demand's share. */
  Prover.Answer answer(Prover prover, Demand demand) {
    run();
    demandEnds =
        budget.spent()
            + STEPS_FOR_A_DEMAND
            + STEPS_FOR_A_VALUE * demand.goals().state().nextIdentifier();
    try {
      return prover.answer(demand);
    } catch (LimitException limit) {
      declaration.watch();
      return new Prover.Answer(null, List.of());
    } finally {
      demandEnds = NO_DEMAND;
      charged = budget.spent();
    }
  }

  /** Words a failure, unless the same one has been worded on another path. */
  Optional<Diagnostic> explain(
      Demand demand, Prover.Answer answer, Prover prover, Span span, Deque<Flow.HostLabel> labels) {
    Set<List<Object>> known =
        reported.computeIfAbsent(
            labels.isEmpty() ? this : labels.element(), label -> new HashSet<>());
    Diagnostic error = Explainer.brief(demand, answer.obstacles(), prover, span, solver);
    return known.add(List.of(error.span(), error.message()))
        ? Optional.of(error.withHostLabels(labels))
        : Optional.empty();
  }

  @Override
  public void run() {
    if (demandEnds == NO_DEMAND) {
      long steps = budget.spent() - charged;
      charged = budget.spent();
      declaration.spend(steps);
    } else if (budget.spent() > demandEnds) {
      throw new LimitException("the steps for one obligation are used up");
    } else {
      declaration.watch();
    }
  }
}
