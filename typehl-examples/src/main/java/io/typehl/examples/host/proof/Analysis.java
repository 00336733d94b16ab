package io.typehl.examples.host.proof;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import io.typehl.api.Checker;
import io.typehl.api.ProgressListener;
import io.typehl.core.ast.Program;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.lowering.Demand;
import io.typehl.examples.host.lowering.Lowered;
import io.typehl.examples.host.steps.Slicer;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Survey;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Gives a verdict on each site of a survey. Each stage takes the sites that the earlier ones left.
 */
public final class Analysis {
  private final Survey survey;
  private final Set<Kind> kinds;
  private final Routines routines;
  private final Listing listing;
  private final Prover prover;
  private final Invariants invariants;
  private final Map<Routine, Lowered> lowered = new LinkedHashMap<>();
  private final Map<Site, String> unread = new HashMap<>();
  private final Set<Site> checked = new HashSet<>();
  private final Map<Site, List<Prover.Answer>> failed = new LinkedHashMap<>();
  private final Map<Routine, Set<Site>> failedIn = new LinkedHashMap<>();
  private final List<Outcome> outcomes = new ArrayList<>();

  /**
   * Does the work.
   *
   * @param lists whether to keep the {@linkplain #program program}
   */
  public Analysis(
      Survey survey, Set<Kind> kinds, Checker checker, boolean lists, ProgressListener progress) {
    this.survey = survey;
    this.kinds = kinds;
    routines = new Routines(survey);
    listing = new Listing(lists);
    prover = new Prover(checker, listing, progress);
    invariants = new Invariants(routines, prover);
    lower();
    proveAlone();
    save(new Contexts(routines, invariants, prover).prove(failedIn));
    save(new Recursions(routines, prover).prove(failedIn));
    conclude();
  }

  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** Returns the heads of the contracts that the verdicts may rest on. */
  public Set<String> contracts() {
    return routines.contracts();
  }

  /** Returns what the checker proved, and the checks of the sites that are not safe. */
  public Program program() {
    return listing.program(
        check ->
            check.goal() instanceof Demand demand
                && demand.own()
                && failed.containsKey(demand.site()));
  }

  /** Returns the sites that have answers, all of which are proofs. */
  static Set<Site> proved(List<Prover.Answer> answers) {
    Set<Site> proved = new HashSet<>();
    Set<Site> unproved = new HashSet<>();
    for (Prover.Answer answer : answers) {
      if (answer.check().goal() instanceof Demand demand) {
        (answer.isProved() ? proved : unproved).add(demand.site());
      }
    }
    return Sets.difference(proved, unproved);
  }

  private boolean isWanted(Step.Check check) {
    return check.goal() instanceof Demand demand
        && demand.own()
        && kinds.contains(demand.site().kind());
  }

  private void lower() {

    Map<Routine, Set<Owner>> reliance = new LinkedHashMap<>();
    for (Routine routine : survey.routines()) {
      Lowered own = routines.lower(routine);
      if (own == null) {
        abandon(routine);
      } else if (Iterables.any(Step.checks(own.steps()), this::isWanted)) {
        lowered.put(routine, own);
        reliance.put(
            routine,
            invariants.note(
                Slicer.slice(own.steps(), check -> isWanted(check) && !check.test().isEvident())));
      }
    }
    Set<Owner> improved = invariants.infer();
    reliance.forEach(
        (routine, owners) -> {
          Lowered better = Collections.disjoint(owners, improved) ? null : routines.lower(routine);
          if (better != null) {
            lowered.put(routine, better);
          }
        });
  }

  /** Marks the sites of a routine that cannot be lowered, even those that it shares with others. */
  private void abandon(Routine routine) {
    Set<Tree> inside = new HashSet<>();
    Deque<Tree> pending = new ArrayDeque<>(routine.parts());
    while (!pending.isEmpty()) {
      Tree next = pending.remove();
      inside.add(next);
      Syntax.walk(
          next, tree -> tree.equals(next) || (!(tree instanceof ClassTree) && !pending.add(tree)));
    }
    String reason =
        "`" + routine.name() + "` was not checked, because " + routines.failure(routine);
    for (Tree part : Iterables.limit(routine.parts(), 1)) {
      survey.site(part, Kind.NULL, routine);
    }
    survey.sites().stream()
        .filter(site -> inside.contains(site.tree()))
        .forEach(site -> unread.put(site, reason));
  }

  private void proveAlone() {
    List<Prover.Job> jobs = new ArrayList<>();
    lowered.forEach(
        (routine, own) ->
            jobs.add(
                new Prover.Job(routines.name(routine), own.given(Test.always()), this::isWanted)));
    Iterator<List<Prover.Answer>> results = prover.prove(jobs).iterator();
    for (Routine routine : lowered.keySet()) {
      for (Prover.Answer answer : results.next()) {
        Site site = ((Demand) answer.check().goal()).site();
        checked.add(site);
        if (!answer.isProved()) {
          failed.computeIfAbsent(site, key -> new ArrayList<>()).add(answer);
          failedIn.computeIfAbsent(routine, key -> new LinkedHashSet<>()).add(site);
        }
      }
    }
    lowered.keySet().retainAll(failedIn.keySet());
  }

  private void save(Set<Site> sites) {
    failed.keySet().removeAll(sites);
    failedIn.values().forEach(left -> left.removeAll(sites));
    failedIn.values().removeIf(Set::isEmpty);
  }

  private void conclude() {
    Conditionals conditionals = new Conditionals(routines, prover);
    Map<Site, Precondition> preconditions = conditionals.find(failed, lowered);
    List<Prover.Answer> brokenCalls = conditionals.brokenCalls();
    for (Site site : survey.sites()) {
      List<Prover.Answer> failures = failed.get(site);
      String reason = unread.get(site);
      Precondition precondition = preconditions.get(site);
      // Whether a value may be null depends on the calls that were followed to it.
      if (!kinds.contains(site.kind())
          || (site.kind() == Kind.NULL && reason == null && !checked.contains(site))) {
        continue;
      }
      if (reason != null || !checked.contains(site)) {
        outcomes.add(
            new Outcome(
                site,
                false,
                Outcome.Verdict.UNPROVED,
                Objects.requireNonNullElse(reason, "this place was not checked")));
      } else if (failures == null) {
        outcomes.add(new Outcome(site, false, Outcome.Verdict.SAFE, "it cannot throw"));
      } else if (precondition != null) {
        outcomes.add(
            new Outcome(
                site,
                false,
                Outcome.Verdict.CONDITIONAL,
                "safe if `" + precondition + "`; otherwise " + Messages.of(failures)));
      } else {
        outcomes.add(new Outcome(site, false, Outcome.Verdict.UNPROVED, Messages.of(failures)));
      }
    }
    Map<Precondition, Kind> causes = new HashMap<>();
    preconditions.forEach((site, precondition) -> causes.putIfAbsent(precondition, site.kind()));
    Set<List<Object>> reported = new HashSet<>();
    for (Prover.Answer answer : brokenCalls) {
      Precondition.Duty duty = (Precondition.Duty) answer.check().goal();
      Kind kind = causes.get(duty.precondition());
      if (kind != null && reported.add(List.of(duty.call().tree(), kind))) {
        outcomes.add(
            new Outcome(
                new Site(duty.call().tree(), kind, duty.call().caller()),
                true,
                Outcome.Verdict.UNPROVED,
                Messages.ofCall(answer)));
      }
    }
  }
}
