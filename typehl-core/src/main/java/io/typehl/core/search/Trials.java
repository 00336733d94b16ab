package io.typehl.core.search;

import io.typehl.core.kernel.Demand;
import io.typehl.core.kernel.GoalRules;
import io.typehl.core.kernel.Goals;
import io.typehl.core.kernel.JoinFacts;
import io.typehl.core.kernel.Proof;
import io.typehl.core.kernel.Step;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Proves a pure formula on trial, to see what its placeholders would be. */
final class Trials {
  private Trials() {}

  /** Returns the value that a direct proof of the formula gives a placeholder, or null. */
  static @Nullable Term valueOf(
      Term.Variable unknown, Search search, Goals goals, Formula formula) {
    Goals trial = goals.only(formula);
    Attempt done = new Direct(search, trial, Branch.ROOT).run(Attempt.of(trial).among(2));
    Term value = unknown;
    for (Step step : done == null ? List.<Step>of() : done.steps()) {
      if (step instanceof Step.Choose choose
          && choose.placeholder() instanceof Term.Variable
          && choose.choice() instanceof Type.Singleton chosen) {
        value = new Bindings().bind(choose.placeholder(), chosen.value).apply(value);
      }
    }
    return !Direct.isOpen(value) && goals.state().hasInScope(FreeVariables.of(value))
        ? value
        : null;
  }

  /** Returns a proof that records the value as an instance of a predicate near it, if it is. */
  static Proof fold(Search search, Demand demand) {
    Goals goals = demand.goals();
    Term value = Objects.requireNonNull(demand.subject());
    List<Type.Named> models = new ArrayList<>(JoinFacts.near(goals.state(), value));
    for (Type.Named promised : JoinFacts.promised(demand.setting().promise())) {
      models.add(
          new Type.Named(
              promised.definition,
              demand.setting().scope().applyToTypes(promised.types),
              promised.values));
    }
    models.removeIf(
        model ->
            !goals
                .state()
                .hasInScope(FreeVariables.of(Type.Named.shapeOf(model.definition, model.types))));
    for (Type.Named model : models) {
      List<Term.Variable> indices = model.definition.valueParameters();
      Formula some =
          Formula.exists(
              indices,
              new Formula.Is(
                  value, new Type.Named(model.definition, model.types, List.copyOf(indices))));
      Goals opened = Objects.requireNonNull(GoalRules.fold(goals.only(some), 0));
      Formula.Is open = (Formula.Is) opened.formula(0);
      Bindings chosen = new Bindings();
      for (Term index : ((Type.Named) open.type()).values) {
        Term found = valueOf((Term.Variable) index, search, opened, open);
        chosen.bind((Term.Variable) index, found == null ? index : found);
      }
      Formula instance = chosen.apply(open);
      Attempt done = instance.mentionsPlaceholder() ? null : new Laws(search).cut(goals, instance);
      if (done != null) {
        return new Proof(done.steps());
      }
    }
    for (Type type :
        JoinFacts.isLarge(goals.state(), value)
            ? namedTypes(search.prover, demand)
            : Set.<Type>of()) {
      Formula named = new Formula.Is(value, type);
      Attempt done =
          goals.state().hasInScope(FreeVariables.of(type)) && goals.state().holds(named)
              ? new Laws(search).cut(goals, named)
              : null;
      if (done != null) {
        return new Proof(done.steps());
      }
    }
    return new Proof(List.of());
  }

  /**
   * Returns the declared types that the function promises, or that a function which it names takes.
   */
  private static Set<Type> namedTypes(Prover prover, Demand demand) {
    Signature.Case promise = demand.setting().promise();
    List<Formula> written = new ArrayList<>();
    written.add(
        promise == null ? Formulas.TRUE : demand.setting().scope().apply(promise.postcondition()));
    for (Global function : prover.functionsNamed()) {
      function.signature().cases().forEach(each -> written.add(each.guard()));
    }
    Set<Type> types = new LinkedHashSet<>();
    for (Formula part : Formula.all(written).conjuncts()) {
      if (part instanceof Formula.Is is
          && is.type() instanceof Type.Named named
          && named.isStructural()) {
        types.add(named);
      }
    }
    return types;
  }
}
