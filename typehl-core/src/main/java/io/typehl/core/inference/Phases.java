package io.typehl.core.inference;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses ways to divide the states at a loop's head, so that each part has facts of its own. */
final class Phases {
  private static final int MOST_GUARDS = 16;
  private static final int MOST_COMBINED = 3;
  private static final int MOST_TURNS = 12;
  private static final int MOST_CASES = 4;

  /** A part of the states, and the rest. */
  record Phase(Formula guard, Formula otherwise) {
    Phase(Formula guard) {
      this(guard, Sums.denial(guard));
    }

    List<Phase> andTheRest() {
      return List.of(this, new Phase(/* guard= */ otherwise, /* otherwise= */ guard));
    }

    Phase and(Phase other) {
      return new Phase(
          Formula.all(List.of(guard, other.guard)),
          Formula.either(List.of(otherwise, other.otherwise)));
    }
  }

  private final Templates templates;

  Phases(Templates templates) {
    this.templates = templates;
  }

  /** Returns the division by whether a counter has moved, if the loop has a counter. */
  List<List<Phase>> byStart() {
    for (Term dimension : templates.changing) {
      Term change = templates.change(dimension);
      List<BigInteger> steps = templates.steps(dimension);
      if (change != null
          && templates.hasOnlySteps(dimension)
          && isTested(dimension)
          && Collections.min(steps).signum() == Collections.max(steps).signum()) {
        return List.of(
            new Phase(Sums.atMostZero(steps.get(0).signum() > 0 ? change : Sums.negated(change)))
                .andTheRest());
      }
    }
    return List.of();
  }

  /** Returns the division by the value of a counter, if that has only a few. */
  List<List<Phase>> byTurn() {
    for (Formula comparison : templates.comparisons) {
      Term sum = Clues.sumOf(comparison);
      Term counter = Sums.parts(sum).size() == 1 ? Sums.parts(sum).keySet().iterator().next() : sum;
      Term change = templates.changing.contains(counter) ? templates.change(counter) : null;
      if (change != null
          && Sums.parts(change).size() == 1
          && templates.steps(counter).size() == 1) {
        List<Phase> turns = new ArrayList<>();
        BigInteger first = Sums.constant(change).negate();
        boolean holds = Sums.value(sum, Map.of(counter, first)).signum() >= 0;
        for (BigInteger value = first;
            turns.size() <= MOST_TURNS;
            value = value.add(templates.steps(counter).get(0))) {
          turns.add(new Phase(new Formula.Equal(counter, new Term.Numeral(value))));
          if (holds != (Sums.value(sum, Map.of(counter, value)).signum() >= 0)) {
            return turns.size() > 2 ? List.of(turns) : List.of();
          }
        }
      }
    }
    return List.of();
  }

  /** Returns a division for each flag and each test, first those that no turn changes. */
  List<List<Phase>> byTest() {
    List<List<Phase>> divisions = new ArrayList<>();
    for (Phase phase : Lists.concat(tests(false), tests(true))) {
      if (divisions.size() < MOST_GUARDS) {
        divisions.add(phase.andTheRest());
      }
    }
    return divisions;
  }

  /** Returns the division by the first few tests of what changes, all at once. */
  List<List<Phase>> byAllTests() {
    List<Phase> tests = tests(true);
    return tests.size() < 2 ? List.of() : List.of(combined(tests));
  }

  /** Returns the division of some elements by where they lie, if they do not all lie alike. */
  List<List<Phase>> byZone() {
    List<Phase> zones = new ArrayList<>();
    for (Formula zone : templates.zones) {
      zones.add(new Phase(zone));
    }
    return zones.isEmpty() ? List.of() : List.of(combined(zones));
  }

  /** Returns a division of some elements for each test that bears on them. */
  List<List<Phase>> byCase() {
    List<List<Phase>> divisions = new ArrayList<>();
    for (Formula test : templates.cases) {
      boolean flag =
          test instanceof Formula.Equal equal && equal.right().equals(Term.Constant.TRUE);
      if (divisions.size() < MOST_CASES) {
        divisions.add(
            (flag ? ofFlag(((Formula.Equal) test).left()) : new Phase(test)).andTheRest());
      }
    }
    return divisions;
  }

  private static Phase ofFlag(Term flag) {
    return new Phase(
        new Formula.Equal(flag, Term.Constant.TRUE), new Formula.Equal(flag, Term.Constant.FALSE));
  }

  private static List<Phase> combined(List<Phase> tests) {
    List<Phase> phases = tests.get(0).andTheRest();
    for (int index = 1; index < Math.min(tests.size(), MOST_COMBINED); index++) {
      List<Phase> finer = new ArrayList<>();
      for (Phase phase : phases) {
        for (Phase side : tests.get(index).andTheRest()) {
          finer.add(phase.and(side));
        }
      }
      phases = finer;
    }
    return phases;
  }

  private List<Phase> tests(boolean changing) {
    List<Phase> tests = new ArrayList<>();
    for (Term flag : changing ? templates.flags : List.<Term>of()) {
      tests.add(ofFlag(flag));
    }
    List<Formula> guards = new ArrayList<>(templates.comparisons);
    for (Term dimension : templates.changing) {
      Term change = templates.change(dimension);
      if (change != null && isTested(dimension)) {
        guards.add(Sums.isZero(change));
      }
    }
    Set<Term> bounded = new HashSet<>();
    Set<Term> equated = new HashSet<>();
    for (Formula guard : guards) {
      Term sum = Clues.sumOf(guard);
      boolean fresh =
          guard instanceof Formula.Less
              ? bounded.add(sum) && bounded.add(Meaning.opposite(sum))
              : equated.add(sum) && equated.add(Sums.negated(sum));
      if (fresh
          && changing
              != Collections.disjoint(templates.changing, Sums.addUnknowns(sum, new HashSet<>()))) {
        tests.add(new Phase(guard));
      }
    }
    return tests;
  }

  private boolean isTested(Term dimension) {
    for (Formula comparison : templates.comparisons) {
      if (Sums.parts(Clues.sumOf(comparison)).containsKey(dimension)) {
        return true;
      }
    }
    return false;
  }
}
