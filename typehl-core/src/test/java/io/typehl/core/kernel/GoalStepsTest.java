package io.typehl.core.kernel;

import static io.typehl.core.kernel.Phrases.ANY_REF;
import static io.typehl.core.kernel.Phrases.SUCC;
import static io.typehl.core.kernel.Phrases.V;
import static io.typehl.core.kernel.Phrases.X;
import static io.typehl.core.kernel.Phrases.Y;
import static io.typehl.core.kernel.Phrases.ZERO;
import static io.typehl.core.kernel.Phrases.all;
import static io.typehl.core.kernel.Phrases.atLeast;
import static io.typehl.core.kernel.Phrases.chain;
import static io.typehl.core.kernel.Phrases.claim;
import static io.typehl.core.kernel.Phrases.either;
import static io.typehl.core.kernel.Phrases.equal;
import static io.typehl.core.kernel.Phrases.exact;
import static io.typehl.core.kernel.Phrases.exists;
import static io.typehl.core.kernel.Phrases.is;
import static io.typehl.core.kernel.Phrases.only;
import static io.typehl.core.kernel.Phrases.owns;
import static io.typehl.core.kernel.Phrases.ownsRef;
import static io.typehl.core.kernel.Phrases.ref;
import static io.typehl.core.kernel.Phrases.succ;
import static io.typehl.core.kernel.Phrases.value;
import static io.typehl.core.kernel.Proofs.ABSURD;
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
import static io.typehl.core.logic.Types.union;

import io.typehl.core.kernel.program.Established;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Each step on a goal or a state: a use that the kernel accepts, and near misses that it refuses.
 */
final class GoalStepsTest {
  @Test
  void aProofMeetsEveryGoalAndHasNoGap() {
    Claim claim = claim(is(X, INT), all(is(X, INT), is(Y, ANY)));
    assertAccepted(claim, DECIDE, DECIDE);
    assertRefused("goals left", claim, DECIDE);
    assertRefused("not there", claim, DECIDE, DECIDE, DECIDE);
    assertRefusal(
        "has no proof",
        () -> validate(new Obligation.Entailment(claim), Established.NOTHING, Map.of()));
  }

  @Test
  void decideGivesOnlyPureConsequences() {
    assertAccepted(claim(atLeast(X, 2), atLeast(X, 1)), DECIDE);
    assertRefused("not decided", claim(atLeast(X, 1), atLeast(X, 2)), DECIDE);
    assertRefused("not decided", claim(owns(X, INT), owns(X, INT)), DECIDE);
    assertRefused(
        "not decided", claim(TRUE, exists(V, Formula.not(equal(V, succ(V))))), FOLD, DECIDE);
  }

  @Test
  void absurdNeedsAContradiction() {
    assertAccepted(claim(all(is(X, INT), is(X, STR)), FALSE), ABSURD);
    assertAccepted(claim(all(owns(X, INT), owns(X, INT)), FALSE), ABSURD);
    assertRefused("not contradictory", claim(all(is(X, INT), is(Y, STR)), FALSE), ABSURD);
    assertRefused("not contradictory", claim(all(owns(X, INT), owns(Y, INT)), FALSE), ABSURD);
  }

  @Test
  void foldNeedsTheConstructor() {
    Formula goal = is(X, new Type.Construct(SUCC, List.of(INT)));
    assertAccepted(claim(all(equal(X, succ(Y)), is(Y, INT)), goal), FOLD, DECIDE);
    assertRefused("does not apply", claim(is(Y, INT), goal), FOLD, DECIDE);
  }

  @Test
  void foldComparesImmutableValuesByTheirFieldsButNotCells() {
    assertAccepted(
        claim(all(equal(X, succ(ZERO)), equal(Y, succ(ZERO))), equal(X, Y)), FOLD, DECIDE);
    assertRefused("does not apply", claim(all(is(X, ANY_REF), is(Y, ANY_REF)), equal(X, Y)), FOLD);
  }

