package io.typehl.core.state;

import io.typehl.core.arithmetic.Meaning;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A type state: pure facts about symbolic values, and the chunks that are owned. It never changes
 * once it is handed out; a {@link Change} makes the next one from a copy. A disjunction stays
 * pending, local to the values that it speaks of, until a proof splits it.
 */
public final class State {
  /** The state that this one was made from. */
  @Nullable State earlier;

  Context context;
  Table<Term.Variable, Value> values;

  /** The values that stand for others too. */
  Table<Term, Boolean> aliased;

  /** The identifier of the next symbolic value or type variable. */
  int next;

  /** Every pure fact learnt, in order. A state's log begins with that of each earlier state. */
  Chain<Formula> log;

  /** The facts that speak of the {@linkplain Linear readings} of values. */
  Chain<Formula> readings;

  Chain<Formula.Either> pending;
  Chain<Formula.Equal> refutedEqualities;
  Chain<Formula.Exists> denied;
  Chain<Type.Parameter> typeVariables;
  Chain<Binder> variables;
  Chain<Departure> departures;

  /** The departures that no join has passed, which still know what was owned beside them. */
  Chain<Departure> separations;

  List<Chunk> heap;
  boolean absurd;

  /** The value of each application that has been met, and those that mention each value. */
  Table<Term.Applied, Term.Variable> applications;

  Table<Term.Variable, List<Term.Applied>> appliedTo;

  /** Makes the state that knows and owns nothing. */
  public State(Context context) {
    this.context = context;
    values = new Table<>();
    aliased = new Table<>();
    log = new Chain<>();
    readings = Meaning.NO_PREMISES;
    pending = new Chain<>();
    refutedEqualities = new Chain<>();
    denied = new Chain<>();
    typeVariables = new Chain<>();
    variables = new Chain<>();
    departures = new Chain<>();
    separations = departures;
    heap = List.of();
    applications = new Table<>();
    appliedTo = new Table<>();
  }

  State(State original) {
    earlier = original;

    context = original.context;
    values = original.values;
    aliased = original.aliased;
    next = original.next;
    log = original.log;
    readings = original.readings;
    pending = original.pending;
    refutedEqualities = original.refutedEqualities;
    denied = original.denied;
    typeVariables = original.typeVariables;
    variables = original.variables;
    departures = original.departures;
    separations = original.separations;
    heap = original.heap;
    applications = original.applications;
    appliedTo = original.appliedTo;
    absurd = original.absurd;
  }

  public Context context() {
    return context;
  }

  /** Returns the same facts and heap, with further work charged to another context. */
  public State within(Context other) {
    State moved = new State(this);
    moved.context = other;
    return moved;
  }

  public Subtyping subtyping() {
    return context.subtyping();
  }

  public Change change() {
    return new Change(new State(this));
  }

  /** Returns this state with a formula added; what that owns is separate from what is owned. */
  public State assume(Formula formula) {
    return change().assume(formula).state();
  }

  /** Whether the formula is pure and follows without a case split or a choice. */
  public boolean holds(Formula formula) {
    return absurd || new Decision(this).holds(formula);
  }

  /** Whether a contradiction was met on the way here. */
  public boolean isAbsurd() {
    return absurd;
  }

  /** Whether the facts contradict each other, arithmetic included, without a case split. */
  public boolean isRefuted() {
    return absurd || new Decision(this).isRefuted();
  }

  /** Returns the premises that those of each later state on this path begin with. */
  public Chain<Formula> readings() {
    return readings;
  }

  /** Returns all that arithmetic knows. */
  public Chain<Formula> premises() {
    Chain<Formula> premises = readings;
    for (Formula.Equal refuted : refutedEqualities.from(0)) {
      if (isInteger(refuted.left()) && isInteger(refuted.right())) {
        premises = premises.plus(Formula.readingsDiffer(refuted.left(), refuted.right()));
      }
    }
    return premises;
  }

