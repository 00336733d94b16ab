package io.typehl.core.state;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lookups;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;

/**
 * What all the states of one proof have in common.
 *
 * @param invariants for a definition, a pure formula that holds of its every instance
 */
public record Context(
    Subtyping subtyping,
    Budget budget,
    Table<Definition, Formula> invariants,
    Arithmetic arithmetic) {
  /** Says when no integers satisfy some premises. The kernel's says so only on checked evidence. */
  public interface Arithmetic {
    boolean isContradictory(Chain<Formula> premises, Budget budget);
  }

  public Context withInvariants(Table<Definition, Formula> others) {
    return new Context(subtyping, budget, others, arithmetic);
  }

  /** Returns what holds of an instance by its definition's implies rows. */
  Formula implied(Definition definition, Term subject, List<Type> types, List<Term> values) {
    subtyping.lookUp(definition, Lookups.Kind.IMPLIES);
    Formula invariant = invariants.get(definition);
    return invariant == null
        ? Formulas.TRUE
        : definition.at(subject, types, values).apply(invariant);
  }
}
