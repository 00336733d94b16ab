package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Snapshots;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.search.Stretches;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How the counters of a loop walk along its owned arrays. That tells which turn dealt with the
 * element at an index, and so which elements of which snapshots that element may be related to.
 */
final class Walks {
  private static final int MOST_SOURCES = 6;
  private static final int MOST_ZONES = 3;

  private final Code.Loop loop;
  private final Survey survey;
  private final Path before;
  private final State state;

  Walks(Code.Loop loop, Survey survey, Path before) {
    this.loop = loop;
    this.survey = survey;
    this.before = before;
    this.state = before.state();
  }

  /** Whether some owned array is used at an index that moves. */
  boolean exist() {
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Slice slice && !positions(slice.root()).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the loop is there to test elements, and so may show something of those that it passes.
   */
  boolean onlyTest() {
    for (Term.Variable array : survey.stores.keySet()) {
      if (!moving(survey.stores, array).isEmpty()) {
        return false;
      }
    }
    return survey.tests > 1 && !survey.asserts;
  }

  /**
   * Returns the path with a snapshot of each array that is walked, unless its elements are known.
   */
  Path withSnapshots() {
    State named = state;
    Set<Term> seen = new HashSet<>();
    List<Binder> made = state.variables();
    for (int index = made.size() - 1; index >= 0; index--) {
      if (!(made.get(index) instanceof Term.Variable snapshot
          && snapshot.name().equals("snapshot")
          && snapshot.origin() instanceof Formula.Slice slice
          && seen.add(state.find(slice.array())))) {
        break;
      }
      if (!moving(survey.reads, slice.array()).isEmpty() && !isKnown(slice.array())) {
        named = Snapshots.take(named, snapshot);
      }
    }
    return before.in(named);
  }

  private boolean isKnown(Term array) {
    boolean known = true;
    for (Formula.Slice slice : slices(array)) {
      Formula.Exists rule = slice.rule();
      boolean equation =
          slice.content() instanceof Type.Singleton
              || Stretches.atMost(state, slice.to(), slice.from());
      for (Formula part : rule == null ? List.<Formula>of() : rule.body().conjuncts()) {
        equation |=
            part instanceof Formula.Equal equal
                && Sums.parts(Clues.sumOf(equal))
                    .containsKey(requireNonNull(rule).variables().get(1));
      }
      known &= equation;
    }
    return known;
  }

  private List<Formula.Slice> slices(Term array) {
    return Stretches.of(state, state.heap(), before.scope().apply(array));
  }

  /** Returns the moving indices at which an array is written, or else those at which it is read. */
  List<Term> positions(Term array) {
    List<Term> written = moving(survey.stores, array);
    return written.isEmpty() ? moving(survey.reads, array) : written;
  }

  private List<Term> moving(Map<Term.Variable, Set<Term>> uses, Term array) {
    List<Term> indices = new ArrayList<>();
    for (Map.Entry<Term.Variable, Set<Term>> use : uses.entrySet()) {
      Term value = before.scope().apply(use.getKey());
      if (isOld(value)
          && isOld(array)
          && state.find(value).equals(state.find(before.scope().apply(array)))) {
        for (Term index : use.getValue()) {
          indices.addAll(counter(index) != null && isOld(index) ? List.of(index) : List.of());
        }
      }
    }
    return indices;
  }

  /** Whether a phrase means the same in every turn, for each value of an index. */
  boolean isFixed(Phrase phrase, Term.Variable index) {
    FreeVariables free = FreeVariables.of(phrase);
    free.values().remove(index);
    return Collections.disjoint(free.values(), loop.assigned()) && isOld(free);
  }

  private boolean isOld(Phrase phrase) {
    return isOld(FreeVariables.of(phrase));
  }

  private boolean isOld(FreeVariables free) {
    free.values().removeIf(variable -> before.scope().find(variable) != null);
    return state.hasInScope(free);
  }

  /**
   * Returns the one assigned variable of an index, if that is linear in it and it moves in steps.
   */
  private Term.@Nullable Variable counter(Term index) {
    List<Term.Variable> counters = new ArrayList<>(FreeVariables.of(index).values());
    counters.retainAll(loop.assigned());
    return counters.size() == 1
            && survey.steps.containsKey(counters.get(0))
            && Sums.parts(index).containsKey(counters.get(0))
        ? counters.get(0)
        : null;
  }

  /** Returns what a turn adds to a moving index. */
  private BigInteger stride(Term index) {
    Term counter = requireNonNull(counter(index));
    return requireNonNull(survey.steps.get(counter))
        .multiply(requireNonNull(Sums.parts(index).get(counter)));
  }

  private Term onEntry(Term term) {
    Bindings initial = new Bindings();
    for (Term.Variable variable : loop.assigned()) {
      initial.bind(variable, state.resolve(before.scope().apply(variable)));
    }
    return plain(initial.apply(term));
  }

  private static Term plain(Term sum) {
    return Linear.plus(sum, Sums.ZERO);
  }

  /** Returns what the counters were in the turn in which a moving index had some value. */
  Substitution turnAt(Term position, Term value) {
    Term distance = Linear.minus(value, onEntry(position));
    BigInteger stride = stride(position);
    Bindings counters = new Bindings();
    for (Term.Variable counter : loop.assigned()) {
      BigInteger step = survey.steps.get(counter);
      if (step != null) {
        counters.bind(
            counter,
            step.remainder(stride).signum() == 0
                ? Linear.combine(onEntry(counter), step.divide(stride), distance)
                : Linear.combine(onEntry(counter), step, Linear.quotient(distance, stride)));
      }
    }
    return counters;
  }

  /**
   * Returns the elements of snapshots that a turn reads, in terms of the variables at its start.
   */
  private Set<Term.Applied> read() {
    Set<Term.Applied> found = new LinkedHashSet<>();
    for (Map.Entry<Term.Variable, Set<Term>> use : survey.reads.entrySet()) {
      for (Term index : isOld(use.getKey()) ? use.getValue() : Set.<Term>of()) {
        addElements(use.getKey(), index, found);
      }
    }
    found.removeIf(element -> !isOld(element));
    return found;
  }

  private void addElements(Term array, Term index, Set<Term.Applied> found) {
    for (Formula.Slice slice : slices(array)) {
      if (slice.rule() != null && !Stretches.atMost(state, slice.to(), slice.from())) {
        addElements(slice.at(index, new Term.Variable("value")), found);
      }
    }
  }

  private static void addElements(Phrase phrase, Set<Term.Applied> found) {
    if (phrase instanceof Term.Applied applied && applied.operation().equals(Operation.ELEMENT)) {
      found.add(
          Operation.ELEMENT.of(applied.arguments().get(0), plain(applied.arguments().get(1))));
    }
    for (Phrase child : phrase.children()) {
      addElements(child, found);
    }
  }

  /** Returns the elements of snapshots that an array's element at an index may be related to. */
  List<Term> sources(Term array, Term.Variable index) {
    Set<Term.Applied> found = new LinkedHashSet<>();
    for (Term position : positions(array)) {
      for (Term.Applied element : read()) {
        addElements(turnAt(position, index).apply(element), found);
      }
    }
    addElements(array, index, found);
    List<Term> sources = new ArrayList<>();
    for (Term element : found) {
      if (sources.size() < MOST_SOURCES && isFixed(element, index)) {
        sources.add(element);
      }
    }
    return sources;
  }

  /**
   * Returns, for each snapshot that is read one element after another, its total up to the counter.
   */
  List<Term> totals() {
    Set<Term> totals = new LinkedHashSet<>();
    for (Term.Applied element : read()) {
      Term position = element.arguments().get(1);
      if (totals.size() < MOST_SOURCES
          && counter(position) != null
          && stride(position).abs().equals(BigInteger.ONE)) {
        totals.add(
            Operation.TOTAL.of(
                element.arguments().get(0),
                stride(position).signum() > 0 ? position : Sums.plus(position, BigInteger.ONE)));
      }
    }
    return List.copyOf(totals);
  }

  /**
   * Returns tests of an index that tell the elements which a loop has written from the others.
   *
   * @param whole whether the elements ahead of the counter are among them
   */
  List<Formula> zones(Term array, Term.Variable index, boolean whole) {
    List<Formula> zones = new ArrayList<>();
    Set<Object> directions = new HashSet<>();
    for (Term position : positions(array)) {
      BigInteger stride = stride(position);
      Term start = onEntry(position);
      if (!directions.add(Sums.parts(position))) {
        continue;
      }
      if (whole) {
        zones.add(
            stride.signum() > 0
                ? new Formula.Less(index, position, true)
                : new Formula.Less(position, index, true));
      }
      if (!stride.abs().equals(BigInteger.ONE)) {
        zones.add(
            new Formula.Equal(
                Linear.remainder(Linear.minus(index, start), stride.abs()), Sums.ZERO));
      }
      if (whole
          && stride.signum() > 0
          && !Stretches.atMost(
              state,
              before.scope().apply(start),
              new Term.Numeral(stride.subtract(BigInteger.ONE)))) {
        zones.add(new Formula.Less(index, start, true));
      }
    }
    return zones.subList(0, Math.min(zones.size(), MOST_ZONES));
  }
}
