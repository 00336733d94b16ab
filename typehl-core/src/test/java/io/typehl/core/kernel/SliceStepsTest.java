package io.typehl.core.kernel;

import static io.typehl.core.kernel.Phrases.X;
import static io.typehl.core.kernel.Phrases.all;
import static io.typehl.core.kernel.Phrases.claim;
import static io.typehl.core.kernel.Phrases.exact;
import static io.typehl.core.kernel.Phrases.is;
import static io.typehl.core.kernel.Phrases.value;
import static io.typehl.core.kernel.Proofs.CONCLUDE;
import static io.typehl.core.kernel.Proofs.DECIDE;
import static io.typehl.core.kernel.Proofs.FOLD;
import static io.typehl.core.kernel.Proofs.SHARE;
import static io.typehl.core.kernel.Proofs.assertAccepted;
import static io.typehl.core.kernel.Proofs.assertRefused;
import static io.typehl.core.kernel.Proofs.take;
import static io.typehl.core.logic.Types.INT;
import static io.typehl.core.logic.Types.STR;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import org.junit.jupiter.api.Test;

/** The steps on the elements of an array. */
final class SliceStepsTest {
  private static Formula slice(int from, int to, Type content) {
    return new Formula.Slice(X, Term.of(from), Term.of(to), content);
  }

  @Test
  void aTakenSliceLiesWithinItsChunk() {
    assertAccepted(claim(slice(0, 9, INT), slice(2, 5, INT)), take(0), DECIDE);
    assertRefused("not within", claim(slice(0, 4, INT), slice(2, 5, INT)), take(0), DECIDE);
    assertRefused("not decided", claim(slice(0, 9, INT), slice(2, 5, STR)), take(0), DECIDE);
  }

  @Test
  void whatIsNotTakenStaysOwned() {
    assertAccepted(
        claim(slice(0, 9, INT), all(slice(2, 5, INT), slice(5, 9, INT))),
        take(0),
        DECIDE,
        take(1),
        DECIDE);
    assertRefused(
        "not within",
        claim(slice(0, 9, INT), all(slice(2, 5, INT), slice(4, 9, INT))),
        take(0),
        DECIDE,
        take(1),
        DECIDE);
  }

  @Test
  void aDividedGoalNeedsBothParts() {
    Step divide = new Step.Divide(0, Term.of(3));
    assertAccepted(
        claim(all(slice(0, 3, INT), slice(3, 6, INT)), slice(0, 6, INT)),
        divide,
        take(0),
        DECIDE,
        take(0),
        DECIDE);
    assertRefused(
        "not within",
        claim(all(slice(0, 3, INT), slice(4, 6, INT)), slice(0, 6, INT)),
        divide,
        take(0),
        DECIDE,
        take(0),
        DECIDE);
    assertRefused(
        "not in scope", claim(slice(0, 6, INT), slice(0, 6, INT)), new Step.Divide(0, value(99)));
  }

  @Test
  void onlyAnEmptySliceIsFolded() {
    assertAccepted(
        claim(slice(0, 9, INT), slice(4, 4, STR)), FOLD, DECIDE, DECIDE, DECIDE, DECIDE, DECIDE);
    assertRefused(
        "not decided",
        claim(slice(0, 9, INT), slice(4, 5, STR)),
        FOLD,
        DECIDE,
        DECIDE,
        DECIDE,
        DECIDE,
        DECIDE);
  }

  @Test
  void sharingTakesEveryElement() {
    Formula shared = is(X, Types.sharedAt(Constructor.ARRAY, 0, INT));
    assertAccepted(claim(Formula.Slice.whole(X, INT), shared), SHARE, take(0), DECIDE, CONCLUDE);
    assertRefused("not within", claim(slice(0, 9, INT), shared), SHARE, take(0), DECIDE, CONCLUDE);
    assertRefused("sharing", exact(Formula.Slice.whole(X, INT), shared), SHARE);
  }
}
