package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the states of a trial suggest about one loop: its tests, goals and assignments, put in terms
 * of the values at its head.
 */
final class Clues {
  private static final int MOST_READINGS = 4;
  private static final int MOST_COMPARISONS = 48;

  /** Comparisons: a {@code Less} or an {@code Equal}. */
  final Set<Formula> comparisons = new LinkedHashSet<>();

  /** For each changing dimension, what a turn may make of it. */
  final Map<Term, Set<Term>> updates = new LinkedHashMap<>();

  /** The values, unchanged by the loop, that it computes with. */
  final Set<Term> operands = new LinkedHashSet<>();

  private final Map<Term, Term> names;
  private final int oldest;
  private final Markers markers;

  /** What the values that a turn computes may be. */
  private static final class Definitions {
    final @Nullable Definitions outer;
    final Map<Term, List<Term>> own = new LinkedHashMap<>();

    Definitions(@Nullable Definitions outer) {
      this.outer = outer;
    }

    @Nullable List<Term> get(Term value) {
      List<Term> known = own.get(value);
      return known != null || outer == null ? known : outer.get(value);
    }
  }

  /**
   * Starts with no clues.
   *
   * @param names what the program calls the values at the head
   * @param oldest the identifier below which a value is the same in every run of the nest
   */
  Clues(Map<Term, Term> names, int oldest, Markers markers) {
    this.names = names;
    this.oldest = oldest;
    this.markers = markers;
  }

  /** Reads what a state has learnt since the head, and the values that it gives some dimensions. */
  void read(State state, int since, Map<Term, Term> next) {
    Definitions definitions = new Definitions(null);
    for (Formula premise : Clause.since(state.premises(), since)) {
      read(premise, definitions);
    }
    for (Map.Entry<Term, Term> value : next.entrySet()) {
      updates.putIfAbsent(value.getKey(), new LinkedHashSet<>());
      for (Term reading : readings(value.getValue(), definitions)) {
        requireNonNull(updates.get(value.getKey())).add(reading);
        Sums.addUnknowns(reading, operands);
      }
    }
  }

  private void read(Formula formula, Definitions definitions) {
    if (formula instanceof Formula.All all) {
      for (Formula part : all.parts()) {
        read(part, definitions);
      }
    } else if (formula instanceof Formula.Either either) {
      Map<Term, List<Term>> joined = new LinkedHashMap<>();
      for (Formula alternative : either.alternatives()) {
        Definitions inner = new Definitions(definitions);
        read(alternative, inner);
        for (Map.Entry<Term, List<Term>> value : inner.own.entrySet()) {
          joined.put(
              value.getKey(),
              few(Lists.concat(joined.getOrDefault(value.getKey(), List.of()), value.getValue())));
        }
      }
      definitions.own.putAll(joined);
    } else if (formula instanceof Formula.Less less && !markers.isMarker(less)) {
      for (Term slack : readings(Meaning.slack(less), definitions)) {
        add(slack, Sums.atMostZero(Sums.negated(slack)));
      }
    } else if (formula instanceof Formula.Equal equal
        && !(equal.right() instanceof Term.Constant
            || equal.right() instanceof Term.Text
            || equal.right() instanceof Term.Data)) {
      if (!defines(equal.left(), equal.right(), definitions)
          && !defines(equal.right(), equal.left(), definitions)) {
        for (Term difference : readings(Linear.minus(equal.left(), equal.right()), definitions)) {
          add(difference, Sums.isZero(difference));
        }
      }
    }
  }

  private boolean defines(Term value, Term meaning, Definitions definitions) {
    if (!(value instanceof Term.Variable) || !readings(value, definitions).isEmpty()) {
      return false;
    }
    List<Term> readings = readings(meaning, definitions);
    if (!readings.isEmpty()) {
      definitions.own.put(value, readings);
    }
    return !readings.isEmpty();
  }

  private void add(Term sum, Formula comparison) {
    if (!(sum instanceof Term.Numeral) && comparisons.size() < MOST_COMPARISONS) {
      comparisons.add(comparison);
    }
  }

  /** Returns some of the things that a sum may be, in terms of the head. */
  private List<Term> readings(Term sum, Definitions definitions) {
    List<Term> totals = List.of(new Term.Numeral(Sums.constant(sum)));
    for (Map.Entry<Term, BigInteger> part : Sums.parts(sum).entrySet()) {
      List<Term> next = new ArrayList<>();
      for (Term reading : readingsOfUnknown(part.getKey(), definitions)) {
        for (Term total : totals) {
          next.add(Linear.combine(total, part.getValue(), reading));
        }
      }
      totals = few(next);
    }
    return totals;
  }

  private List<Term> readingsOfUnknown(Term unknown, Definitions definitions) {
    if (unknown instanceof Term.Variable variable) {
      Term name = names.get(variable);
      List<Term> known = name != null ? List.of(name) : definitions.get(variable);
      return known != null ? known : variable.id() < oldest ? List.of(variable) : List.of();
    }
    List<Term> operands = new ArrayList<>();
    for (Phrase child : unknown.children()) {
      List<Term> readings = readings((Term) child, definitions);
      if (readings.isEmpty()) {
        return readings;
      }
      operands.add(readings.get(0));
    }
    if (unknown instanceof Term.Applied applied) {
      return applied.operation().kind() == Operation.Kind.HAS_FIELD
          ? List.of()
          : List.of(new Term.Applied(applied.operation(), operands));
    } else if (unknown instanceof Term.Quotient) {
      return List.of(Linear.quotient(operands.get(0), operands.get(1)));
    }
    return operands.size() == 2 && Linear.canMultiply(operands.get(0), operands.get(1))
        ? List.of(Linear.product(operands.get(0), operands.get(1)))
        : List.of();
  }

  private static List<Term> few(List<Term> terms) {
    List<Term> distinct = terms.size() < 2 ? terms : List.copyOf(new LinkedHashSet<>(terms));
    return distinct.subList(0, Math.min(distinct.size(), MOST_READINGS));
  }

  /** Returns the difference of the two sides of a comparison. */
  static Term sumOf(Formula comparison) {
    return comparison instanceof Formula.Equal equal
        ? Linear.minus(equal.left(), equal.right())
        : Meaning.slack(comparison);
  }
}
