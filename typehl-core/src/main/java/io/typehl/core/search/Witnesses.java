package io.typehl.core.search;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.GoalRules;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds integers for placeholders, where they exist but no one term will do in every case. */
final class Witnesses {
  private final Direct direct;
  private final Attempt attempt;
  private final State state;
  private final List<Term.Variable> unknowns = new ArrayList<>();

  Witnesses(Direct direct, Attempt attempt) {
    this.direct = direct;
    this.attempt = attempt;
    this.state = attempt.state();
  }

  /** Proves that some integers satisfy the goals, and gives the placeholders their witnesses. */
  @Nullable Attempt obtain(Formula wanted) {
    Bindings renaming = new Bindings();
    List<Term.Variable> bound = new ArrayList<>();
    List<Formula> parts = new ArrayList<>();
    for (Term.Variable variable : FreeVariables.of(wanted).values()) {
      if (variable.isPlaceholder()) {
        unknowns.add(variable);
        bound.add(variable.copy(renaming));
        renaming.bind(variable, bound.get(bound.size() - 1));
        parts.add(new Formula.Is(variable, Types.INT));
      }
    }
    Formula exists =
        Formula.exists(bound, renaming.apply(Formula.all(Lists.append(parts, wanted))));
    Formula sufficient = sufficient(wanted, true);
    List<List<Term>> tuples =
        bound.isEmpty() || exists.mentionsPlaceholder()
            ? null
            : direct.search.prover.solver.witnesses(
                state.premises(), unknowns, sufficient, direct.search.budget);
    Attempt cut = tuples == null || tuples.isEmpty() ? null : attempt.cut(exists);
    Proof proof =
        cut == null || tuples == null
            ? null
            : byCases(GoalRules.apart(cut.goals(), 0), sufficient, tuples);
    if (cut == null || proof == null) {
      return null;
    }
    Attempt done =
        cut.then(new Step.Apart(0, proof), cut.goals().without(0)).then(new Step.Conclude());
    for (int index = 0; done != null && index < unknowns.size(); index++) {
      done =
          done.choose(
              unknowns.get(index),
              new Term.Variable(state.nextIdentifier() + index, bound.get(index).name(), exists));
    }
    return done;
  }

  /** Takes the first tuple where it suffices, and else one of the others. */
  private @Nullable Proof byCases(Goals goals, Formula sufficient, List<List<Term>> tuples) {
    if (tuples.size() == 1) {
      return at(goals, tuples.get(0));
    }
    Formula fits = new Bindings().bind(unknowns, tuples.get(0)).apply(sufficient);
    Cases cases = Cases.of(goals, new Step.Split.Cover(List.of(fits, Formula.not(fits))));
    List<Proof> proofs = new ArrayList<>();
    for (int index = 0; index < cases.open().size(); index++) {
      Goals each = cases.open().get(index);
      Proof proof =
          cases.position(index) == 0
              ? at(each, tuples.get(0))
              : byCases(each, sufficient, tuples.subList(1, tuples.size()));
      if (proof == null) {
        return null;
      }
      proofs.add(proof);
    }
    return cases.proof(proofs);
  }

  private @Nullable Proof at(Goals goals, List<Term> tuple) {
    Attempt chosen = requireNonNull(Attempt.of(goals).fold(0));
    for (Term witness : tuple) {
      Term.Variable placeholder =
          FreeVariables.of(chosen.goals().formula()).values().stream()
              .filter(Binder::isPlaceholder)
              .findFirst()
              .orElseThrow();
      chosen = chosen.then(new Step.Choose(placeholder, new Type.Singleton(witness)));
    }
    Proof rest = direct.search.solve(chosen.goals(), Branch.ROOT);
    return rest == null ? null : chosen.before(rest);
  }

  /**
   * Returns comparisons under which the formula has a truth value, if the unknowns are integers.
   */
  private Formula sufficient(Formula formula, boolean truth) {
    if (formula instanceof Formula.Not not) {
      return sufficient(not.negated(), !truth);
    } else if (formula.isJunction()) {
      List<Formula> parts =
          formula.operands().stream().map(part -> sufficient(part, truth)).toList();
      return formula instanceof Formula.All == truth ? Formula.all(parts) : Formula.either(parts);
    } else if (formula instanceof Formula.Less less) {
      return truth ? less : less.opposite();
    } else if (formula instanceof Formula.Equal equal
        && isInteger(equal.left())
        && isInteger(equal.right())) {
      Formula atMost = new Formula.Less(equal.left(), equal.right(), false);
      Formula atLeast =
          new Formula.Less(/* left= */ equal.right(), /* right= */ equal.left(), false);
      return sufficient(new Formula.All(List.of(atMost, atLeast)), truth);
    }
    boolean integer =
        formula instanceof Formula.Is is && is.type().equals(Types.INT) && isInteger(is.subject());
    boolean holds =
        integer
            ? truth
            : (!formula.mentionsPlaceholder()
                && state.holds(truth ? formula : Formula.not(formula)));
    return holds ? Formulas.TRUE : Formulas.FALSE;
  }

  private boolean isInteger(Term term) {
    return unknowns.contains(term) || state.isInteger(term);
  }
}
