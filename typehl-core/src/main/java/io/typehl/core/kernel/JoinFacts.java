package io.typehl.core.kernel;

import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * Lets the oracle fold a constructed value into a predicate before paths are joined. A join keeps
 * only the instances that every path has, and the rest would be found again by splitting.
 */
public final class JoinFacts {
  private final Session session;

  JoinFacts(Session session) {
    this.session = session;
  }

  /** Returns the indexed, recursive instances that a value or one of its fields satisfies. */
  public static List<Type.Named> near(State state, Term value) {
    Shape shape = state.shape(value);
    List<Type.Named> instances = new ArrayList<>(0);
    for (Term part : shape == null ? List.of(value) : Lists.append(shape.fields(), value)) {
      for (Fact fact : state.facts(part)) {
        if (fact.type() instanceof Type.Named named
            && named.definition.isRecursive()
            && !named.values.isEmpty()) {
          instances.add(named);
        }
      }
    }
    return instances;
  }

  List<Outcome> align(List<Outcome> outcomes) {
    List<Outcome> aligned = new ArrayList<>(outcomes.size());
    for (Outcome outcome : outcomes) {
      State state = outcome.state();
      if (!state.facts(outcome.value()).isEmpty() || near(state, outcome.value()).isEmpty()) {
        aligned.add(outcome);
        continue;
      }
      Goals nothing = new Goals(state, Goals.Mode.PURE, Formulas.TRUE);
      for (Goals after :
          session.demand(Demand.Kind.JOIN, nothing, outcome.source(), outcome.value(), List.of())) {
        aligned.add(new Outcome(after.state, outcome.value(), outcome.source(), outcome.trail()));
      }
    }
    return aligned;
  }
}
