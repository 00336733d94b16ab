package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Gathers the quantities that the facts about one loop may relate, and the clues to those facts.
 */
final class Dimensions {
  private static final int MOST_EXITS = 16;
  private static final int MOST_PRODUCTS = 2;

  private final Site site;
  private final Visit visit;
  private final State entry;
  private final List<Term> changing = new ArrayList<>();
  private final Set<Term> fixed = new LinkedHashSet<>();
  private final List<Term> flags = new ArrayList<>();
  private final Map<Term, Term> initial = new LinkedHashMap<>();
  private final Set<Formula> comparisons = new LinkedHashSet<>();
  private final Map<Term, Set<Term>> updates;

  /** All that a turn compares, elements of snapshots included. */
  private final Set<Formula> tests;

  /** What the program calls the values at the head. */
  private final Map<Term, Term> names = new HashMap<>();

  /** For each unchanging variable that is a constant, or equals another, that. */
  private final Bindings synonyms = new Bindings();

  Dimensions(Visit visit) {
    this.site = visit.site;
    this.visit = visit;
    this.entry = visit.before.state();
    changing.addAll(visit.integers);
    flags.addAll(visit.flags);
    for (Term.Variable variable : Lists.concat(site.loop.assigned(), visit.ghosts)) {
      names.put(requireNonNull(visit.atHead()).apply(variable), variable);
    }
    // A variable that the program cannot name gives way to any other name for its value.
    for (boolean hidden : List.of(false, true)) {
      for (Term.Variable variable : site.survey.variables) {
        if (variable.name().isEmpty() == hidden) {
          name(variable);
        }
      }
    }
    Clues clues = read();
    updates = clues.updates;
    tests = clues.comparisons;
    for (Formula comparison : clues.comparisons) {
      add(comparison);
    }
    for (Term operand : clues.operands) {
      isDimension(operand);
    }
    for (Holding holding : visit.holdings) {
      for (Formula part : holding.parts()) {
        Phrase content =
            part.children().isEmpty() ? part : part.children().get(part.children().size() - 1);
        if (content instanceof Type.Singleton only
            && only.value instanceof Term.Variable
            && site.nest.isOld(only.value)) {
          isDimension(only.value);
        }
      }
    }
    for (Formula goal : goals()) {
      add(goal);
    }
    changing.addAll(visit.totals);
    for (Term dimension : List.copyOf(changing)) {
      addInitial(dimension);
    }
    if (site.nest.effort != Inference.Effort.QUICK) {
      addProducts();
    }
  }

  /**
   * What grows by an unchanging amount at each turn is a multiple of a counter, and what grows by a
   * counter is near its square.
   */
  private void addProducts() {
    Set<Term> strides = new LinkedHashSet<>();
    boolean squares = false;
    List<Term> counters = new ArrayList<>();
    for (Map.Entry<Term, Set<Term>> update : updates.entrySet()) {
      for (Term value : update.getValue()) {
        Term step = Linear.minus(value, update.getKey());
        if (step instanceof Term.Numeral && !step.equals(Sums.ZERO)) {
          counters.addAll(update.getValue().size() == 1 ? List.of(update.getKey()) : List.of());
        } else if (fixed.containsAll(Sums.parts(step).keySet())) {
          strides.addAll(Sums.parts(step).keySet());
        }
      }
    }
    for (Formula comparison : Lists.concat(goals(), site.nest.outline.after(site.loop))) {
      for (Term part : Sums.parts(Clues.sumOf(synonyms.apply(comparison))).keySet()) {
        List<Term> factors = part instanceof Term.Product product ? product.factors() : List.of();
        strides.addAll(factors);
        squares |= factors.size() == 2 && factors.get(0).equals(factors.get(1));
      }
    }
    strides.addAll(site.survey.inner.isEmpty() ? Set.of() : site.nest.outline.factors);
    strides.retainAll(fixed);
    List<Term> products = new ArrayList<>();
    for (Term counter : counters) {
      if (squares && products.isEmpty() && initial.get(counter) instanceof Term.Numeral) {
        products.add(Linear.product(counter, counter));
      }
      for (Term stride : strides) {
        Term first = initial.get(counter);
        if (first != null && products.size() < MOST_PRODUCTS && Linear.canMultiply(first, stride)) {
          products.add(Linear.product(counter, stride));
          fixed.addAll(Sums.parts(Linear.product(first, stride)).keySet());
        }
      }
    }
    changing.addAll(0, products);
  }

