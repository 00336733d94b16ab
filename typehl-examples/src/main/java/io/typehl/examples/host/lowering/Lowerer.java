package io.typehl.examples.host.lowering;

import com.sun.source.tree.Tree;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Survey;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;

/** Lowers the routines of a survey. */
public final class Lowerer {
  private static final int MOST_OBSTACLES = 200;

  private final Survey survey;
  private final Map<Tree, String> obstacles = new HashMap<>();
  private final Set<Element> nullableLocals = new HashSet<>();

  public Lowerer(Survey survey) {
    this.survey = survey;
  }

  /**
   * Lowers a routine.
   *
   * @param conjectures the invariants that reads may assume, and that writes are checked against
   * @param forced the routines to put in place of their calls, beyond the small ones
   * @throws UnsupportedOperationException with the reason, if it cannot be lowered
   */
  public Lowered lower(
      Routine routine, Function<Owner, List<Conjecture>> conjectures, Set<Routine> forced) {
    String failure = survey.failure(routine);
    if (failure != null) {
      throw new UnsupportedOperationException(failure);
    }
    // A variable that turns out to hold null must be declared so, and then the work starts over.
    // So it does when a part turns out to be an obstacle.
    int known = obstacles.size();
    while (obstacles.size() - known <= MOST_OBSTACLES) {
      Lowering lowering =
          new Lowering(survey, conjectures, forced, nullableLocals, obstacles, routine);
      try {
        Lowered lowered = lowering.run();
        if (!lowering.locals.isStale()) {
          return lowered;
        }
      } catch (Obstacles.Found expected) {
        // The next attempt goes around it.
      }
    }
    throw new UnsupportedOperationException("too many of its parts cannot be lowered");
  }
}
