package io.typehl.core.kernel;

import static io.typehl.core.kernel.Phrases.X;
import static io.typehl.core.kernel.Phrases.Y;
import static io.typehl.core.kernel.Phrases.ZERO;
import static io.typehl.core.kernel.Phrases.all;
import static io.typehl.core.kernel.Phrases.atLeast;
import static io.typehl.core.kernel.Phrases.chain;
import static io.typehl.core.kernel.Phrases.claim;
import static io.typehl.core.kernel.Phrases.count;
import static io.typehl.core.kernel.Phrases.counted;
import static io.typehl.core.kernel.Phrases.exact;
import static io.typehl.core.kernel.Phrases.is;
import static io.typehl.core.kernel.Phrases.owns;
import static io.typehl.core.kernel.Phrases.ownsRef;
import static io.typehl.core.kernel.Phrases.ref;
import static io.typehl.core.kernel.Phrases.value;
import static io.typehl.core.kernel.Proofs.ABSURD;
import static io.typehl.core.kernel.Proofs.CONCLUDE;
import static io.typehl.core.kernel.Proofs.DECIDE;
import static io.typehl.core.kernel.Proofs.FOLD;
import static io.typehl.core.kernel.Proofs.SHARE;
import static io.typehl.core.kernel.Proofs.apply;
import static io.typehl.core.kernel.Proofs.assertAccepted;
import static io.typehl.core.kernel.Proofs.assertRefusal;
import static io.typehl.core.kernel.Proofs.assertRefused;
import static io.typehl.core.kernel.Proofs.cases;
import static io.typehl.core.kernel.Proofs.choose;
import static io.typehl.core.kernel.Proofs.pick;
import static io.typehl.core.kernel.Proofs.proof;
import static io.typehl.core.kernel.Proofs.take;
import static io.typehl.core.kernel.Proofs.validate;
import static io.typehl.core.logic.Formulas.FALSE;
import static io.typehl.core.logic.Formulas.TRUE;
import static io.typehl.core.logic.Types.ANY;
import static io.typehl.core.logic.Types.INT;
import static io.typehl.core.logic.Types.STR;
import static io.typehl.core.logic.Types.complement;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.search.Proof;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Laws, induction and invariants: proofs that the kernel accepts, and near misses that it refuses.
 */
final class LawStepsTest {
  private static final Step.Row STATED = new Step.Row.Stated(0);
  private static final Step.Row HYPOTHESIS = new Step.Row.Hypothesis();
  private static final Step ON_HEAP = new Step.Induct(Step.Induct.HEAP);

  private final Definition count = count();
  private final Definition chain = chain();

  @Test
  void aLawGivesItsRightSideOnceItsLeftIsProved() {
    Established theory = assuming(claim(is(X, INT), is(Y, STR)));
    Law law = theory.theory().laws().get(0);
    Step apply = apply(STATED, value(0), value(1));
    assertEquals(
        Set.of(law), validate(theory, law.claim(), apply, DECIDE, CONCLUDE, DECIDE).laws());
    assertRefusal(
        "left side is not proved", () -> validate(theory, law.claim(), apply, CONCLUDE, DECIDE));
    assertRefusal("goals left", () -> validate(theory, law.claim(), apply, DECIDE));
    assertRefusal("wrong length", () -> validate(theory, law.claim(), apply(STATED, value(0))));
    assertRefused("not there", law.claim(), apply, DECIDE, CONCLUDE, DECIDE);
  }

  @Test
  void aLawConsumesWhatItsLeftSideOwns() {
    Established theory = assuming(claim(owns(X, INT), is(Y, STR)));
    Step apply = apply(STATED, value(0), value(1));
    Claim keeps = claim(owns(X, INT), all(is(Y, STR), owns(X, INT)));
    assertRefusal(
        "not there",
        () -> validate(theory, keeps, apply, take(0), DECIDE, CONCLUDE, DECIDE, take(0), DECIDE));
  }

  @Test
  void anExactClaimUsesOnlyExactLaws() {
    Claim claim = exact(owns(X, INT), owns(X, ANY));
    Step[] steps = {apply(STATED, value(0), value(1)), take(0), DECIDE, CONCLUDE, take(0), DECIDE};
    assertDoesNotThrow(() -> validate(assuming(claim), claim, steps));
    Claim inexact = claim(claim.left(), claim.right());
    assertRefusal("share or drop", () -> validate(assuming(inexact), claim, steps));
  }

  @Test
  void aPureGoalUsesNoLawThatOwns() {
    Claim shares = claim(ownsRef(X, INT), is(X, ref(INT)));
    Established theory = assuming(shares);
    assertRefusal(
        "share or drop",
        () ->
            validate(theory, shares, new Step.Apart(0, proof(apply(STATED, value(0), value(1))))));
  }

  @Test
  void anAxiomOnASharedFieldWaitsUntilItsContentIsChecked() {
    Established theory = assuming(claim(is(X, ref(Types.NEVER)), Formulas.FALSE));
    Step apply = apply(STATED, value(0), value(1));
    Claim wrong = claim(ownsRef(X, INT), is(X, ref(Types.NEVER)));
    assertRefusal(
        "before its content is checked",
        () -> validate(theory, wrong, SHARE, apply, DECIDE, CONCLUDE, ABSURD));
    assertDoesNotThrow(
        () -> validate(theory, claim(ownsRef(X, INT), is(X, ref(INT))), SHARE, DECIDE));
  }

  @Test
  void aLemmaIsExactOnlyIfItsProofWas() {
    assertTrue(isExact(claim(owns(X, INT), owns(X, ANY)), take(0), DECIDE));
    assertFalse(isExact(claim(owns(X, INT), TRUE)));
    assertFalse(isExact(claim(ownsRef(X, INT), is(X, ref(INT))), SHARE, DECIDE));
  }