  /**
   * Returns the variable that stands for a variable's class of equals, and any other term as is.
   */
  public Term find(Term term) {
    Term named = term instanceof Term.Applied applied ? applications.get(applied) : term;
    return named instanceof Term.Variable variable ? find(variable) : term;
  }

  public Term.Variable find(Term.Variable variable) {
    Term.Variable found = variable;
    for (Term.Variable alias = variable; alias != null; alias = entry(found).alias()) {
      found = alias;
    }
    return found;
  }

  /** Returns the literal that a term is known to be, or else what {@link #find} gives. */
  public Term resolve(Term term) {
    Term.Literal literal = value(term).literal();
    return literal != null ? literal : find(term);
  }

  public @Nullable Shape shape(Term term) {
    return term instanceof Term.Data data
        ? new Shape(data.constructor(), data.fields())
        : value(term).shape();
  }

  /** Whether {@code part} is reached from {@code whole} through one or more immutable fields. */
  public boolean isInside(Term part, Term whole) {
    if (shape(whole) == null) {
      return false;
    }
    Term target = find(part);
    Set<Term> seen = new HashSet<>();
    Deque<Term> waiting = new ArrayDeque<>();
    for (Term term = whole; term != null; term = waiting.poll()) {
      Shape shape = shape(term);
      for (Term field : shape != null && seen.add(term) ? shape.fields() : List.<Term>of()) {
        // An immutable value that is built again is the same value.
        if (find(field).equals(target)
            || (shape(field) != null
                && shape(target) != null
                && holds(new Formula.Equal(field, target)))) {
          return target instanceof Term.Variable || target instanceof Term.Data;
        }
        waiting.add(find(field));
      }
    }
    return false;
  }

  /** Returns a type of the term. It may leave out what is known of the fields. */
  public Type typeOf(Term term) {
    return switch (term.form()) {
      case VARIABLE, APPLIED -> value(term).type();
      case NUMERAL, TEXT, CONSTANT -> new Type.Singleton(term);
      case GLOBAL -> ((Global) term).type();
      case DATA -> Types.builtBy(((Term.Data) term).constructor());
      case LINEAR, PRODUCT, QUOTIENT -> Types.INT;
    };
  }

  public boolean isInteger(Term term) {
    return term instanceof Term.Numeral || subtyping().isSubtype(typeOf(term), Types.INT);
  }

  public List<Fact> facts(Term term) {
    return value(term).facts();
  }

  /** Returns the constructor that is known to have built the term. */
  public @Nullable Constructor constructor(Term term) {
    Shape shape = shape(term);
    return shape != null ? shape.constructor() : subtyping().views().onlyConstructor(typeOf(term));
  }

  /** Returns the type at which a field is known to be shared. */
  public @Nullable Type sharedType(Term cell, int field) {
    Constructor constructor = constructor(cell);
    return constructor == null || field >= constructor.arity()
        ? null
        : subtyping().views().sharedType(typeOf(cell), constructor, field);
  }

  /** Returns the identifier with which a cell or closure was made on this path, or -1. */
  public int birth(Term term) {
    return value(term).birth();
  }

  /** Returns the position in the heap of the chunk that owns a field, or -1. */
  public int indexOfField(Term cell, int field) {
    Term found = find(cell);
    boolean alone = aliased.get(found) == null;
    for (int index = heap.size() - 1; index >= 0; index--) {
      if (heap.get(index) instanceof Chunk.Field chunk
          && chunk.field() == field
          && found.equals(alone ? chunk.cell() : find(chunk.cell()))) {
        return index;
      }
    }
    return -1;
  }

  public List<Chunk> heap() {
    return heap;
  }

  /** Returns the pure disjunctions that have not been split, oldest first. */
  public List<Formula.Either> pending() {
    return pending.view();
  }

