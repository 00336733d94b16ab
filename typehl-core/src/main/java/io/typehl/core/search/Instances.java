package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Clashes;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Learns what is known of the applications near some obstacles: what a measure promises and
 * computes there, that equal arguments give equal results, and the instances of each {@code forall}
 * and of each law that mentions them. None of this takes from the heap, so none is taken back.
 */
final class Instances {
  private static final int MOST_APPLICATIONS = 64;
  private static final int MOST_ROUNDS = 24;
  private static final int MOST_GUESSED_TERMS = 6;

  /** Marks, in a branch, the first value that a round of instances made. */
  private record Round(int firstValue) {}

  /** One use of a law, or of a part of one, at some terms. */
  private record Key(Object law, List<Term> terms) {}

  private final Search search;
  private final Relevance relevance;
  private final State state;
  private final List<Obstacle> obstacles;
  private final Set<Term.Applied> wanted = new LinkedHashSet<>();
  private final List<Term.Applied> ground = new ArrayList<>();
  private Attempt attempt;
  private Branch branch;

  Instances(
      Search search, Goals goals, List<Obstacle> obstacles, Relevance relevance, Branch branch) {
    this.search = search;
    this.relevance = relevance;
    this.state = goals.state();
    this.obstacles = obstacles;
    this.attempt = Attempt.of(goals);
    this.branch = branch;
    for (Obstacle obstacle : obstacles) {
      Triggers.addApplications(obstacle.goal().formula(), wanted);
    }
    wanted.removeIf(applied -> !isClosed(applied));
    Set<Term.Applied> all = new LinkedHashSet<>(wanted);
    List<Formula> facts = relevance.facts();
    for (int index = facts.size() - 1; index >= 0; index--) {
      if (facts.get(index) instanceof Formula.Equal equal
          && equal.right() instanceof Term.Applied applied
          && isNear(equal, applied)) {
        all.add(applied);
      }
    }
    all.stream().limit(MOST_APPLICATIONS).forEach(ground::add);
  }

  /** Returns the measure that a law defines, or null if it is any other law. */
  static @Nullable Global measureOf(Law law) {
    for (Term.Applied pattern :
        law.claim().right().mentionsApplication()
            ? Triggers.patterns(law.claim())
            : List.<Term.Applied>of()) {
      if (pattern.operation().name().equals(law.name())
          && pattern.arguments().equals(law.claim().binders())) {
        return pattern.operation().measure();
      }
    }
    return null;
  }

  private boolean isClosed(Term term) {
    return !term.mentionsPlaceholder() && state.hasInScope(FreeVariables.of(term));
  }

  private boolean isNear(Formula fact, Term.Applied applied) {
    // No value links a measure of constants to the goal.
    boolean constant =
        FreeVariables.of(applied).isEmpty()
            && wanted.stream().anyMatch(each -> each.operation().equals(applied.operation()));
    return isClosed(applied)
        && (constant
            || relevance.isAimless()
            || !state.denied().isEmpty()
            || relevance.distance(fact) < Relevance.UNRELATED);
  }

  /** Returns the values whose fields are asked for by terms, though their shape is not known. */
  List<Term> unopened() {
    List<Term> subjects = new ArrayList<>();
    for (Term.Applied applied : ground) {
      Operation.Kind kind = applied.operation().kind();
      if ((kind == Operation.Kind.FIELD || kind == Operation.Kind.HAS_FIELD)
          && state.shape(applied.arguments().get(0)) == null) {
        subjects.add(state.find(applied.arguments().get(0)));
      }
    }
    return subjects;
  }

  /** Returns the facts that are worth learning before any split, or null if there are none. */
  Laws.@Nullable Forward beforeSplitting() {
    if ((ground.isEmpty() && state.denied().isEmpty())
        || generation(Integer.MAX_VALUE) >= MOST_ROUNDS) {
      return null;
    }
    for (Term.Applied applied : ground) {
      define(applied);
    }
    equateAll();
    instantiateUniversals(false);
    for (Laws.Usable law :
        ground.isEmpty()
            ? List.<Laws.Usable>of()
            : new Laws(search).aboutApplications(attempt.goals())) {
      instantiate(law, law.claim(), false);
    }
    if (attempt.length() == 0) {
      instantiateUniversals(true);
    }
    boolean unsplit =
        state.pending().stream()
            .anyMatch(either -> either.alternatives().stream().allMatch(Instances::isPath));
    for (Term.Applied applied : wanted) {
      if (!unsplit && attempt.length() == 0 && generation(applied) == 0) {
        unfold(applied);
      }
    }
    return result();
  }

