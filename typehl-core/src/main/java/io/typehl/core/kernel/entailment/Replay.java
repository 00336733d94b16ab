package io.typehl.core.kernel.entailment;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formulas;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Checks proofs, step by step and with no search. It serves one declaration. */
public final class Replay {
  /** The steps that only take apart what they are given, and bring in no formula of their own. */
  private static final Set<Class<? extends Step>> ELEMENTARY =
      Set.of(
          Step.Decide.class,
          Step.Absurd.class,
          Step.Fold.class,
          Step.Pick.class,
          Step.Apart.class,
          Step.Cases.class);

  /**
   * What a proof has shown.
   *
   * @param cases the finished goals of each case that is not refuted
   * @param laws those of the theory that it rests on
   * @param exact whether it neither shared nor used a law that may share or drop
   */
  public record Result(List<Goals> cases, List<Law> laws, boolean exact) {}

  /** Watches proofs being checked. Each {@code open} gets a {@code close}. */
  public interface Observer {
    Observer NONE = new Observer() {};

    /** A step starts. */
    default void open(Goals goals, Step step) {}

    /** A proof inside a step starts: one case of a split, or one premise of an expansion. */
    default void openCase(Goals goals) {}

    /** What was opened last ends, in these states. */
    default void close(List<State> after) {}
  }

  private final Theory theory;
  private final boolean elementary;
  private final Observer observer;

  /** The laws that each derived row rests on, once it has been checked. */
  private final IdentityHashMap<Step.Row, List<Law>> derived = new IdentityHashMap<>(2);

  /** If {@code elementary}, a proof may bring in no instance of a predicate. */
  public Replay(Theory theory, boolean elementary, Observer observer) {
    this.theory = theory;
    this.elementary = elementary;
    this.observer = observer;
  }

  /** Returns what the proof shows, or throws {@link Refusal}. */
  public Result run(Goals goals, Script proof) {
    Run run = new Run(goals);
    run.follow(goals, proof);
    return new Result(run.finished, run.laws, run.exact);
  }

  /** Applies a step that holds no proof of its own, or throws {@link Refusal}. */
  public static Goals advance(Goals goals, Step step, Theory theory) {
    return step.accept(new Replay(theory, false, Observer.NONE).new Run(goals));
  }

  /**
   * One proof being checked. Each rule gives the next goals, which are absurd if it ends the case.
   */
  private final class Run implements Step.Visitor<Goals> {
    final List<Goals> finished = new ArrayList<>(0);
    final List<Law> laws = new ArrayList<>(0);
    boolean exact = true;
    private boolean started;
    private Goals goals;

    Run(Goals goals) {
      this.goals = goals;
    }

    void follow(Goals start, Script proof) {
      Goals current = start;
      for (int position = 0; !current.state.isAbsurd(); position++) {
        Step step = proof.step(position, current);
        if (step == null) {
          Refusal.unless(current.isFinished(), "the proof ends with goals left");
          finished.add(current);
          return;
        }
        current.state.context().budget().spend(1);
        Refusal.unless(
            !elementary || ELEMENTARY.contains(step.getClass()),
            "the step could assume the invariant that is being proved");
        observer.open(current, step);
        goals = current;
        current = step.accept(this);
        started = true;
        observer.close(current.state.isAbsurd() ? List.of() : List.of(current.state));
      }
    }

    /** Checks a proof of something pure, which leaves this one's heap alone. */
    private Result inside(Goals premise, Script proof) {
      Result result = run(premise, proof);
      laws.addAll(result.laws());
      return result;
    }

    @Override
    public Goals visit(Step.Absurd step) {
      Refusal.unless(goals.state.isRefuted(), "the state is not contradictory");
      return goals.withState(goals.state.assume(Formulas.FALSE));
    }

    @Override
    public Goals visit(Step.Decide step) {
      return GoalRules.decide(goals, step.goal());
    }

