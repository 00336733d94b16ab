package io.typehl.core.kernel;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.search.Proof;
import io.typehl.core.solver.Solver;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.function.Executable;

/** Gives hand-written proofs to the validator. A short step works on the first goal. */
final class Proofs {
  static final Step DECIDE = new Step.Decide(0);
  static final Step FOLD = new Step.Fold(0);
  static final Step SHARE = new Step.Share(0);
  static final Step ABSURD = new Step.Absurd();
  static final Step CONCLUDE = new Step.Conclude();

  private Proofs() {}

  static Proof proof(Step... steps) {
    return new Proof(List.of(steps));
  }

  static Step take(int chunk) {
    return new Step.Take(0, chunk);
  }

  static Step pick(int alternative) {
    return new Step.Pick(0, alternative);
  }

  /** Gives the first placeholder a value. */
  static Step choose(Term witness) {
    return new Step.Choose(Phrases.value(Binder.FIRST_PLACEHOLDER), new Type.Singleton(witness));
  }

  static Step cases(Step.Split split, Script... cases) {
    return new Step.Cases(split, List.of(cases));
  }

  static Step expand(Script... premises) {
    return new Step.Expand(0, List.of(premises));
  }

  static Step call(int option, Type... instantiation) {
    return new Step.Call(option, 0, List.of(instantiation));
  }

  static Step apply(Step.Row row, Term... values) {
    return new Step.Apply(row, Arrays.stream(values).map(Phrases::only).toList());
  }

  /** Runs the kernel on a proof for each demand, in order. */
  static CheckedProof validate(
      Obligation obligation,
      Established theory,
      Map<Definition, Formula> invariants,
      Script... proofs) {
    Budget budget = Budget.of(1_000_000);
    Scripted oracle = new Scripted(new ArrayDeque<>(List.of(proofs)), invariants);
    return Refusal.present(
        Kernel.prove(obligation, theory, oracle, Trace.NONE, new Subtyping(budget), budget),
        "a premise has no proof");
  }

  static CheckedProof validate(Established theory, Claim claim, Step... steps) {
    return validate(new Obligation.Entailment(claim), theory, Map.of(), proof(steps));
  }

  private record Scripted(Deque<Script> proofs, Map<Definition, Formula> facts) implements Oracle {
    @Override
    public Script prove(Demand demand) {
      return proofs.poll();
    }

    @Override
    public Meeting.Agreement agree(Meeting meeting) {
      return Meeting.Agreement.NOTHING;
    }

    @Override
    public Division divide(Code.Par code, Path before) {
      return new Division(Set.of(), Set.of());
    }

    @Override
    public Formula invariant(Code.Loop code, Path before) {
      return Formulas.TRUE;
    }

    @Override
    public Refutation refute(Chain<Formula> premises, Budget budget) {
      return new Solver().refute(premises, budget);
    }

    @Override
    public Map<Definition, Formula> invariants(List<Definition> group) {
      return facts;
    }
  }

  static void assertAccepted(Claim claim, Step... steps) {
    assertDoesNotThrow(() -> validate(Established.NOTHING, claim, steps));
  }

  /**
   * The reason is part of the refusal's message, so that a slip in the test does not pass for one.
   */
  static void assertRefused(String reason, Claim claim, Step... steps) {
    assertRefusal(reason, () -> validate(Established.NOTHING, claim, steps));
  }

  static void assertRefusal(String reason, Executable validation) {
    String message = String.valueOf(assertThrows(Refusal.class, validation).getMessage());
    assertTrue(message.contains(reason), message);
  }
}
