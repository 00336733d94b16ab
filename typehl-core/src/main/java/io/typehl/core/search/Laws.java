package io.typehl.core.search;

import io.typehl.core.kernel.Goals;
import io.typehl.core.kernel.Law;
import io.typehl.core.kernel.LawRules;
import io.typehl.core.kernel.Refusal;
import io.typehl.core.kernel.Step;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    for (int index = 0; index < stated.size() && search.may(Search.Means.LAWS); index++) {
      usable.add(new Usable(new Step.Row.Stated(index), stated.get(index).claim()));
    }
    for (int index = 0; index < goals.state().denied().size(); index++) {
      Step.Row row = new Step.Row.Denied(index);
      usable.add(new Usable(row, LawRules.local(goals.state(), row)));
    }
    usable.removeIf(law -> !LawRules.allows(goals.mode(), law.claim()));
    return usable;
  }

  boolean hasOwningLawWithPureConclusion(Goals goals) {
    for (Usable law : usable(goals)) {
      for (Formula part :
          law.claim().left().isPure() ? List.<Formula>of() : atoms(law.claim().right())) {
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
      for (Formula conclusion : atoms(law.claim().right())) {
        if (areAlike(conclusion, wanted)) {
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
    for (Usable law : idle < DEEPEST_DETOUR ? usable(goals) : List.<Usable>of()) {
      boolean nested =
          law.row() instanceof Step.Row.Hypothesis
              && goals.detours().stream().anyMatch(Goals.Detour::inductive);
      Attempt done =
          nested || !isAllowed(goals, law.claim())
              ? null
              : backward(direct, attempt, goal, law);
      if (done != null) {
        return done;
      }
    }
    if (idle >= DEEPEST_DETOUR - 1 || !Conjectures.mayHelp(goals.state(), wanted)) {
      return null;
    }
    
    for (Usable law :
        search.may(Search.Means.CONJECTURES) ? search.prover.conjectures.about(goals, wanted)
            : List.<Usable>of()) {
      Attempt done =
          isAllowed(goals, law.claim()) ? backward(direct, attempt, goal, law) : null;
      if (done != null) {
        return done;
      }
    }
    return null;
  }

  /** A law that may share waits, as sharing does, until no guard fits without it. */
  private boolean isAllowed(Goals goals, Claim law) {
    return law.exact() || law.left().isPure() || goals.invocation() == null || !law.right().isPure() || search.may(Search.Means.SHARING);
  }
private @Nullable Attempt backward(Direct direct, Attempt attempt, int goal, Usable law) {
    Formula wanted = attempt.goals().formula(goal);
    for (Formula conclusion : atoms(law.claim().right())) {
      if (!areAlike(conclusion, wanted)) {
        continue;
      }
      for (List<Type> given :
          CallGoals.instantiations(
              law.claim().binders(), instantiation(law.claim(), conclusion, wanted))) {
        Attempt done = direct.run(apply(attempt, law, given, goal));
        if (done != null) {
          return done;
        }
      }
    }
    return null;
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
    if (goal < 0) {
      return concluded;
    }
    if (concluded.state().isAbsurd()) {
      return concluded.then(new Step.Absurd(), concluded.goals());
    }
    return direct.meet(concluded, goal, attempt.focus().get(last).converts());
  }

  /** Returns a law applied to a value near the obstacles, if that tells something new. */
  @Nullable Forward forward(Goals goals, Relevance relevance, Branch branch) {
    for (Usable law : usable(goals)) {
      Claim claim = law.claim();
      boolean pure = claim.left().isPure();
      boolean informative =
          pure
              || law.row() instanceof Step.Row.Hypothesis
              || claim.right().isFalse()
              || atoms(claim.right()).stream()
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
    Object key = List.of(law.row(), known instanceof Formula.Is is ? is.subject() : known);
    if (!branch.mayUse(key)) {
      return null;
    }
    for (List<Type> given :
        CallGoals.instantiations(claim.binders(), instantiation(claim, trigger, known))) {
      Attempt done = applyWhole(goals, law, given, branch);
      if (done != null && (!claim.left().isPure() || isNews(done))) {
        return new Forward(done, branch.using(key), claim.left().isPure());
      }
    }
    return null;
  }

  /** Returns the goals with a formula proved and recorded in their state, or null. */
  @Nullable Attempt cut(Goals goals, Formula formula) {
    Step.Row row = new Step.Row.Cut(formula);
    return applyWhole(
        goals, new Usable(row, LawRules.local(goals.state(), row)), List.of(), Branch.ROOT);
  }

  /** Returns the goals just after the law's conclusion is assumed, or null. */
  @Nullable Attempt applyWhole(Goals goals, Usable law, List<Type> given, Branch branch) {
    Attempt applied = apply(Attempt.of(goals).among(2), law, given, -1);
    return applied == null ? null : new Direct(search, goals, branch).run(applied);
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
            : atoms(claim.left())) {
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
        if (!relevance.isAimless() && relevance.distance(value) >= Relevance.UNRELATED && found.size() >= MOST_UNRELATED) {
          break;
        }
        int before = found.size();
        for (Type known : Knowledge.instances(state, value)) {
          if (areAlike(trigger, new Formula.Is(value, known))) {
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
      if (areAlike(trigger, chunk.formula())) {
        found.add(chunk.formula());
      }
    }
    return found;
  }

  /** Returns the conjuncts of a formula, under existentials and refinements too. */
  static List<Formula> atoms(Formula formula) {
    List<Formula> atoms = new ArrayList<>();
    for (Formula part : formula.conjuncts()) {
      if (part instanceof Formula.Exists exists) {
        atoms.addAll(atoms(exists.body()));
      } else if (part instanceof Formula.Is is
          && (is.type() instanceof Type.Such || is.type() instanceof Type.Intersection)) {
        atoms.addAll(atoms(Objects.requireNonNull(Unfolding.of(is.subject(), is.type()))));
      } else if (part instanceof Formula.All) {
        atoms.addAll(atoms(part));
      } else {
        atoms.add(part);
      }
    }
    return atoms;
  }

  private static boolean areAlike(Formula pattern, Formula formula) {
    if (pattern instanceof Formula.Predicate instance) {
      return formula instanceof Formula.Predicate other
          && instance.definition().equals(other.definition());
    } else if (pattern instanceof Formula.Owns owns) {
      return (formula instanceof Formula.Owns other && owns.field() == other.field())
          || (formula instanceof Formula.HasField has && owns.field() == has.field());
    } else if (pattern instanceof Formula.Is is && formula instanceof Formula.Is other) {
      if (is.type() instanceof Type.Named named) {
        return other.type() instanceof Type.Named wanted
            && named.definition.equals(wanted.definition)
            && !wanted.shapeOnly;
      }
      return is.type() instanceof Type.Construct built
          && PureGoals.sharedField(built) >= 0
          && other.type() instanceof Type.Construct wanted
          && built.constructor.equals(wanted.constructor);
    }
    return false;
  }

  /** Gives each binder that stands alone in the pattern what stands there in the formula. */
  private static List<Type> instantiation(Claim claim, Formula pattern, Formula formula) {
    List<Type> patterns = arguments(pattern);
    List<Type> actual = arguments(formula);
    List<Type> given = new ArrayList<>();
    for (Binder binder : claim.binders()) {
      int position =
          patterns.indexOf(
              binder instanceof Binder.OfType type
                  ? type.parameter()
                  : new Type.Singleton(((Binder.OfValue) binder).variable()));
      boolean found =
          position >= 0
              && position < actual.size()
              && (binder instanceof Binder.OfValue
                  || (!actual.get(position).mentionsPlaceholder()
                      && ((Binder.OfType) binder).instances().isEmpty()));
      given.add(found ? actual.get(position) : Types.UNSPECIFIED);
    }
    return given;
  }

  /** Returns an atom's subject, then its types, then its values. */
  private static List<Type> arguments(Formula atom) {
    List<Type> arguments = new ArrayList<>();
    List<Term> values = List.of();
    if (atom instanceof Formula.Predicate instance) {
      arguments.add(new Type.Singleton(instance.root()));
      arguments.addAll(instance.types());
      values = instance.values();
    } else if (atom instanceof Formula.Is is) {
      arguments.add(new Type.Singleton(is.subject()));
      if (is.type() instanceof Type.Named named) {
        arguments.addAll(named.types);
        values = named.values;
      } else if (is.type() instanceof Type.Construct construct
          && PureGoals.sharedField(construct) >= 0) {
        arguments.add(construct.fields.get(PureGoals.sharedField(construct)));
      }
    } else if (atom instanceof Formula.Owns owns) {
      arguments.add(new Type.Singleton(owns.cell()));
    } else if (atom instanceof Formula.HasField has) {
      arguments.add(new Type.Singleton(has.subject()));
    }
    for (Term value : values) {
      arguments.add(new Type.Singleton(value));
    }
    return arguments;
  }
}
