package io.typehl.api.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.kernel.program.Kernel;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.review.Review;
import io.typehl.core.search.Prover;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A closure gets a proposed type only if its body meets that, and what is written too. */
class ClosureProposalsTest {
  private static final String IDENTITY = "let f = fun(x) => x in f(1)";

  /** Checks a body in which each closure is proposed to have a signature, changed in some way. */
  private static boolean proves(String body, String signature, UnaryOperator<Type> change) {
    Review review =
        new Review(
            TypeHL.parse(
                    "def main() = %s\ndef model%s = abrt\nexception Stop"
                        .formatted(body, signature))
                .declarations(),
            Map.of());
    assertEquals(List.of(), review.elaborate(0).errors());
    Type proposed =
        change.apply(
            ((Obligation.Function) review.elaborate(1).obligations().get(0)).function().type());
    Obligation obligation = review.elaborate(0).obligations().get(0);
    Budget budget = Budget.of(10_000_000);
    Subtyping subtyping = new Subtyping(budget);
    Prover prover = new Prover(obligation, Theory.EMPTY, subtyping, budget, false);
    prover.consult(
        new Prover.Adviser() {
          @Override
          public Formula invariant(Code.Loop code, Path before) {
            return Formulas.TRUE;
          }

          @Override
          public void widened(State state, Formula.Slice slice, Type content) {}

          @Override
          public Type typeOf(Code.Lambda code, Path before) {
            return proposed;
          }
        });
    return Kernel.prove(obligation, Established.NOTHING, prover, Trace.NONE, subtyping, budget)
        != null;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      let f = fun(x) => x + 1 in f(1) + 1 # (x: Int): Int # (x): Int
      let f = fun(x) => x + 1 in f(1) + 1 # (x: Int): Int # (x: Str): Int
      let f = fun(x) => x + 1 in f(1) as 2 # (x: Int): {x + 1} # (x: Int): 2
      let f = fun(x) => x in f(1) + 1 # [T](x: T): T # [T, U](x: T): U
      let f = fun(x) => x in f(1) as 1 # (x) ens[r] r == x # (x): Never
      let f = fun(x, y) => x in f(1, 2) as 1 # (y, x) ens[r] r == y # (y, x) ens[r] r == x
      let rec f(x) = if x > 0 then f(x - 1) else 0 in f(1) # (x: Int): 0 # (x: 1): 0
      let f = fun(c) => c := 1 in f(Ref(0)) # (c) req c |-> Ref(Any) # (c: Ref(_))
      let f = fun(c) => c in f(Ref(0)) := 1 # (c) req c |-> Ref(0) ens[r] r |-> Ref(0) # (c) ens[r] r |-> Ref(0)
      let f = fun(x) => raise Stop in try f(1) catch { Stop => 0 } # (x): Stop # (x): Never
      let f = fun(c) => c := 1 in par { f(Ref(0)), () } # (c) req c |-> Ref(Any) # (c: Ref(Int))
      """)
  void theBodyAndTheCallsMeetTheProposal(String body, String right, String wrong) {
    assertTrue(proves(body, right, type -> type));
    assertFalse(proves(body, wrong, type -> type));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      textBlock =
          """
      let f = fun(x: %s) => 0 in f("s") # Str # Int # (x): 0
      let f = fun(x): %s => 0 in f(1) # Int # Str # (x): 0
      let f = fun(x) req x == %s => 0 in f(1) # 1 # 2 # (x)
      let f = fun(c) req c |-> Ref(%s) => 0 in f(Ref(1)) # Int # Str # (c)
      let f = fun(x) ens[r] r |-> Ref(%s) => Ref(1) in f(1) # Int # Str # (x)
      """)
  void whatIsWrittenStays(String body, String right, String wrong, String proposal) {
    assertTrue(proves(body.formatted(right), proposal, type -> type));
    assertFalse(proves(body.formatted(wrong), proposal, type -> type));
  }

  @Test
  void aWrittenResultSaysWhatMayBeRaised() {
    String body = "let f = fun(x): %s => raise Stop in try f(1) catch { Stop => 0 }";
    assertTrue(proves(body.formatted("Int | Stop"), "(x): Stop", type -> type));
    assertThrows(Refusal.class, () -> proves(body.formatted("Int"), "(x): Stop", type -> type));
  }

  @Test
  void theProposalHasTheShapeOfTheClosure() {
    for (String signature :
        List.of("()", "(x, y)", "(x) case { x : Int => ens true, x : Str => ens true }")) {
      assertThrows(Refusal.class, () -> proves(IDENTITY, signature, type -> type), signature);
    }
    assertThrows(
        Refusal.class, () -> proves("let f = fun[T](x: T) => x in f(1)", "(x)", type -> type));
  }

  @Test
  void theProposalIsAFunctionTypeThatAProgramCouldWrite() {
    assertTrue(proves(IDENTITY, "(x)", type -> taking(Types.ANY)));
    for (Type forged :
        List.of(
            Types.NEVER,
            Types.FUN,
            Types.intersection(taking(Types.INT), taking(Types.STR)),
            taking(Types.UNSPECIFIED),
            taking(Types.complement(Types.sharedAt(Constructor.REF, 0, Types.INT))),
            taking(new Type.Singleton(new Term.Variable("unbound"))),
            taking(new Type.Singleton(new Term.Variable(0, "itself", null))),
            taking(new Type.Parameter("T", false, Types.ANY, List.of())))) {
      assertThrows(Refusal.class, () -> proves(IDENTITY, "(x)", type -> forged), forged.toString());
    }
  }

  private static Type taking(Type parameter) {
    return new Type.Arrow(List.of(parameter), Types.ANY, Set.of());
  }
}
