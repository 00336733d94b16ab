package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.Fact;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses the split that is likeliest to remove the obstacles. */
final class Splitter {
  /** How many of the best candidates are tried, to find one that leaves at most one case. */
  private static final int LOOKAHEAD = 10;

  /** A split, its cases, and what is used up in them. */
  record Division(Cases cases, Branch branch, boolean isGuess) {}

  /** In the order in which they are preferred, at the same distance. */
  private enum Kind {
    /** A distinction between the guards of a call, which then needs no earlier split redone. */
    GUARD,
    DISJUNCTION,
    /** An unfolding that would show a cell which a law only needs to see. */
    BORROWED,
    /** A distinction on the side condition of a fold or a law. */
    CONDITION,
    OWNED,
    DISTINCTION,
    MEMBERS,
    FOLDED;

    boolean isDistinction() {
      return this == GUARD || this == CONDITION || this == DISTINCTION;
    }
  }

  private record Candidate(Step.Split split, Kind kind, int distance, int age, boolean recursive) {}

  /** Whether a split was passed over only because the branch has used too many. */
  boolean wasCutShort;

  private final Goals goals;
  private final State state;
  private final List<Obstacle> obstacles;
  private final Relevance relevance;
  private final Branch branch;
  private final List<Candidate> candidates = new ArrayList<>();
  private final Set<List<Formula>> covers = new HashSet<>();

  Splitter(Goals goals, List<Obstacle> obstacles, Relevance relevance, Branch branch) {
    this.goals = goals;
    this.state = goals.state();
    this.obstacles = obstacles;
    this.relevance = relevance;
    this.branch = branch;
  }

  /** Returns the best split, given the values whose fields some terms ask for. */
  @Nullable Division best(List<Term> unopened) {
    addGuards();
    Division byGuard =
        candidates.isEmpty() ? null : divide(candidates.remove(0), Integer.MAX_VALUE);
    if (byGuard != null) {
      return byGuard;
    }
    unopened.forEach(subject -> addMembers(subject, 0));
    addDisjunctions();
    addFolded();
    addWantedTypes();
    // What keeps a law from applying is the likeliest distinction, so it is added first.
    for (boolean inLaw : List.of(true, false)) {
      for (Obstacle obstacle : obstacles) {
        if (obstacle.goals().detours().isEmpty() != inLaw) {
          addDistinctions(obstacle);
        }
      }
    }
    candidates.sort(Splitter::compare);
    Division single = null;
    Division several = null;
    boolean conditional = false;
    boolean large = state.nextIdentifier() >= Search.SMALL_STATE;
    int tried = 0;
    for (Candidate candidate : candidates) {
      if ((tried >= LOOKAHEAD || (large && candidate.distance() > 0))
          && (single != null || several != null)) {
        break;
      }
      if (large && wasCutShort && tried >= LOOKAHEAD && candidate.recursive()) {
        continue;
      }
      if (candidate.kind().isDistinction() && (single != null || several != null)) {
        continue;
      }
      boolean servesAlone =
          single == null
              && (several == null
                  || (candidate.distance() == 0 && !conditional)
                  || !candidate.recursive());
      if (candidate.kind() == Kind.FOLDED
          && !relevance.isAimless()
          && (!servesAlone
              || (several != null
                  && several.cases().split() instanceof Step.Split.Pending
                  && !several.isGuess()))) {
        // An unfolding seldom refutes, and is dear to try.
        continue;
      }
      Division division =
          divide(candidate, !servesAlone ? 0 : several != null ? 1 : Integer.MAX_VALUE);
      tried++;
      if (division == null) {
        continue;
      }
      boolean alone = !division.cases().hasMoreThan(1);
      if (!division.cases().hasMoreThan(0) || (alone && candidate.kind() == Kind.DISJUNCTION)) {
        return division;
      } else if (alone) {
        single = division;
      } else {
        several = division;
        conditional = candidate.kind() == Kind.CONDITION;
      }
    }
    return single != null ? single : several;
  }

  private static int compare(Candidate first, Candidate second) {
    if (first.distance() != second.distance()) {
      return Integer.compare(first.distance(), second.distance());
    }
    return first.kind() != second.kind()
        ? first.kind().compareTo(second.kind())
        : Integer.compare(first.age(), second.age());
  }

