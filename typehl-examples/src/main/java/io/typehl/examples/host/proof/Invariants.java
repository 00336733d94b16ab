package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import io.typehl.examples.host.lowering.Conjecture;
import io.typehl.examples.host.lowering.Slot;
import io.typehl.examples.host.steps.Intervals;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Owner;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Survey;
import io.typehl.examples.host.survey.Syntax;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Infers the invariants of the fields that sites depend on. It proposes many, assumes them all, and
 * drops those that some constructor or write is not proved to keep, until none is dropped. The
 * owners whose fields a writer reads go first, so that it may rely on their invariants.
 */
final class Invariants {
  private static final int MOST_RELATED = 7;
  private static final int MOST_CONSTANTS = 3;
  private static final int FARTHEST_OWNER = 3;

  private final Routines routines;
  private final Survey survey;
  private final Prover prover;
  private final Map<Slot, Set<BigInteger>> constants = new HashMap<>();
  private final Map<Owner, Map<Slot, Variable>> slots = new LinkedHashMap<>();
  private final SetMultimap<Owner, BigInteger> scales = LinkedHashMultimap.create();
  private final Set<Owner> multiplied = new HashSet<>();
  private final Map<Owner, Writers> writers = new HashMap<>();
  private final Set<Conjecture> tried = new HashSet<>();

  /** The owners of which a field has been noted since their invariants were inferred. */
  private final Set<Owner> pending = new LinkedHashSet<>();

  private int generation;

  Invariants(Routines routines, Prover prover) {
    this.routines = routines;
    this.survey = routines.survey();
    this.prover = prover;
  }

  /** Notes the fields and the constants in a slice, and returns the fields' owners. */
  Set<Owner> note(List<Step> sliced) {
    Set<Slot> found = new LinkedHashSet<>();
    Set<BigInteger> limits = new LinkedHashSet<>();
    Set<BigInteger> factors = new LinkedHashSet<>();
    boolean multiplies = false;
    for (Step step : Step.flatten(sliced)) {
      for (Variable variable : step.read()) {
        if (variable.origin() instanceof Slot slot && isCandidate(slot)) {
          found.add(slot);
        }
      }
      if (step instanceof Step.Apply apply) {
        multiplies |= apply.operator() == Step.Operator.TIMES;
        if (apply.operator() == Step.Operator.DIVIDE && apply.right().isConstant()) {
          factors.add(apply.right().constant());
        }
      } else if (step instanceof Step.Assign assign) {
        assign.value().factors().values().stream()
            .filter(factor -> factor.compareTo(BigInteger.ONE) > 0)
            .forEach(factors::add);
      }
      if (step instanceof Step.Check check
          && check.test() instanceof Test.Compare test
          && test.right().isConstant()) {
        limits.add(test.right().constant());
      }
    }
    Set<Owner> owners = new HashSet<>();
    for (Slot slot : found) {
      Owner owner = survey.owner(slot.field());
      if (!constants.containsKey(slot)) {
        pending.add(owner);
      }
      scales.putAll(owner, factors);
      if (multiplies) {
        multiplied.add(owner);
      }
      owners.add(owner);
      slots
          .computeIfAbsent(owner, key -> new LinkedHashMap<>())
          .computeIfAbsent(slot, key -> new Variable(slot.toString(), slot.range(survey), slot));
      constants.computeIfAbsent(slot, key -> new LinkedHashSet<>()).addAll(limits);
    }
    return owners;
  }

  private boolean isCandidate(Slot slot) {
    Owner owner = survey.owner(slot.field());
    TypeMirror type = slot.field().asType();
    return !owner.builders().isEmpty()
        && owner.regime(slot.field()) != Owner.Regime.FREE
        && (Syntax.isMeasured(type)
            || (owner.regime(slot.field()) == Owner.Regime.STABLE && survey.givesLength(type)));
  }

  /** Proves what it can of the noted fields, and returns the owners that have gained invariants. */
  Set<Owner> infer() {
    Map<Owner, Set<Owner>> needs = discover();
    Set<Owner> improved = new HashSet<>();
    while (!pending.isEmpty()) {
      List<Owner> ready =
          pending.stream()
              .filter(owner -> Collections.disjoint(needs.getOrDefault(owner, Set.of()), pending))
              .toList();
      Map<Owner, List<Conjecture>> alive = new LinkedHashMap<>();
      for (Owner owner : ready.isEmpty() ? List.of(Iterables.getLast(pending)) : ready) {
        pending.remove(owner);
        alive.put(owner, propose(owner, slots(owner)));
      }
      prune(alive);
      alive.forEach(
          (owner, proved) -> {
            if (!proved.isEmpty()) {
              improved.add(owner);
              proved.addAll(routines.invariants(owner));
              routines.establish(owner, tightest(proved));
            }
          });
    }
    return improved;
  }