  private boolean changes(Term.Variable variable) {
    return site.loop.assigned().contains(variable) || visit.ghosts.contains(variable);
  }

  private void name(Term.Variable variable) {
    if (changes(variable) || !(visit.before.scope().find(variable) instanceof Term value)) {
      return;
    }
    Term resolved = site.visits.size() == 1 ? entry.resolve(value) : value;
    Term name =
        resolved instanceof Term.Numeral ? resolved : names.getOrDefault(resolved, variable);
    names.putIfAbsent(resolved, name);
    names.putIfAbsent(value, name);
    synonyms.bind(variable, name);
    if (entry.isInteger(value)) {
      fixed.addAll(name instanceof Term.Numeral ? List.of() : List.of(name));
    } else if (entry.typeOf(value).equals(Types.BOOL) && !flags.contains(name)) {
      flags.add(name);
    }
    for (Operation length :
        entry.isInteger(value)
            ? List.<Operation>of()
            : List.of(Operation.LENGTH, Operation.TEXT_LENGTH)) {
      if (entry.find(length.of(value)) instanceof Term.Variable named) {
        names.putIfAbsent(named, length.of(name));
      }
    }
  }

  private Clues read() {
    Clues clues = new Clues(names, site.nest.entry.state().nextIdentifier(), site.nest.markers);
    int since = entry.readings().size;
    for (Arrival arrival : visit.arrivals.subList(visit.entries, visit.arrivals.size())) {
      Map<Term, Term> next = new LinkedHashMap<>();
      for (Term.Variable variable : visit.integers) {
        if (arrival.values().find(variable) instanceof Term value) {
          next.put(variable, value);
        }
      }
      clues.read(arrival.state(), since, next);
    }
    int exits = 0;
    for (Exit exit : visit.turn == null ? List.<Exit>of() : visit.turn.abrupt().list()) {
      if (exit.way() != Exit.Way.ANY_UNCHECKED && exits++ < MOST_EXITS) {
        clues.read(exit.state(), since, Map.of());
      }
    }
    return clues;
  }

  /** Returns the comparisons that the rest of the function makes, or promises, of what changes. */
  private List<Formula> goals() {
    List<Formula> goals = new ArrayList<>();
    boolean quick = site.nest.effort == Inference.Effort.QUICK;
    for (Term.Variable variable : quick ? visit.integers : site.survey.variables) {
      goals.addAll(site.nest.outline.after(site.loop, variable));
    }
    goals.addAll(quick ? List.of() : site.nest.outline.after(site.loop));
    Path.Body body = visit.before.body();
    if (body != null) {
      for (Formula promised :
          Outline.comparisonsIn(body.promise().postcondition(), new ArrayList<>())) {
        for (Term.Variable variable : visit.integers) {
          goals.add(new Bindings().bind(body.signature().result(), variable).apply(promised));
        }
      }
    }
    return goals;
  }

  private void add(Formula comparison) {
    for (Term.Variable variable : FreeVariables.of(comparison).values()) {
      if (synonyms.find(variable) == null) {
        name(variable);
      }
    }
    Formula plain = synonyms.apply(comparison);
    Set<Term> unknowns = Sums.addUnknowns(Clues.sumOf(plain), new LinkedHashSet<>());
    boolean usable = !unknowns.isEmpty();
    for (Term unknown : unknowns) {
      usable = usable && isDimension(unknown);
    }
    if (usable) {
      comparisons.add(plain);
    }
  }

  /** Whether a term is an integer that has a meaning at the head. If so, it is now a dimension. */
  private boolean isDimension(Term term) {
    if (changing.contains(term) || fixed.contains(term)) {
      return true;
    }
    boolean moves = false;
    for (Term.Variable variable : FreeVariables.of(term).values()) {
      moves |= changes(variable);
      if (term instanceof Term.Applied && visit.integers.contains(variable)) {
        return false;
      }
      if (variable.isLocal() && !changes(variable) && visit.before.scope().find(variable) == null) {
        return false;
      }
    }
    boolean length =
        term instanceof Term.Applied applied
            && (applied.operation().equals(Operation.LENGTH)
                || applied.operation().equals(Operation.TEXT_LENGTH));
    if (moves ? !length : !length && !entry.isInteger(visit.atEntry.apply(term))) {
      return false;
    }
    return moves ? changing.add(term) : fixed.add(term);
  }