  /** Returns a candidate's division, unless it leaves more cases than would be of use. */
  private @Nullable Division divide(Candidate candidate, int mostCases) {
    Cases split;
    try {
      split =
          candidate.recursive()
                  && candidate.kind() == Kind.DISJUNCTION
                  && state.nextIdentifier() >= Search.SMALL_STATE
              ? Cases.withoutArithmetic(goals, candidate.split())
              : Cases.of(goals, candidate.split());
    } catch (Refusal refused) {
      return null;
    }
    if (mostCases <= 1 && split.hasMoreThan(mostCases)) {
      return null;
    }
    boolean some = split.hasMoreThan(0);
    boolean several = split.hasMoreThan(1);
    if (candidate.kind().isDistinction() && some && !several && holdsOfOne(candidate.split())) {
      return null;
    }
    Branch next =
        new Branch(
            branch.unfoldings() + (candidate.recursive() && several ? 1 : 0),
            branch.descents() + (candidate.recursive() && !several ? 1 : 0),
            branch.guesses()
                + (several && candidate.distance() >= Relevance.UNRELATED && !relevance.isAimless()
                    ? 1
                    : 0),
            branch.used(),
            branch.noted());
    if (some
        && (next.unfoldings() > Branch.MOST_UNFOLDINGS
            || next.descents() > Branch.MOST_DESCENTS
            || next.guesses() > Branch.MOST_GUESSES)) {
      wasCutShort = true;
      return null;
    }
    return new Division(
        split,
        candidate.split() instanceof Step.Split.Cover cover
            ? next.using(cover.alternatives())
            : next,
        several
            && (candidate.recursive()
                || (candidate.distance() >= Relevance.UNRELATED && !relevance.isAimless())));
  }

  /** Whether a distinction that leaves one case is one that the state had already made. */
  private boolean holdsOfOne(Step.Split split) {
    List<Formula> alternatives = ((Step.Split.Cover) split).alternatives();
    return state.holds(alternatives.get(0)) || state.assume(alternatives.get(0)).isRefuted();
  }

  /** Distinguishes the first plain condition that keeps a call from one of several cases. */
  private void addGuards() {
    Invocation call = goals.invocation();
    List<Signature> options =
        call == null || goals.choice() != null ? List.of() : call.options(state);
    if (options.size() != 1 || options.get(0).cases().size() < 2 || state.pending().isEmpty()) {
      return;
    }
    for (Obstacle obstacle : obstacles) {
      Formula goal = obstacle.goal().formula();
      boolean plain =
          goal instanceof Formula.Is is
              ? is.type().isGround()
                  && Stability.isStable(goal)
                  && state.facts(is.subject()).isEmpty()
                  && !(is.type() instanceof Type.Named)
              : goal instanceof Formula.Less || goal instanceof Formula.Equal;
      if (plain
          && obstacle.goal().depth() == 0
          && !obstacle.forced()
          && obstacle.goals().detours().isEmpty()
          && isInScope(goal)
          && !state.assume(goal).isRefuted()) {
        cover(List.of(goal, Formula.not(goal)), Kind.GUARD, 0);
        return;
      }
    }
  }

  private void addDisjunctions() {
    List<Formula.Either> pending = state.pending();
    boolean arithmetic = Transparency.areArithmetic(state, obstacles);
    // A long path has too many ways to try them all for a goal that is false on each, or for one
    // that
    // arithmetic has failed on. These splits then count as unfoldings do.
    boolean doomed =
        state.nextIdentifier() >= Search.SMALL_STATE
            && obstacles.size() == 1
            && !goals.formula().isFalse()
            && Clashes.clashes(state, obstacles.get(0).goal().formula());
    for (int index = Math.max(0, pending.size() - relevance.window / 4);
        index < pending.size();
        index++) {
      if (!arithmetic || !Transparency.isTransparent(state, pending.get(index))) {
        add(
            new Step.Split.Pending(index),
            Kind.DISJUNCTION,
            relevance.distance(pending.get(index)),
            index,
            doomed || (arithmetic && Aliases.chooses(state, pending.get(index))));
      }
    }
    for (int index = 0; index < state.heap().size(); index++) {
      Chunk chunk = state.heap().get(index);
      if (chunk instanceof Chunk.Choice) {
        add(
            new Step.Split.Owned(index),
            Kind.DISJUNCTION,
            Math.min(2, relevance.distance(chunk.formula())),
            index,
            false);
      } else if (chunk instanceof Chunk.Instance instance
          && instance.formula().definition().body() != null) {
        int distance =
            Math.min(
                relevance.distance(instance.formula().root()),
                relevance.distance(chunk.formula()) + 1);
        if (distance < Relevance.UNRELATED && isBaseCase(instance.formula())) {
          add(new Step.Split.Owned(index), Kind.DISJUNCTION, 0, index, false);
        } else {
          add(
              new Step.Split.Owned(index),
              Kind.OWNED,
              distance,
              index,
              instance.formula().definition().isRecursive());
        }
      }
    }
  }