  /**
   * Notes the fields that flow into the noted ones, and returns for each owner the others that it
   * reads.
   */
  private Map<Owner, Set<Owner>> discover() {
    Map<Owner, Set<Owner>> needs = new HashMap<>();
    for (int round = 0; round < FARTHEST_OWNER; round++) {
      for (Owner owner : List.copyOf(Sets.difference(pending, needs.keySet()))) {
        Set<Owner> read = new HashSet<>();
        lower(owner, probes(owner)).values().forEach(steps -> read.addAll(note(steps)));
        read.remove(owner);
        needs.put(owner, read);
      }
    }
    return needs;
  }

  /** Drops conjectures until the writers are proved to keep the rest. */
  private void prune(Map<Owner, List<Conjecture>> alive) {
    String round = ++generation == 1 ? "" : ", round " + generation;
    Set<Owner> open = new LinkedHashSet<>(alive.keySet());
    while (!open.isEmpty()) {
      List<Prover.Job> jobs = new ArrayList<>();
      List<Owner> owners = new ArrayList<>();
      for (Owner owner : open) {
        steps(owner, requireNonNull(alive.get(owner)))
            .forEach(
                (writer, steps) -> {
                  jobs.add(
                      new Prover.Job(
                          "invariants in "
                              + routines.name(writer)
                              + " of "
                              + routines.name(owner.builders().get(0))
                              + round,
                          steps,
                          Invariants::isConjecture));
                  owners.add(owner);
                });
      }
      open.clear();
      List<List<Prover.Answer>> answers = prover.prove(jobs);
      for (int i = 0; i < jobs.size(); i++) {
        Owner owner = owners.get(i);
        for (Prover.Answer answer : answers.get(i)) {
          if (!answer.isProved()
              && requireNonNull(alive.get(owner)).remove((Conjecture) answer.check().goal())) {
            open.add(owner);
          }
        }
      }
    }
  }

  private Map<Slot, Variable> slots(Owner owner) {
    return requireNonNull(slots.get(owner));
  }

  private static boolean isConjecture(Step.Check check) {
    return check.goal() instanceof Conjecture;
  }

  /** Lowers the writers of an owner's fields, once the conjectures that ranges refute are gone. */
  private Map<Routine, List<Step>> steps(Owner owner, List<Conjecture> conjectures) {
    Map<Routine, List<Step>> steps;
    Set<Object> refuted = new HashSet<>();
    do {
      steps = lower(owner, conjectures);
      for (List<Step> each : steps.values()) {
        Intervals.observe(
            each,
            (check, ranges) -> {
              if (isConjecture(check) && check.test().negate().follows(ranges)) {
                refuted.add(check.goal());
              }
            });
      }
    } while (conjectures.removeAll(refuted));
    return steps;
  }

  /** If a writer cannot be lowered, no conjecture is left. */
  private Map<Routine, List<Step>> lower(Owner owner, List<Conjecture> conjectures) {
    Map<Routine, List<Step>> steps =
        conjectures.isEmpty()
            ? null
            : writers.computeIfAbsent(owner, key -> new Writers(routines, key)).lower(conjectures);
    if (steps == null) {
      conjectures.clear();
      return Map.of();
    }
    return steps;
  }

  private List<Conjecture> propose(Owner owner, Map<Slot, Variable> variables) {
    Set<Test> tests = new LinkedHashSet<>();
    observed(owner)
        .forEach(
            (variable, ranges) ->
                ranges.forEach(range -> tests.addAll(range.holds(Sum.of(variable)).conjuncts())));
    List<Variable> related =
        variables.values().stream()
            .filter(variable -> Syntax.isMeasured(slot(variable).field().asType()))
            .limit(MOST_RELATED)
            .toList();
    variables.forEach(
        (slot, variable) -> {
          Sum value = Sum.of(variable);
          tests.addAll(List.of(value.natural(), Sum.ONE.atMost(value)));
          if (!isLength(variable)) {
            tests.add(Sum.of(-1).atMost(value));
            for (BigInteger limit :
                Iterables.limit(requireNonNull(constants.get(slot)), MOST_CONSTANTS)) {
              tests.addAll(
                  List.of(value.atMost(Sum.of(limit)), value.atMost(Sum.of(limit).plus(-1))));
            }
          }
        });
    for (Variable small : related) {
      for (Variable large : related) {
        if (!small.equals(large)) {
          relate(small, large, related, tests);
        }
      }
    }
    scale(owner, related, tests);
    List<Conjecture> conjectures = new ArrayList<>();
    for (Test test : tests) {
      Conjecture conjecture = new Conjecture(test);
      if (!test.isEvident() && isKeepable(owner, conjecture) && tried.add(conjecture)) {
        conjectures.add(conjecture);
      }
    }
    return conjectures;
  }

