package io.typehl.core.explanation;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.logic.Variance;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Heads;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import java.util.Map;

/** Explains a {@code lemma}, {@code entails} or {@code subtype} claim that was not proved. */
final class ClaimMessage {
  private final Scene scene;
  private final Naming naming;

  ClaimMessage(Scene scene) {
    this.scene = scene;
    this.naming = scene.naming();
  }

  Diagnostic inclusion(Obligation.Inclusion inclusion) {
    Type lower = inclusion.lower();
    Type upper = inclusion.upper();
    Diagnostic diagnostic =
        error(
            "cannot prove that " + naming.quote(lower) + " is a subtype of " + naming.quote(upper));
    Examples examples = new Examples(scene.state());
    Type stray = examples.stray(lower, upper);
    if (stray != null) {
      diagnostic =
          diagnostic.withNote(
              "the left side holds " + naming.quote(stray) + ", and the right side does not");
    } else if (lower.isGround()
        && upper.isGround()
        && examples.differsByUnknownConstructors(lower, upper)) {
      diagnostic =
          diagnostic.withNote(
              "the left side holds the values of other constructors too, even of those that this program does not declare");
    } else if (lower instanceof Type.Named first
        && upper instanceof Type.Named second
        && first.definition.equals(second.definition)
        && !first.types.equals(second.types)) {
      diagnostic = variance(diagnostic, first, second);
    } else {
      diagnostic = member(diagnostic, lower, upper);
    }
    return diagnostic.withHelp("widen the right side or narrow the left");
  }

  /** Says which argument of one declared type goes the wrong way. */
  private Diagnostic variance(Diagnostic diagnostic, Type.Named lower, Type.Named upper) {
    Subtyping subtyping = scene.state().subtyping();
    for (int index = 0; index < lower.types.size(); index++) {
      Variance variance = lower.definition.variances().get(index);
      Type left = lower.types.get(index);
      Type right = upper.types.get(index);
      boolean forward = variance.grows() && !subtyping.isSubtype(left, right);
      if (forward || (variance.shrinks() && !subtyping.isSubtype(right, left))) {
        String kind =
            !variance.shrinks() ? "covariant" : variance.grows() ? "invariant" : "contravariant";
        Formula needed =
            forward ? new Formula.Subtype(left, right) : new Formula.Subtype(right, left);
        return diagnostic.withNote(
            "`"
                + lower.definition
                + "` is "
                + kind
                + " in "
                + naming.quote(lower.definition.typeParameters().get(index))
                + ", so that needs "
                + naming.quote(needed));
      }
    }
    return diagnostic;
  }

  /** Says why a member of the left side may not be one of the right. */
  private Diagnostic member(Diagnostic diagnostic, Type lower, Type upper) {
    List<Type> heads = Heads.of(scene.state().subtyping(), lower);
    Goals goals = scene.demand().goals();
    if (heads.equals(List.of(Types.FUN)) && upper.equals(Types.NEVER)) {
      return diagnostic.withNote(
          "no function type is empty: a function that never returns has them all");
    } else if (!Stability.isStable(Types.union(lower, upper))
        && heads.stream()
            .anyMatch(head -> head instanceof Type.Construct built && built.constructor.isCell())) {
      return diagnostic.withNote(
          "a `mut` field is shared at exactly one type, and two such types are apart only if some value provably tells them apart");
    } else if (goals.hypothesis() == null || goals.goals().size() != 1) {
      return diagnostic;
    }
    Formula.Is is = (Formula.Is) goals.formula(0);
    Diagnostic introduced =
        diagnostic.withNote("take any " + naming.quote(is.subject()) + " of the left side");
    return new Unmet(scene, new Blame(is)).explain(introduced);
  }

  Diagnostic entailment(Formula obstacle) {
    if (obstacle instanceof Formula.Not not && !not.negated().isPure()) {
      Term cell = Blame.subjectOf(not.negated());
      List<Formula> owned = cell == null ? List.of() : scene.knowns().of(cell);
      String left =
          naming.quote(owned.size() == 1 && !owned.get(0).isPure() ? owned.get(0) : not.negated());
      return error("this claim may not hold: " + left + " is left over")
          .withHelp("own it on the right side too, or drop `exact`");
    }
    Diagnostic diagnostic =
        new Unmet(scene, blame(obstacle))
            .diagnostic(DiagnosticCode.NOT_PROVED, scene.declaration(), "this claim may not hold");
    return Phrases.help(
        diagnostic,
        "strengthen the left side; if the claim is true, prove a step of it as a `lemma` first");
  }

  private Blame blame(Formula obstacle) {
    Goals goals = scene.demand().goals();
    Goals.Hypothesis hypothesis = goals.hypothesis();
    List<Formula> conjuncts =
        Sugar.conjuncts(new Formula.All(goals.goals().stream().map(Goal::formula).toList()));
    List<Formula> written =
        hypothesis == null ? List.of() : Sugar.conjuncts(hypothesis.claim().right());
    for (int index = 0;
        hypothesis != null && index < conjuncts.size() && written.size() == conjuncts.size();
        index++) {
      Claim claim = hypothesis.claim();
      boolean last = index == conjuncts.size() - 1 && !claim.exact();
      if (last
          || !scene
              .probe()
              .proves(
                  new Claim(
                      claim.binders(),
                      claim.left(),
                      Formula.all(written.subList(0, index + 1)),
                      false))) {
        return new Blame(
            List.of(),
            conjuncts.subList(0, index),
            conjuncts.get(index),
            Map.of(),
            conjuncts.get(index));
      }
    }
    return new Blame(obstacle);
  }

  private Diagnostic error(String message) {
    return Diagnostic.error(DiagnosticCode.NOT_PROVED, scene.declaration(), message);
  }
}