  @Test
  void aDerivedLawComesWithItsProof() {
    Claim claim = claim(atLeast(X, 1), atLeast(X, 0));
    assertAccepted(claim, derive(claim, DECIDE), DECIDE, CONCLUDE, DECIDE);
    Claim wrong = claim(atLeast(X, 0), atLeast(X, 1));
    assertRefused("not decided", wrong, derive(wrong, DECIDE), DECIDE, CONCLUDE, DECIDE);
  }

  @Test
  void aDerivedLawIsClosedAndMonotone() {
    Formula open = is(value(0), INT);
    assertRefused("well-formed", claim(TRUE, TRUE), derive(claim(open, open), DECIDE));
    Formula unshared = is(X, complement(ref(INT)));
    assertRefused("well-formed", claim(TRUE, TRUE), derive(claim(unshared, unshared), DECIDE));
  }

  @Test
  void inductionOnAValueDescendsToAField() {
    Claim natural = claim(is(X, counted(count, Y)), atLeast(Y, 0));
    Step.Split unfold = new Step.Split.Folded(value(0), 0);
    Proof smaller = proof(apply(HYPOTHESIS, value(2), value(3)), DECIDE, CONCLUDE, DECIDE);
    Proof same = proof(apply(HYPOTHESIS, value(0), value(1)), DECIDE, CONCLUDE, DECIDE);
    assertAccepted(natural, new Step.Induct(0), cases(unfold, proof(DECIDE), smaller));
    assertRefused(
        "does not descend", natural, new Step.Induct(0), cases(unfold, proof(DECIDE), same));
    assertRefused(
        "does not descend", natural, new Step.Induct(1), cases(unfold, proof(DECIDE), smaller));
    assertRefused("no induction hypothesis", natural, cases(unfold, proof(DECIDE), smaller));
  }

  /** Cases with different measures could each shrink one binder and grow the other. */
  @Test
  void theMeasureIsChosenBeforeAnySplit() {
    Claim natural = claim(is(X, counted(count, Y)), atLeast(Y, 0));
    Proof late =
        proof(new Step.Induct(0), apply(HYPOTHESIS, value(2), value(3)), DECIDE, CONCLUDE, DECIDE);
    assertRefused(
        "does not apply", natural, cases(new Step.Split.Folded(value(0), 0), proof(DECIDE), late));
  }

  @Test
  void inductionOnTheHeapLeavesAFieldOut() {
    Claim same = exact(owns(X, chain), owns(X, chain()));
    Proof empty = proof(FOLD, pick(0), DECIDE);
    Proof longer =
        proof(
            apply(HYPOTHESIS, value(2), ZERO),
            take(1),
            CONCLUDE,
            FOLD,
            pick(1),
            FOLD,
            choose(value(2)),
            take(0),
            DECIDE,
            take(0));
    assertAccepted(same, ON_HEAP, cases(new Step.Split.Owned(0), empty, longer));
    assertRefused(
        "does not descend",
        same,
        ON_HEAP,
        apply(HYPOTHESIS, value(0), ZERO),
        take(0),
        CONCLUDE,
        take(0));
  }

  @Test
  void aPredicateThatIsLeftOutMayOwnNothing() {
    Claim wrong = claim(all(owns(X, chain), owns(Y, chain)), FALSE);
    assertRefused(
        "does not descend",
        wrong,
        ON_HEAP,
        apply(HYPOTHESIS, value(0), ZERO),
        take(0),
        FOLD,
        pick(0),
        DECIDE,
        CONCLUDE,
        ABSURD);
  }

  @Test
  void anInvariantHoldsInEveryCaseOfTheBody() {
    Step both = cases(new Step.Split.Pending(0), proof(DECIDE), proof(DECIDE));
    assertDoesNotThrow(() -> preserve(count, atLeast(Y, 0), both));
    assertRefusal("not decided", () -> preserve(count, atLeast(Y, 1), both));
    assertRefusal("not decided", () -> preserve(count, Formula.not(atLeast(Y, 1)), both));
  }

  /** Any instance that a proof brought in would be given the invariant that is being proved. */
  @Test
  void anInvariantIsNotProvedFromItself() {
    Formula instance = is(ZERO, counted(count, Term.of(0)));
    assertRefusal(
        "could assume",
        () ->
            preserve(
                count,
                FALSE,
                derive(claim(TRUE, instance), FOLD, pick(0), DECIDE, DECIDE),
                CONCLUDE,
                ABSURD));
    assertRefusal(
        "could assume",
        () ->
            preserve(
                count,
                FALSE,
                cases(new Step.Split.Cover(List.of(instance, Formula.not(instance))))));
    assertRefusal("not elementary", () -> preserve(count, instance, DECIDE));
  }

  @Test
  void anInvariantBelongsToItsGroup() {
    assertRefusal("another definition", () -> preserve(chain, FALSE));
  }

  private void preserve(Definition definition, Formula invariant, Step... steps) {
    validate(
        new Obligation.Invariants(List.of(count)),
        Established.NOTHING,
        Map.of(definition, invariant),
        proof(steps));
  }

  private static Step derive(Claim claim, Step... steps) {
    return apply(new Step.Row.Derived(claim, proof(steps)), value(0), value(1));
  }

  private static boolean isExact(Claim claim, Step... steps) {
    CheckedProof proof = validate(Established.NOTHING, claim, steps);
    return Established.NOTHING.with("lemma", proof).theory().laws().get(0).claim().exact();
  }

  private static Established assuming(Claim claim) {
    return Established.NOTHING.assuming("law", claim);
  }
}