  /** Whether only alternatives that own nothing are left, so that unfolding costs nothing. */
  private boolean isBaseCase(Formula.Predicate instance) {
    for (Formula alternative : Objects.requireNonNull(Unfolding.of(instance)).disjuncts()) {
      if (!alternative.isPure() && !Clashes.clashes(state, alternative)) {
        return false;
      }
    }
    return true;
  }

  private void addFolded() {
    FreeVariables denied = new FreeVariables();
    for (Formula fact : relevance.isAimless() ? state.log() : List.<Formula>of()) {
      if (fact instanceof Formula.Not) {
        denied.add(fact);
      }
    }
    for (Term.Variable value : relevance.values()) {
      List<Fact> facts = state.facts(value);
      for (int index = 0; index < facts.size(); index++) {
        Fact fact = facts.get(index);
        if (!fact.unfolded() && fact.instance().definition.body() != null) {
          add(
              new Step.Split.Folded(value, index),
              Kind.FOLDED,
              relevance.distance(value),
              value.id(),
              true);
        }
      }
      if (denied.values().contains(value) && state.typeOf(value).equals(Types.BOOL)) {
        cover(
            List.of(
                new Formula.Equal(value, Term.Constant.TRUE),
                new Formula.Equal(value, Term.Constant.FALSE)),
            Kind.MEMBERS,
            Relevance.UNRELATED);
      }
    }
  }

  /**
   * Splits a value by the named types that alternatives want of it, if it must have one of them.
   */
  private void addWantedTypes() {
    Map<Term, Set<Formula>> wanted = new LinkedHashMap<>();
    for (Obstacle obstacle : obstacles) {
      if (!obstacle.forced()
          && obstacle.goal().formula() instanceof Formula.Is is
          && is.type() instanceof Type.Named
          && isInScope(is)) {
        wanted.computeIfAbsent(is.subject(), subject -> new LinkedHashSet<>()).add(is);
      }
    }
    for (Set<Formula> types : wanted.values()) {
      if (types.size() > 1 && state.holds(new Formula.Either(List.copyOf(types)))) {
        cover(List.copyOf(types), Kind.MEMBERS, 0);
      }
    }
  }

  /** An obstacle that has alternatives may fail in one case only because another fits there. */
  private void addDistinctions(Obstacle obstacle) {
    Formula goal = obstacle.goal().formula();
    if (goal instanceof Formula.Slice slice && isInScope(slice.bounds())) {
      SliceGoals.distinctions(state, slice).forEach(this::distinguish);
    }
    Term subject =
        goal instanceof Formula.Is is
            ? is.subject()
            : goal instanceof Formula.HasField has
                ? has.subject()
                : goal instanceof Formula.Owns owns ? owns.cell() : null;
    if (subject != null && isInScope(new Formula.Equal(subject, subject))) {
      addMembers(subject, 0);
      if (goal instanceof Formula.Is is
          && is.type() instanceof Type.Construct construct
          && !obstacle.forced()) {
        distinguish(new Formula.Is(subject, Types.builtBy(construct.constructor)));
      }
      if (!(goal instanceof Formula.Is)) {
        addAliases(subject);
        addBorrowed(obstacle);
      }
    } else if (goal instanceof Formula.Equal equal && isInScope(goal)) {
      addMembers(equal.left(), 1);
      addMembers(equal.right(), 1);
    }
    if (!obstacle.forced()
        && !Matches.isInductive(goal)
        && !(goal instanceof Formula.Either)
        && goal.isPure()
        && isInScope(goal)
        && Stability.isStable(goal)) {
      distinguish(goal);
    }
  }

