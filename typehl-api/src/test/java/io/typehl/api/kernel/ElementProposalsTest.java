package io.typehl.api.kernel;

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
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.review.Review;
import io.typehl.core.search.Prover;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** An invariant may give a slice a rule, and speak of a snapshot, only as far as that is true. */
class ElementProposalsTest {
  private static final Term.Variable INDEX = new Term.Variable("k");
  private static final Term.Variable VALUE = new Term.Variable("v");

  /** What an invariant may speak of. The snapshot is the one on offer for this loop. */
  private record Words(
      Term array, Term counter, Term.Variable snapshot, List<Term.Variable> assigned) {
    Formula.Slice all(Type content) {
      return Formula.Slice.whole(array, content);
    }

    Formula unchanged() {
      return all(Types.INT)
          .where(INDEX, VALUE, new Formula.Equal(VALUE, Operation.ELEMENT.of(snapshot, INDEX)));
    }
  }

  private static boolean proves(
      String content, String turn, String end, Function<Words, Formula> invariant) {
    String text =
        "def f(a) req a |-> Array(%s) && len(a) > 1 = var i = 0 in var s = 0 in while i < len(a) { %s; i = i + 1 }; %s"
            .formatted(content, turn, end);
    Obligation obligation =
        new Review(TypeHL.parse(text).declarations(), Map.of()).elaborate(0).obligations().get(0);
    Budget budget = Budget.of(10_000_000);
    Subtyping subtyping = new Subtyping(budget);
    Prover prover = new Prover(obligation, Theory.EMPTY, subtyping, budget, false);
    prover.consult(
        new Prover.Adviser() {
          @Override
          public Formula invariant(Code.Loop code, Path before) {
            List<Binder> made = before.state().variables();
            Term array = before.state().heap().get(0).root();
            Term counter =
                code.assigned().stream()
                    .filter(each -> each.name().equals("i"))
                    .findFirst()
                    .orElseThrow();
            return Formula.all(
                List.of(
                    new Formula.Is(counter, Types.INT),
                    new Formula.Slice(array, Term.of(0), counter, Types.ANY).bounds(),
                    invariant.apply(
                        new Words(
                            array,
                            counter,
                            (Term.Variable) made.get(made.size() - 1),
                            code.assigned()))));
          }

          @Override
          public void widened(State state, Formula.Slice slice, Type type) {}

          @Override
          public Type typeOf(Code.Lambda code, Path before) {
            return null;
          }
        });
    return Kernel.prove(obligation, Established.NOTHING, prover, Trace.NONE, subtyping, budget)
        != null;
  }

  private static Formula passed(Words words, Formula rule) {
    Formula.Slice all = words.all(Types.INT);
    return Formula.all(
        List.of(
            all.between(Term.of(0), words.counter).where(INDEX, VALUE, rule),
            all.between(words.counter, all.to())));
  }

  @Test
  void aRuleHoldsOfEachElementAtItsOwnIndex() {
    Function<Words, Formula> ramp = words -> passed(words, new Formula.Equal(VALUE, INDEX));
    assertTrue(proves("Int", "a.[i] := i", "a.[1] as 1", ramp));
    assertFalse(proves("Int", "a.[i] := i", "a.[1] as 0", ramp));
    assertFalse(proves("Int", "a.[i] := i + 1", "()", ramp));
    assertFalse(proves("Int", "a.[i] := i; a.[0] := i", "()", ramp));
    assertFalse(proves("Int", "a.[i] := i", "a.[1] := 0; a.[1] as 1", ramp));
  }

  @Test
  void aRuleIsProvedAgainWhenItsVariablesChange() {
    assertTrue(
        proves(
            "Int",
            "a.[i] := i",
            "()",
            words -> passed(words, new Formula.Less(VALUE, words.counter, true))));
    assertFalse(
        proves(
            "Int",
            "a.[i] := i + 1",
            "()",
            words -> passed(words, new Formula.Equal(VALUE, words.counter))));
  }

  @Test
  void aRuleCountsTowardsTheTypeOfTheElements() {
    Function<Words, Formula> ramp = words -> passed(words, new Formula.Equal(VALUE, INDEX));
    assertTrue(proves("Int", "a.[i] := i", "a as Array({v : Int where v >= 0})", ramp));
    assertFalse(proves("Int", "a.[i] := i", "a as Array({v : Int where v > 0})", ramp));
  }

  @Test
  void aSnapshotHasTheIntegersThatWereHeldOnEntry() {
    assertTrue(proves("Int", "a.[i] := a.[i]", "()", Words::unchanged));
    assertFalse(proves("Int", "a.[i] := a.[0]", "()", Words::unchanged));
    assertFalse(proves("Int", "()", "if a.[0] != a.[1] then abrt", Words::unchanged));
    assertFalse(proves("Int | Str", "()", "()", Words::unchanged));
  }

  @Test
  void aTotalGrowsByTheNextElement() {
    Function<Words, Formula> sum =
        words -> {
          Term total =
              words.assigned.stream()
                  .filter(each -> each.name().equals("s"))
                  .findFirst()
                  .orElseThrow();
          return Formula.all(
              List.of(
                  words.unchanged(),
                  new Formula.Is(total, Types.INT),
                  new Formula.Equal(
                      total,
                      Linear.minus(
                          Operation.TOTAL.of(words.snapshot, words.counter),
                          Operation.TOTAL.of(words.snapshot, Term.of(0))))));
        };
    assertTrue(proves("Int", "s = s + a.[i]", "()", sum));
    assertFalse(proves("Int", "s = s + a.[0]", "()", sum));
    assertFalse(proves("Int", "s = s + a.[i]", "s as 0", sum));
  }

  @Test
  void aRuleIsStableAndBindsAnIndexAndAValue() {
    Formula shared = new Formula.Is(VALUE, Types.sharedAt(Constructor.REF, 0, Types.INT));
    for (Formula.Exists rule :
        List.of(
            new Formula.Exists(List.of(INDEX, VALUE), shared),
            new Formula.Exists(List.of(INDEX, VALUE), new Formula.Owns(VALUE, 0, Types.ANY)),
            new Formula.Exists(List.of(INDEX), Formulas.TRUE))) {
      assertThrows(
          Refusal.class,
          () ->
              proves(
                  "Int",
                  "()",
                  "()",
                  words ->
                      new Formula.Slice(words.array, Term.of(0), Term.of(0), Types.INT, rule)));
    }
  }
}
