package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Expansion;
import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.GoalRules;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ways to meet a goal that is no ownership fact. */
final class PureGoals {
  private static final int DEEPEST_NESTING = 12;

  private final Direct direct;

  PureGoals(Direct direct) {
    this.direct = direct;
  }

  @Nullable Attempt meet(Attempt attempt, int goal, boolean withLaws) {
    Goals goals = attempt.goals();
    Formula formula = goals.formula(goal);
    boolean closed = !formula.mentionsPlaceholder() && formula.isPure();
    if (!attempt.forced()
        && formula instanceof Formula.Is is
        && is.type() instanceof Type.Construct construct
        && construct.sharedField() < 0
        && hasNoConstructor(goals.state(), is.subject())) {
      return direct.fail(attempt, goal);
    }
    if (closed && !needsWitness(goals.state(), formula) && goals.state().holds(formula)) {
      return direct.run(attempt.then(new Step.Decide(goal), goals.without(goal)));
    }
    if (closed && GoalRules.isPromised(goals, formula)) {
      return direct.run(attempt.then(new Step.Promised(goal)));
    }
    if (formula instanceof Formula.Subtype subtype) {
      return include(attempt, goal, subtype);
    }
    boolean mayShare =
        goals.mode() == Goals.Mode.FRAMING
            && !goals.state().heap().isEmpty()
            && !Stability.isStable(formula);
    if (closed
        && !mayShare
        && !direct.isWhole(attempt)
        && !isConjunction(goals.state(), formula)
        && !mayUseOwningLaw(goals)) {
      return apart(attempt, goal);
    }
    return takeApart(attempt, goal, withLaws);
  }

  private static boolean hasNoConstructor(State state, Term subject) {
    return subject instanceof Term.Variable variable
        && !variable.isPlaceholder()
        && state.constructor(subject) == null;
  }

  /**
   * Whether a goal, or what it says of a known field, is an existential, which is never decided.
   */
  private static boolean needsWitness(State state, Formula formula) {
    if (formula instanceof Formula.Is is
        && is.type() instanceof Type.Construct construct
        && !construct.constructor.isCell()
        && state.shape(is.subject()) != null) {
      for (Type field : construct.fields) {
        if (isExistential(field)) {
          return true;
        }
      }
    }
    return formula instanceof Formula.Is is && isExistential(is.type());
  }

  private static boolean isExistential(Type type) {
    return type instanceof Type.Such such && such.condition instanceof Formula.Exists;
  }

  private boolean mayUseOwningLaw(Goals goals) {
    return goals.mode() != Goals.Mode.PURE
        && !goals.state().heap().isEmpty()
        && new Laws(direct.search).hasOwningLawWithPureConclusion(goals);
  }

  private static boolean isConjunction(State state, Formula formula) {
    return formula instanceof Formula.Is is
        && (is.type() instanceof Type.Intersection
            || is.type() instanceof Type.Such
            || is.type() instanceof Type.Singleton
            || (is.type() instanceof Type.Construct construct
                && state.shape(is.subject()) != null
                && construct.sharedField() < 0));
  }

  /**
   * Proves a closed goal on its own, so that nothing later backtracks into it. Where every proof
   * needs it, the state may be split for it alone.
   */
  private @Nullable Attempt apart(Attempt attempt, int goal) {
    Search search = direct.search;
    Goals inner = GoalRules.apart(attempt.goals(), goal);
    Goal outer = attempt.goals().goals().get(goal);
    Proof proof;
    List<Obstacle> obstacles;
    int detours = search.detours;
    search.detours += attempt.goals().detours().size();
    try {
      if (attempt.forced() || Aliases.isChoice(inner.state(), outer.formula())) {
        proof = search.solve(inner, direct.branch);
        obstacles = search.obstacles;
      } else {
        Direct nested = new Direct(search, inner, direct.branch);
        Attempt done = nested.pureGoals().takeApart(Attempt.of(inner).among(2), 0, true);
        proof = done == null ? null : new Proof(done.steps());
        obstacles = nested.obstacles;
      }
    } finally {
      search.detours = detours;
    }
    if (proof != null) {
      return direct.run(attempt.then(new Step.Apart(goal, proof), attempt.goals().without(goal)));
    }
    direct.hopeless |= attempt.forced() && direct.seesWholeHeap(attempt);
    direct.fail(attempt, outer);
    for (Obstacle obstacle : obstacles) {
      Goal inside =
          new Goal(
              obstacle.goal().formula(), outer.origin(), outer.depth() + obstacle.goal().depth());
      if (!inside.formula().equals(outer.formula()) || !obstacle.forced()) {
        direct.note(
            new Obstacle(
                inside,
                attempt.goals(),
                attempt.length() + obstacle.progress(),
                attempt.forced() && obstacle.forced()));
      }
    }
    return null;
  }

