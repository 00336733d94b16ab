package io.typehl.examples.host.proof;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.lowering.Demand;
import io.typehl.examples.host.lowering.Lowered;
import io.typehl.examples.host.steps.Slicer;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Infers preconditions and postconditions for methods that recursion keeps from being put in place
 * of their calls. It proposes orderings of their parameters and results, and drops those that some
 * call or return may break.
 */
final class Recursions {
  private static final int LARGEST_GROUP = 8;
  private static final int MOST_PARAMETERS = 6;

  private final Routines routines;
  private final Prover prover;
  private final SetMultimap<Routine, Precondition> alive = LinkedHashMultimap.create();
  private final SetMultimap<Routine, Postcondition> promised = LinkedHashMultimap.create();
  private final Map<Routine, Optional<Lowered>> lowered = new HashMap<>();

  Recursions(Routines routines, Prover prover) {
    this.routines = routines;
    this.prover = prover;
  }

  /** Takes the sites that each routine fails, and returns those that preconditions save. */
  Set<Site> prove(Map<Routine, Set<Site>> failures) {
    Set<Routine> members = new LinkedHashSet<>();
    failures.forEach(
        (routine, sites) -> {
          Set<Routine> group = new LinkedHashSet<>();
          if (Iterables.any(sites, site -> site.kind() != Kind.NULL)
              && gather(routine, group, new HashSet<>())
              && group.size() <= LARGEST_GROUP) {
            members.addAll(group);
          }
        });
    Set<Routine> clients = new HashSet<>();
    for (Routine routine : routines.survey().routines()) {
      List<Routine> callers =
          routine.callers().contains(routine)
              ? routine.callers().stream()
                  .filter(caller -> needsResult(caller, failures.get(caller), routine))
                  .toList()
              : List.of();
      if (!callers.isEmpty() && lower(routine).isPresent()) {
        clients.addAll(callers);
        promised.putAll(routine, Postcondition.propose(routine, subjects(routine)));
        if (routine.isHelper()) {
          members.add(routine);
        }
      }
    }
    members.forEach(this::propose);
    while (prune()) {
      // Each round assumes less.
    }
    List<Prover.Job> jobs = new ArrayList<>();
    failures.forEach(
        (routine, sites) -> {
          // A constructor shares the sites of the initializers with the others.
          if ((alive.containsKey(routine) || clients.contains(routine)) && !routine.builds()) {
            jobs.add(
                new Prover.Job(
                    routines.name(routine) + ", given what its calls meet",
                    given(routine),
                    check ->
                        check.goal() instanceof Demand demand
                            && demand.own()
                            && sites.contains(demand.site())));
          }
        });
    Set<Site> saved = new HashSet<>();
    prover.prove(jobs).forEach(answers -> saved.addAll(Analysis.proved(answers)));
    return saved;
  }

  /** Tells whether the failed sites of a routine depend on a result of a callee. */
  private boolean needsResult(Routine caller, @Nullable Set<Site> sites, Routine callee) {
    return sites != null
        && lower(caller).isPresent()
        && Iterables.any(
            Step.flatten(
                Slicer.slice(
                    given(caller),
                    check ->
                        check.goal() instanceof Demand demand
                            && demand.own()
                            && sites.contains(demand.site()))),
            step -> step instanceof Step.Choose choice && callee.equals(choice.target().origin()));
  }

  private Iterable<Variable> subjects(Routine routine) {
    return Iterables.limit(
        Precondition.subjects(routine, lower(routine).orElseThrow()), MOST_PARAMETERS);
  }

  /**
   * Collects the private methods through which a routine is called, and tells whether they recur.
   */
  private static boolean gather(Routine routine, Set<Routine> group, Set<Routine> path) {
    if (!routine.isHelper() || !group.add(routine)) {
      return path.contains(routine);
    }
    path.add(routine);
    boolean recurs = false;
    for (Routine caller : routine.callers()) {
      recurs |= gather(caller, group, path);
    }
    path.remove(routine);
    return recurs;
  }

  private Optional<Lowered> lower(Routine routine) {
    return lowered.computeIfAbsent(routine, key -> Optional.ofNullable(routines.lower(key)));
  }

  private void propose(Routine routine) {
    if (lower(routine).isEmpty()
        || !Iterables.all(routine.callers(), caller -> lower(caller).isPresent())) {
      return;
    }
    Iterable<Variable> parameters = subjects(routine);
    for (Variable small : parameters) {
      Sum value = Sum.of(small);
      List<Test> tests =
          new ArrayList<>(
              List.of(Sum.of(-1).atMost(value), value.natural(), Sum.ONE.atMost(value)));
      for (Variable large : parameters) {
        if (!small.equals(large)) {
          tests.addAll(List.of(value.atMost(Sum.of(large)), value.below(Sum.of(large))));
        }
      }
      tests.stream()
          .filter(test -> !test.isEvident())
          .forEach(test -> alive.put(routine, new Precondition(routine, test)));
    }
  }

  private List<Step> given(Routine routine) {
    Lowered own = lower(routine).orElseThrow();
    return Postcondition.apply(
        own.given(Test.join(true, alive.get(routine).stream().map(each -> each.in(own)).toList())),
        promised::get);
  }

  /** Drops the conditions that are not proved to be met, and tells whether there were any. */
  private boolean prune() {
    Set<Routine> callers = new LinkedHashSet<>(promised.keySet());
    alive.keySet().forEach(routine -> callers.addAll(routine.callers()));
    List<Prover.Job> jobs = new ArrayList<>();
    for (Routine caller : callers) {
      jobs.add(
          new Prover.Job(
              "recursive calls in " + routines.name(caller),
              Precondition.hold(given(caller), alive::get),
              check -> Precondition.isDuty(check) || check.goal() instanceof Postcondition));
    }
    boolean dropped = false;
    for (Prover.Answer answer : Iterables.concat(prover.prove(jobs))) {
      if (answer.check().goal() instanceof Postcondition postcondition) {
        dropped |= !answer.isProved() && promised.remove(postcondition.routine(), postcondition);
      } else if (answer.check().goal() instanceof Precondition.Duty duty) {
        dropped |=
            !answer.isProved() && alive.remove(duty.precondition().routine(), duty.precondition());
      }
    }
    return dropped;
  }
}
