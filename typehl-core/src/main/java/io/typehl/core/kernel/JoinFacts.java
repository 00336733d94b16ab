package io.typehl.core.kernel;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Change;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.state.Summaries;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets the oracle fold a constructed value into a predicate before paths are joined. A join keeps
 * only the instances that every path has, and the rest would be found again by splitting.
 */
public final class JoinFacts {
  private static final int LARGE = 100;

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
        if (fact.type() instanceof Type.Named named && isIndexed(named)) {
          instances.add(named);
        }
      }
    }
    return instances;
  }

  List<Outcome> align(List<Outcome> outcomes) {
    List<Outcome> aligned = new ArrayList<>(outcomes.size());
    for (Outcome outcome : outcomes) {
      Shape shape = outcome.state().shape(outcome.value());
      if (shape == null
          || shape.constructor().isCell()
          || !outcome.state().facts(outcome.value()).isEmpty()
          || !(isIndexed(outcome) || isLarge(outcome.state(), outcome.value()))) {
        aligned.add(outcome);
        continue;
      }
      Change change = outcome.state().change();
      Term value =
          outcome.value() instanceof Term.Variable
              ? outcome.value()
              : change.fresh("value", new Type.Singleton(outcome.value()));
      Goals nothing = new Goals(change.state(), Goals.Mode.PURE, Formulas.TRUE);
      for (Goals after :
          session.demand(Demand.Kind.JOIN, nothing, outcome.source(), value, List.of())) {
        aligned.add(new Outcome(after.state, value, outcome.source(), outcome.trail()));
      }
    }
    return aligned;
  }

  /** Whether the type that a join would give the value has grown enough to be worth a name. */
  public static boolean isLarge(State state, Term value) {
    return Summaries.of(state, value).size() > LARGE;
  }

  private boolean isIndexed(Outcome outcome) {
    return !near(outcome.state(), outcome.value()).isEmpty()
        || !promised(session.body.promise).isEmpty();
  }

  /** Returns the indexed, recursive instances that a case's postcondition names outright. */
  public static List<Type.Named> promised(Signature.@Nullable Case promise) {
    Formula promised = promise == null ? Formulas.TRUE : promise.postcondition();
    List<Type.Named> instances = new ArrayList<>(0);
    for (Formula part :
        promised instanceof Formula.Exists exists
            ? exists.body().conjuncts()
            : promised.conjuncts()) {
      if (part instanceof Formula.Is is
          && is.type() instanceof Type.Named named
          && isIndexed(named)) {
        instances.add(named);
      }
    }
    return instances;
  }

  private static boolean isIndexed(Type.Named instance) {
    return instance.definition.isRecursive() && !instance.values.isEmpty();
  }
}
