package io.typehl.core.inference;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands for relations in the states of a trial. A marker is {@code t <= t}, which the rules prove
 * and pass on like any comparison; the constant of {@code t} says which use of a relation it is. As
 * the arithmetic of a trial, this puts for each marker what its relation says by now.
 */
final class Markers implements Context.Arithmetic {
  private static final BigInteger FIRST =
      BigInteger.ONE.shiftLeft(61).add(BigInteger.valueOf(12_345));

  private record Use(Relation relation, Visit visit) {}

  /** Premises without markers, and the values from before the nest whose background they have. */
  private record Expansion(Chain<Formula> premises, Table<Term.Variable, Boolean> known) {}

  private final Solver solver = new Solver();
  private final List<Use> uses = new ArrayList<>();
  private IdentityHashMap<Chain<Formula>, Expansion> expanded = new IdentityHashMap<>();
  final Background background = new Background();

  /** The premises that come before any marker. */
  Chain<Formula> floor = Meaning.NO_PREMISES;

  /** The identifier of the first value made in the nest. */
  private int youngest;

  private Expansion start = new Expansion(floor, new Table<>());

  /** Returns a marker that carries some variables, of which there must be one. */
  Formula mark(Relation relation, Visit visit, List<Term.Variable> carried) {
    Term sum = new Term.Numeral(FIRST.add(BigInteger.valueOf(uses.size())));
    for (int index = 0; index < carried.size(); index++) {
      sum = Linear.combine(sum, BigInteger.valueOf(index + 1L), carried.get(index));
    }
    uses.add(new Use(relation, visit));
    return new Formula.Less(sum, sum, false);
  }

  /** Returns what an assumed marker carries at a position, or null. */
  static @Nullable Term carried(Formula marker, int position) {
    for (Map.Entry<Term, BigInteger> part : Sums.parts(((Formula.Less) marker).left()).entrySet()) {
      if (part.getValue().equals(BigInteger.valueOf(position + 1L))) {
        return part.getKey();
      }
    }
    return null;
  }

  boolean isMarker(Formula formula) {
    return useOf(formula) != null;
  }

  boolean marksHead(Formula formula, Visit visit) {
    Use use = useOf(formula);
    return use != null && use.visit.equals(visit) && use.relation.element == null;
  }

  private @Nullable Use useOf(Formula formula) {
    if (formula instanceof Formula.Less less
        && !less.strict()
        && less.left() instanceof Linear sum
        && sum.equals(less.right())) {
      BigInteger number = sum.constant().subtract(FIRST);
      return number.signum() >= 0 && number.compareTo(BigInteger.valueOf(uses.size())) < 0
          ? uses.get(number.intValue())
          : null;
    }
    return null;
  }

  /** A marker costs nothing to prove, so elements that are given a type with one must be noted. */
  void admit(State state, Formula.Slice known, Formula.Slice wanted) {
    if (!known.content().equals(wanted.content())) {
      admit(state, known, wanted, wanted.content());
    }
  }

  private void admit(State state, Formula.Slice known, Formula.Slice wanted, Phrase part) {
    Use use = part instanceof Formula formula ? useOf(formula) : null;
    if (use != null) {
      use.visit.admitInside(use.relation, state, known, wanted);
    }
    for (Phrase child : part.children()) {
      admit(state, known, wanted, child);
    }
  }

  /** Whether a phrase has a marker at any depth. */
  boolean isWithin(Phrase phrase) {
    return (phrase instanceof Formula formula && isMarker(formula))
        || phrase.children().stream().anyMatch(this::isWithin);
  }

  boolean occursIn(Formula formula) {
    for (Formula part : formula.isJunction() ? formula.operands() : List.<Formula>of()) {
      if (occursIn(part)) {
        return true;
      }
    }
    return isMarker(formula);
  }

  /** Puts for each marker in a formula what its relation says. */
  Formula expand(Formula formula) {
    Use use = useOf(formula);
    if (use != null) {
      Substitution head = use.visit.atHead();
      Term element = carried(formula, 0);
      if (head == null || element == null) {
        return Formulas.TRUE;
      }
      Values values = new Values(head);
      if (use.relation.element != null) {
        values
            .bind(use.relation.element, element)
            .bind(use.relation.index, Objects.requireNonNullElse(carried(formula, 1), Sums.ZERO));
      }
      return values.apply(use.relation.formula());
    } else if (!occursIn(formula)) {
      return formula;
    }
    List<Formula> parts = new ArrayList<>();
    for (Formula part : formula.operands()) {
      parts.add(expand(part));
    }
    return formula instanceof Formula.All ? new Formula.All(parts) : new Formula.Either(parts);
  }

  /** Notes that a relation has changed. */
  void refresh() {
    expanded = new IdentityHashMap<>();
  }

  /** Forgets the last nest, and starts on one that is entered in a state. */
  void enter(State entry) {
    uses.clear();
    refresh();
    floor = entry.readings();
    youngest = entry.nextIdentifier();
    start = new Expansion(Background.isSmall(floor) ? floor : Meaning.NO_PREMISES, new Table<>());
  }

  private Expansion and(Expansion earlier, Formula premise) {
    Formula plain = expand(premise);
    Chain<Formula> premises = earlier.premises;
    Table<Term.Variable, Boolean> known = earlier.known;
    Set<Term.Variable> unknown = new LinkedHashSet<>();
    for (Term.Variable value :
        Background.isSmall(floor) ? Set.<Term.Variable>of() : FreeVariables.of(plain).values()) {
      if (value.id() < youngest && known.get(value) == null) {
        unknown.add(value);
        known = known.with(value, true);
      }
    }
    for (Formula old :
        unknown.isEmpty()
            ? List.<Formula>of()
            : Clause.since(background.around(floor, unknown, false), 0)) {
      premises = premises.plus(old);
    }
    return new Expansion(premises.plus(plain), known);
  }

  @Override
  public boolean isContradictory(Chain<Formula> premises, Budget budget) {
    Deque<Chain<Formula>> waiting = new ArrayDeque<>();
    Chain<Formula> rest = premises;
    while (rest.size > floor.size && !expanded.containsKey(rest)) {
      waiting.push(rest);
      rest = rest.earlier();
    }
    Expansion expansion = rest.equals(floor) ? start : expanded.get(rest);
    expansion = expansion != null ? expansion : new Expansion(rest, new Table<>());
    for (Chain<Formula> next : waiting) {
      expansion = and(expansion, next.last());
      expanded.put(next, expansion);
    }
    return solver.isContradictory(expansion.premises, budget);
  }
}