  /** Returns the existentials that are known to be false. */
  public List<Formula.Exists> denied() {
    return denied.from(0);
  }

  /** Whether arithmetic knows no more here than in an earlier state of the same path. */
  public boolean hasSameComparisons(State earlier) {
    return readings.equals(earlier.readings) && refutedEqualities.size == 0;
  }

  public List<Departure> departures() {
    return departures.from(0);
  }

  /** Returns the pure facts, oldest first. */
  public List<Formula> log() {
    return log.from(0);
  }

  /**
   * Returns the same facts as a sequence that those of each later state on this path begin with.
   */
  public Chain<Formula> history() {
    return log;
  }

  /** Returns the pure facts learnt since an earlier state of the same path. */
  public List<Formula> logSince(State earlier) {
    return log.from(earlier.log.size);
  }

  /** Returns the variables made on the way here, oldest first. Only certificates read them. */
  public List<Binder> variables() {
    return variables.from(0);
  }

  public int nextIdentifier() {
    return next;
  }

  /** Whether each variable collected is one that this state has made, or a placeholder. */
  public boolean hasInScope(FreeVariables free) {
    for (Term.Variable variable : free.values()) {
      if (variable.id() < 0 || (variable.id() >= next && !variable.isPlaceholder())) {
        return false;
      }
    }
    return free.types().isEmpty() || typeVariables.from(0).containsAll(free.types());
  }

  /** Returns the pure facts alone, which hold from now on whatever happens to the heap. */
  public State withoutHeap() {
    if (heap.isEmpty()) {
      return this;
    }
    State pure = new State(this);
    pure.heap = List.of();
    for (Chunk chunk : heap) {
      if (chunk instanceof Chunk.Choice choice) {
        pure.pending = pure.pending.plus((Formula.Either) purePart(choice.formula()));
      }
    }
    return pure;
  }

  /** Returns a pure formula that holds wherever the given one does. */
  public static Formula purePart(Formula formula) {
    List<Formula> parts = new ArrayList<>();
    for (Formula part : formula.isJunction() ? formula.operands() : List.<Formula>of()) {
      parts.add(part.isPure() ? part : purePart(part));
    }
    return switch (formula.form()) {
      case ALL -> new Formula.All(parts);
      case EITHER -> new Formula.Either(parts);
      case EXISTS ->
          new Formula.Exists(
              ((Formula.Exists) formula).variables(), purePart(((Formula.Exists) formula).body()));
      case IS, EQUAL, LESS, NOT, SUBTYPE, HAS_FIELD -> formula;
      case SLICE -> ((Formula.Slice) formula).bounds();
      case OWNS, PREDICATE -> Formulas.TRUE;
    };
  }

  /** Returns this state with other chunks, which the caller knows to be owned here. */
  public State withHeap(List<Chunk> chunks) {
    State changed = new State(this);
    changed.heap = chunks;
    return changed;
  }

  /** Returns this state without a chunk, and with a record of where it went. */
  public State without(int chunk, @Nullable Type sharedAt, @Nullable Code site) {
    State changed = withHeap(Lists.without(heap, chunk));
    Departure departure = new Departure(heap.get(chunk), changed.heap, sharedAt, site);
    changed.departures = departures.plus(departure);
    changed.separations = separations.plus(departure);
    return changed;
  }

  public State withoutPending(int index) {
    State changed = new State(this);
    changed.pending = pending.without(index);
    return changed;
  }

  /** Returns this state, set to make no identifier that the other has made. */
  public State after(State other) {
    State changed = new State(this);
    changed.next = Math.max(next, other.next);
    changed.variables = other.next > next ? other.variables : variables;
    return changed;
  }

  Value value(Term term) {
    return find(term) instanceof Term.Variable variable ? entry(variable) : Value.UNKNOWN;
  }

  private Value entry(Term.Variable variable) {
    Value value = values.get(variable);
    return value == null ? Value.UNKNOWN : value;
  }
}
