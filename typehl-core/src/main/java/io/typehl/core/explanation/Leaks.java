package io.typehl.core.explanation;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Obstacle;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a resource that a path neither releases nor hands on. */
final class Leaks {
  private Leaks() {}

  /** Returns an obstacle at which every goal was met and a resource was left, if there is one. */
  static @Nullable Obstacle among(List<Obstacle> obstacles) {
    for (Obstacle obstacle : obstacles) {
      if (obstacle.goal().formula() instanceof Formula.Not left && left.negated().holdsResource()) {
        return obstacle;
      }
    }
    return null;
  }

  static Diagnostic explain(Scene outer, Obstacle leak) {
    Scene scene = outer.in(leak.goals().state());
    Formula resource = first(((Formula.Not) leak.goal().formula()).negated());
    Demand demand = scene.demand();
    Span span = scene.place(demand.code());
    Diagnostic diagnostic =
        Diagnostic.error(
                DiagnosticCode.LEAK,
                span,
                scene.naming().quote(resource) + " may not be released " + when(demand))
            .withGoal(scene.naming().syntax(scene.naming().spell(new Formula.Not(resource))));
    Code origin = resource instanceof Formula.Predicate owned ? scene.origin(owned.root()) : null;
    if (origin != null) {
      diagnostic = Phrases.label(diagnostic, origin.source().span(), "acquired here");
    }
    return diagnostic.withHelp(
        demand.kind() == Demand.Kind.RELEASE
            ? "release it in a `finally`"
            : demand.kind() == Demand.Kind.CLAIM
                ? "own it on the right side too"
                : "release it on this path, or promise it in the postcondition");
  }

  /** The function borrows a resource, and may not have it when an unchecked exception leaves. */
  static Diagnostic unreturned(Scene scene, Formula resource) {
    return Diagnostic.error(
            DiagnosticCode.LEAK,
            scene.place(scene.demand().code()),
            scene.naming().quote(resource) + " may not be given back " + when(scene.demand()))
        .withNote(
            "a resource that a function both needs and promises is its caller's on every way out")
        .withHelp("restore it in a `finally`");
  }

  /** Names one resource of a disjunction, which a reader knows better than the whole. */
  private static Formula first(Formula owned) {
    for (Formula part : owned.isJunction() ? owned.operands() : List.<Formula>of()) {
      if (part.holdsResource()) {
        return first(part);
      }
    }
    return owned;
  }

  private static String when(Demand demand) {
    if (demand.kind() == Demand.Kind.RELEASE) {
      return "if an unchecked exception is raised here";
    } else if (demand.kind() == Demand.Kind.ESCAPE) {
      return "when " + Explainer.exception(demand.subject()) + " escapes";
    } else if (demand.kind() == Demand.Kind.INVARIANT_AFTER_TURN) {
      return "in a turn of the loop";
    }
    return demand.kind() == Demand.Kind.CLAIM ? "by this claim" : "when the function returns";
  }
}
