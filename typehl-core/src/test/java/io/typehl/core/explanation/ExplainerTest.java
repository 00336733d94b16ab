package io.typehl.core.explanation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.ast.Span;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Prover;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Change;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Building a message has no effect on a verdict. */
class ExplainerTest {
  private final Budget budget = Budget.of(1_000_000);

  @Test
  void aMessageSpendsNoneOfTheDeclarationsSteps() {
    Demand demand = demand(Demand.Kind.POSTCONDITION);
    long before = budget.spent();
    Diagnostic error = explain(demand);
    assertEquals("the postcondition may not hold: cannot prove `x < 5`", error.message());
    assertEquals(List.of("known here: `x > 0`"), error.notes());
    assertEquals(before, budget.spent());
  }

  @Test
  void aDemandThatCannotBeLookedIntoStillGetsItsCode() {
    Diagnostic error = explain(demand(Demand.Kind.CALL));
    assertEquals(DiagnosticCode.PRECONDITION, error.code());
    assertTrue(error.isError());
  }

  /** From {@code x > 0}, it asks for {@code x >= 0 && x < 5}. It has no call to speak of. */
  private Demand demand(Demand.Kind kind) {
    Change change =
        new State(new Context(new Subtyping(budget), budget, new Table<>(), new Solver())).change();
    Term.Variable x = change.fresh("x", null, Types.INT);
    State state = change.assume(new Formula.Less(Term.of(0), x, true)).state();
    Formula goal =
        Formula.all(
            List.of(new Formula.Less(Term.of(0), x, false), new Formula.Less(x, Term.of(5), true)));
    return new Demand(
        kind,
        new Goals(state, Goals.Mode.FRAMING, goal),
        null,
        x,
        new Path(
            state,
            Environment.EMPTY,
            new Table<>(),
            new Chain<>(),
            null,
            new Trail.Named(new Trail.Start(), new Term.Variable("x"), x)),
        List.of());
  }

  private Diagnostic explain(Demand demand) {
    Prover prover =
        new Prover(
            new Obligation.Signatures(List.of()),
            Theory.EMPTY,
            new Subtyping(budget),
            budget,
            false);
    return Explainer.explain(demand, List.of(), prover, Span.NONE);
  }
}