  @Nullable Attempt takeApart(Attempt attempt, int goal, boolean withLaws) {
    Formula formula = attempt.goals().formula(goal);
    if (formula instanceof Formula.Either either) {
      return pick(attempt, goal, either);
    } else if (formula instanceof Formula.Is is && is.type() instanceof Type.Complement) {
      return refute(attempt, goal, formula);
    } else if (formula instanceof Formula.Is is) {
      return membership(attempt, goal, is, withLaws);
    } else if (formula instanceof Formula.Not) {
      return refute(attempt, goal, formula);
    }
    if (formula instanceof Formula.Equal equal
        && equal.left() instanceof Term.Applied
        && equal.right() instanceof Term.Applied
        && !formula.mentionsPlaceholder()) {
      // Equal arguments are only one way to equal results, which Instances tries among the others.
      return direct.fail(attempt, goal);
    }
    Attempt next =
        formula instanceof Formula.Equal equal
            ? Unification.solve(attempt, goal, equal)
            : attempt.fold(goal);
    if (next == null
        && (formula instanceof Formula.Equal || formula instanceof Formula.Less)
        && !attempt.state().denied().isEmpty()) {
      return refute(attempt, goal, formula);
    }
    return next == null ? direct.fail(attempt, goal) : direct.run(next);
  }

  @Nullable Attempt pick(Attempt attempt, int goal, Formula.Either either) {
    List<Attempt> alternatives = new ArrayList<>();
    for (int index = 0; index < either.alternatives().size(); index++) {
      if (!Clashes.clashes(attempt.state(), either.alternatives().get(index))) {
        alternatives.add(attempt.then(new Step.Pick(goal, index)));
      }
    }
    return alternatives.isEmpty() ? direct.fail(attempt, goal) : direct.first(alternatives);
  }

  private @Nullable Attempt refute(Attempt attempt, int goal, Formula formula) {
    boolean universal =
        formula instanceof Formula.Not not && not.negated() instanceof Formula.Exists;
    if (formula.mentionsPlaceholder()
        || !(attempt.forced() || universal)
        || !Stability.isMonotone(Formula.not(formula))) {
      return direct.fail(attempt, goal);
    }
    Proof proof = nested(GoalRules.refuting(attempt.goals(), goal));
    return proof == null
        ? direct.fail(attempt, goal)
        : direct.run(attempt.then(new Step.Refute(goal, proof), attempt.goals().without(goal)));
  }

  private @Nullable Attempt include(Attempt attempt, int goal, Formula.Subtype subtype) {
    Attempt folded = attempt.fold(goal);
    if (subtype.mentionsPlaceholder()) {
      return folded == null ? direct.fail(attempt, goal) : direct.run(folded);
    }
    Proof proof = nested(GoalRules.apart(attempt.goals(), goal));
    if (proof != null) {
      return direct.run(attempt.then(new Step.Apart(goal, proof), attempt.goals().without(goal)));
    }
    return direct.fail(attempt, goal);
  }

  private @Nullable Proof nested(Goals inner) {
    Search search = direct.search;
    if (search.nesting >= DEEPEST_NESTING) {
      return null;
    }
    search.nesting++;
    try {
      return search.solve(inner, direct.branch.deeper());
    } finally {
      search.nesting--;
    }
  }

  private @Nullable Attempt membership(Attempt attempt, int goal, Formula.Is is, boolean withLaws) {
    State state = attempt.state();
    Type type = is.type();
    Term value = Unification.asTerm(type);
    if (is.subject() instanceof Term.Variable subject
        && subject.isPlaceholder()
        && value != null
        && type instanceof Type.Construct) {
      return direct.run(attempt.choose(subject, value));
    } else if (is.subject() instanceof Term.Applied
        && !is.mentionsPlaceholder()
        && state.typeOf(is.subject()).equals(Types.ANY)) {
      // Nothing is known of it until its law is used.
      return direct.fail(attempt, goal);
    } else if (type instanceof Type.Arrow || type instanceof Type.Function) {
      return expand(attempt, goal, is);
    } else if (type instanceof Type.Construct construct && construct.sharedField() >= 0) {
      return shared(attempt, goal, is.subject(), construct, withLaws);
    }
    List<Attempt> alternatives = new ArrayList<>();
    if (type instanceof Type.Named named) {
      for (Type known : Knowledge.instances(state, is.subject())) {
        if (known instanceof Type.Named instance
            && instance.definition.equals(named.definition)
            && instance.shapeOnly == named.shapeOnly) {
          Attempt subsumed = attempt.tryStep(new Step.Subsume(goal, known));
          addIfAny(alternatives, subsumed == null ? null : subsumed.fold(goal));
        }
      }
    }
    if (type instanceof Type.Parameter
        || (type instanceof Type.Named named
            && !named.isStructural()
            && named.definition.isRecursive())) {
      for (Term other : Knowledge.equalValues(state, is.subject(), type)) {
        addIfAny(alternatives, attempt.tryStep(new Step.Rewrite(goal, other)));
      }
    }
    List<Constructor> needed =
        type instanceof Type.Named named
                && !named.isStructural()
                && hasNoConstructor(state, is.subject())
            ? Parameters.constructors(named.definition)
            : List.of();
    if (needed.size() > 1) {
      // Folding would get no further than this in any alternative.
      for (Constructor constructor : needed) {
        Goal folded = attempt.goals().goals().get(goal);
        direct.fail(
            attempt.among(2),
            new Goal(
                new Formula.Is(is.subject(), Types.builtBy(constructor)),
                folded.origin(),
                folded.depth() + 2));
      }
    } else if (isWorthFolding(state, is)) {
      if (type instanceof Type.Construct && state.shape(is.subject()) == null) {
        direct.fail(attempt, goal);
      }
      Attempt folded = attempt.fold(goal);
      if (folded != null) {
        alternatives.add(
            !alternatives.isEmpty() && foldsTighter(state, is) ? 0 : alternatives.size(), folded);
      }
    }
    boolean lawful =
        withLaws
            && !(type instanceof Type.Such
                || type instanceof Type.Singleton
                || type instanceof Type.Intersection
                || type instanceof Type.Construct);
    if (!lawful || !new Laws(direct.search).mayApply(attempt, goal)) {
      return alternatives.isEmpty()
          ? direct.fail(attempt, goal)
          : orFail(direct.first(alternatives), attempt, goal);
    }
    alternatives.replaceAll(alternative -> alternative.among(2));
    Attempt done = direct.first(alternatives);
    return done != null
        ? done
        : orFail(new Laws(direct.search).backward(direct, attempt.among(2), goal), attempt, goal);
  }