  private static void relate(Variable small, Variable large, List<Variable> all, Set<Test> tests) {
    tests.add(Sum.of(small).atMost(Sum.of(large)));
    if (!isLength(small)) {
      tests.add(Sum.of(small).below(Sum.of(large)));
    }
    if (!isLength(small) && isLength(large)) {
      for (Variable other : all.subList(all.indexOf(small) + 1, all.size())) {
        if (!isLength(other)) {
          tests.add(Sum.of(small).plus(Sum.of(other)).atMost(Sum.of(large)));
        }
      }
    }
  }

  /**
   * Proposes that a length which never changes covers a multiple, a share or a product of numbers.
   */
  private void scale(Owner owner, List<Variable> related, Set<Test> tests) {
    List<Variable> stable =
        related.stream()
            .filter(each -> owner.regime(slot(each).field()) == Owner.Regime.STABLE)
            .toList();
    List<Variable> numbers =
        stable.stream()
            .filter(each -> slot(each).field().asType().getKind() == TypeKind.INT)
            .toList();
    for (Variable length : Iterables.filter(stable, Invariants::isLength)) {
      for (Variable number : numbers) {
        for (BigInteger factor : Iterables.limit(scales.get(owner), MOST_CONSTANTS)) {
          tests.add(Sum.of(number).times(factor).atMost(Sum.of(length)));
          tests.add(Sum.of(number).atMost(Sum.of(length).times(factor)));
        }
        for (Variable other :
            multiplied.contains(owner)
                ? numbers.subList(numbers.indexOf(number), numbers.size())
                : List.<Variable>of()) {
          Slot product = new Slot(slot(number).field(), false, slot(other).field());
          tests.add(
              Sum.of(new Variable(product.toString(), product.range(survey), product))
                  .atMost(Sum.of(length)));
        }
      }
    }
  }

  private static Slot slot(Variable variable) {
    return (Slot) requireNonNull(variable.origin());
  }

  private static boolean isLength(Variable variable) {
    return !slot(variable).field().asType().getKind().isPrimitive();
  }

  /** A shared field may change at any time, so it is compared only with what never does. */
  private static boolean isKeepable(Owner owner, Conjecture conjecture) {
    List<Owner.Regime> regimes =
        Lists.transform(conjecture.slots(), slot -> owner.regime(slot.field()));
    return !regimes.contains(Owner.Regime.SHARED)
        || Collections.frequency(regimes, Owner.Regime.STABLE) == regimes.size() - 1;
  }

  /**
   * Returns for each field the range that the constructors give it, and the one that all writes do.
   */
  private Map<Variable, List<Range>> observed(Owner owner) {
    Map<Variable, Range> built = new LinkedHashMap<>();
    Map<Variable, Range> written = new LinkedHashMap<>();
    lower(owner, probes(owner))
        .forEach(
            (writer, steps) ->
                Intervals.observe(
                    steps,
                    (check, ranges) -> {
                      if (check.goal() instanceof Conjecture probe
                          && check.test() instanceof Test.Compare test) {
                        Variable variable = Iterables.getOnlyElement(probe.test().variables());
                        written.merge(variable, test.left().range(ranges), Range::hull);
                        if (writer.builds()
                            || !owner.writers(probe.slots().get(0).field()).contains(writer)) {
                          built.merge(variable, test.left().range(ranges), Range::hull);
                        }
                      }
                    }));
    Map<Variable, List<Range>> both = new LinkedHashMap<>();
    built.forEach(
        (variable, range) ->
            both.put(variable, List.of(range, written.getOrDefault(variable, range))));
    return both;
  }

  /** Returns conjectures that say nothing, and whose checks show what each field is given. */
  private List<Conjecture> probes(Owner owner) {
    List<Conjecture> probes = new ArrayList<>();
    for (Variable variable : slots(owner).values()) {
      probes.add(new Conjecture(Sum.of(variable).atMost(Sum.of(variable))));
    }
    return probes;
  }

  /** Leaves out the bounds on one field that a tighter one implies. */
  private static List<Conjecture> tightest(List<Conjecture> proved) {
    return proved.stream()
        .filter(weak -> proved.stream().noneMatch(strong -> isTighter(strong.test(), weak.test())))
        .toList();
  }

  private static boolean isTighter(Test strong, Test weak) {
    if (strong instanceof Test.Compare one && weak instanceof Test.Compare other) {
      Sum slack = other.gap().minus(one.gap());
      return slack.isConstant() && slack.constant().signum() > 0;
    }
    return false;
  }
}
