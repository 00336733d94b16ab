package io.typehl.core.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.arithmetic.RefutationChecker;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.proof.Refutation;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Premises to ask one solver about. Every contradiction that it claims is checked. */
record Question(Chain<Formula> premises, Solver solver, RefutationChecker checker) {
  Question() {
    this(Meaning.NO_PREMISES, new Solver(), new RefutationChecker());
  }

  Question and(Formula formula) {
    return new Question(premises.plus(formula), solver, checker);
  }

  boolean isSatisfiable(Budget budget) {
    Refutation refutation = solver.refute(premises, budget);
    assertTrue(refutation == null || checker.accepts(premises, refutation, budget), "refused");
    return refutation == null;
  }

  boolean entails(Formula goal, Budget budget) {
    return !and(Notation.not(goal)).isSatisfiable(budget);
  }

  /** Whether the solver finds witnesses, which must then serve. */
  boolean entailsSome(List<Integer> numbers, Formula goal, Budget budget) {
    List<Term.Variable> variables = numbers.stream().map(Notation::name).toList();
    Formula comparisons = Notation.not(Notation.not(goal));
    List<List<Term>> tuples = solver.witnesses(premises, variables, comparisons, budget);
    if (tuples == null) {
      return false;
    }
    List<Formula> instances = new ArrayList<>();
    for (List<Term> tuple : tuples) {
      Bindings witnesses = new Bindings();
      for (int index = 0; index < tuple.size(); index++) {
        witnesses.bind(variables.get(index), tuple.get(index));
      }
      instances.add(witnesses.apply(comparisons));
    }
    assertTrue(entails(Formula.either(instances), budget), "the witnesses do not serve");
    return true;
  }

  /** Returns a solution, by the numbers of the variables. */
  Optional<Map<Integer, BigInteger>> model(Budget budget) {
    return solver.model(premises, budget).map(Question::byNumber);
  }

  private static Map<Integer, BigInteger> byNumber(Map<Term, BigInteger> model) {
    Map<Integer, BigInteger> values = new HashMap<>();
    model.forEach(
        (term, value) ->
            values.put(Integer.valueOf(((Term.Variable) term).name().substring(1)), value));
    return values;
  }
}
