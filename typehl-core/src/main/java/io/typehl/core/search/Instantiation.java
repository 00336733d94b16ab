package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Polarity;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.logic.Variance;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses placeholders, once every goal that is left waits for one. */
final class Instantiation {
  private static final int MOST_CANDIDATES = 8;
  private static final int MOST_ROUNDS = 3;

  private final Direct direct;
  private final Search search;
  private final Attempt attempt;
  private final Goals goals;
  private final State state;

  /** What will be assumed once the goals are met: a law's conclusion, or a call's outcomes. */
  private final Formula outcome;

  private @Nullable Bounds hints;

  Instantiation(Direct direct, Attempt attempt) {
    this.direct = direct;
    this.search = direct.search;
    this.attempt = attempt;
    this.goals = attempt.goals();
    this.state = attempt.state();
    Invocation.Choice choice = goals.choice();
    if (!goals.detours().isEmpty()) {
      outcome = goals.detours().get(goals.detours().size() - 1).conclusion();
    } else {
      outcome = choice == null ? Formulas.TRUE : Goals.outcomes(choice);
    }
  }

  /** Whether a formula speaks only of integers, taking its placeholders for integers. */
  static boolean isArithmetic(State state, Formula formula) {
    if (formula.isJunction()) {
      for (Formula part : formula.operands()) {
        if (!isArithmetic(state, part)) {
          return false;
        }
      }
      return true;
    } else if (formula instanceof Formula.Equal equal) {
      return state.isInteger(equal.left()) || state.isInteger(equal.right());
    } else if (formula instanceof Formula.Not not) {
      return isArithmetic(state, not.negated());
    }
    return formula instanceof Formula.Less
        || (formula instanceof Formula.Is is && is.type().equals(Types.INT));
  }

  @Nullable Attempt run() {
    Bounds bounds = new Bounds(state, search.prover.precise);
    FreeVariables open = new FreeVariables();
    for (Goal goal : goals.goals()) {
      bounds.add(goal.formula());
      open.add(goal.formula());
    }
    search.prover.blurred |= bounds.blurred;
    if (!bounds.values.isEmpty()) {
      Map.Entry<Term.Variable, Term> guess = bounds.values.entrySet().iterator().next();
      Attempt done = direct.run(attempt.among(2).choose(guess.getKey(), guess.getValue()));
      return done != null || !isCompared(guess.getKey()) ? done : chooseValue(guess.getKey());
    }
    for (Term.Variable variable : open.values()) {
      if (variable.isPlaceholder()) {
        Term tried =
            bounds.contents.isEmpty()
                ? null
                : Trials.valueOf(variable, search, goals, new Formula.All(bounds.contents));
        return tried != null
            ? direct.run(attempt.among(2).choose(variable, tried))
            : chooseValue(variable);
      }
    }
    if (outcome.mentionsPlaceholder()) {
      open.add(outcome);
    }
    if (goals.detours().isEmpty()) {
      goals.witnesses().forEach(open::add);
    }
    for (Term.Variable variable : open.values()) {
      if (variable.isPlaceholder()) {
        return chooseValue(variable);
      }
    }
    List<Type.Parameter> types = new ArrayList<>(goals.openTypes());
    if (!goals.detours().isEmpty()) {
      types.removeIf(type -> !open.types().contains(type));
    }
    return types.isEmpty() ? direct.fail(attempt, 0) : chooseTypes(types, bounds);
  }

  /**
   * Whether a goal bounds a placeholder, so that the value it is matched with may not be the one.
   */
  private boolean isCompared(Term.Variable unknown) {
    return goals.goals().stream()
        .anyMatch(
            goal ->
                goal.formula() instanceof Formula.Less less
                    && FreeVariables.of(less).values().contains(unknown));
  }

  private @Nullable Attempt chooseValue(Term.Variable unknown) {
    List<Formula> arithmetic = new ArrayList<>();
    int disjunction = -1;
    int mention = -1;
    for (int index = 0; index < goals.goals().size(); index++) {
      Formula formula = goals.formula(index);
      if (isArithmetic(state, formula)) {
        arithmetic.add(formula);
        disjunction = formula instanceof Formula.Either ? index : disjunction;
      }
      mention =
          mention < 0 && FreeVariables.of(formula).values().contains(unknown) ? index : mention;
    }
    List<Attempt> alternatives = new ArrayList<>();
    for (Term candidate : candidates(unknown, mention >= 0)) {
      Attempt chosen =
          alternatives.size() < MOST_CANDIDATES ? attempt.choose(unknown, candidate) : null;
      if (chosen != null) {
        alternatives.add(chosen.among(mention < 0 ? 1 : 2));
      }
    }
    if (mention < 0) {
      return direct.run(alternatives.get(0));
    }
    Attempt done =
        disjunction >= 0
            ? direct
                .pureGoals()
                .pick(attempt.among(2), disjunction, (Formula.Either) goals.formula(disjunction))
            : direct.first(alternatives);
    if (done == null && !arithmetic.isEmpty()) {
      done = direct.run(new Witnesses(direct, attempt.among(2)).obtain(Formula.all(arithmetic)));
    }
    return done != null ? done : direct.fail(attempt, mention);
  }