  private void addBorrowed(Obstacle obstacle) {
    List<Goals.Detour> detours = obstacle.goals().detours();
    if (obstacle.goal().formula() instanceof Formula.Owns owns
        && !detours.isEmpty()
        && detours.get(detours.size() - 1).conclusion().conjuncts().contains(owns)) {
      for (int index = 0; index < state.heap().size(); index++) {
        if (state.heap().get(index) instanceof Chunk.Instance instance
            && state.find(instance.root()).equals(state.find(owns.cell()))) {
          add(new Step.Split.Owned(index), Kind.BORROWED, 0, index, true);
        }
      }
    }
  }

  /** A cell may be owned through a predicate or a disjunction that does not mention it. */
  private void addAliases(Term cell) {
    for (int index = 0; index < state.heap().size(); index++) {
      if (state.heap().get(index) instanceof Chunk.Instance instance
          && instance.formula().values().stream()
              .anyMatch(value -> state.find(value).equals(state.find(cell)))) {
        add(
            new Step.Split.Owned(index),
            Kind.FOLDED,
            0,
            index,
            instance.formula().definition().isRecursive());
      }
    }
  }

  private void distinguish(Formula formula) {
    boolean condition = formula instanceof Formula.Less || formula instanceof Formula.Not;
    cover(
        List.of(formula, Formula.not(formula)),
        condition && !state.heap().isEmpty() ? Kind.CONDITION : Kind.DISTINCTION,
        formula instanceof Formula.Is ? 1 : 0);
  }

  /**
   * Splits a value's type by the members of a union, or names the fields of its one constructor.
   */
  private void addMembers(Term subject, int distance) {
    Constructor constructor = state.constructor(subject);
    if (constructor != null && state.shape(subject) == null) {
      cover(
          List.of(new Formula.Is(subject, Types.builtBy(constructor))), Kind.DISJUNCTION, distance);
    } else if (subject instanceof Term.Variable
        && state.resolve(subject) instanceof Term.Variable) {
      addMembers(subject, state.typeOf(subject), distance);
    }
  }

  private void addMembers(Term subject, Type type, int distance) {
    if (type instanceof Type.Intersection intersection) {
      for (Type member : intersection.members) {
        addMembers(subject, member, distance);
      }
    } else if (type instanceof Type.Named named && named.isStructural() && !named.shapeOnly) {
      addMembers(subject, named.unfold(), distance);
    } else if (type instanceof Type.Parameter parameter) {
      addMembers(subject, parameter.bound(), distance);
    } else if (type instanceof Type.Union union && !state.subtyping().views().needsFormula(type)) {
      List<Formula> alternatives = new ArrayList<>();
      for (Type member : union.members) {
        if (state.subtyping().isSubtype(state.typeOf(subject), member)) {
          return;
        }
        alternatives.add(new Formula.Is(subject, member));
      }
      cover(alternatives, Kind.MEMBERS, distance);
    }
  }

  private void cover(List<Formula> alternatives, Kind kind, int distance) {
    Step.Split split = new Step.Split.Cover(alternatives);
    boolean descends =
        kind != Kind.DISJUNCTION
            && kind != Kind.GUARD
            && alternatives.stream()
                .anyMatch(
                    each -> each instanceof Formula.Is is && is.type() instanceof Type.Construct);
    if (branch.mayUse(alternatives) && covers.add(alternatives)) {
      add(split, kind, distance, candidates.size(), descends);
    }
  }

  /**
   * Among related candidates the oldest defines a value; among the others the newest is likeliest.
   */
  private void add(Step.Split split, Kind kind, int distance, int age, boolean recursive) {
    boolean related = distance < Relevance.UNRELATED;
    candidates.add(
        new Candidate(
            split,
            kind,
            Math.min(distance, Relevance.UNRELATED),
            related || recursive ? age : -age,
            recursive));
  }

  private boolean isInScope(Formula formula) {
    return !formula.mentionsPlaceholder() && state.hasInScope(FreeVariables.of(formula));
  }
}