  /**
   * Returns a guess, for when no split is left: a {@code forall} at near terms, or an unfolding.
   */
  Laws.@Nullable Forward lastResort() {
    if ((ground.isEmpty() && state.denied().isEmpty())
        || generation(Integer.MAX_VALUE) >= MOST_ROUNDS) {
      return null;
    }
    for (int index = 0; index < state.denied().size(); index++) {
      guess(index);
    }
    for (Term.Applied applied : ground) {
      if (attempt.length() == 0
          && (generation(applied) == 0
              || (generation(applied) <= 2 && search.may(Search.Means.DEPTH)))) {
        unfold(applied);
      }
    }
    return result();
  }

  private Laws.@Nullable Forward result() {
    return attempt.length() == 0
        ? null
        : new Laws.Forward(attempt, branch.noting(new Round(state.nextIdentifier())), true);
  }

  /** Counts the rounds that came before the youngest value of a term. */
  private int generation(Term term) {
    int youngest = -1;
    for (Term.Variable variable : FreeVariables.of(term).values()) {
      youngest = Math.max(youngest, state.find(variable).id());
    }
    return generation(youngest);
  }

  private int generation(int value) {
    int rounds = 0;
    for (Object used : branch.noted()) {
      rounds += used instanceof Round round && round.firstValue <= value ? 1 : 0;
    }
    return rounds;
  }

  /** Unfolds a measure where its arguments show which way it goes, and else takes its promise. */
  private void define(Term.Applied applied) {
    Global measure = applied.operation().measure();
    Laws.Usable law = measure == null ? null : search.prover.definitions.law(measure);
    if (measure == null || law == null || isUsed(law.claim(), applied.arguments())) {
      return;
    } else if (isDetermined(law.claim(), applied)) {
      unfold(applied);
      return;
    }
    Laws.Usable promise = search.prover.definitions.promise(measure);
    if (promise != null && !isUsed(promise.claim(), applied.arguments())) {
      if (attempt.state().holds(at(promise.claim(), applied).apply(promise.claim().right()))) {
        note(promise.claim(), applied.arguments());
      } else {
        apply(promise, promise.claim(), applied.arguments());
      }
    }
  }

  private boolean isDetermined(Claim law, Term.Applied applied) {
    List<Formula> parts = law.right().conjuncts();
    if (!(parts.get(parts.size() - 1) instanceof Formula.Either paths)) {
      Set<Term.Applied> inner = new HashSet<>();
      Triggers.addApplications(law.right(), inner);
      if (inner.stream().filter(each -> each.operation().equals(applied.operation())).count()
          == 1) {
        return true;
      }
    } else if (at(law, applied).apply(paths).disjuncts().stream().anyMatch(this::isRuledOut)) {
      return true;
    }
    return applied.arguments().stream()
        .allMatch(argument -> state.resolve(argument) instanceof Term.Literal);
  }

  /** Whether the arguments alone keep a measure from a path. Its result could do so without end. */
  private boolean isRuledOut(Formula path) {
    List<Formula> steps = steps(path);
    return !steps.isEmpty()
        && Clashes.clashes(state, new Formula.All(steps.subList(0, steps.size() - 1)));
  }

  private static Bindings at(Claim law, Term.Applied applied) {
    Bindings arguments = new Bindings();
    for (int index = 0; index < law.binders().size(); index++) {
      arguments.bind(law.binders().get(index), applied.arguments().get(index));
    }
    return arguments;
  }

  private void unfold(Term.Applied applied) {
    Global measure = applied.operation().measure();
    Laws.Usable law = measure == null ? null : search.prover.definitions.law(measure);
    if (law != null) {
      apply(law, law.claim(), applied.arguments());
    }
  }

  /** Tells the state which applications are equal because their arguments provably are. */
  private void equateAll() {
    for (int index = 0; index < ground.size(); index++) {
      Term.Applied one = ground.get(index);
      for (Term.Applied other :
          one.operation().measure() == null
                  && wanted.stream().noneMatch(each -> each.operation().equals(one.operation()))
              ? List.<Term.Applied>of()
              : ground.subList(0, index)) {
        State now = attempt.state();
        if (one.operation().equals(other.operation())
            && !now.find(one).equals(now.find(other))
            && haveEqualArguments(one, other)) {
          equate(one, other);
        }
      }
    }
  }

  private boolean haveEqualArguments(Term.Applied one, Term.Applied other) {
    for (int index = one.arguments().size() - 1; index >= 0; index--) {
      if (!Triggers.areEqual(
          attempt.state(), one.arguments().get(index), other.arguments().get(index))) {
        return false;
      }
    }
    return true;
  }

  private void equate(Term.Applied one, Term.Applied other) {
    Formula equal = new Formula.Equal(one, other);
    if (branch.noted().contains(equal)) {
      return;
    }
    branch = branch.noting(equal);
    Attempt next = attempt.cut(equal);
    next = next == null ? null : next.fold(0);
    while (next != null && !next.goals().goals().isEmpty()) {
      next = next.tryStep(new Step.Decide(0));
    }
    attempt = next == null ? attempt : next.then(new Step.Conclude());
  }