  /** Returns what the caller expects, then the tightest values, then values of the right type. */
  private Set<Term> candidates(Term.Variable unknown, boolean constrained) {
    Set<Term> candidates = new LinkedHashSet<>();
    Term hint = hints().values.get(unknown);
    if (hint != null) {
      candidates.add(hint);
    }
    List<Goal> all = new ArrayList<>(goals.goals());
    for (Goals.Detour detour : goals.detours()) {
      all.addAll(detour.suspended());
    }
    boolean integer = false;
    for (Goal goal : all) {
      Formula formula = goal.formula();
      if (formula instanceof Formula.Less less) {
        addRoot(
            Linear.minus(less.right(), Linear.plus(less.left(), Term.of(less.strict() ? 1 : 0))),
            unknown,
            candidates);
      } else if (formula instanceof Formula.Equal equal) {
        addRoot(Linear.minus(equal.left(), equal.right()), unknown, candidates);
      } else if (formula instanceof Formula.Is is && is.subject().equals(unknown)) {
        integer |= is.type().equals(Types.INT);
        addMembers(is.type(), candidates);
      } else if (!goals.detours().isEmpty()) {
        Bounds matched = new Bounds(state, false);
        matched.add(formula);
        Optional.ofNullable(matched.values.get(unknown)).ifPresent(candidates::add);
      }
    }
    if (!constrained || !integer || candidates.isEmpty()) {
      candidates.add(Term.of(0));
    }
    if (constrained && !integer) {
      candidates.add(Term.Constant.UNIT);
    }
    return candidates;
  }

  private static void addRoot(Term sum, Term.Variable unknown, Set<Term> candidates) {
    if (Unification.isUnitIn(sum, unknown) && !Direct.isOpen(Unification.root(sum, unknown))) {
      candidates.add(Unification.root(sum, unknown));
    }
  }

  private void addMembers(Type type, Set<Term> candidates) {
    if (type.equals(Types.INT)) {
      return;
    }
    for (Term.Variable value : Knowledge.values(state)) {
      boolean alike =
          type instanceof Type.Named named
              && Knowledge.instances(state, value).stream()
                  .anyMatch(
                      known ->
                          known instanceof Type.Named other
                              && other.definition.equals(named.definition));
      if (alike
          || (type instanceof Type.Construct construct
              && construct.constructor.equals(state.constructor(value)))
          || (!type.mentionsPlaceholder() && state.holds(new Formula.Is(value, type)))) {
        candidates.add(value);
      }
    }
    for (Type head : Heads.of(state.subtyping(), type)) {
      Term term =
          head.equals(Types.STR)
              ? new Term.Text("")
              : head.equals(Types.INT) ? Term.of(1) : Unification.asTerm(head);
      if (term != null) {
        candidates.add(term);
      }
    }
  }

  private @Nullable Attempt chooseTypes(List<Type.Parameter> types, Bounds bounds) {
    for (int round = 0; round <= Math.min(bounds.deferred.size(), MOST_ROUNDS); round++) {
      for (Bounds.Deferred function : List.copyOf(bounds.deferred)) {
        tryCall(function, types, bounds);
      }
    }

    for (Type.Parameter type : types) {
      for (Type known : bounds.lower.getOrDefault(type.id(), List.of())) {
        bounds.include(known, goals.bound(type));
      }
    }
    List<List<Type>> candidates = new ArrayList<>();
    for (Type.Parameter type : types) {
      candidates.add(candidates(type, bounds));
    }
    return chooseTypes(attempt, types, candidates);
  }

  private @Nullable Attempt chooseTypes(
      Attempt partial, List<Type.Parameter> types, List<List<Type>> candidates) {
    if (types.isEmpty()) {
      return direct.run(partial);
    }
    for (Type candidate : candidates.get(0)) {
      Attempt chosen =
          partial.among(candidates.get(0).size()).tryStep(new Step.Choose(types.get(0), candidate));
      Attempt done =
          chosen == null
              ? null
              : chooseTypes(
                  chosen, types.subList(1, types.size()), candidates.subList(1, types.size()));
      if (done != null) {
        return done;
      }
    }
    // Another split may bring other bounds, so no failure after a guess is final.
    direct.hopeless = false;
    return direct.obstacles.isEmpty() && !goals.goals().isEmpty() ? direct.fail(attempt, 0) : null;
  }

