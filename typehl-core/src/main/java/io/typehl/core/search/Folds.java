package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a predicate that a constructed value satisfies, before paths are joined. A join keeps only
 * the instances that every path has, and the rest would be found again by splitting.
 */
final class Folds {
  private static final int LARGE = 100;
  private static final long EFFORT = 10_000;

  private Folds() {}

  /** Returns an instance of a predicate near the value, or a name for its type if that is large. */
  static Type.@Nullable Named of(Prover prover, Path path, Term value) {
    State state = path.state();
    Shape shape = state.shape(value);
    if (shape == null || shape.constructor().isCell() || !state.facts(value).isEmpty()) {
      return null;
    }
    List<Type.Named> models = new ArrayList<>();
    for (Term field : shape.fields()) {
      models.addAll(Knowledge.facts(state, field));
    }
    Formula promised =
        path.body() == null
            ? Formulas.TRUE
            : path.scope().apply(path.body().promise().postcondition());
    for (Formula part :
        promised instanceof Formula.Exists exists
            ? exists.body().conjuncts()
            : promised.conjuncts()) {
      if (part instanceof Formula.Is is && is.type() instanceof Type.Named named) {
        models.add(named);
      }
    }
    for (Type.Named model : models) {
      if (model.definition.isRecursive()
          && !model.values.isEmpty()
          && state.hasInScope(
              FreeVariables.of(Type.Named.shapeOf(model.definition, model.types)))) {
        Type.Named instance =
            prover.withEffort(EFFORT, () -> instance(prover, state, value, model));
        if (instance != null) {
          return instance;
        }
      }
    }
    return Summaries.of(state, value).size() > LARGE ? name(prover, state, value, promised) : null;
  }

  private static Type.@Nullable Named instance(
      Prover prover, State state, Term value, Type.Named model) {
    List<Term.Variable> indices = model.definition.valueParameters();
    Goals goals =
        Goals.forSome(
            state.withoutHeap(),
            indices,
            new Formula.Is(
                value, new Type.Named(model.definition, model.types, List.copyOf(indices))));
    Attempt done =
        new Direct(new Search(prover, Expectation.NONE), goals, Branch.ROOT)
            .run(Attempt.of(goals).among(2));
    Type.Named instance =
        done == null
            ? null
            : new Type.Named(model.definition, model.types, done.goals().witnesses());
    return instance != null
            && !instance.mentionsPlaceholder()
            && state.hasInScope(FreeVariables.of(instance))
        ? instance
        : null;
  }

  /**
   * Returns a declared type that the function promises, or that a function which it names takes.
   */
  private static Type.@Nullable Named name(
      Prover prover, State state, Term value, Formula promised) {
    List<Formula> written = new ArrayList<>(promised.conjuncts());
    for (Global function : prover.functionsNamed()) {
      function.signature().cases().forEach(each -> written.addAll(each.guard().conjuncts()));
    }
    for (Formula part : written) {
      if (part instanceof Formula.Is is
          && is.type() instanceof Type.Named named
          && named.isStructural()
          && state.hasInScope(FreeVariables.of(named))
          && state.holds(new Formula.Is(value, named))) {
        return named;
      }
    }
    return null;
  }
}
