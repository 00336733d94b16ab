package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.typehl.core.report.Verdict;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.lowering.Demand;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Site;
import io.typehl.examples.host.survey.Syntax;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proves sites with more code in view: first the bodies of the callees whose results they depend
 * on, and then the surroundings. A private method is put in the place of each of its calls, and an
 * anonymous class where it is made.
 */
final class Contexts {
  private static final int FARTHEST_CALLER = 4;
  private static final int MOST_CALLERS = 40;

  /** The sites to prove in one routine, and the routines on the way from it to them. */
  private static final class Task {
    final Set<Site> sites = new LinkedHashSet<>();
    final Set<Routine> path = new HashSet<>();

    boolean isWanted(Step.Check check) {
      return check.goal() instanceof Demand demand && sites.contains(demand.site());
    }
  }

  private final Routines routines;
  private final Invariants invariants;
  private final Prover prover;
  private final Set<Site> lost = new HashSet<>();

  Contexts(Routines routines, Invariants invariants, Prover prover) {
    this.invariants = invariants;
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
        if (hopeless) {
          lost.add(site);
        } else {
          tasks.computeIfAbsent(failure.getKey(), key -> new Task()).sites.add(site);
        }
      }
    }
    for (int distance = 0; !tasks.isEmpty(); distance++) {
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
    tasks.values().forEach(task -> task.sites.removeAll(lost));
    tasks.values().removeIf(task -> task.sites.isEmpty());
    Map<Routine, Prover.Job> jobs = new LinkedHashMap<>();
    focus(tasks)
        .forEach(
            (routine, focus) -> {
              if (distance > 0 || focus.deepened()) {
                jobs.put(
                    routine,
                    new Prover.Job(
                        routines.name(routine) + ", with its callees to depth " + distance,
                        focus.steps(),
                        requireNonNull(tasks.get(routine))::isWanted));
              }
            });
    Iterator<List<Prover.Answer>> answers = prover.prove(List.copyOf(jobs.values())).iterator();
    Map<Routine, Task> next = new LinkedHashMap<>();
    tasks.forEach(
        (routine, task) -> {
          List<Prover.Answer> own = jobs.containsKey(routine) ? answers.next() : List.of();
          for (Prover.Answer answer : own) {
            // With still more code the checker would reach its limit again.
            if (distance > 0 && answer.asked() && answer.verdict() == Verdict.UNKNOWN) {
              lost.add(((Demand) answer.check().goal()).site());
            }
          }
          for (Site site : Sets.difference(task.sites, Analysis.proved(own))) {
            escalate(routine, site, task.path, distance == FARTHEST_CALLER, next);
          }
        });
    return next;
  }

  /** Lowers the routines of some tasks, with the invariants of the fields that come into view. */
  private Map<Routine, Routines.Focus> focus(Map<Routine, Task> tasks) {
    Map<Routine, Routines.Focus> found = new LinkedHashMap<>();
    Map<Routine, Set<Owner>> reliance = new HashMap<>();
    tasks.forEach(
        (routine, task) -> {
          Routines.Focus focus = focus(routine, task);
          if (focus != null) {
            found.put(routine, focus);
            reliance.put(routine, invariants.note(focus.sliced()));
          }
        });
    Set<Owner> improved = invariants.infer();
    found.replaceAll(
        (routine, focus) ->
            Collections.disjoint(improved, requireNonNull(reliance.get(routine)))
                ? focus
                : Objects.requireNonNullElse(
                    focus(routine, requireNonNull(tasks.get(routine))), focus));
    return found;
  }

  private Routines.@Nullable Focus focus(Routine routine, Task task) {
    return routines.focus(routine, routines::invariants, task.path, task::isWanted);
  }
}
