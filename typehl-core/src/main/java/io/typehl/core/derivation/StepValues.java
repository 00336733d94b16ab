package io.typehl.core.derivation;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Specification;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.kernel.entailment.Splits;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.proof.Step;
import io.typehl.core.registry.Row;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The choices of one step of a proof, as values. */
record StepValues(Theory theory, Goals goals, Step step) {
  /** Returns the goal at a position, or else all that the step sets out to prove. */
  Formula goal(int position) {
    if (position >= 0) {
      return goals.formula(position);
    }
    return (step instanceof Step.Call ? Replay.advance(goals, step, theory) : goals).formula();
  }

  Optional<Specification.Case> chosenCase() {
    return step instanceof Step.Call call
        ? Optional.of(Notation.PLAIN.syntax(callee(call), call.index()))
        : Optional.empty();
  }

  private Signature callee(Step.Call call) {
    return requireNonNull(goals.invocation()).options(goals.state()).get(call.option());
  }

  /** Returns what each binder is given, here or by a choice among the steps that follow. */
  Map<String, Type> binders(List<Step> following) {
    if (step instanceof Step.Choose choose) {
      return Map.of(choose.placeholder().name(), choose.choice());
    }
    List<Binder> binders = List.of();
    List<Type> given = List.of();
    if (step instanceof Step.Call call) {
      binders = callee(call).cases().get(call.index()).binders();
      given = call.instantiation();
    } else if (step instanceof Step.Apply apply) {
      binders = LawRules.claim(goals, apply.row(), theory).binders();
      given = apply.instantiation();
    }
    Map<String, Type> chosen = new LinkedHashMap<>();
    Set<Binder> made = binders.isEmpty() ? Set.of() : placeholdersMade();
    for (int index = 0; index < binders.size(); index++) {
      Type type = given.get(index);
      for (Binder placeholder : made) {
        if (type.equals(Types.UNSPECIFIED)
            && placeholder.name().equals(binders.get(index).name())) {
          type = placeholder instanceof Term value ? new Type.Singleton(value) : (Type) placeholder;
        }
      }
      for (Step later : following) {
        if (later instanceof Step.Choose choose) {
          type =
              new Bindings()
                  .bind(
                      choose.placeholder(),
                      choose.placeholder() instanceof Term
                              && choose.choice() instanceof Type.Singleton one
                          ? one.value
                          : choose.choice())
                  .apply(type);
        }
      }
      if (!type.mentionsPlaceholder() && !type.equals(Types.UNSPECIFIED)) {
        chosen.put(binders.get(index).name(), type);
      }
    }
    return chosen;
  }

  private Set<Binder> placeholdersMade() {
    Set<Binder> made = placeholders(Replay.advance(goals, step, theory));
    made.removeAll(placeholders(goals));
    return made;
  }

  private static Set<Binder> placeholders(Goals goals) {
    Set<Binder> all = new LinkedHashSet<>(goals.openTypes());
    all.addAll(FreeVariables.of(goals.formula()).values());
    all.removeIf(binder -> !binder.isPlaceholder());
    return all;
  }

  /** Returns the row of a stated law, or of the definition whose instance is folded or unfolded. */
  Optional<Row> row() {
    return step instanceof Step.Apply apply && apply.row() instanceof Step.Row.Derived lemma
        ? Optional.of(Rows.of(lemma.claim()))
        : Rows.of(goals, step, theory);
  }

  /** Returns the rows that the kernel looks up to check the step. */
  List<Row> lookedUp() {
    if (step instanceof Step.Absurd) {
      return LookedUp.byAbsurdity(goals.state(), theory);
    }
    return LookedUp.by(
        state -> {
          if (step instanceof Step.Cases cases) {
            Splits.of(goals.withState(state), cases.split());
          } else {
            Replay.advance(goals.withState(state), step, theory);
          }
        },
        goals.state(),
        theory);
  }
}