  private void instantiateUniversals(boolean loose) {
    for (int index = 0; index < state.denied().size(); index++) {
      instantiate(universal(index), state.denied().get(index), loose);
    }
  }

  private Laws.Usable universal(int index) {
    Step.Row row = new Step.Row.Universal(index);
    return new Laws.Usable(row, LawRules.claim(attempt.goals(), row, search.prover.theory));
  }

  private void instantiate(Laws.Usable law, Object name, boolean loose) {
    Claim claim = law.claim();
    for (Map<Term, Term> match :
        new Triggers(state, claim.binders(), ground, loose).matches(Triggers.patterns(claim))) {
      List<Term> terms = new ArrayList<>();
      for (Binder binder : claim.binders()) {
        terms.add(match.getOrDefault(binder, Term.Constant.UNDEF));
      }
      if (terms.stream().allMatch(this::isModest)
          && !(law.row() instanceof Step.Row.Universal && terms.contains(Term.Constant.UNDEF))) {
        apply(law, name, terms);
      }
    }
  }

  /** Whether a term is not the product of a law that sets itself off again. */
  private boolean isModest(Term term) {
    return term instanceof Term.Variable
        || term instanceof Term.Literal
        || generation(Integer.MAX_VALUE) < 3;
  }

  /**
   * Instantiates a {@code forall} at the terms that the obstacles mention, and the values nearest.
   */
  private void guess(int index) {
    Set<Term> near = new LinkedHashSet<>();
    for (Obstacle obstacle : obstacles) {
      Formula goal = obstacle.goal().formula();
      for (Phrase child : (goal instanceof Formula.Not not ? not.negated() : goal).children()) {
        if (child instanceof Term term && !(term instanceof Term.Applied) && isClosed(term)) {
          near.add(state.resolve(term));
        }
      }
    }
    List<Term.Variable> values = relevance.values();
    if (relevance.isAimless()) {
      Collections.reverse(values);
    }
    for (Term.Variable value : values) {
      if (state.shape(value) == null
          && !(value.origin() instanceof Term.Applied)
          && (generation(value) == 0
              || (value.origin() instanceof Formula.Exists exists && !isPath(exists)))) {
        near.add(state.resolve(value));
      }
    }
    Laws.Usable law = universal(index);
    Claim claim = law.claim();
    List<List<Term>> tuples = List.of(List.of());
    for (int count = 0; count < claim.binders().size(); count++) {
      List<List<Term>> longer = new ArrayList<>();
      for (List<Term> tuple : tuples) {
        near.stream()
            .limit(Math.max(2, MOST_GUESSED_TERMS / claim.binders().size() + 1))
            .forEach(term -> longer.add(Lists.append(tuple, term)));
      }
      tuples = longer.subList(0, Math.min(longer.size(), MOST_APPLICATIONS));
    }
    Formula.Exists denied = state.denied().get(index);
    tuples.forEach(tuple -> apply(law, denied, tuple));
  }

  /** Whether a formula is a path of a measure, whose witnesses are only steps on the way. */
  private static boolean isPath(Formula formula) {
    List<Formula> parts = steps(formula);
    return !parts.isEmpty()
        && parts.get(parts.size() - 1) instanceof Formula.Equal last
        && last.left() instanceof Term.Applied;
  }

  private static List<Formula> steps(Formula path) {
    return (path instanceof Formula.Exists exists ? exists.body() : path).conjuncts();
  }

  private boolean isUsed(Object law, List<Term> terms) {
    for (Object used : branch.noted()) {
      if (used instanceof Key key
          && key.law.equals(law)
          && resolved(key.terms).equals(resolved(terms))) {
        return true;
      }
    }
    return false;
  }

  private List<Term> resolved(List<Term> terms) {
    return terms.stream().map(state::resolve).toList();
  }

  private void note(Object law, List<Term> terms) {
    branch = branch.noting(new Key(law, terms));
  }

  /** Applies a law once at some terms, of which {@code undef} leaves its binder to the search. */
  private void apply(Laws.Usable law, Object name, List<Term> terms) {
    if (isUsed(name, terms) || attempt.state().isAbsurd()) {
      return;
    }
    List<Type> given = new ArrayList<>();
    for (Term term : terms) {
      given.add(
          term.equals(Term.Constant.UNDEF)
              ? Types.UNSPECIFIED
              : new Type.Singleton(state.resolve(term)));
    }
    for (List<Type> instantiation : CallGoals.instantiations(law.claim().binders(), given)) {
      Attempt done = new Laws(search).applyWhole(attempt.goals(), law, instantiation, branch);
      if (done != null) {
        attempt = attempt.followedBy(done);
        note(name, terms);
        return;
      }
    }
  }
}