  /** The least type is the most telling, unless the outcome takes values of it in. */
  private List<Type> candidates(Type.Parameter open, Bounds bounds) {
    List<Type> lower = bounds.lower.getOrDefault(open.id(), List.of());
    List<Type> upper = bounds.upper.getOrDefault(open.id(), List.of());
    Type least = Summaries.union(state.subtyping(), lower);
    Type greatest =
        Types.intersection(
            goals.bound(open).mentionsPlaceholder()
                ? upper
                : Lists.append(upper, goals.bound(open)));
    Variance variance =
        bounds.shared.contains(open.id())
            ? Variance.INVARIANT
            : new Polarity(open, Map.of()).in(outcome);
    Set<Type> candidates = new LinkedHashSet<>();
    List<Type> expected =
        variance.shrinks() || !bounds.deferred.isEmpty() || lower.isEmpty()
            ? expected(open)
            : List.of();
    if (!bounds.deferred.isEmpty()) {
      expected.stream().filter(Type.Such.class::isInstance).forEach(candidates::add);
    }
    if (search.prover.precise
        && !variance.shrinks()
        && !lower.stream().allMatch(Type.Singleton.class::isInstance)) {
      for (Type refined : expected(open)) {
        if (refined instanceof Type.Such && !state.subtyping().isSubtype(least, refined)) {
          // The least type has failed once, and that a structure holds only such values takes
          // induction.
          candidates.add(refined);
          search.allowed.add(Search.Means.CONJECTURES);
        }
      }
    }
    if (variance.shrinks()) {
      candidates.addAll(expected);
      if (search.prover.precise && !expected.isEmpty()) {
        candidates.add(widen(Lists.concat(lower, expected)));
      }
      if (!upper.isEmpty() || variance == Variance.CONTRAVARIANT || lower.isEmpty()) {
        candidates.add(greatest);
      }
      if (lower.isEmpty() && !bounds.deferred.isEmpty()) {
        bounds.upper.values().forEach(others -> candidates.add(Types.intersection(others)));
      }
      candidates.add(widen(lower));
    }
    candidates.add(least);
    candidates.addAll(expected);
    if (!upper.isEmpty() || lower.isEmpty() || open.negatable || !bounds.shared.isEmpty()) {
      candidates.add(greatest);
    }
    if (search.prover.precise && !lower.isEmpty()) {
      candidates.add(widen(lower));
    }
    if (bounds.deferred.size() > 1) {
      // Functions that feed each other may have no least type that can be written.
      candidates.add(greatest);
    }
    return new ArrayList<>(candidates);
  }

  private List<Type> expected(Type.Parameter open) {
    return Lists.concat(
        hints().upper.getOrDefault(open.id(), List.of()),
        hints().lower.getOrDefault(open.id(), List.of()));
  }

  /** Returns the type that a programmer would give to values of these types. */
  private Type widen(List<Type> types) {
    List<Type> wider = new ArrayList<>();
    for (Type type : types) {
      wider.add(Summaries.general(state, type));
    }
    return Summaries.union(state.subtyping(), wider);
  }

  /** Learns what a generic or dependent function returns, by calling it on the bounds so far. */
  private void tryCall(Bounds.Deferred function, List<Type.Parameter> types, Bounds bounds) {
    Bindings guesses = new Bindings();
    for (Type.Parameter type : types) {
      List<Type> lower = bounds.lower.getOrDefault(type.id(), List.of());
      List<Type> expected =
          lower.isEmpty()
              ? Lists.concat(expected(type), bounds.upper.getOrDefault(type.id(), List.of()))
              : List.of();
      guesses.bind(
          type, expected.isEmpty() ? Summaries.union(state.subtyping(), lower) : expected.get(0));
    }
    Type result =
        search.prover.resultOf(
            state, function.function(), guesses.applyToTypes(function.wanted().parameters));
    if (result != null && !result.equals(Types.NEVER)) {
      bounds.include(result, function.wanted().result);
    }
    for (Signature signature :
        new Invocation(function.function(), List.of(), List.of()).options(state)) {
      if (signature.cases().size() == 1
          && signature.cases().get(0).binders().isEmpty()
          && signature.parameters().size() == function.wanted().parameters.size()) {
        for (Formula part : signature.cases().get(0).guard().conjuncts()) {
          if (part instanceof Formula.Is is
              && signature.parameters().contains(is.subject())
              && !is.type().mentionsTerms()) {
            bounds.include(
                function.wanted().parameters.get(signature.parameters().indexOf(is.subject())),
                is.type());
          }
        }
      }
    }
  }

  /** Returns the bounds under which the call's outcome is what its context expects. */
  private Bounds hints() {
    if (hints == null) {
      hints = new Bounds(state, false);
      Invocation.Choice choice = goals.choice();
      if (choice != null) {
        for (Formula expected : search.expectation.of(choice.result()).disjuncts()) {
          hints.conditions.implies(choice.promise().postcondition(), expected);
          if (expected.isPure()
              && expected.conjuncts().size() > 1
              && choice.promise().postcondition() instanceof Formula.Is is
              && is.type() instanceof Type.Parameter) {
            hints.conditions.implies(
                choice.promise().postcondition(),
                new Formula.Is(choice.result(), new Type.Such(choice.result(), expected)));
          }
        }
      }
    }
    return hints;
  }
}
