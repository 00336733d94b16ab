package io.typehl.core.derivation;

import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lookups;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.report.Derivation;
import io.typehl.core.solver.Solver;
import io.typehl.core.subtyping.Subtyping;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The choices of one run of the rules, from which that run can be watched again. It holds no state
 * and no arithmetic, so a plain function costs next to nothing until someone asks.
 */
public record Evidence(
    Obligation obligation, Established established, List<Optional<Object>> choices, boolean goesOn)
    implements Supplier<Derivation> {
  static final long MOST_STEPS = 200_000_000;

  record Invariants(Map<Definition, Formula> facts) {}

  /** Each run has variables of its own for the values that differ at a join. */
  record Agreed(List<Term.Variable> differing, Meeting.Agreement agreement) {}

  /** Returns an oracle that makes the same choices in the same order. It serves one run. */
  public Oracle oracle() {
    return new Player(choices.iterator(), new Solver(), goesOn);
  }

  /** Runs the rules again, and returns whether they got as far as they did before. */
  public boolean replay(Oracle oracle, Trace trace) {
    return replay(oracle, trace, null);
  }

  /** Does the same, and tells of the rows that the rules look up. */
  public boolean replay(Oracle oracle, Trace trace, @Nullable Lookups lookups) {
    Budget budget = Budget.of(MOST_STEPS);
    Subtyping subtyping = new Subtyping(budget);
    subtyping.lookups = lookups;
    try {
      Kernel.prove(obligation, established, oracle, trace, subtyping, budget);
      return true;
    } catch (Refusal | LimitException | IllegalArgumentException stopped) {
      return false;
    }
  }

  /** Builds the derivation tree. */
  @Override
  public Derivation get() {
    DerivationBuilder builder = new DerivationBuilder(obligation, established.theory());
    if (!replay(oracle(), builder)) {
      builder.abandon();
    }
    return builder.root;
  }

  private record Player(Iterator<Optional<Object>> choices, Solver solver, boolean goesOn)
      implements Oracle {
    private Optional<Object> next() {
      Refusal.unless(choices.hasNext(), "the run went no further");
      return choices.next();
    }

    @Override
    public @Nullable Script prove(Demand demand) {
      return (Script) next().orElse(null);
    }

    @Override
    public Meeting.Agreement agree(Meeting meeting) {
      Agreed agreed = (Agreed) next().orElseThrow();
      Bindings values =
          new Bindings().bind(agreed.differing(), List.copyOf(meeting.differing().keySet()));
      return new Meeting.Agreement(
          agreed.agreement().witnesses(), values.apply(agreed.agreement().formula()));
    }

    @Override
    public Division divide(Code.Par code, Path before) {
      return (Division) next().orElseThrow();
    }

    @Override
    public Map<Definition, Formula> invariants(List<Definition> group) {
      return ((Invariants) next().orElseThrow()).facts();
    }

    @Override
    public Formula invariant(Code.Loop code, Path before) {
      return (Formula) next().orElseThrow();
    }

    @Override
    public @Nullable Type typeOf(Code.Lambda code, Path before) {
      return (Type) next().orElse(null);
    }

    @Override
    public @Nullable Refutation refute(Chain<Formula> premises, Budget budget) {
      return solver.refute(premises, budget);
    }
  }
}
