package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Applies laws: backward, to get a goal that one concludes, and forward, to learn a fact. */
final class Laws {
  private static final int DEEPEST_DETOUR = 3;
  private static final int MOST_UNRELATED = 2;

  /** A law that the search may apply. */
  record Usable(Step.Row row, Claim claim) {}

  /** A law applied forward. If it {@code keepsHeap}, nothing is lost by it. */
  record Forward(Attempt attempt, Branch branch, boolean keepsHeap) {}

  private final Search search;

  Laws(Search search) {
    this.search = search;
  }

  private List<Usable> usable(Goals goals) {
    List<Usable> usable = new ArrayList<>();
    Goals.Hypothesis hypothesis = goals.hypothesis();
    if (hypothesis != null && hypothesis.measure() != null) {
      usable.add(new Usable(new Step.Row.Hypothesis(), hypothesis.claim()));
    }
    List<Law> stated = search.prover.theory.laws();
    for (int index : search.prover.usableLaws()) {
      if (!search.may(Search.Means.LAWS)) {
        break;
      }
      usable.add(new Usable(new Step.Row.Stated(index), stated.get(index).claim()));
    }
    for (int index = 0; index < goals.state().denied().size(); index++) {
      Step.Row row = new Step.Row.Denied(index);
      usable.add(new Usable(row, LawRules.claim(goals, row, search.prover.theory)));
    }
    usable.removeIf(law -> !LawRules.allows(goals.mode(), law.claim()));
    return usable;
  }

  /** Returns the pure laws that the applications in them may set off. */
  List<Usable> aboutApplications(Goals goals) {
    List<Usable> laws = usable(goals);
    laws.removeIf(
        law ->
            !law.claim().left().isPure()
                || !law.claim().mentionsApplication()
                || law.row() instanceof Step.Row.Denied);
    return laws;
  }

