package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Context;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The rules for claims, and for what holds of every instance of a definition. */
public final class Claims {
  private Claims() {}

  /**
   * Each instance of the class binders is a claim of its own, with its own induction.
   *
   * @return whether the proofs shared nothing and left nothing over
   */
  static boolean entail(Flow flow, Claim claim, State empty) {
    List<Binder> classes = Lists.filter(claim.binders(), binder -> !binder.instances().isEmpty());
    boolean exact = true;
    for (Opening instances : Opening.of(empty, Environment.EMPTY, classes)) {
      Environment scope = instances.scope();
      List<Binder> binders = new ArrayList<>();
      for (Binder binder : claim.binders()) {
        if (binder.instances().isEmpty()) {
          binders.add(binder.copy(scope));
          scope = scope.with(binder, (Phrase) binders.get(binders.size() - 1));
        }
      }
      Claim instance =
          new Claim(binders, scope.apply(claim.left()), scope.apply(claim.right()), claim.exact());
      Replay.Result result = demand(flow, LawRules.start(instance, empty.context()));
      exact &= result.exact();
      for (Goals finished : result.cases()) {
        exact &= finished.state().heap().isEmpty();
      }
    }
    return exact;
  }

  /**
   * A state holds only facts that last, so types that negate unstable ones get the emptiness test
   * alone.
   */
  static void include(Flow flow, Obligation.Inclusion inclusion, State empty) {
    Formula included = new Formula.Subtype(inclusion.lower(), inclusion.upper());
    boolean decided = true;
    for (Opening opening : Opening.of(empty, Environment.EMPTY, inclusion.binders())) {
      Formula goal = opening.scope().apply(included);
      if (flow.decides(Path.start(opening.state()), goal, Demand.Kind.CLAIM)) {
        continue;
      }
      if (isLasting(inclusion.lower()) && isLasting(inclusion.upper())) {
        decided = false;
      } else {
        demand(flow, new Goals(opening.state(), Goals.Mode.PURE, Formulas.FALSE));
      }
    }
    if (!decided) {
      entail(flow, inclusion.claim(true), empty);
    }
  }

  /** In a {@code subtype} claim a type variable ranges over unstable types too. */
  private static boolean isLasting(Type type) {
    Bindings unstable = new Bindings();
    boolean lasting = true;
    for (Type.Parameter parameter : FreeVariables.of(type).types()) {
      unstable.bind(parameter, parameter.negating(false));
      lasting &= Stability.isMonotone(parameter.bound());
    }
    return lasting && Stability.isMonotone(unstable.apply(type));
  }

  /**
   * Fixed-point induction: each body gives its invariant, if the instances in it have theirs. No
   * other instance may enter, so neither an invariant nor its proof may name a predicate.
   */
  static void preserve(
      Flow flow, List<Definition> group, Map<Definition, Formula> invariants, Context context) {
    Refusal.unless(group.containsAll(invariants.keySet()), "an invariant of another definition");
    for (Definition definition : group) {
      Formula invariant = invariants.get(definition);
      if (invariant != null) {
        demand(flow, preservation(definition, invariant, context));
      }
    }
  }

  /** Returns what shows that a definition's body gives a formula. */
  public static Goals preservation(Definition definition, Formula invariant, Context context) {
    Formula body = Refusal.present(definition.body(), "an invariant of an opaque predicate");
    Refusal.unless(isElementary(invariant), "an invariant that is not elementary");
    List<Binder> binders = Lists.append(definition.parameters(), definition.subject());
    Admission.closed(new State(context), new Claim(binders, body, invariant, false));
    Opening opening = Opening.of(new State(context), Environment.EMPTY, binders).get(0);
    return new Goals(opening.assume(body), Goals.Mode.PURE, opening.scope().apply(invariant));
  }

  private static boolean isElementary(Formula formula) {
    boolean elementary =
        switch (formula.form()) {
          case EQUAL, LESS, NOT, ALL, EITHER -> true;
          case IS -> isElementary(((Formula.Is) formula).type());
          case EXISTS, OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD -> false;
        };
    for (Phrase child : formula.children()) {
      elementary &= !(child instanceof Formula part) || isElementary(part);
    }
    return elementary;
  }

  private static boolean isElementary(Type type) {
    return type instanceof Type.Basic
        || (type instanceof Type.Construct built && built.equals(Types.builtBy(built.constructor)));
  }

  private static Replay.Result demand(Flow flow, Goals goals) {
    return flow.demand(
        new Demand(Demand.Kind.CLAIM, goals, null, null, Path.start(goals.state()), List.of()));
  }
}