  @Test
  void pickCommitsToOneAlternative() {
    Claim claim = claim(is(X, INT), either(is(X, STR), is(X, INT)));
    assertAccepted(claim, pick(1), DECIDE);
    assertRefused("not decided", claim, pick(0), DECIDE);
    assertRefused("not there", claim(TRUE, FALSE), pick(0));
  }

  @Test
  void chooseNamesAValueInScope() {
    Claim claim = claim(TRUE, exists(V, equal(V, V)));
    assertAccepted(claim, FOLD, choose(value(1)), DECIDE);
    assertRefused("not in scope", claim, FOLD, choose(value(2)), DECIDE);
    assertRefused("not in scope", claim, FOLD, choose(X), DECIDE);
    assertRefused(
        "another form", claim, FOLD, new Step.Choose(value(Binder.FIRST_PLACEHOLDER), INT), DECIDE);
  }

  @Test
  void chooseDoesNotInstantiateAUniversal() {
    assertRefused(
        "only a placeholder",
        claim(TRUE, is(X, INT)),
        new Step.Choose(value(0), only(Term.of(1))),
        DECIDE);
  }

  @Test
  void everyFieldIsOwnedWithNoContent() {
    // It would be folded to the fields at any content, and then assumed with this one.
    Step cut =
        apply(new Step.Row.Cut(new Formula.Owns(value(0), Formula.EVERY_FIELD, Types.NEVER)));
    assertRefused(
        "well-formed",
        claim(ownsRef(X, INT), FALSE),
        cut,
        FOLD,
        take(0),
        DECIDE,
        Proofs.CONCLUDE,
        ABSURD);
  }

  @Test
  void takeConsumesTheChunkOfThatCellAndField() {
    assertAccepted(claim(owns(X, INT), owns(X, ANY)), take(0), DECIDE);
    assertRefused(
        "not there",
        claim(owns(X, INT), all(owns(X, INT), owns(X, INT))),
        take(0),
        DECIDE,
        take(0),
        DECIDE);
    assertRefused("not decided", claim(owns(X, INT), owns(Y, INT)), take(0), DECIDE, DECIDE);
    assertRefused("not decided", claim(owns(X, INT), owns(X, STR)), take(0), DECIDE);
    assertRefused(
        "another field", claim(owns(X, INT), new Formula.Owns(X, 1, INT)), take(0), DECIDE);
  }

  @Test
  void takeTellsPredicatesApart() {
    Definition chain = chain();
    assertAccepted(claim(owns(X, chain), owns(X, chain)), take(0));
    assertRefused("another predicate", claim(owns(X, chain), owns(X, chain())), take(0));
  }

  @Test
  void anExactProofLeavesNothingOver() {
    Formula two = all(owns(X, INT), owns(Y, INT));
    assertAccepted(claim(two, owns(X, INT)), take(0), DECIDE);
    assertRefused("goals left", exact(two, owns(X, INT)), take(0), DECIDE);
  }

  @Test
  void shareChecksTheContentAndGivesUpTheField() {
    Formula owned = ownsRef(X, INT);
    assertAccepted(claim(owned, is(X, ref(INT))), SHARE, DECIDE);
    assertRefused("not decided", claim(owned, is(X, ref(STR))), SHARE, DECIDE);
    assertRefused(
        "not there",
        claim(owned, all(is(X, ref(INT)), is(X, ref(ANY)))),
        SHARE,
        DECIDE,
        SHARE,
        DECIDE);
    assertRefused(
        "not there",
        claim(owned, all(is(X, ref(INT)), owns(X, INT))),
        SHARE,
        DECIDE,
        take(0),
        DECIDE);
  }

  @Test
  void neitherAnExactProofNorAPureOneShares() {
    Formula owned = ownsRef(X, INT);
    assertRefused("sharing", exact(owned, is(X, ref(INT))), SHARE, DECIDE);
    assertRefused(
        "sharing", claim(owned, is(X, ref(INT))), new Step.Apart(0, proof(SHARE, DECIDE)));
  }

  @Test
  void subsumeStartsFromATypeThatTheValueHas() {
    Claim claim = claim(is(X, INT), is(X, union(INT, STR)));
    assertAccepted(claim, new Step.Subsume(0, INT), DECIDE);
    assertRefused("not known", claim, new Step.Subsume(0, STR), DECIDE);
    assertRefused("not decided", claim, new Step.Subsume(0, ANY), DECIDE);
  }