  boolean hasOwningLawWithPureConclusion(Goals goals) {
    for (Usable law : usable(goals)) {
      for (Formula part :
          law.claim().left().isPure() ? List.<Formula>of() : Atoms.of(law.claim().right())) {
        if (part instanceof Formula.Is is && is.type() instanceof Type.Named) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a law or a conjecture might give the goal. */
  boolean mayApply(Attempt attempt, int goal) {
    Formula wanted = attempt.goals().formula(goal);
    for (Usable law : usable(attempt.goals())) {
      for (Formula conclusion : Atoms.of(law.claim().right())) {
        if (Atoms.areAlike(conclusion, wanted)) {
          return true;
        }
      }
    }
    return Conjectures.mayHelp(attempt.state(), wanted);
  }

  @Nullable Attempt backward(Direct direct, Attempt attempt, int goal) {
    Goals goals = attempt.goals();
    Formula wanted = goals.formula(goal);
    int idle = attempt.idleDetours() + search.detours;
    List<Usable> laws = idle < DEEPEST_DETOUR ? usable(goals) : new ArrayList<>();
    if (!laws.isEmpty() && laws.get(0).row() instanceof Step.Row.Hypothesis) {
      Usable hypothesis = laws.remove(0);
      Attempt done =
          direct.mayUseHypothesis(attempt) ? backward(direct, attempt, goal, hypothesis) : null;
      if (done != null) {
        return done;
      }
    }
    // Conjectures are allowed only once the theory's laws have failed alone, so they go first.
    if (idle < DEEPEST_DETOUR - 1
        && Conjectures.mayHelp(goals.state(), wanted)
        && search.may(Search.Means.CONJECTURES)) {
      laws.addAll(0, search.prover.conjectures.about(goals, wanted));
    }
    for (Usable law : laws) {
      Attempt done = isAllowed(goals, law.claim()) ? backward(direct, attempt, goal, law) : null;
      if (done != null) {
        return done;
      }
    }
    return null;
  }

  /** A law that may share waits, as sharing does, until no guard fits without it. */
  private boolean isAllowed(Goals goals, Claim law) {
    return law.exact()
        || law.left().isPure()
        || goals.invocation() == null
        || !law.right().isPure()
        || search.may(Search.Means.SHARING);
  }

  private @Nullable Attempt backward(Direct direct, Attempt attempt, int goal, Usable law) {
    Formula wanted = attempt.goals().formula(goal);
    for (Formula conclusion : Atoms.of(law.claim().right())) {
      if (!Atoms.areAlike(conclusion, wanted)
          || Atoms.isAboutAnother(law.claim(), conclusion, wanted)
          || !isPlausible(attempt.state(), law.claim(), conclusion)) {
        continue;
      }
      List<Type> matched =
          withSegment(
              attempt.state(), law, Atoms.instantiation(law.claim(), conclusion, wanted), wanted);
      List<Goal> others = Lists.without(attempt.goals().goals(), goal);
      for (List<Type> partial :
          converts(law)
              ? List.of(matched.subList(0, 1))
              : Atoms.completions(law.claim(), conclusion, matched, others)) {
        for (List<Type> given : CallGoals.instantiations(law.claim().binders(), partial)) {
          Attempt done = direct.run(apply(attempt, law, given, goal));
          if (done != null) {
            return done;
          }
        }
      }
    }
    return null;
  }

  /** A conjectured composition starts with a chunk as it is, which gives the binders in between. */
  private static List<Type> withSegment(State state, Usable law, List<Type> given, Formula goal) {
    List<Formula> premises = law.claim().left().conjuncts();
    if (law.row() instanceof Step.Row.Derived
        && premises.size() > 1
        && premises.get(0) instanceof Formula.Predicate first
        && goal instanceof Formula.Predicate wanted) {
      for (Chunk chunk : state.heap()) {
        if (chunk.formula() instanceof Formula.Predicate segment
            && segment.definition().equals(first.definition())
            && state.find(segment.root()).equals(state.find(wanted.root()))) {
          List<Type> more = new ArrayList<>(Atoms.instantiation(law.claim(), first, segment));
          for (int index = 0; index < more.size(); index++) {
            if (!given.get(index).equals(Types.UNSPECIFIED)
                || law.claim().binders().get(index) instanceof Type.Parameter) {
              more.set(index, given.get(index));
            }
          }
          return more;
        }
      }
    }
    return given;
  }

  /**
   * Whether the state has an instance for each pure premise on a value that the goal does not fix.
   */
  private static boolean isPlausible(State state, Claim law, Formula conclusion) {
    Set<Term.Variable> fixed = FreeVariables.of(conclusion).values();
    for (Formula premise : Atoms.of(law.left())) {
      if (premise instanceof Formula.Is is
          && is.type() instanceof Type.Named named
          && !named.isStructural()
          && named.definition.isRecursive()
          && !fixed.contains(is.subject())
          && Knowledge.values(state).stream()
              .flatMap(value -> state.facts(value).stream())
              .noneMatch(fact -> fact.instance().definition.equals(named.definition))) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Attempt apply(Attempt attempt, Usable law, List<Type> given, int goal) {
    Step.Apply step = new Step.Apply(law.row(), given);
    try {
      return attempt
          .then(step, LawRules.apply(attempt.goals(), law.claim(), step))
          .withFocus(
              Lists.append(
                  attempt.focus(),
                  new Attempt.Focus(goal, attempt.state().heap().size(), converts(law))));
    } catch (Refusal refused) {
      return null;
    }
  }

  private static boolean converts(Usable law) {
    return law.row() instanceof Step.Row.Derived
        && law.claim().left() instanceof Formula.Predicate from
        && law.claim().right() instanceof Formula.Predicate to
        && !from.definition().equals(to.definition());
  }

  /** Ends the innermost law, and meets the goal that it was applied for with what it gives. */
  @Nullable Attempt conclude(Direct direct, Attempt attempt) {
    int last = attempt.focus().size() - 1;
    int goal = attempt.focus().get(last).goal();
    if (attempt.goals().detours().get(last).inductive() && !LawRules.descends(attempt.goals())) {
      return null;
    }
    Attempt concluded =
        attempt.then(new Step.Conclude()).withFocus(attempt.focus().subList(0, last));
    if (goal == -1) {
      return concluded;
    }
    if (concluded.state().isAbsurd()) {
      return concluded.then(new Step.Absurd(), concluded.goals());
    }
    return goal == Attempt.Focus.RESUME
        ? direct.run(concluded)
        : direct.meet(concluded, goal, attempt.focus().get(last).converts());
  }

  /** Returns a law applied to a value near the obstacles, if that tells something new. */
  @Nullable Forward forward(Goals goals, Relevance relevance, Branch branch) {
    for (Usable law : usable(goals)) {
      Claim claim = law.claim();
      boolean pure = claim.left().isPure();
      if (pure
          && claim.mentionsApplication()
          && Triggers.patterns(claim).stream()
              .anyMatch(pattern -> pattern.operation().measure() != null)) {
        continue;
      }
      boolean informative =
          pure
              || law.row() instanceof Step.Row.Hypothesis
              || claim.right().isFalse()
              || Atoms.of(claim.right()).stream()
                  .anyMatch(
                      part ->
                          part instanceof Formula.Less
                              || part instanceof Formula.Equal
                              || part instanceof Formula.Not
                              || part instanceof Formula.Either);
      for (Formula trigger :
          informative && (pure || search.may(Search.Means.INDUCTION))
              ? triggers(claim)
              : List.<Formula>of()) {
        for (Formula known : matches(goals.state(), trigger, relevance)) {
          Forward forward = forward(goals, law, trigger, known, branch);
          if (forward != null) {
            return forward;
          }
        }
      }
    }
    return null;
  }

  private @Nullable Forward forward(
      Goals goals, Usable law, Formula trigger, Formula known, Branch branch) {
    Claim claim = law.claim();
    Object key = List.of(claim, known instanceof Formula.Is is ? is.subject() : known);
    if (!branch.mayUse(key)) {
      return null;
    }
    for (List<Type> given :
        CallGoals.instantiations(claim.binders(), Atoms.instantiation(claim, trigger, known))) {
      Attempt done =
          isKnown(goals.state(), claim, given) ? null : applyWhole(goals, law, given, branch);
      if (done != null && (!claim.left().isPure() || isNews(done))) {
        return new Forward(done, branch.using(key), claim.left().isPure());
      }
    }
    return null;
  }

  /** Returns the goals just after the law's conclusion is assumed, or null. */
  @Nullable Attempt applyWhole(Goals goals, Usable law, List<Type> given, Branch branch) {
    Attempt applied = apply(Attempt.of(goals).among(2), law, given, -1);
    return applied == null ? null : new Direct(search, goals, branch).run(applied);
  }

  /** Returns the goals once a formula is proved and then assumed, or null. */
  @Nullable Attempt cut(Goals goals, Formula formula, Branch branch) {
    Attempt begun = Attempt.of(goals).among(2).cut(formula);
    return begun == null ? null : new Direct(search, goals, branch).run(begun.focusing(-1));
  }

  /** Whether the state has what a pure law would give, so that its premise need not be tried. */
  private static boolean isKnown(State state, Claim law, List<Type> given) {
    Bindings bindings = new Bindings();
    List<Binder> binders = law.binders();
    for (int index = 0; index < binders.size(); index++) {
      Type argument = given.get(index);
      if (binders.get(index) instanceof Type.Parameter && !argument.equals(Types.UNSPECIFIED)) {
        bindings.bind(binders.get(index), argument);
      } else if (argument instanceof Type.Singleton one) {
        bindings.bind(binders.get(index), one.value);
      }
    }
    Formula conclusion = bindings.apply(law.right());
    return law.left().isPure()
        && state.hasInScope(FreeVariables.of(conclusion))
        && state.holds(conclusion);
  }

  private static boolean isNews(Attempt concluded) {
    Goals before = Objects.requireNonNull(concluded.earlier()).goals();
    return !before.state().holds(before.detours().get(before.detours().size() - 1).conclusion());
  }

  /** Returns the first conjunct of the left side that a fact could set the law off with. */
  private static List<Formula> triggers(Claim claim) {
    Formula plain = null;
    for (Formula part :
        claim.binders().isEmpty() && claim.left().isPure()
            ? List.<Formula>of()
            : Atoms.of(claim.left())) {
      if (part instanceof Formula.Predicate
          || (part instanceof Formula.Is is && is.type() instanceof Type.Named)) {
        return List.of(part);
      } else if (plain == null && (part instanceof Formula.Is || part instanceof Formula.Owns)) {
        plain = part;
      }
    }
    return List.of(plain == null ? Formulas.TRUE : plain);
  }

  private static List<Formula> matches(State state, Formula trigger, Relevance relevance) {
    List<Formula> found = new ArrayList<>();
    if (trigger instanceof Formula.Is is) {
      for (Term.Variable value : relevance.values()) {
        if (!relevance.isAimless()
            && relevance.distance(value) >= Relevance.UNRELATED
            && found.size() >= MOST_UNRELATED) {
          break;
        }
        int before = found.size();
        for (Type known : Knowledge.instances(state, value)) {
          if (Atoms.areAlike(trigger, new Formula.Is(value, known))) {
            found.add(new Formula.Is(value, known));
          }
        }
        boolean needsFact =
            is.type() instanceof Type.Named named
                && !named.isStructural()
                && named.definition.isRecursive();
        if (found.size() == before
            && !needsFact
            && (relevance.isAimless() || relevance.distance(value) <= 1)) {
          found.add(new Formula.Is(value, Types.ANY));
        }
      }
    } else if (trigger.isPure()) {
      found.add(trigger);
    }
    for (Chunk chunk : trigger.isPure() ? List.<Chunk>of() : state.heap()) {
      if (Atoms.areAlike(trigger, chunk.formula())) {
        found.add(chunk.formula());
      }
    }
    return found;
  }
}
