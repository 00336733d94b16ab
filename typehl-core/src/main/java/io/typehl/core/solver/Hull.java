package io.typehl.core.solver;

import static com.google.common.base.Verify.verifyNotNull;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.solver.Outcome.Conflict;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Relaxes a choice to bounds and congruences that all its cases imply, so that a chain of choices
 * is crossed without trying each path. Which forms to bound is a guess.
 */
final class Hull {
  private static final int MOST_FORMS = 32;
  private static final int LARGEST_CONTEXT = 24;

  /** A form that is constant in each case, and by how much the first two such constants differ. */
  private record Jump(Sum form, BigInteger size) {}

  private final Choice choice;
  private final Unknowns unknowns;
  private final Budget budget;

  /** The rows, with the context first, of each case that is not excluded. */
  private final Map<Case, List<Row>> possible = new LinkedHashMap<>();

  private final Map<Case, Proof> excluded = new HashMap<>();
  private final List<Row> implied = new ArrayList<>();

  private Hull(Choice choice, Unknowns unknowns, Budget budget) {
    this.choice = choice;
    this.unknowns = unknowns;
    this.budget = budget;
  }

  /** Returns rows that a choice implies beside some known ones. Its cases gain their lemmas. */
  static List<Row> of(Choice choice, List<Row> known, Unknowns unknowns, Budget budget) {
    List<Row> context = new ArrayList<>();
    for (Row row : known.subList(Math.max(0, known.size() - 4 * LARGEST_CONTEXT), known.size())) {
      if (context.size() < LARGEST_CONTEXT && choice.unknowns().containsAll(row.sum().unknowns())) {
        context.add(row);
      }
    }
    Hull hull = new Hull(choice, unknowns, budget);
    for (Case each : choice.cases) {
      hull.relax(each, context);
    }

    Jump previous = null;
    for (Sum form : hull.forms(context.size())) {
      Jump jump = hull.bound(form);
      if (jump != null && previous != null) {
        // Two forms that jump together, such as two counters, have a combination that does not.
        hull.bound(form.times(previous.size).minus(previous.form.times(jump.size)).form());
      }
      previous = jump != null ? jump : previous;
    }
    return hull.possible.isEmpty()
        ? List.of(new Row(Sum.constant(BigInteger.valueOf(-1)), hull.refute(Map.of())))
        : hull.implied;
  }

  private void relax(Case each, List<Row> context) {
    List<Row> rows = new ArrayList<>(context);
    rows.addAll(each.body.rows);
    for (Choice inner : each.body.choices) {
      List<Row> lemmas = inner.isPlain() ? List.of() : of(inner, rows, unknowns, budget);
      each.lemmas.addAll(lemmas);
      rows.addAll(lemmas);
    }
    Proof conflict = new Tableau(rows, budget).conflict();
    if (conflict == null) {
      possible.put(each, rows);
    } else {
      excluded.put(each, conflict);
    }
  }

  /** Guesses forms: the parts of rows that all cases mention, single unknowns, and whole rows. */
  private Set<Sum> forms(int contextSize) {
    List<Sum> whole = new ArrayList<>();
    Set<Unknown> shared = new LinkedHashSet<>(choice.unknowns());
    for (List<Row> rows : possible.values()) {
      Set<Unknown> mentioned = new HashSet<>();
      for (Row row : rows.subList(contextSize, rows.size())) {
        whole.add(row.sum());
        mentioned.addAll(row.sum().unknowns());
      }
      shared.retainAll(mentioned);
    }
    List<Sum> sums = new ArrayList<>();
    for (Sum sum : whole) {
      sums.add(sum.restrictedTo(shared));
    }
    for (Unknown unknown : shared) {
      sums.add(Sum.of(unknown));
    }
    Set<Sum> forms = new LinkedHashSet<>();
    for (Sum sum : Lists.concat(sums, whole)) {
      if (sum.size() > 0 && forms.size() < MOST_FORMS) {
        forms.add(sum.form());
      }
    }
    return forms;
  }

  /** Records what all cases say of a form, and returns its jump if it has one. */
  private @Nullable Jump bound(Sum form) {
    Map<Case, Row> lower = new LinkedHashMap<>();
    Map<Case, Row> upper = new LinkedHashMap<>();
    List<BigInteger> constants = new ArrayList<>();
    int seen = 0;
    for (Case each : List.copyOf(possible.keySet())) {
      Interval interval = Interval.of(form, verifyNotNull(possible.get(each)), budget);
      if (interval.conflict() != null) {
        possible.remove(each);
        excluded.put(each, interval.conflict());
        continue;
      }
      Band band = interval.band();
      if (band.lower != null) {
        lower.put(each, band.lower);
      }
      if (band.upper != null) {
        upper.put(each, band.upper);
        if (band.isEquation()) {
          constants.add(band.upper.sum().offset());
        }
      }
      if (Math.max(lower.size(), upper.size()) < ++seen) {
        return null;
      }
    }
    addWeakest(lower);
    addWeakest(upper);
    if (constants.size() < seen) {
      return null;
    }
    Jump jump = null;
    BigInteger stride = BigInteger.ZERO;
    for (BigInteger constant : constants) {
      BigInteger difference = constant.subtract(constants.get(0));
      stride = stride.gcd(difference);
      jump = jump == null && difference.signum() != 0 ? new Jump(form, difference) : jump;
    }
    if (stride.compareTo(BigInteger.ONE) > 0) {
      addCongruence(form.withOffset(constants.get(0).negate()), stride, lower, upper);
    }
    return jump;
  }

  /** Adds the weakest of some parallel rows, if every possible case has one. */
  private void addWeakest(Map<Case, Row> rows) {
    if (rows.isEmpty() || rows.size() < possible.size()) {
      return;
    }
    Sum weakest = rows.values().iterator().next().sum();
    for (Row row : rows.values()) {
      weakest = weakest.withOffset(weakest.offset().max(row.sum().offset()));
    }
    Supposition denial = new Supposition(weakest.opposite());
    Map<Case, Proof> conflicts = new HashMap<>();
    for (Map.Entry<Case, Row> entry : rows.entrySet()) {
      conflicts.put(entry.getKey(), entry.getValue().plus(denial.row).proof());
    }
    implied.add(denial.refuted(refute(conflicts), budget));
  }

  /** Adds that a sum, which the rows of each case pin to a multiple of a stride, is one. */
  private void addCongruence(
      Sum multiple, BigInteger stride, Map<Case, Row> lower, Map<Case, Row> upper) {
    Unknown quotient = unknowns.of(Linear.quotient(multiple.term(), stride));
    List<Row> definition = Conjunction.defining(quotient, unknowns, budget).rows;
    Supposition denial = new Supposition(Sum.of(quotient).times(stride).minus(multiple).opposite());
    Map<Case, Proof> conflicts = new HashMap<>();
    for (Case each : possible.keySet()) {
      List<Row> rows = new ArrayList<>(definition);
      rows.add(denial.row);
      rows.add(verifyNotNull(lower.get(each)));
      rows.add(verifyNotNull(upper.get(each)));
      conflicts.put(each, ((Conflict) Omega.solve(rows, budget)).proof());
    }
    implied.addAll(definition);
    implied.add(denial.refuted(refute(conflicts), budget));
  }

  /** Returns a contradiction, given one for each possible case. */
  private Proof refute(Map<Case, Proof> conflicts) {
    List<Proof> proofs = new ArrayList<>();
    for (Case each : choice.cases) {
      proofs.add(verifyNotNull(conflicts.getOrDefault(each, excluded.get(each))));
    }
    return choice.proof.cases(choice.cases, proofs, budget);
  }
}
