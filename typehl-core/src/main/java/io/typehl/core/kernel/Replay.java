package io.typehl.core.kernel;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Sorts;
import io.typehl.core.logic.Stability;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Runs proofs, step by step and with no search, and records the laws that they use. */
public final class Replay {
  final Theory theory;
  final Trace trace;
  private final Set<Law> used = new LinkedHashSet<>();
  private final Set<Step.Row> derived = Collections.newSetFromMap(new IdentityHashMap<>(2));

  /** Whether some proof has shared, or used a law that may share or drop. */
  boolean inexact;

  /**
   * Whether proofs may only take apart what they are given, and bring in no formula of their own.
   */
  boolean elementary;

  public Replay(Theory theory, Trace trace) {
    this.theory = theory;
    this.trace = trace;
  }

  public Set<Law> lawsUsed() {
    return used;
  }

  /** Returns the finished goals of each case, or throws {@link Refusal}. */
  public List<Goals> run(Goals start, Proof proof) {
    List<Goals> finished = new ArrayList<>(1);
    run(start, proof, start.mode != Goals.Mode.PURE, finished);
    return finished;
  }

  private void run(Goals start, Proof proof, boolean outermost, List<Goals> finished) {
    Goals goals = start;
    for (int index = 0; index < proof.steps().size(); index++) {
      Step step = proof.steps().get(index);
      boolean last = index == proof.steps().size() - 1;
      goals.state.context().budget().spend(1);
      Refusal.unless(
          !elementary || isElementary(step),
          "the step could assume the invariant that is being proved");
      trace.open(goals, step);
      if (step instanceof Step.Cases cases) {
        List<Goals> branches = Splits.of(goals, cases.split());
        Refusal.unless(last && branches.size() == cases.cases().size(), "a case has no proof");
        for (int branch = 0; branch < branches.size(); branch++) {
          trace.openCase(branches.get(branch));
          run(branches.get(branch), cases.cases().get(branch), false, finished);
          trace.close(List.of());
        }
        trace.close(List.of());
        return;
      } else if (step instanceof Step.Absurd) {
        Refusal.unless(last && goals.state.isRefuted(), "the state is not contradictory");
        trace.close(List.of());
        return;
      }
      goals =
          step instanceof Step.Induct measure && outermost && index == 0
              ? LawRules.induct(goals, measure)
              : check(goals, step);
      trace.close(List.of(goals.state));
    }
    Refusal.unless(goals.isFinished(), "the proof ends with goals left");
    finished.add(goals);
  }

  private static boolean isElementary(Step step) {
    return step instanceof Step.Decide
        || step instanceof Step.Absurd
        || step instanceof Step.Fold
        || step instanceof Step.Pick
        || step instanceof Step.Apart
        || (step instanceof Step.Cases cases && !(cases.split() instanceof Step.Split.Cover));
  }

  /** Applies a step that may hold proofs of its own or name a law. */
  private Goals check(Goals goals, Step step) {
    if (step instanceof Step.Apart apart) {
      run(GoalRules.apart(goals, apart.goal()), apart.proof());
      return goals.without(apart.goal());
    } else if (step instanceof Step.Refute refute) {
      run(GoalRules.refuting(goals, refute.goal()), refute.proof());
      return goals.without(refute.goal());
    } else if (step instanceof Step.Expand expand) {
      Script script = new Script(expand.proofs());
      Refusal.unless(
          Specifications.expand(goals, expand.goal(), script, this) && script.isSpent(),
          "the function is not shown to have the type");
      return goals.without(expand.goal());
    } else if (step instanceof Step.Apply apply) {
      return LawRules.apply(goals, claim(goals, apply.row()), apply);
    }
    if (step instanceof Step.Share share) {
      inexact = true;
      Refusal.unless(
          GoalRules.mayShare(goals, share.goal(), theory),
          "an axiom could be used on the field before its content is checked");
    }
    return advance(goals, step);
  }

  /** Applies a step that needs nothing but the goals, or throws {@link Refusal}. */
  public static Goals advance(Goals goals, Step step) {
    if (step instanceof Step.Decide decide) {
      return GoalRules.decide(goals, decide.goal());
    } else if (step instanceof Step.Call call) {
      return LawRules.call(goals, call);
    } else if (step instanceof Step.Choose choose) {
      return Placeholders.choose(goals, choose);
    } else if (step instanceof Step.Fold fold) {
      Goals folded = GoalRules.fold(goals, fold.goal());
      if (folded != null) {
        return folded;
      }
    } else if (step instanceof Step.Pick pick) {
      return GoalRules.pick(goals, pick);
    } else if (step instanceof Step.Take take) {
      return GoalRules.take(goals, take);
    } else if (step instanceof Step.Share share) {
      return GoalRules.share(goals, share.goal());
    } else if (step instanceof Step.Subsume subsume) {
      return GoalRules.subsume(goals, subsume);
    } else if (step instanceof Step.Rewrite rewrite) {
      return GoalRules.rewrite(goals, rewrite);
    } else if (step instanceof Step.Promised promised) {
      return GoalRules.promised(goals, promised.goal());
    } else if (step instanceof Step.Obtain obtain) {
      return Placeholders.obtain(goals, obtain);
    } else if (step instanceof Step.Conclude) {
      return LawRules.conclude(goals);
    }
    throw new Refusal("a step does not apply here");
  }

  private Claim claim(Goals goals, Step.Row row) {
    Claim claim;
    if (row instanceof Step.Row.Stated stated) {
      Law law = Refusal.at(theory.laws(), stated.index());
      used.add(law);
      claim = law.claim();
    } else if (row instanceof Step.Row.Derived made) {
      claim = made.claim();
      if (!derived.contains(row)) {
        boolean before = inexact;
        run(LawRules.start(wellFormed(claim), goals.state.context()), made.proof());
        inexact = before;
        derived.add(row);
      }
    } else if (!(row instanceof Step.Row.Hypothesis)) {
      claim = LawRules.local(goals.state, row);
    } else if (goals.hypothesis != null) {
      return goals.hypothesis.claim();
    } else {
      throw new Refusal("there is no induction hypothesis");
    }
    inexact |= !LawRules.allows(Goals.Mode.EXACT, claim);
    return claim;
  }

  /** Checks that a claim from a proof is closed and monotone, as a written one is. */
  static Claim wellFormed(Claim claim) {
    for (Binder binder : claim.binders()) {
      Refusal.unless(binder.instances().isEmpty(), "a claim that is not well-formed");
    }
    Refusal.unless(
        FreeVariables.of(claim).isEmpty()
            && Sorts.isWellSorted(claim)
            && Stability.isMonotone(claim),
        "a claim that is not well-formed");
    return claim;
  }
}
