package io.typehl.core.explanation;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Table;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Sugar;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Context;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import io.typehl.core.text.Spellings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Tells what a state knows of the values in a failed goal, without what the rest implies. */
final class Knowns {
  private static final int MOST = 8;
  private static final int MOST_CANDIDATES = 24;

  private final State state;
  private final Naming naming;

  Knowns(State state, Naming naming) {
    this.state = state;
    this.naming = naming;
  }

  /** Returns the facts about the goal's values and, if it does arithmetic, how they compare. */
  List<Formula> about(Formula goal) {
    Set<Term.Variable> values = new LinkedHashSet<>();
    List<Formula> facts = new ArrayList<>();
    if (Blame.subjectOf(goal) instanceof Global function) {
      facts.addAll(of(function));
    }
    for (Term.Variable value : FreeVariables.of(naming.spell(goal)).values()) {
      if (isOfState(value) && values.add(state.find(value)) && facts.size() < MOST) {
        for (Formula fact : of(value)) {
          boolean index = Blame.subjectOf(goal) != null && !value.equals(Blame.subjectOf(goal));
          if (!((index || !goal.isPure())
              && fact instanceof Formula.Is is
              && is.type().equals(Types.ANY))) {
            facts.add(fact);
          }
        }
        facts.addAll(naming.isWritten(value) ? List.of() : indexedBy(value));
      }
    }
    for (Chunk chunk : goal.isPure() ? List.<Chunk>of() : state.heap()) {
      if (chunk instanceof Chunk.Field field
          && values.contains(state.find(field.cell()))
          && field.content() instanceof Term.Variable content
          && !values.contains(state.find(content))) {
        facts.addAll(facts.size() < MOST ? owned(content) : List.of());
      }
    }
    if (!(goal instanceof Formula.Is is)
        || is.type().mentionsTerms()
        || state.subtyping().views().needsFormula(is.type())) {
      facts.forEach(
          fact ->
              Sugar.arguments(fact).forEach(index -> add(new Formula.Equal(index, index), values)));
      List<Formula> comparisons = comparisons(values);
      Set<Term.Variable> integers = new HashSet<>();
      comparisons.forEach(fact -> add(fact, integers));
      facts.removeIf(
          fact ->
              fact instanceof Formula.Is is
                  && Summaries.widen(is.type()).equals(Types.INT)
                  && integers.contains(state.find(is.subject())));
      facts.addAll(comparisons);
    }
    return facts.subList(0, Math.min(MOST, facts.size()));
  }

  /** Returns the first instance of a predicate that has the value as an argument. */
  List<Formula> indexedBy(Term.Variable value) {
    List<Formula> facts = new ArrayList<>(state.log());
    state.heap().forEach(chunk -> facts.add(chunk.formula()));
    return facts.stream()
        .filter(fact -> Sugar.arguments(fact).contains(value) && naming.canName(fact))
        .limit(1)
        .toList();
  }

  private boolean isOfState(Term.Variable variable) {
    return variable.id() >= 0 && variable.id() < state.nextIdentifier();
  }

  private void add(Formula formula, Set<Term.Variable> values) {
    for (Term.Variable variable : FreeVariables.of(naming.spell(formula)).values()) {
      if (isOfState(variable)) {
        values.add(state.find(variable));
      }
    }
  }

  /**
   * Returns the newest comparisons of the values, and then of those that they are compared with.
   */
  private List<Formula> comparisons(Set<Term.Variable> values) {
    List<Formula> log = state.log();
    Set<Integer> chosen = new TreeSet<>();
    Set<Term.Variable> reached = new HashSet<>(values);
    for (int round = 0; round < 2; round++) {
      Set<Term.Variable> wanted = Set.copyOf(reached);
      for (int index = log.size() - 1; index >= 0 && chosen.size() < MOST_CANDIDATES; index--) {
        Formula fact = log.get(index);
        if (isComparison(fact)
            && FreeVariables.of(fact).values().stream()
                .anyMatch(value -> wanted.contains(state.find(value)))
            && naming.canName(fact)) {
          chosen.add(index);
          add(fact, reached);
        }
      }
    }
    return essential(chosen.stream().map(log::get).toList());
  }

  private boolean isComparison(Formula fact) {
    return fact instanceof Formula.Less
        || (fact instanceof Formula.Not not && not.negated() instanceof Formula.Equal)
        || (fact instanceof Formula.Equal equal
            && (state.isInteger(equal.left())
                || (naming.isWritten(equal.left()) && naming.isWritten(equal.right()))));
  }

  /** Returns the facts that can be told, less those that say nothing or that the others imply. */
  List<Formula> essential(List<Formula> facts) {
    List<Formula> kept = new ArrayList<>();
    for (Formula fact : facts.subList(Math.max(0, facts.size() - MOST_CANDIDATES), facts.size())) {
      Formula spelled = tidy(naming.spell(fact));
      boolean trivial =
          spelled instanceof Formula.Equal equal
              && naming.looksTheSame(equal.left(), equal.right());
      if (!trivial && naming.canName(fact) && !(fact instanceof Formula.Either)) {
        kept.add(spelled);
      }
    }
    Context context = state.context();
    State blank = new State(context.withInvariants(new Table<>())).after(state);
    for (int index = 0; index < kept.size(); index++) {
      Change others = blank.change();
      for (Term.Variable value : FreeVariables.of(new Formula.All(kept)).values()) {
        boolean compared =
            kept.stream()
                .anyMatch(
                    fact ->
                        fact instanceof Formula.Less
                            && FreeVariables.of(fact).values().contains(value));
        boolean typed = kept.get(index) instanceof Formula.Is;
        others.assume(
            value, compared || (!typed && state.isInteger(value)) ? Types.INT : Types.ANY);
      }
      if (others
          .assume(new Formula.All(Lists.without(kept, index)))
          .state()
          .holds(kept.get(index))) {
        kept.remove(index--);
      }
    }
    return kept;
  }

