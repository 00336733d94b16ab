package io.typehl.core.kernel;

import static io.typehl.core.kernel.Phrases.V;
import static io.typehl.core.kernel.Phrases.W;
import static io.typehl.core.kernel.Phrases.X;
import static io.typehl.core.kernel.Phrases.arrow;
import static io.typehl.core.kernel.Phrases.claim;
import static io.typehl.core.kernel.Phrases.function;
import static io.typehl.core.kernel.Phrases.is;
import static io.typehl.core.kernel.Phrases.only;
import static io.typehl.core.kernel.Phrases.ref;
import static io.typehl.core.kernel.Phrases.value;
import static io.typehl.core.kernel.Proofs.CONCLUDE;
import static io.typehl.core.kernel.Proofs.DECIDE;
import static io.typehl.core.kernel.Proofs.apply;
import static io.typehl.core.kernel.Proofs.assertAccepted;
import static io.typehl.core.kernel.Proofs.assertRefused;
import static io.typehl.core.kernel.Proofs.call;
import static io.typehl.core.kernel.Proofs.expand;
import static io.typehl.core.kernel.Proofs.proof;
import static io.typehl.core.logic.Formulas.TRUE;
import static io.typehl.core.logic.Types.ANY;
import static io.typehl.core.logic.Types.FUN;
import static io.typehl.core.logic.Types.INT;
import static io.typehl.core.logic.Types.NEVER;
import static io.typehl.core.logic.Types.STR;
import static io.typehl.core.logic.Types.UNSPECIFIED;
import static io.typehl.core.logic.Types.complement;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.proof.Step;
import io.typehl.core.search.Proof;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Calls and their binders, as they arise in proofs that a function has a function type. */
final class CallStepsTest {
  private static final Type.Parameter PLAIN = new Type.Parameter("T", false, ANY, List.of());
  private static final Type.Parameter NEGATED = new Type.Parameter("T", true, ANY, List.of());
  private static final Step PROMISED = new Step.Promised(0);
  private static final Proof RETURNS = proof(DECIDE);

  @Test
  void aCallMeetsTheGuardAtOneChoiceOfBinders() {
    Claim claim = hasType(identity(ANY, List.of()), arrow(INT, INT));
    assertAccepted(claim, expand(proof(call(0, INT), DECIDE), RETURNS));
    assertRefused("not decided", claim, expand(proof(call(0, STR), DECIDE)));
    assertRefused("goals left", claim, expand(proof(call(0, INT))));
    assertRefused("goals left", claim, expand(proof()));
    assertRefused("no call", claim, expand(proof(call(0, INT), DECIDE, call(0, ANY), DECIDE)));
    assertRefused("has no proof", claim, expand(proof(call(0, INT), DECIDE)));
    assertRefused("not decided", claim, expand(proof(call(0, ANY), DECIDE), RETURNS));
  }

  @Test
  void aBinderMayBeChosenLaterButMustBeChosen() {
    Claim claim = hasType(identity(ANY, List.of()), arrow(INT, INT));
    assertAccepted(
        claim,
        expand(
            proof(
                call(0, UNSPECIFIED),
                new Step.Choose(PLAIN.numbered(Binder.FIRST_PLACEHOLDER, ANY), INT),
                DECIDE),
            RETURNS));
    assertRefused("not decided", claim, expand(proof(call(0, UNSPECIFIED), DECIDE)));
    assertRefused("not in scope", claim, expand(proof(call(0, PLAIN), DECIDE)));
  }

  @Test
  void aBinderStaysWithinItsBound() {
    Type bounded = identity(INT, List.of());
    assertAccepted(
        hasType(bounded, arrow(INT, INT)), expand(proof(call(0, INT), DECIDE, DECIDE), RETURNS));
    assertRefused(
        "not decided",
        hasType(bounded, arrow(STR, STR)),
        expand(proof(call(0, STR), DECIDE, DECIDE)));
  }

  @Test
  void aClassBinderTakesAnInstanceAndNoSubtypeOfOne() {
    Type overloaded = identity(ANY, List.of(INT, STR));
    Type one = only(Term.of(1));
    assertAccepted(
        hasType(overloaded, arrow(one, INT)), expand(proof(call(0, INT), DECIDE), RETURNS));
    assertRefused(
        "no instance", hasType(overloaded, arrow(one, one)), expand(proof(call(0, one), DECIDE)));
  }

  @Test
  void aNegatedBinderTakesOnlyAStableType() {
    Type outside = function(List.of(NEGATED), is(V, complement(NEGATED)), TRUE);
    Claim claim = hasType(outside, arrow(INT, ANY));
    assertAccepted(claim, expand(proof(call(0, STR), DECIDE), RETURNS));
    assertRefused("not stable", claim, expand(proof(call(0, ref(INT)), DECIDE)));
  }

  @Test
  void onlyAFunctionHasAFunctionType() {
    assertAccepted(hasType(arrow(STR, STR), arrow(NEVER, INT)), expand(proof()));
    assertRefused("of that arity", hasType(FUN, arrow(NEVER, INT)), expand());
    assertRefused("known to be a function", hasType(INT, arrow(NEVER, INT)), expand());
  }

  @Test
  void theTypeBeingProvedMayMeetTheGuardOfACall() {
    Type goal = arrow(ANY, INT);
    assertAccepted(hasType(needs(goal), goal), expand(proof(call(0), PROMISED), RETURNS));
    assertRefused(
        "not being proved",
        hasType(needs(arrow(ANY, STR)), goal),
        expand(proof(call(0), PROMISED)));
    assertRefused("not being proved", hasType(needs(goal), goal), PROMISED);
  }

  /** With the step above, either would give a function every type of its arity. */
  @Test
  void aTypeLearntDuringTheProofGivesNoWayToCall() {
    Type known = arrow(STR, STR);
    Type goal = arrow(ANY, INT);
    assertRefused("not there", hasType(known, needs(goal)), expand(proof(call(1), DECIDE)));
    Step restate =
        apply(new Step.Row.Derived(hasType(goal, goal), proof(DECIDE)), value(0), value(1));
    assertRefused(
        "not there",
        hasType(known, goal),
        expand(proof(restate, PROMISED, CONCLUDE, call(1), DECIDE)));
  }

  @Test
  void norDoesItNarrowTheResult() {
    Claim claim = hasType(arrow(ANY, ANY), needs(arrow(ANY, INT)));
    assertRefused("not decided", claim, expand(proof(call(0), DECIDE), RETURNS));
  }

  private static Claim hasType(Type known, Type goal) {
    return claim(is(X, known), is(X, goal));
  }

  /** Returns the type of a function that gives an integer, provided that {@code x} has a type. */
  private static Type needs(Type type) {
    return function(List.of(), is(X, type), is(W, INT));
  }

  private static Type identity(Type bound, List<Type> instances) {
    Type.Parameter binder = new Type.Parameter("T", false, bound, instances);
    return function(List.of(binder), is(V, binder), is(W, binder));
  }
}
