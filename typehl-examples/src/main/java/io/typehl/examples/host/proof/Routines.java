package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.typehl.examples.host.lowering.Conjecture;
import io.typehl.examples.host.lowering.Lowered;
import io.typehl.examples.host.lowering.Lowerer;
import io.typehl.examples.host.steps.Slicer;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Survey;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lowers routines with the invariants that have been proved, and remembers what could not be
 * lowered.
 */
final class Routines {
  private static final int FARTHEST_CALLEE = 3;

  /**
   * A routine's steps, and those that bear on some of its checks.
   *
   * @param deepened whether some callee was put in place for the sake of its result
   */
  record Focus(List<Step> steps, List<Step> sliced, boolean deepened) {}

  private final Survey survey;
  private final Lowerer lowerer;
  private final Map<Owner, List<Conjecture>> invariants = new HashMap<>();
  private final Map<Routine, String> failures = new HashMap<>();
  private final Map<Routine, String> names = new HashMap<>();
  private final Set<String> contracts = new TreeSet<>();

  Routines(Survey survey) {
    this.survey = survey;
    lowerer = new Lowerer(survey);
    Multiset<String> seen = HashMultiset.create();
    for (Routine routine : survey.routines()) {
      int earlier = seen.add(routine.name(), 1);
      names.put(routine, routine.name() + (earlier == 0 ? "" : " #" + (earlier + 1)));
    }
  }

  Survey survey() {
    return survey;
  }

  /** Returns a name that no other routine has. */
  String name(Routine routine) {
    return requireNonNull(names.get(routine));
  }

  void establish(Owner owner, List<Conjecture> proved) {
    invariants.put(owner, proved);
  }

  List<Conjecture> invariants(Owner owner) {
    return invariants.getOrDefault(owner, List.of());
  }

  @Nullable Lowered lower(Routine routine) {
    return lower(routine, this::invariants, Set.of());
  }

  /** Returns a routine's steps, or null if it cannot be lowered. */
  @Nullable Lowered lower(
      Routine routine, Function<Owner, List<Conjecture>> conjectures, Set<Routine> forced) {
    try {
      Lowered lowered = lowerer.lower(routine, conjectures, forced);
      contracts.addAll(lowered.contracts());
      return lowered;
    } catch (UnsupportedOperationException e) {
      failures.putIfAbsent(routine, String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      failures.putIfAbsent(routine, "it is nested too deeply");
    } catch (RuntimeException e) {
      failures.putIfAbsent(routine, "of a fault in TypeHL: " + e);
    }
    return null;
  }

  /**
   * Lowers a routine for some of its checks. Beyond the forced routines it puts in place those
   * whose results the checks depend on.
   *
   * @return null if it cannot be lowered with the forced routines in place of all their calls
   */
  @Nullable Focus focus(
      Routine routine,
      Function<Owner, List<Conjecture>> conjectures,
      Set<Routine> forced,
      Predicate<Step.Check> wanted) {
    Set<Routine> inlined = new HashSet<>(forced);
    Focus best = null;
    for (int round = 0; round <= FARTHEST_CALLEE; round++) {
      Lowered lowered = lower(routine, conjectures, inlined);
      if (lowered == null || !Collections.disjoint(lowered.missed(), forced)) {
        break;
      }
      List<Step> steps = lowered.given(Test.always());
      best = new Focus(steps, Slicer.slice(steps, wanted), round > 0);
      int known = inlined.size();
      for (Step step : Step.flatten(best.sliced())) {
        if (step instanceof Step.Choose choice
            && choice.target().origin() instanceof Routine callee
            && !callee.equals(routine)) {
          inlined.add(callee);
        }
      }
      if (inlined.size() == known) {
        break;
      }
    }
    return best;
  }

  /** Returns why a routine could not be lowered. */
  String failure(Routine routine) {
    return failures.getOrDefault(routine, "this place was not reached");
  }

  Set<String> contracts() {
    return contracts;
  }
}