  private void addInitial(Term dimension) {
    Bindings earlier = new Bindings();
    for (Term.Variable variable : FreeVariables.of(dimension).values()) {
      Term.Variable first = site.initial(variable);
      for (Visit each : changes(variable) ? site.visits : List.<Visit>of()) {
        if (each.atEntry.find(first) == null) {
          return;
        }
      }
      Term value = visit.atEntry.apply(first);
      boolean alone = site.visits.size() == 1;
      if (changes(variable)) {
        earlier.bind(
            variable,
            alone && value instanceof Term.Numeral
                ? value
                : alone && fixed.contains(names.get(value))
                    ? requireNonNull(names.get(value))
                    : first);
      }
    }
    initial.put(dimension, earlier.apply(dimension));
  }

  Templates ofHead() {
    Templates templates = new Templates(changing, fixed, initial, flags, comparisons, updates);
    for (Formula comparison :
        site.nest.effort == Inference.Effort.QUICK
            ? List.<Formula>of()
            : site.nest.outline.after(site.loop)) {
      templates.noteFactors(Clues.sumOf(comparison));
    }
    return templates;
  }

  /** The integers of a kind may be those of a declared type, or of the function's result. */
  Templates ofElement(Relation relation) {
    Term.Variable element = requireNonNull(relation.element);
    Holding holding = visit.related(requireNonNull(relation.kind));
    Walks walks = site.walks();
    List<Term> sources =
        holding == null || walks == null
            ? List.of()
            : Lists.concat(List.of(relation.index), walks.sources(holding.root(), relation.index));
    List<Formula> wanted = new ArrayList<>();
    for (Formula asserted :
        holding == null
            ? List.<Formula>of()
            : site.nest.outline.ofElements(holding.root(), relation.index, element)) {
      wanted.add(synonyms.apply(asserted));
    }
    for (Type type : site.nest.outline.types) {
      Outline.comparisonsIn(new Formula.Is(element, type), wanted);
    }
    Path.Body body = visit.before.body();
    if (body != null) {
      Outline.comparisonsIn(
          new Bindings()
              .bind(body.signature().result(), element)
              .apply(body.promise().postcondition()),
          wanted);
    }
    for (Formula comparison : wanted) {
      for (Term unknown : Sums.addUnknowns(Clues.sumOf(comparison), new LinkedHashSet<>())) {
        isDimension(unknown);
      }
    }
    Templates templates =
        new Templates(
            List.of(element),
            Lists.concat(sources, Lists.concat(List.copyOf(fixed), changing)),
            Map.of(),
            List.of(),
            Lists.concat(wanted, List.copyOf(comparisons)),
            Map.of());
    for (BigInteger numeral : site.survey.numerals) {
      templates.note(numeral);
    }
    if (holding != null && walks != null) {
      templates.zones.addAll(
          walks.zones(holding.root(), relation.index, holding.stage() == Holding.Stage.GENERAL));
      addCases(walks, holding.root(), relation.index, templates.cases);
    }
    return templates;
  }

  /**
   * What holds of an element may depend on what its turn tested, or on a flag that a turn may set.
   */
  private void addCases(Walks walks, Term array, Term.Variable index, Set<Formula> cases) {
    Substitution turn = walks.turnAt(walks.positions(array).get(0), index);
    for (Term flag : flags) {
      cases.add(new Formula.Equal(flag, Term.Constant.TRUE));
    }
    for (Map.Entry<Term, Set<Term>> update : updates.entrySet()) {
      Term first = initial.get(update.getKey());
      if (first != null
          && update.getValue().size() > 1
          && update.getValue().contains(update.getKey())) {
        cases.add(new Formula.Equal(update.getKey(), first));
      }
    }
    for (Formula test : tests) {
      Formula there = turn.apply(test);
      boolean ofElements = false;
      for (Term part : Sums.parts(Clues.sumOf(there)).keySet()) {
        ofElements |=
            part instanceof Term.Applied applied && applied.operation().equals(Operation.ELEMENT);
      }
      if (ofElements
          && walks.isFixed(there, index)
          && !(there instanceof Formula.Less less && cases.contains(less.opposite()))) {
        cases.add(there);
      }
    }
    // The first comparison is the loop's own test, which every turn has passed.
    for (Formula test : site.survey.comparisons.stream().skip(1).toList()) {
      Formula there = turn.apply(test);
      if (!there.equals(test) && walks.isFixed(there, index)) {
        cases.add(there);
      }
    }
  }
}