  /** Puts the named value first, and the constants of a bound on one side. */
  private Formula tidy(Formula fact) {
    if (fact instanceof Formula.Equal equal
        && !naming.isWritten(equal.left())
        && naming.isWritten(equal.right())) {
      Term named = equal.right();
      Term meaning = equal.left();
      return new Formula.Equal(named, meaning);
    } else if (fact instanceof Formula.Less less
        && less.left() instanceof Term.Numeral
        && less.right() instanceof Linear sum) {
      Term constant = new Term.Numeral(sum.constant());
      return new Formula.Less(
          Linear.minus(less.left(), constant), Linear.minus(sum, constant), less.strict());
    }
    return fact;
  }

  /** Returns what is owned at a value, or else its type, unless its name shows as much. */
  List<Formula> of(Term term) {
    if (!(term instanceof Term.Variable value) || !isOfState(value)) {
      return term instanceof Global ? List.of(new Formula.Is(term, state.typeOf(term))) : List.of();
    }
    List<Formula> facts = owned(value);
    Type type = typeOf(value);
    Formula is = new Formula.Is(value, type);
    if (!facts.isEmpty()
        || !naming.canName(new Formula.Equal(value, value))
        || !(naming.spell(is) instanceof Formula.Is spelled && spelled.subject().equals(value))) {
      return facts;
    }
    boolean obvious =
        state.shape(value) != null
            && naming.isWritten(value)
            && Spellings.looksUpper(naming.show(value));
    boolean witness =
        !naming.isWritten(value) && (type.equals(Types.INT) || type.equals(Types.ANY));
    return obvious || witness ? List.of() : List.of(is);
  }

  /** Returns the parts of an array that are owned, but for those that are known to be empty. */
  List<Formula> slices(Term array) {
    List<Formula> slices = new ArrayList<>();
    for (Chunk chunk : state.heap()) {
      if (chunk.formula() instanceof Formula.Slice slice
          && Cause.areSame(state, slice.array(), array)
          && !state.holds(new Formula.Less(slice.to(), slice.from(), false))) {
        boolean unnamed =
            slice.content() instanceof Type.Singleton one
                && one.value instanceof Term.Variable
                && !naming.isWritten(one.value);
        slices.add(
            new Formula.Slice(
                array,
                slice.from(),
                slice.to(),
                unnamed ? partType(((Type.Singleton) slice.content()).value) : slice.content()));
      }
    }
    return slices;
  }

  private List<Formula> owned(Term.Variable value) {
    List<Formula> facts = slices(value);
    List<Formula.Owns> fields = new ArrayList<>();
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Instance instance
          && Cause.areSame(state, instance.formula().root(), value)) {
        facts.add(instance.formula());
      } else if (chunk instanceof Chunk.Field field && Cause.areSame(state, field.cell(), value)) {
        fields.add(
            new Formula.Owns(
                value,
                field.field(),
                field.field() == Formula.EVERY_FIELD ? Types.ANY : partType(field.content())));
      }
    }
    Shape shape = state.shape(value);
    fields.sort(Comparator.comparing(Formula.Owns::field));
    if (shape != null && !fields.isEmpty()) {
      List<Type> types = new ArrayList<>();
      for (Term field : shape.fields()) {
        types.add(
            shape.constructor().isMutable(types.size()) ? Types.UNSPECIFIED : partType(field));
      }
      Formula whole =
          new Formula.All(
              Lists.concat(
                  List.<Formula>of(
                      new Formula.Is(value, new Type.Construct(shape.constructor(), types))),
                  List.<Formula>copyOf(fields)));
      if (Sugar.ownedCell(whole) != null) {
        return Lists.append(facts, whole);
      }
    }
    facts.addAll(fields);
    return facts;
  }

  /** A field that holds a named cell is told by that name, since the shape of the heap matters. */
  private Type partType(Term part) {
    if (History.isOwned(state, part)) {
      return naming.isWritten(part) ? new Type.Singleton(part) : Types.ANY;
    }
    return typeOf(part);
  }

  /** Returns the alternatives of a known type that a value may be and that are not wanted. */
  Type unwanted(Type known, Type wanted) {
    Subtyping subtyping = state.subtyping();
    Type exact = simplify(Types.difference(known, wanted));
    if (!(exact instanceof Type.Intersection || exact instanceof Type.Complement)) {
      return exact;
    }
    for (Type member : known instanceof Type.Intersection all ? all.members : List.of(known)) {
      List<Type> rest = new SimpleTypes(state).alternatives(member);
      if (rest.removeIf(each -> subtyping.isSubtype(each, wanted))) {
        rest.removeIf(each -> subtyping.isEmpty(Types.intersection(each, known)));
        return Types.union(rest);
      }
    }
    return Types.NEVER;
  }

  Type typeOf(Term value) {
    return new SimpleTypes(state).of(value);
  }

  Type simplify(Type type) {
    return new SimpleTypes(state).simplify(type);
  }
}