  @Test
  void aMutFieldIsComparedBothWays() {
    Claim claim = claim(is(X, ref(INT)), is(X, ref(ANY)));
    assertRefused("not decided", claim, new Step.Subsume(0, ref(INT)), FOLD, DECIDE, DECIDE);
    assertRefused("does not apply", claim, new Step.Subsume(0, ANY_REF), FOLD);
  }

  @Test
  void rewriteOwesTheEquality() {
    Step rewrite = new Step.Rewrite(0, value(1));
    assertAccepted(claim(all(is(Y, INT), equal(X, Y)), is(X, INT)), rewrite, DECIDE, DECIDE);
    assertRefused("not decided", claim(is(Y, INT), is(X, INT)), rewrite, DECIDE, DECIDE);
    assertRefused(
        "not in scope", claim(TRUE, is(X, ANY)), new Step.Rewrite(0, value(9)), DECIDE, DECIDE);
  }

  @Test
  void apartProvesInclusionForANewValue() {
    Type positive = new Type.Such(V, atLeast(V, 1));
    Type natural = new Type.Such(V, atLeast(V, 0));
    Step apart = new Step.Apart(0, proof(DECIDE));
    assertAccepted(claim(is(X, positive), is(X, natural)), new Step.Subsume(0, positive), apart);
    assertRefused(
        "not decided",
        claim(is(X, positive), is(X, positive)),
        new Step.Subsume(0, natural),
        apart);
  }

  @Test
  void apartTakesNoOwnership() {
    assertRefused(
        "not pure", claim(owns(X, INT), owns(X, INT)), new Step.Apart(0, proof(take(0), DECIDE)));
  }

  @Test
  void refuteNegatesOnlyWhatIsStable() {
    Step refute = new Step.Refute(0, proof(ABSURD));
    assertAccepted(claim(is(X, INT), is(X, INT)), refute);
    assertRefused("not contradictory", claim(is(X, INT), is(Y, INT)), refute);
    assertRefused("not stable", claim(is(X, ref(INT)), is(X, ref(INT))), refute);
  }

  @Test
  void everyCaseOfASplitNeedsAProof() {
    Claim claim = claim(either(is(X, INT), is(Y, INT)), either(is(Y, INT), is(X, INT)));
    Step.Split split = new Step.Split.Pending(0);
    assertAccepted(claim, cases(split, proof(pick(1), DECIDE), proof(pick(0), DECIDE)));
    assertRefused("a case has no proof", claim, cases(split, proof(pick(1), DECIDE)));
    assertRefused(
        "not decided", claim, cases(split, proof(pick(1), DECIDE), proof(pick(1), DECIDE)));
  }

  @Test
  void aCoverIsExhaustiveAndInScope() {
    Claim claim = claim(TRUE, TRUE);
    assertAccepted(claim, cover(is(value(0), INT), is(value(0), complement(INT))));
    assertRefused("do not cover", claim, cover(is(value(0), INT), is(value(0), STR)));
    assertRefused("not in scope", claim, cover(is(value(2), INT), is(value(2), complement(INT))));
  }

  /** Its second case would last until the cell is shared, and then prove anything. */
  @Test
  void aCoverNegatesNothingUnstable() {
    assertRefused(
        "stable enough",
        claim(TRUE, TRUE),
        cover(is(value(0), ref(INT)), is(value(0), complement(ref(INT)))));
  }

  @Test
  void anOpaquePredicateNeitherFoldsNorUnfolds() {
    Formula opaque = owns(X, new Definition("Opaque", true, X, List.of()));
    assertRefused("does not unfold", claim(opaque, FALSE), cases(new Step.Split.Owned(0)));
    assertRefused("does not apply", claim(TRUE, opaque), FOLD);
  }

  private static Step cover(Formula first, Formula second) {
    return cases(new Step.Split.Cover(List.of(first, second)), proof(), proof());
  }
}
