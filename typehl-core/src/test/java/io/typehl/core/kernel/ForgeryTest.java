package io.typehl.core.kernel;

import static io.typehl.core.kernel.Phrases.V;
import static io.typehl.core.kernel.Phrases.W;
import static io.typehl.core.kernel.Phrases.X;
import static io.typehl.core.kernel.Phrases.Y;
import static io.typehl.core.kernel.Phrases.ZERO;
import static io.typehl.core.kernel.Phrases.all;
import static io.typehl.core.kernel.Phrases.arrow;
import static io.typehl.core.kernel.Phrases.claim;
import static io.typehl.core.kernel.Phrases.equal;
import static io.typehl.core.kernel.Phrases.exists;
import static io.typehl.core.kernel.Phrases.function;
import static io.typehl.core.kernel.Phrases.is;
import static io.typehl.core.kernel.Phrases.ownsRef;
import static io.typehl.core.kernel.Phrases.ref;
import static io.typehl.core.kernel.Phrases.value;
import static io.typehl.core.kernel.Proofs.ABSURD;
import static io.typehl.core.kernel.Proofs.CONCLUDE;
import static io.typehl.core.kernel.Proofs.DECIDE;
import static io.typehl.core.kernel.Proofs.FOLD;
import static io.typehl.core.kernel.Proofs.SHARE;
import static io.typehl.core.kernel.Proofs.apply;
import static io.typehl.core.kernel.Proofs.assertRefused;
import static io.typehl.core.kernel.Proofs.call;
import static io.typehl.core.kernel.Proofs.choose;
import static io.typehl.core.kernel.Proofs.expand;
import static io.typehl.core.kernel.Proofs.proof;
import static io.typehl.core.logic.Formulas.FALSE;
import static io.typehl.core.logic.Formulas.TRUE;
import static io.typehl.core.logic.Types.ANY;
import static io.typehl.core.logic.Types.INT;
import static io.typehl.core.logic.Types.NEVER;
import static io.typehl.core.logic.Types.STR;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Proofs of false claims that bring in a phrase which no program could write. */
final class ForgeryTest {
  private static final Type.Parameter PLAIN = new Type.Parameter("T", false, ANY, List.of());

  /** A sum is an integer, and {@code x + 0} is simplified to {@code x}, which need not be one. */
  @Test
  void aSumOfWhatMayBeNoInteger() {
    Step.Row sums = new Step.Row.Derived(claim(TRUE, is(Linear.plus(X, Y), INT)), proof(DECIDE));
    assertRefused("", claim(TRUE, is(X, INT)), apply(sums, value(0), Term.of(0)), CONCLUDE, DECIDE);
  }

  @Test
  void aSumUnderAnExistential() {
    Step.Row none =
        new Step.Row.Derived(claim(exists(V, is(Linear.plus(X, V), STR)), FALSE), proof(ABSURD));
    assertRefused(
        "",
        claim(is(X, STR), FALSE),
        apply(none, value(0), ZERO),
        FOLD,
        choose(Term.of(0)),
        DECIDE,
        CONCLUDE,
        ABSURD);
  }

  /** Its postcondition would be proved of the result, and then used of the argument. */
  @Test
  void aResultNamedLikeAParameter() {
    Signature.Case promise =
        new Signature.Case(
            List.of(), TRUE, all(is(V, INT), equal(V, V)), Map.of(), Span.NONE, Span.NONE);
    Type forged = new Signature(List.of(V), V, 0, List.of(promise), List.of()).asType();
    Step learn = learn(arrow(ANY, INT), forged, expand());
    assertRefused(
        "well-formed",
        claim(is(X, arrow(ANY, INT)), is(X, arrow(STR, NEVER))),
        learn,
        DECIDE,
        CONCLUDE,
        expand(proof(call(1))));
  }

  @Test
  void aNegatedVariableWhoseBinderIsNotMarkedSo() {
    Formula outside = Formula.not(is(V, new Type.Parameter(PLAIN.name(), true, ANY, List.of())));
    assertKeepsNoNegation(function(List.of(PLAIN), outside, outside), ref(INT));
  }

  @Test
  void aTermBinderHidesNoTypeVariable() {
    Type hiding = new Type.Such(V, is(V, PLAIN));
    assertRefused("not in scope", claim(TRUE, TRUE), apply(new Step.Row.Cut(is(value(0), hiding))));
  }

  @Test
  void anOperatorIsNeitherClosedNorASet() {
    Type open = new Type.Operator(PLAIN, Phrases.only(V));
    Type.Parameter member = new Type.Parameter("F", false, ANY, List.of(open));
    Type forged = function(List.of(member), TRUE, is(W, new Type.Applied(member, INT)));
    assertRefused("well-formed", claim(TRUE, TRUE), apply(new Step.Row.Cut(is(value(0), forged))));
    assertRefused(
        "well-formed",
        claim(TRUE, TRUE),
        apply(new Step.Row.Cut(is(value(0), new Type.Operator(PLAIN, PLAIN)))));
  }

  @Test
  void aClassInstanceThatNegatesACellType() {
    Type unshared = new Type.Such(W, Formula.not(is(W, ref(INT))));
    Type.Parameter member = new Type.Parameter("T", false, ANY, List.of(unshared));
    assertKeepsNoNegation(function(List.of(member), is(V, member), is(V, member)), unshared);
  }

  /**
   * The forged type says that an owned cell is no {@code Ref(Int)}. Sharing it then proves
   * anything.
   */
  private static void assertKeepsNoNegation(Type forged, Type choice) {
    Type known = arrow(ANY, ANY);
    Type wrong = function(List.of(), ownsRef(V, INT), all(is(V, ref(INT)), is(W, NEVER)));
    assertRefused(
        "well-formed",
        claim(is(X, known), is(X, wrong)),
        learn(known, forged, expand()),
        DECIDE,
        CONCLUDE,
        expand(proof(call(1, choice), DECIDE), proof(SHARE, ABSURD)));
  }

  private static Step learn(Type known, Type forged, Step why) {
    return apply(
        new Step.Row.Derived(claim(is(X, known), is(X, forged)), proof(why)), value(0), value(1));
  }
}
