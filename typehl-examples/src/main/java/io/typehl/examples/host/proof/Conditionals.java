package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import io.typehl.core.report.Verdict;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.lowering.Demand;
import io.typehl.examples.host.lowering.Lowered;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Site;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds preconditions under which failed sites are safe, and holds the calls in the source to them.
 */
final class Conditionals {
  private static final int LONGEST_CHAIN = 12;

  /** The goal of a check that must fail, to show that a site is still reached and passed. */
  private record Passage(Site site) {}

  private final Routines routines;
  private final Prover prover;
  private final Map<Site, Precondition> found = new LinkedHashMap<>();

  Conditionals(Routines routines, Prover prover) {
    this.routines = routines;
    this.prover = prover;
  }

  /**
   * Returns a precondition for some sites, given their failed checks in a lowering of their
   * routine.
   */
  Map<Site, Precondition> find(
      Map<Site, List<Prover.Answer>> failures, Map<Routine, Lowered> lowered) {
    SetMultimap<Precondition, Site> guesses = LinkedHashMultimap.create();
    complete(failures, lowered)
        .forEach(
            (site, answers) -> {
              Routine routine = site.routine();
              Lowered own = lowered.get(routine);
              Test test =
                  own == null || site.kind() == Kind.NULL || routine.isReferenced()
                      ? null
                      : guess(answers, Precondition.subjects(routine, own));
              if (test != null) {
                guesses.put(new Precondition(routine, test), site);
              }
            });
    List<Prover.Job> jobs = new ArrayList<>();
    for (Precondition guess : guesses.keySet()) {
      Set<Site> sites = guesses.get(guess);
      Predicate<Step.Check> concerns =
          check ->
              check.goal() instanceof Demand demand
                  && demand.own()
                  && sites.contains(demand.site());
      List<Step> steps =
          probe(requireNonNull(lowered.get(guess.routine())).given(guess.test()), concerns);
      jobs.add(
          new Prover.Job(
              routines.name(guess.routine()) + ", given " + guess,
              steps,
              concerns.or(check -> check.goal() instanceof Passage)));
    }
    Iterator<List<Prover.Answer>> results = prover.prove(jobs).iterator();
    for (Precondition guess : guesses.keySet()) {
      List<Prover.Answer> answers = results.next();
      Set<Site> proved = Analysis.proved(answers);
      for (Prover.Answer answer : answers) {
        if (answer.check().goal() instanceof Passage passage
            && answer.verdict() == Verdict.REJECTED
            && proved.contains(passage.site())) {
          found.put(passage.site(), guess);
        }
      }
    }
    return found;
  }

  /**
   * Asks for the checks that were passed over, so that a precondition holds nothing that is proved.
   */
  private Map<Site, List<Prover.Answer>> complete(
      Map<Site, List<Prover.Answer>> failures, Map<Routine, Lowered> lowered) {
    Map<Site, List<Prover.Answer>> all = new LinkedHashMap<>();
    Map<Routine, Set<Step.Check>> open = new LinkedHashMap<>();
    failures.forEach(
        (site, answers) -> {
          Lowered own = lowered.get(site.routine());
          List<Prover.Answer> asked = answers.stream().filter(Prover.Answer::asked).toList();
          if (own != null && guess(asked, Precondition.subjects(site.routine(), own)) != null) {
            all.put(site, new ArrayList<>(asked));
            answers.stream()
                .filter(answer -> !answer.asked())
                .forEach(
                    answer ->
                        open.computeIfAbsent(site.routine(), key -> Sets.newIdentityHashSet())
                            .add(answer.check()));
          }
        });
    List<Prover.Job> jobs = new ArrayList<>();
    open.forEach(
        (routine, checks) ->
            jobs.add(
                new Prover.Job(
                    routines.name(routine) + ", where it partly holds",
                    requireNonNull(lowered.get(routine)).given(Test.always()),
                    checks::contains)));
    for (List<Prover.Answer> answers : prover.prove(jobs)) {
      answers.stream()
          .filter(answer -> !answer.isProved())
          .forEach(
              answer ->
                  requireNonNull(all.get(((Demand) answer.check().goal()).site())).add(answer));
    }
    return all;
  }

  /** Puts after each site a check that no run gets there. */
  private static List<Step> probe(List<Step> steps, Predicate<Step.Check> concerns) {
    List<Step> result = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      result.add(steps.get(i).map(body -> probe(body, concerns)));
      if (steps.get(i) instanceof Step.Check check && concerns.test(check)) {
        Site site = ((Demand) check.goal()).site();
        if (!(Iterables.get(steps, i + 1, Step.stop()) instanceof Step.Check next
            && next.goal() instanceof Demand demand
            && demand.site().equals(site))) {
          result.add(new Step.Check(new Passage(site), check.test().negate(), false));
        }
      }
    }
    return result;
  }

  private static @Nullable Test guess(List<Prover.Answer> failures, List<Variable> parameters) {
    Set<Test> parts = new LinkedHashSet<>();
    for (Prover.Answer failure : failures) {
      if (!(failure.check().test() instanceof Test.Compare test)
          || test.relation() == Test.Relation.EQUAL
          || (failure.asked() && failure.verdict() != Verdict.REJECTED)) {
        return null;
      }
      boolean differs = test.relation() == Test.Relation.UNEQUAL;
      Sum least = least(differs ? test.left().minus(test.right()) : test.gap(), parameters);
      if (failure.asked()
          && (least == null || (least.isConstant() && !least.natural().isEvident()))) {
        return null;
      }
      if (least != null && !least.isConstant()) {
        parts.add(differs ? least.equalTo(Sum.ZERO).negate() : least.natural());
      }
    }
    return parts.isEmpty() ? null : Test.join(true, List.copyOf(parts));
  }

  /** Returns the likely least value of a sum, in terms of the parameters. */
  private static @Nullable Sum least(Sum start, List<Variable> parameters) {
    Sum sum = start;
    for (int round = 0; round < LONGEST_CHAIN; round++) {
      if (parameters.containsAll(sum.variables())) {
        return sum;
      }
      Sum current = sum;
      sum =
          current.replace(
              variable -> {
                boolean upper = requireNonNull(current.factors().get(variable)).signum() < 0;
                return Objects.requireNonNullElse(variable.expected(upper), Sum.of(variable));
              });
    }
    return null;
  }

  /** Returns the checks of calls that are not proved to meet the preconditions that were found. */
  List<Prover.Answer> brokenCalls() {
    SetMultimap<Routine, Precondition> byRoutine = LinkedHashMultimap.create();
    Set<Routine> callers = new LinkedHashSet<>();
    for (Precondition precondition : found.values()) {
      byRoutine.put(precondition.routine(), precondition);
      callers.addAll(precondition.routine().callers());
    }
    List<Prover.Job> jobs = new ArrayList<>();
    for (Routine caller : callers) {
      Lowered lowered = routines.lower(caller);
      if (lowered == null) {
        found.values().removeIf(precondition -> precondition.routine().callers().contains(caller));
      } else {
        jobs.add(
            new Prover.Job(
                "calls in " + routines.name(caller),
                Precondition.hold(lowered.given(Test.always()), byRoutine::get),
                Precondition::isDuty));
      }
    }
    return prover.prove(jobs).stream()
        .flatMap(List::stream)
        .filter(answer -> !answer.isProved())
        .toList();
  }
}
