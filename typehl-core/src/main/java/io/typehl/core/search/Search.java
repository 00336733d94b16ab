package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.limit.Budget;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The search for one demand. It first tries to meet the goals as the state stands. Failing that it
 * splits the state where the obstacles point, and tries again in each case. A split loses nothing,
 * so none is ever taken back, and the first case that fails ends the search.
 */
final class Search {
  /** Thrown when an optional effort has used up its steps. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, false, false);
    }
  }

  /** What a search may use beyond the definitions. It starts with none, as most goals need none. */
  enum Means {
    /** The theory's laws. */
    LAWS,
    /** Facts that were learnt long ago. */
    OLD_FACTS,
    /** Lemmas about a goal's predicate, conjectured and proved. */
    CONJECTURES,
    /** More than a few unfoldings. */
    DEPTH,
    /** Sharing a field where a call has several guards to choose from. */
    SHARING,
    /** Laws that own, applied forward, and a nested induction on what is left. */
    INDUCTION
  }

  /** In a state with more values, a split is cheaper to try than a test of all its arithmetic. */
  static final int SMALL_STATE = 128;

  /** The steps after which a pass is given up, so that the next means gets its turn. */
  private static final long PASS_EFFORT = 500_000;

  /** Laws get a short turn first, and a whole one last: a useless one can lead far astray. */
  private static final long FIRST_LAWS_EFFORT = 30_000;

  static final long EFFORT_PER_VALUE = 500;

  final Prover prover;
  final Budget budget;
  final Expectation expectation;

  boolean mayReadUnknown;

  /** Whether a case with no predicate left has failed, so that the goals are most likely false. */
  boolean failedOnPlainHeap;

  final Set<Means> allowed = EnumSet.noneOf(Means.class);

  /** The means that were asked for, whether or not they were allowed. */
  final Set<Means> wanted = EnumSet.noneOf(Means.class);

  /** What stopped the last direct attempt. */
  List<Obstacle> obstacles = List.of();

  /** How many proofs of goals apart are open. */
  int nesting;

  /** How many laws are being applied in the proofs around this one. */
  int detours;

  /** How many states have failed and could not be refuted. */
  private int unrefuted;

  Search(Prover prover, Expectation expectation) {
    this.prover = prover;
    this.budget = prover.budget;
    this.expectation = expectation;
  }

  /** Searches with ever more means: a call shares a field only if no guard fits without that. */
  @Nullable Proof prove(Goals goals) {
    if (goals.invocation() == null) {
      allowed.add(Means.SHARING);
    }
    long effort = PASS_EFFORT + EFFORT_PER_VALUE * goals.state().nextIdentifier();
    Set<Means> costly = EnumSet.noneOf(Means.class);
    Cases settled = Matches.settled(goals);
    Proof proof =
        prover.theory.laws().isEmpty()
            ? start(goals, settled)
            : firstPass(goals, settled, effort - PASS_EFFORT + FIRST_LAWS_EFFORT);
    for (Means next = unused(costly); proof == null && next != null; next = unused(costly)) {
      allowed.add(next);
      Branch branch =
          allowed.contains(Means.DEPTH) && next != Means.INDUCTION ? Branch.ROOT : Branch.SHALLOW;
      long limit = next == Means.LAWS ? effort - PASS_EFFORT + FIRST_LAWS_EFFORT : effort;
      Optional<Proof> ended =
          prover.withEffort(limit, () -> Optional.ofNullable(solve(goals, branch)));
      if (ended == null) {
        allowed.remove(next);
        costly.add(next);
      }
      proof = ended == null ? null : ended.orElse(null);
    }
    if (proof == null && costly.contains(Means.LAWS)) {
      allowed.add(Means.LAWS);
      allowed.remove(Means.INDUCTION);
      return prover.withEffort(effort, () -> solve(goals, Branch.SHALLOW));
    }
    return proof;
  }

  private @Nullable Proof start(Goals goals, @Nullable Cases settled) {
    return settled == null ? solve(goals, Branch.SHALLOW) : solveCases(settled, Branch.SHALLOW);
  }

  /** Searches without laws, but gives them a short turn first if that is slow to end. */
  private @Nullable Proof firstPass(Goals goals, @Nullable Cases settled, long effort) {
    Optional<Proof> ended =
        prover.withEffort(effort, () -> Optional.ofNullable(start(goals, settled)));
    if (ended != null) {
      return ended.orElse(null);
    }
    allowed.add(Means.LAWS);
    Proof proof =
        wanted.contains(Means.LAWS)
            ? prover.withEffort(effort, () -> solve(goals, Branch.SHALLOW))
            : null;
    allowed.remove(Means.LAWS);
    return proof != null ? proof : solve(goals, Branch.SHALLOW);
  }

  /** Returns a means that was wanted and not yet tried. One that used up its pass is left out. */
  private @Nullable Means unused(Set<Means> costly) {
    for (Means means : wanted) {
      if (!allowed.contains(means) && !costly.contains(means)) {
        return means;
      }
    }
    return null;
  }

