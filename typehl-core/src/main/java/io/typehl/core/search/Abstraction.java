package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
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
 * Turns all that is left to prove into a claim of its own, to be proved by a nested induction. The
 * claim keeps the heap, the predicates and the goals. Each integer becomes a binder, and of the
 * arithmetic it keeps only simple relations, since a constant or a large bound is seldom inductive.
 */
final class Abstraction {
  private static final int MOST_CHUNKS = 8;
  private static final int LARGEST_OFFSET = 8;

  private final Goals goals;
  private final State state;
  private final Generalization names;
  private final List<Formula> left = new ArrayList<>();
  private final List<Formula> right = new ArrayList<>();

  /** For each integer binder, the term that it stands for. */
  private final Map<Term.Variable, Term> integers = new LinkedHashMap<>();

  private final List<Term.Variable> countsOnLeft = new ArrayList<>();
  private final List<Term.Variable> countsOnRight = new ArrayList<>();
  private final Set<Term.Variable> counts = new HashSet<>();

  /** How many more cells the goals name, or need at the least, than the heap names. */
  private int shortfall;

  /** The binder of each root of an instance, if that is to differ from its other occurrences. */
  private final @Nullable Map<Term, Term> roots;

  private Abstraction(Goals goals, boolean apart) {
    this.roots = apart ? new HashMap<>() : null;
    this.goals = goals;
    this.state = goals.state();
    this.names = new Generalization(state);
  }

  /** A claim, and the instantiation at which it is the goals. */
  record Lemma(Claim claim, List<Type> instantiation) {}

  /** Returns the claims to try, most general first; none if the goals give induction no hold. */
  static List<Lemma> of(Goals goals) {
    State state = goals.state();
    Formula all = new Formula.All(goals.goals().stream().map(Goal::formula).toList());
    if (goals.invocation() != null
        || !goals.detours().isEmpty()
        || all.mentionsPlaceholder()
        || state.heap().size() > MOST_CHUNKS * 2
        || !Stability.isMonotone(all)) {
      return List.of();
    }
    List<Lemma> lemmas = new Abstraction(goals, false).lemmas(all);
    return isCircular(state)
        ? Lists.concat(new Abstraction(goals, true).lemmas(all), lemmas)
        : lemmas;
  }

