package io.typehl.api.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Source;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.review.Elaborated;
import io.typehl.core.review.Review;
import io.typehl.core.search.Prover;
import io.typehl.core.subtyping.Subtyping;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The rules that take a proposal accept a true one, and no other. */
class ProposalsTest {
  private static final String JOIN = "def f(b: Bool): Int = (if b then 1 else 2) + 0";
  private static final String LOOP =
      "def f(n: Int) ens[r] r >= 0 = var i = 0 in while i < n { i = i + 1 }; i";
  private static final String PAR =
      "def f(x, y): Unit req x |-> Ref(Int) * y |-> Ref(Int) = par { x := 1, y := 2 }";

  /** The search, in which a test replaces one kind of choice. */
  private static class Choices implements Oracle {
    Prover prover;

    @Override
    public Script prove(Demand demand) {
      return prover.prove(demand);
    }

    @Override
    public Meeting.Agreement agree(Meeting meeting) {
      return prover.agree(meeting);
    }

    @Override
    public Division divide(Code.Par code, Path before) {
      return prover.divide(code, before);
    }

    @Override
    public Formula invariant(Code.Loop code, Path before) {
      return Formulas.TRUE;
    }

    @Override
    public Refutation refute(Chain<Formula> premises, Budget budget) {
      return prover.refute(premises, budget);
    }

    @Override
    public Map<Definition, Formula> invariants(List<Definition> group) {
      return Map.of();
    }

    boolean prove(String text) {
      Elaborated elaborated =
          new Review(Parser.parse(Source.of("a.thl", text)).declarations(), Map.of()).elaborate(0);
      assertEquals(List.of(), elaborated.errors());
      Obligation obligation = elaborated.obligations().get(0);
      Budget budget = Budget.of(10_000_000);
      Subtyping subtyping = new Subtyping(budget);
      prover = new Prover(obligation, Theory.EMPTY, subtyping, budget, false);
      return Kernel.prove(obligation, Established.NOTHING, this, Trace.NONE, subtyping, budget)
          != null;
    }
  }

  private static Choices agreeing(Function<Term, Formula> proposal) {
    return new Choices() {
      @Override
      public Meeting.Agreement agree(Meeting meeting) {
        return new Meeting.Agreement(
            List.of(), proposal.apply(meeting.differing().keySet().iterator().next()));
      }
    };
  }

  private static Choices keeping(Function<Term, Formula> proposal) {
    return new Choices() {
      @Override
      public Formula invariant(Code.Loop code, Path before) {
        return integer(code.assigned().get(0), proposal);
      }
    };
  }

  private static Choices dividing(Set<Integer> left, Set<Integer> right) {
    return new Choices() {
      @Override
      public Division divide(Code.Par code, Path before) {
        return new Division(left, right);
      }
    };
  }

  private static Formula integer(Term value, Function<Term, Formula> more) {
    return Formula.all(List.of(new Formula.Is(value, Types.INT), more.apply(value)));
  }

  private static Formula atMost(Term left, Term right) {
    return new Formula.Less(left, right, false);
  }

  @Test
  void eachPathEntailsItsJoin() {
    assertTrue(agreeing(value -> integer(value, each -> atMost(Term.of(1), each))).prove(JOIN));
    assertFalse(agreeing(value -> integer(value, each -> atMost(Term.of(2), each))).prove(JOIN));
  }

  @Test
  void aJoinSpeaksOnlyOfWhatIsInScope() {
    assertThrows(
        Refusal.class,
        () -> agreeing(value -> atMost(new Term.Variable(99, "later", null), value)).prove(JOIN));
  }

  @Test
  void anInvariantHoldsOnEntryAndAfterATurn() {
    assertTrue(keeping(value -> atMost(Term.of(0), value)).prove(LOOP));
    assertFalse(keeping(value -> atMost(Term.of(1), value)).prove(LOOP));
    assertFalse(keeping(value -> new Formula.Equal(Term.of(0), value)).prove(LOOP));
  }

  @Test
  void aTurnKnowsOnlyTheInvariant() {
    assertFalse(keeping(value -> Formulas.TRUE).prove(LOOP));
  }

  @Test
  void anInvariantIsStable() {
    Formula unstable =
        Formula.not(
            new Formula.Is(
                Term.of(0), Types.sharedAt(io.typehl.core.logic.Constructor.REF, 0, Types.INT)));
    assertThrows(Refusal.class, () -> keeping(value -> unstable).prove(LOOP));
  }

  @Test
  void theSidesOfParGetDifferentChunks() {
    assertTrue(dividing(Set.of(0), Set.of(1)).prove(PAR));
    assertFalse(dividing(Set.of(1), Set.of(0)).prove(PAR));
    assertThrows(Refusal.class, () -> dividing(Set.of(0, 1), Set.of(1)).prove(PAR));
  }

  @Test
  void arithmeticNeedsEvidence() {
    String right = "def f(n: Int) req n > 0 ens[r] r > 1 = n + 1";
    assertTrue(new Choices().prove(right));
    Choices careless =
        new Choices() {
          @Override
          public Refutation refute(Chain<Formula> premises, Budget budget) {
            return new Refutation(
                Refutation.Rule.PREMISE, List.of(), List.of(BigInteger.ZERO), List.of());
          }
        };
    assertThrows(Refusal.class, () -> careless.prove(right));
  }
}
