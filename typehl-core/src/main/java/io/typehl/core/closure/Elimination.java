package io.typehl.core.closure;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.program.Exit;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what a body has learnt in the values that it started with. */
final class Elimination {
  private Elimination() {}

  /** Returns the facts and then the others, without the later values that the facts define. */
  static List<Formula> solve(State entry, List<Formula> facts, List<Formula> others) {
    List<Formula> all = new ArrayList<>(Lists.concat(facts, others));
    for (int index = 0; index < facts.size(); index++) {
      if (all.get(index) instanceof Formula.Equal equal) {
        boolean left = defines(entry, equal.left(), equal.right());
        if (left || defines(entry, equal.right(), equal.left())) {
          entry.context().budget().spend(all.size());
          Bindings definition =
              new Bindings()
                  .bind(
                      (Binder) (left ? equal.left() : equal.right()),
                      left ? equal.right() : equal.left());
          all.replaceAll(definition::apply);
          all.set(index, Formulas.TRUE);
        }
      }
    }
    return all;
  }

  private static boolean defines(State entry, Term term, Term meaning) {
    return term instanceof Term.Variable variable
        && variable.id() >= entry.nextIdentifier()
        && !FreeVariables.of(meaning).values().contains(variable);
  }

  /** Returns all that an exit knows and owns, with a variable for its value unless that is null. */
  static Formula describe(State entry, State guarded, Exit exit, Term.@Nullable Variable result) {
    List<Formula> facts = new ArrayList<>();
    if (result != null) {
      facts.add(new Formula.Equal(exit.value(), result));
    }
    for (Formula fact : exit.state().logSince(entry)) {
      if (Admission.admits(exit.state(), fact)) {
        facts.add(fact);
      }
    }
    Set<Formula> parts = new LinkedHashSet<>();
    for (Formula part :
        solve(entry, facts, exit.state().heap().stream().map(Chunk::formula).toList())) {
      if (!(part.isPure() && entry.hasInScope(FreeVariables.of(part)) && guarded.holds(part))) {
        parts.add(part);
      }
    }
    // The type of a closure that nothing else mentions tells a caller nothing.
    for (Formula part : List.copyOf(parts)) {
      if (part instanceof Formula.Is is
          && is.subject() instanceof Term.Variable value
          && value.origin() instanceof Code.Lambda
          && value.id() >= entry.nextIdentifier()
          && parts.stream()
              .noneMatch(
                  other ->
                      !other.equals(part) && FreeVariables.of(other).values().contains(value))) {
        parts.remove(part);
      }
    }
    Formula body = Formula.all(List.copyOf(parts));
    Bindings names = new Bindings();
    List<Term.Variable> witnesses = new ArrayList<>();
    for (Term.Variable value : FreeVariables.of(body).values()) {
      if (value.id() >= entry.nextIdentifier()) {
        witnesses.add(value.copy(names));
        names.bind(value, witnesses.get(witnesses.size() - 1));
      }
    }
    return Formula.exists(witnesses, names.apply(body));
  }
}