  /**
   * Whether owned fields lead back from an instance to its root, which unfolding it would change.
   */
  private static boolean isCircular(State state) {
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Instance instance
          && instance.formula().values().stream()
              .anyMatch(end -> Precedence.leadsTo(state, end, instance.root()))) {
        return true;
      }
    }
    return false;
  }

  private Term subject(Conjectures.Instance instance) {
    Term subject = state.find(instance.subject());
    return roots != null
            && instance.definition().isOwning()
            && state.heap().stream()
                .anyMatch(
                    chunk ->
                        chunk instanceof Chunk.Instance known
                            && state.find(known.root()).equals(subject)
                            && known.formula().values().stream()
                                .anyMatch(end -> Precedence.leadsTo(state, end, subject)))
        ? roots.computeIfAbsent(subject, names::binderFor)
        : names.apply(instance.subject());
  }

  private List<Lemma> lemmas(Formula all) {
    boolean recursive = false;
    for (Chunk chunk : goals.mode() == Goals.Mode.PURE ? List.<Chunk>of() : state.heap()) {
      if (chunk instanceof Chunk.Choice) {
        return List.of();
      }
      recursive |= chunk instanceof Chunk.Instance;
      left.add(abstracted(chunk.formula(), countsOnLeft, -1));
    }
    right.add(abstracted(all, countsOnRight, 1));
    for (Term.Variable value :
        goals.formula().isFalse() ? Knowledge.values(state) : Set.<Term.Variable>of()) {
      // With nothing to aim at, a contradiction can only lie between two facts of one value.
      if (state.facts(value).size() > 1) {
        names.abstracted(value);
      }
    }
    Set<Term.Variable> described = new HashSet<>();
    for (List<Term.Variable> open = names.values(); described.addAll(open); open = names.values()) {
      for (Term.Variable value : open) {
        recursive |= describe(value);
      }
    }
    if (!recursive) {
      return List.of();
    }
    List<Formula> comparisons = comparisons();
    List<Formula> distinctions = distinctions();
    List<Lemma> lemmas = new ArrayList<>();
    for (Formula sizes : sizeRelations()) {
      for (List<Formula> extra :
          distinctions.isEmpty()
              ? List.of(distinctions)
              : List.of(List.<Formula>of(), distinctions)) {
        Formula premise =
            Formula.all(Lists.concat(Lists.concat(left, comparisons), Lists.append(extra, sizes)));
        lemmas.add(
            new Lemma(
                names.claim(premise, Formula.all(right), goals.mode() == Goals.Mode.EXACT),
                names.instantiation()));
      }
    }
    return lemmas;
  }

  /** Returns a formula over binders, in which each closed integer argument is one of its own. */
  private Formula abstracted(Formula formula, List<Term.Variable> side, int sign) {
    Conjectures.Instance instance = Conjectures.Instance.of(formula);
    if (formula instanceof Formula.All all) {
      return Formula.all(all.parts().stream().map(part -> abstracted(part, side, sign)).toList());
    } else if (formula instanceof Formula.Exists exists) {
      return new Formula.Exists(exists.variables(), abstracted(exists.body(), side, sign));
    } else if (instance != null) {
      List<Term> values = new ArrayList<>();
      for (Term value : instance.values()) {
        values.add(
            argument(value, Parameters.least(state, instance.definition(), values.size()), side));
      }
      return new Conjectures.Instance(
              instance.definition(),
              subject(instance),
              names.applyToTypes(instance.types()),
              values)
          .formula();
    } else if (formula instanceof Formula.Owns owns && owns.field() == firstField(owns.cell())) {
      shortfall += sign;
    }
    return names.apply(formula);
  }

  private int firstField(Term cell) {
    Constructor constructor = state.constructor(cell);
    int field = 0;
    while (constructor != null && constructor.isCell() && !constructor.isMutable(field)) {
      field++;
    }
    return field;
  }

  private Term argument(Term value, @Nullable Term least, List<Term.Variable> side) {
    boolean closed = state.hasInScope(FreeVariables.of(value));
    if (!closed || !state.isInteger(value) || (least == null && value instanceof Term.Variable)) {
      shortfall +=
          !closed && least instanceof Term.Numeral minimum ? minimum.value().intValue() : 0;
      return names.apply(value);
    }
    Term.Variable binder = names.binderFor(value);
    integers.put(binder, value);
    left.add(new Formula.Is(binder, Types.INT));
    if (least != null) {
      side.add(binder);
      counts.add(binder);
      if (state.holds(new Formula.Less(least, value, false))) {
        left.add(new Formula.Less(least, binder, false));
      }
    }
    return binder;
  }

  /** Adds what is known of a value, and returns whether that has a recursive pure predicate. */
  private boolean describe(Term.Variable value) {
    Term.Variable binder = names.abstracted(value);
    Shape shape = state.shape(value);
    List<Formula> known = new ArrayList<>();
    boolean recursive = false;
    if (state.isInteger(value)) {
      integers.putIfAbsent(binder, value);
      known.add(new Formula.Is(binder, Types.INT));
    } else if (shape != null) {
      List<Type> fields = new ArrayList<>();
      for (Term field : shape.fields()) {
        fields.add(
            shape.constructor().isMutable(fields.size())
                ? Types.UNSPECIFIED
                : new Type.Singleton(field));
      }
      known.add(
          names.apply(new Formula.Is(value, new Type.Construct(shape.constructor(), fields))));
    } else if (state.resolve(value) instanceof Term.Literal literal) {
      known.add(new Formula.Equal(binder, literal));
    } else {
      for (Fact fact : state.facts(value)) {
        known.add(names.apply(new Formula.Is(value, fact.type())));
        recursive = true;
      }
      Type type = state.typeOf(value);
      if (state.facts(value).isEmpty()
          && (type instanceof Type.Parameter
              || (type instanceof Type.Named named && !named.shapeOnly))) {
        known.add(names.apply(new Formula.Is(value, type)));
        recursive |= type instanceof Type.Named named && named.definition.isRecursive();
      }
    }
    known.removeAll(left);
    left.addAll(known);
    return recursive;
  }

  /**
   * Returns how the integers that count nothing are ordered, and which others are equal to a count.
   */
  private List<Formula> comparisons() {
    List<Formula> found = new ArrayList<>();
    integers.forEach(
        (first, firstValue) ->
            integers.forEach(
                (second, secondValue) -> {
                  boolean ordered = !counts.contains(first) && !counts.contains(second);
                  if (!first.equals(second)
                      && ordered
                      && state.holds(new Formula.Less(firstValue, secondValue, false))) {
                    found.add(new Formula.Less(first, second, false));
                  } else if (counts.contains(first)
                      && !counts.contains(second)
                      && state.holds(new Formula.Equal(firstValue, secondValue))) {
                    found.add(new Formula.Equal(first, second));
                  }
                }));
    return found;
  }

  private List<Formula> distinctions() {
    List<Formula> found = new ArrayList<>();
    for (Formula fact : state.log()) {
      Formula.Equal equal =
          fact instanceof Formula.Not not && not.negated() instanceof Formula.Equal same
              ? same
              : null;
      boolean excluded = fact instanceof Formula.Is is && is.type() instanceof Type.Complement;
      if ((equal != null || excluded)
          && FreeVariables.of(fact).values().stream()
              .allMatch(value -> names.values().contains(state.find(value)))
          && !found.contains(names.apply(fact))) {
        found.add(names.apply(fact));
      }
    }
    return found;
  }

  /**
   * Returns what to say of the sum of the counts on each side: that they agree, or one suffices.
   */
  private List<Formula> sizeRelations() {
    if (countsOnLeft.isEmpty()) {
      return List.of(Formulas.TRUE);
    }
    Term surplus = Term.of(0);
    for (Term.Variable count : countsOnLeft) {
      surplus = Linear.plus(surplus, count);
    }
    for (Term.Variable count : countsOnRight) {
      surplus = Linear.minus(surplus, count);
    }
    List<Formula> candidates = new ArrayList<>();
    for (int offset = -LARGEST_OFFSET;
        offset <= LARGEST_OFFSET && candidates.isEmpty() && !countsOnRight.isEmpty();
        offset++) {
      addIfTrue(new Formula.Equal(surplus, Term.of(offset)), candidates);
    }
    if (candidates.isEmpty()) {
      for (int least : new LinkedHashSet<>(List.of(shortfall, 2 * shortfall, shortfall + 1))) {
        addIfTrue(new Formula.Less(Term.of(least), surplus, false), candidates);
      }
    }

    return candidates.isEmpty() ? List.of(Formulas.TRUE) : candidates;
  }

  private void addIfTrue(Formula general, List<Formula> found) {
    Bindings actual = new Bindings();
    integers.forEach(actual::bind);
    if (state.holds(actual.apply(general))) {
      found.add(general);
    }
  }
}