  /** Returns whether a means is allowed, and notes that it is wanted. */
  boolean may(Means means) {
    wanted.add(means);
    return allowed.contains(means);
  }

  void step() {
    budget.spend(4);
    prover.checkEffort();
  }

  @Nullable Proof solve(Goals goals, Branch branch) {
    step();
    if (goals.state().isAbsurd()) {
      return Proof.ABSURD;
    }
    Direct direct = new Direct(this, goals, branch);
    Attempt done = direct.run(Attempt.of(goals));
    if (done != null) {
      return new Proof(done.steps());
    }
    boolean small = goals.state().nextIdentifier() < SMALL_STATE;
    obstacles = direct.obstacles;
    int failures = unrefuted;
    Proof proof =
        direct.hopeless || (small && goals.state().isRefuted())
            ? null
            : divide(goals, direct.obstacles, branch);
    // If a case of this state could not be refuted, nor can the state.
    if (proof == null && failures == unrefuted && goals.state().isRefuted()) {
      return Proof.ABSURD;
    }
    unrefuted += proof == null ? 1 : 0;
    return proof;
  }

  /** Adds a fact by a law, or splits the state, and then searches again. */
  @Nullable Proof divide(Goals goals, List<Obstacle> stuck, Branch branch) {
    Step.Split alias = Aliases.split(goals.state(), stuck);
    if (alias != null) {
      return solveCases(Cases.withoutArithmetic(goals, alias), branch);
    }
    Relevance relevance = new Relevance(this, goals.state(), stuck);
    Instances instances = new Instances(this, goals, stuck, relevance, branch);
    Laws.Forward forward = instances.beforeSplitting();
    forward = forward != null ? forward : new Laws(this).forward(goals, relevance, branch);
    forward = forward != null ? forward : Endings.open(this, goals, stuck, branch);
    if (forward != null) {
      Proof rest = solve(forward.attempt().goals(), forward.branch());
      if (rest != null || forward.keepsHeap()) {
        return rest == null ? null : forward.attempt().before(rest);
      }
      return divide(goals, stuck, forward.branch());
    }
    Proof cut =
        goals.hypothesis() == null && branch.equals(Branch.SHALLOW)
            ? Cuttings.prove(this, goals, branch)
            : null;
    if (cut != null) {
      return cut;
    }
    Splitter splitter = new Splitter(goals, stuck, relevance, branch);
    Splitter.Division division = splitter.best(instances.unopened());
    Laws.Forward guess = division == null || division.isGuess() ? instances.lastResort() : null;
    if (guess != null) {
      Proof rest = solve(guess.attempt().goals(), guess.branch());
      return rest == null ? null : guess.attempt().before(rest);
    }
    if (splitter.wasCutShort) {
      wanted.add(Means.DEPTH);
    }
    failedOnPlainHeap |=
        division == null
            && !splitter.wasCutShort
            && nesting == 0
            && (goals.mode() == Goals.Mode.EXACT || seesWholeConjecture(goals))
            && goals.state().heap().stream().allMatch(Chunk.Field.class::isInstance);
    Branch next = division == null ? branch : division.branch();
    if ((splitter.wasCutShort
            || next.unfoldings() + next.descents() > branch.unfoldings() + branch.descents())
        && branch.mayUse(Abstraction.class)) {
      Proof nested = byNestedInduction(goals, branch);
      if (nested != null) {
        return nested;
      }
      next = next.using(Abstraction.class);
    }
    obstacles = stuck;
    return division == null ? null : solveCases(division.cases(), next);
  }

  /** Whether the goals are those of a conjecture, and no part of its heap has been taken. */
  private boolean seesWholeConjecture(Goals goals) {
    Goals.Hypothesis hypothesis = goals.hypothesis();
    return prover.conjectures.isBusy()
        && hypothesis != null
        && (goals.mode() != Goals.Mode.PURE || hypothesis.claim().left().isPure());
  }

  /** Proves the goals as a claim of their own, which then gives just what they ask for. */
  private @Nullable Proof byNestedInduction(Goals goals, Branch branch) {
    if (goals.invocation() != null || !may(Means.INDUCTION)) {
      return null;
    }
    for (Abstraction.Lemma lemma : Abstraction.of(goals)) {
      Laws.Usable law = prover.conjectures.prove(lemma.claim());
      Attempt applied =
          law == null ? null : new Laws(this).applyWhole(goals, law, lemma.instantiation(), branch);
      Proof rest =
          applied == null ? null : solve(applied.goals(), Branch.GLANCE.using(Abstraction.class));
      if (applied != null && rest != null) {
        return applied.before(rest);
      }
    }
    return null;
  }

  @Nullable Proof solveCases(Cases cases, Branch branch) {
    List<Proof> proofs = new ArrayList<>();
    while (cases.hasMoreThan(proofs.size())) {
      Proof proof = solve(cases.get(proofs.size()), branch);
      if (proof == null) {
        return null;
      }
      proofs.add(proof);
    }
    return cases.proof(proofs);
  }
}
