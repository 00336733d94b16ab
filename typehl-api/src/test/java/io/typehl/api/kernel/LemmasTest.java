package io.typehl.api.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Source;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Obligation;
import io.typehl.core.proof.Step;
import io.typehl.core.review.Review;
import io.typehl.core.search.Lemmas;
import io.typehl.core.search.Prover;
import io.typehl.core.subtyping.Subtyping;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A conjecture is proved once, and costs the same whoever asks first. */
class LemmasTest {
  private static final String PROGRAM =
      """
      data Node = Node(mut Any)
      pred x |-> Segment(y) = x == y || exists q. x |-> Node(q) * q |-> Segment(y)
      entails first[a, b, c]: a |-> Segment(b) * b |-> Segment(c) |- a |-> Segment(c)
      entails second[p, q, r]: q |-> Segment(r) * p |-> Segment(q) |- p |-> Segment(r)
      """;

  private final Review review =
      new Review(Parser.parse(Source.of("a.thl", PROGRAM)).declarations(), Map.of());

  /** The lemma that a proof starts with, and the steps that the search took. */
  private record Found(Step.Row.Derived lemma, long steps) {}

  private Found search(int position, Lemmas lemmas) {
    Obligation.Entailment obligation =
        (Obligation.Entailment) review.elaborate(position).obligations().get(0);
    Budget budget = Budget.of(10_000_000);
    Prover prover = new Prover(obligation, Theory.EMPTY, new Subtyping(budget), budget, false);
    prover.recall(lemmas);
    Goals claim = LawRules.start(obligation.claim(), prover.context());
    // As in a function's body, there is no induction on the goal itself.
    Step first =
        prover
            .search(new Goals(claim.state(), claim.mode(), claim.formula()))
            .proof()
            .steps()
            .get(0);
    return new Found((Step.Row.Derived) ((Step.Apply) first).row(), budget.spent());
  }

  @Test
  void aSecondDeclarationGetsTheProofOfTheFirst() {
    Lemmas shared = new Lemmas();
    Found first = search(2, shared);
    assertSame(first.lemma(), search(3, shared).lemma());
    assertNotSame(first.lemma(), search(3, new Lemmas()).lemma());
  }

  @Test
  void aRecalledLemmaCostsTheStepsOfItsProof() {
    Lemmas shared = new Lemmas();
    search(2, shared);
    assertEquals(search(3, new Lemmas()).steps(), search(3, shared).steps());
  }
}
