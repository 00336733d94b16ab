package io.typehl.core.explanation;

import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.search.Obstacle;
import io.typehl.core.search.Prover;
import io.typehl.core.state.Departure;
import java.util.ArrayList;
import java.util.List;

/**
 * The demands that one run of the rules could not prove. Most runs that fail are followed by a
 * stronger one, so a failure is explained only when its run turns out to be the one to report.
 */
public final class Unproved {
  private record Entry(
      Demand demand,
      List<Obstacle> obstacles,
      List<Departure> rivals,
      List<Flow.HostLabel> labels) {}

  private final Prover prover;
  private final Span declaration;
  private final List<Entry> entries = new ArrayList<>();

  /** The span is where to point if a failure has no place. */
  public Unproved(Prover prover, Span declaration) {
    this.prover = prover;
    this.declaration = declaration;
  }

  /** Records a failure, and returns the outline of its error. */
  public Diagnostic add(Demand demand, List<Obstacle> obstacles, List<Flow.HostLabel> labels) {
    entries.add(new Entry(demand, obstacles, prover.rivals(demand.path()), labels));
    return Explainer.outline(demand, obstacles, prover, declaration);
  }

  /** Puts the full errors, less those that repeat another, for the outlines that start a list. */
  public List<Diagnostic> explain(List<Diagnostic> outlined) {
    List<Diagnostic> errors = new ArrayList<>();
    for (Entry entry : entries) {
      Diagnostic error =
          Explainer.explain(entry.demand(), entry.obstacles(), prover, declaration, entry.rivals());
      if (errors.stream().noneMatch(known -> Explainer.repeats(error, known))) {
        errors.add(error.withHostLabels(entry.labels()));
      }
    }
    errors.addAll(outlined.subList(entries.size(), outlined.size()));
    return errors;
  }
}