    @Override
    public Goals visit(Step.Fold step) {
      return Refusal.present(GoalRules.fold(goals, step.goal()), "folding does not apply here");
    }

    @Override
    public Goals visit(Step.Pick step) {
      return GoalRules.pick(goals, step);
    }

    @Override
    public Goals visit(Step.Choose step) {
      return Placeholders.choose(goals, step);
    }

    @Override
    public Goals visit(Step.Take step) {
      return GoalRules.take(goals, step);
    }

    @Override
    public Goals visit(Step.Divide step) {
      return Slices.divide(goals, step);
    }

    @Override
    public Goals visit(Step.Share step) {
      exact = false;
      return GoalRules.share(goals, step.goal(), theory);
    }

    @Override
    public Goals visit(Step.Subsume step) {
      return GoalRules.subsume(goals, step);
    }

    @Override
    public Goals visit(Step.Rewrite step) {
      return GoalRules.rewrite(goals, step);
    }

    @Override
    public Goals visit(Step.Apart step) {
      inside(GoalRules.apart(goals, step.goal()), step.proof());
      return goals.without(step.goal());
    }

    @Override
    public Goals visit(Step.Refute step) {
      inside(GoalRules.refuting(goals, step.goal()), step.proof());
      return goals.without(step.goal());
    }

    @Override
    public Goals visit(Step.Expand step) {
      Iterator<Script> proofs = step.proofs().iterator();
      for (Expansion expansion : Expansion.of(goals, step.goal())) {
        for (Goals met : premise(expansion.call(), proofs)) {
          for (Invocation.Outcome outcome : expansion.outcomes(met)) {
            premise(expansion.returning(outcome), proofs);
          }
        }
      }
      return goals.without(step.goal());
    }

    private List<Goals> premise(Goals premise, Iterator<Script> proofs) {
      Refusal.unless(proofs.hasNext(), "a premise has no proof");
      observer.openCase(premise);
      List<Goals> cases = inside(premise, proofs.next()).cases();
      observer.close(List.of());
      return cases;
    }

    @Override
    public Goals visit(Step.Promised step) {
      return GoalRules.promised(goals, step.goal());
    }

    @Override
    public Goals visit(Step.Call step) {
      return LawRules.call(goals, step);
    }

    @Override
    public Goals visit(Step.Apply step) {
      Claim claim = LawRules.claim(goals, step.row(), theory);
      if (step.row() instanceof Step.Row.Stated stated) {
        laws.add(theory.laws().get(stated.index()));
      } else if (step.row() instanceof Step.Row.Derived row) {
        if (!derived.containsKey(row)) {
          derived.put(row, run(LawRules.start(claim, goals.state.context()), row.proof()).laws());
        }
        laws.addAll(requireNonNull(derived.get(row)));
      }
      exact &=
          step.row() instanceof Step.Row.Hypothesis || LawRules.allows(Goals.Mode.EXACT, claim);
      return LawRules.apply(goals, claim, step);
    }

    @Override
    public Goals visit(Step.Conclude step) {
      return LawRules.conclude(goals);
    }

    /** The measure is chosen before any split, so that all cases agree on it. */
    @Override
    public Goals visit(Step.Induct step) {
      Refusal.unless(!started && goals.mode != Goals.Mode.PURE, "induction does not apply here");
      return LawRules.induct(goals, step);
    }

    @Override
    public Goals visit(Step.Cases step) {
      Refusal.unless(
          !elementary || !(step.split() instanceof Step.Split.Cover),
          "the split could assume the invariant that is being proved");
      List<Goals> cases = Splits.of(goals, step.split());
      Refusal.unless(cases.size() == step.cases().size(), "a case has no proof");
      started = true;
      for (int index = 0; index < cases.size(); index++) {
        Goals each = cases.get(index);
        observer.openCase(each);
        follow(each, step.cases().get(index));
        observer.close(List.of());
      }
      return goals.withState(goals.state.assume(Formulas.FALSE));
    }
  }
}
