package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.lowering.Demand;
import io.typehl.examples.host.lowering.Lowered;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Syntax;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Proves the sites of a private method at each of its calls, with its body in their place, and
 * those of an anonymous class where it is made.
 */
final class Contexts {
  private static final int FARTHEST_CALLER = 4;
  private static final int MOST_CALLERS = 40;

  /** The sites to prove in one routine, and the routines on the way from it to them. */
  private static final class Task {
    final Set<Site> sites = new LinkedHashSet<>();
    final Set<Routine> path = new HashSet<>();
  }

  private final Routines routines;
  private final Prover prover;
  private final Set<Site> lost = new HashSet<>();

  Contexts(Routines routines, Prover prover) {
    this.routines = routines;
    this.prover = prover;
  }

  /**
   * Takes the sites that each routine fails on its own, and returns those that its callers save.
   */
  Set<Site> prove(Map<Routine, Set<Site>> failures) {
    Set<Site> saved = new HashSet<>();
    Map<Routine, Task> tasks = new LinkedHashMap<>();
    for (Map.Entry<Routine, Set<Site>> failure : failures.entrySet()) {
      saved.addAll(failure.getValue());
      for (Site site : failure.getValue()) {
        boolean hopeless =
            site.kind() == Kind.NULL
                && !Iterables.any(failure.getKey().parameters(), Syntax::isNullable)
                && failure.getKey().creators().isEmpty();
        escalate(failure.getKey(), site, Set.of(), hopeless, tasks);
      }
    }
    for (int distance = 1; !tasks.isEmpty(); distance++) {
      tasks = round(tasks, distance);
    }
    saved.removeAll(lost);
    return saved;
  }

  private void escalate(
      Routine routine, Site site, Set<Routine> path, boolean hopeless, Map<Routine, Task> tasks) {
    Collection<Routine> callers = routine.isHelper() ? routine.callers() : routine.creators();
    if (hopeless
        || callers.isEmpty()
        || callers.size() > MOST_CALLERS
        || callers.contains(routine)) {
      lost.add(site);
      return;
    }
    for (Routine caller : callers) {
      Task task = tasks.computeIfAbsent(caller, key -> new Task());
      task.sites.add(site);
      task.path.addAll(path);
      task.path.add(routine);
    }
  }

  private Map<Routine, Task> round(Map<Routine, Task> tasks, int distance) {
    List<Prover.Job> jobs = new ArrayList<>();
    List<Routine> callers = new ArrayList<>();
    tasks.forEach(
        (caller, task) -> {
          task.sites.removeAll(lost);
          Lowered lowered = task.sites.isEmpty() ? null : routines.lower(caller, task.path);
          if (lowered == null || !lowered.missed().isEmpty()) {
            lost.addAll(task.sites);
            return;
          }
          callers.add(caller);
          jobs.add(
              new Prover.Job(
                  routines.name(caller) + ", with its callees to depth " + distance,
                  lowered.given(Test.always()),
                  check ->
                      check.goal() instanceof Demand demand && task.sites.contains(demand.site())));
        });
    List<List<Prover.Answer>> answers = prover.prove(jobs);
    Map<Routine, Task> next = new LinkedHashMap<>();
    for (int i = 0; i < jobs.size(); i++) {
      Task task = requireNonNull(tasks.get(callers.get(i)));
      for (Site site : Sets.difference(task.sites, Analysis.proved(answers.get(i)))) {
        escalate(callers.get(i), site, task.path, distance == FARTHEST_CALLER, next);
      }
    }
    return next;
  }
}
