package io.typehl.core.solver;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds witnesses for a goal in every solution of some premises. It finds them for one solution,
 * generalises them to terms, sets aside all the solutions that those serve, and repeats.
 */
final class Witnesses {
  private final Path path;
  private final List<Term.Variable> variables;
  private final Formula goal;
  private final Budget budget;
  private final Conjunction wanted;
  private final List<Unknown> sought = new ArrayList<>();

  /** What is sought, and the quotients of it, whose definitions are wanted too. */
  private final Set<Unknown> hidden = new LinkedHashSet<>();

  private final List<Unknown> given = new ArrayList<>();

  Witnesses(Path path, List<Term.Variable> variables, Formula goal, Budget budget) {
    this.path = path;
    this.variables = variables;
    this.goal = goal;
    this.budget = budget;
    Unknowns unknowns = path.facts.unknowns;
    wanted = new Conjunction(goal, Proof.TRIVIAL, unknowns, budget);
    for (Term.Variable variable : variables) {
      sought.add(unknowns.of(variable));
    }
    hidden.addAll(sought);
    for (Unknown unknown : mentioned()) {
      if (!Collections.disjoint(hidden, unknown.operands)) {
        hidden.add(unknown);
        wanted.rows.addAll(Conjunction.defining(unknown, unknowns, budget).rows);
      } else if ((unknown.operands.isEmpty() || unknown.isNonlinear())
          && !hidden.contains(unknown)) {
        given.add(unknown);
      }
    }
  }

  /** Returns the unknowns of the goal, each after those that it is computed from. */
  private List<Unknown> mentioned() {
    Set<Unknown> seen = new LinkedHashSet<>();
    wanted.addUnknownsTo(seen);
    List<Unknown> all = new ArrayList<>(seen);
    for (int index = 0; index < all.size(); index++) {
      for (Unknown operand : all.get(index).operands) {
        if (seen.add(operand)) {
          all.add(operand);
        }
      }
    }
    Collections.sort(all);
    return all;
  }

  @Nullable List<List<Term>> cover(Chain<Formula> premises) {
    List<List<Term>> tuples = new ArrayList<>();
    Chain<Formula> uncovered = premises;
    while (path.refute(uncovered, budget) == null) {
      List<Formula> solution = new ArrayList<>();
      for (Unknown unknown : given) {
        solution.add(
            new Formula.Equal(unknown.term, new Term.Numeral(path.facts.valueOf(unknown))));
      }
      if (path.refute(uncovered.plus(new Formula.All(solution)).plus(goal), budget) != null) {
        return null;
      }
      List<Term> tuple = Projection.witnesses(wanted, sought, hidden, path.facts, budget);
      if (tuples.contains(tuple)) {
        // A sought variable lies under a product or an opaque term, which the projection cannot see
        // into.
        return null;
      }
      tuples.add(tuple);
      Bindings instance = new Bindings();
      for (int index = 0; index < tuple.size(); index++) {
        instance.bind(variables.get(index), tuple.get(index));
      }
      uncovered = uncovered.plus(denial(instance.apply(goal)));
    }
    return tuples;
  }

  private static Formula denial(Formula formula) {
    if (formula instanceof Formula.Less less) {
      return less.opposite();
    }
    checkArgument(formula.isJunction(), "not a goal of arithmetic: %s", formula);
    List<Formula> denials = new ArrayList<>();
    for (Formula operand : formula.operands()) {
      denials.add(denial(operand));
    }
    return formula instanceof Formula.All ? Formula.either(denials) : Formula.all(denials);
  }
}