  /** A named type that failed is an obstacle itself, so that its subject may be split. */
  private @Nullable Attempt orFail(@Nullable Attempt done, Attempt attempt, int goal) {
    return done != null
            || !(attempt.goals().formula(goal) instanceof Formula.Is is
                && (is.type() instanceof Type.Named || is.type() instanceof Type.Union))
        ? done
        : direct.fail(attempt, goal);
  }

  /**
   * Whether to choose a bound from a value's fields, which may say more than the known instance.
   */
  private boolean foldsTighter(State state, Formula.Is is) {
    boolean possible = false;
    if (is.type() instanceof Type.Named named && state.shape(is.subject()) != null) {
      for (int index = 0; index < named.values.size(); index++) {
        possible |=
            Direct.isOpen(named.values.get(index)) && Parameters.isOrdered(named.definition, index);
      }
    }
    direct.search.prover.blurred |= possible;
    return possible && direct.search.prover.precise;
  }

  private static boolean isWorthFolding(State state, Formula.Is is) {
    if (is.type() instanceof Type.Named named
        && named.isStructural()
        && named.definition.isRecursive()) {
      Constructor constructor = state.constructor(is.subject());
      Type body = named.unfold();
      return constructor != null
          || state.subtyping().views().needsFormula(named)
          || body instanceof Type.Arrow
          || body instanceof Type.Function
          || body instanceof Type.Union;
    }
    return true;
  }

  /** The field is shared at an equivalent type already, or it is owned and can be shared now. */
  private @Nullable Attempt shared(
      Attempt attempt, int goal, Term subject, Type.Construct type, boolean withLaws) {
    State state = attempt.state();
    int field = type.sharedField();
    Type known = state.sharedType(subject, field);
    boolean array = type.constructor.equals(Constructor.ARRAY);
    if (array
        && (known == null || Stretches.atMost(state, Operation.LENGTH.of(subject), Term.of(0)))) {
      Attempt sharing =
          attempt.forced() || direct.search.may(Search.Means.SHARING)
              ? attempt.tryStep(new Step.Share(goal))
              : null;
      return sharing == null
          ? direct.fail(attempt, goal)
          : direct.run(sharing.focusing(Attempt.Focus.RESUME));
    } else if (known != null) {
      Attempt subsumed =
          attempt.tryStep(new Step.Subsume(goal, Types.sharedAt(type.constructor, field, known)));
      return subsumed == null ? direct.fail(attempt, goal) : direct.run(subsumed.fold(goal));
    }
    if (state.indexOfField(subject, field) >= 0 && attempt.goals().mode() == Goals.Mode.FRAMING) {

      Attempt sharing =
          attempt.forced() || direct.search.may(Search.Means.SHARING)
              ? attempt.tryStep(new Step.Share(goal), direct.search.prover.theory)
              : null;
      if (sharing != null) {
        return direct.run(sharing);
      }
    }
    Attempt done =
        withLaws ? new Laws(direct.search).backward(direct, attempt.among(2), goal) : null;
    return done != null ? done : direct.fail(attempt, goal);
  }

  private @Nullable Attempt expand(Attempt attempt, int goal, Formula.Is is) {
    if (is.mentionsPlaceholder() || !Expansion.applies(attempt.state(), is)) {
      return direct.fail(attempt, goal);
    }
    List<Script> proofs = direct.search.prover.expand(attempt.goals(), goal);
    return proofs == null
        ? direct.fail(attempt, goal)
        : direct.run(attempt.then(new Step.Expand(goal, proofs), attempt.goals().without(goal)));
  }

  private static void addIfAny(List<Attempt> alternatives, @Nullable Attempt alternative) {
    if (alternative != null) {
      alternatives.add(alternative);
    }
  }
}
