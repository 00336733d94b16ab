package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Exits;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Stretches;
import io.typehl.core.search.Summaries;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One time that the rules come to a loop, and what its hypothesis says there. */
final class Visit {
  final Site site;
  final Path before;

  /** The assigned variables and the ghosts that hold integers. */
  final List<Term.Variable> integers = new ArrayList<>();

  /** Those that hold truth values. */
  final List<Term> flags = new ArrayList<>();

  /** The states in which the invariant must hold: those on entry, and then those after a turn. */
  final List<Arrival> arrivals = new ArrayList<>();

  int entries;

  /** For each kind whose integers are refined, the states that give it one. */
  final Map<Term.Variable, List<Arrival>> elements = new LinkedHashMap<>();

  /** The program's variables, and what those that change were on entry. */
  final Values atEntry;

  @Nullable Path head;
  @Nullable Exits turn;

  final List<Holding> holdings;
  final List<Term.Variable> ghosts = new ArrayList<>();
  private final Map<Term.Variable, Term> initial = new LinkedHashMap<>();
  private @Nullable Values atHead;

  /** The totals of snapshots that an integer may be the sum of. */
  final List<Term> totals;

  /** Whether a turn has failed to keep something that has ghosts, and so tells nothing of those. */
  boolean lostGhosts;

  /** Chooses what to hold, and on trial weakens the hypothesis until it holds on entry. */
  Visit(Site site, Path before, boolean onTrial) {
    this.site = site;
    this.before = before;
    for (Term.Variable variable : site.loop.assigned()) {
      initial.put(site.initial(variable), before.state().resolve(before.scope().apply(variable)));
    }
    Set<Term> used = new HashSet<>();
    for (Term.Variable variable :
        before.state().heap().isEmpty() ? Set.<Term.Variable>of() : site.survey.variables) {
      used.add(before.scope().apply(variable));
      used.add(before.state().find(before.scope().apply(variable)));
    }
    List<Arrival> start = afterWritten(before, used, List.of());
    boolean changed = onTrial && admit(start, site.loop.assigned(), false);
    Holdings held = new Holdings(site, before, start);
    holdings = held.chosen;
    for (Holding holding : holdings) {
      ghosts.addAll(holding.ghosts());
    }
    for (Term.Variable ghost : held.arrivals.size() == 1 ? ghosts : List.<Term.Variable>of()) {
      Term value = held.arrivals.get(0).values().apply(ghost);
      if (before.state().hasInScope(FreeVariables.of(value))) {
        initial.put(site.initial(ghost), before.state().resolve(value));
      }
    }
    atEntry = withInitial(before.scope());
    if (onTrial) {
      changed |= admit(held.arrivals, ghosts, false);
      changed |= admitElements(held.arrivals, false);
      site.changed |= changed && !site.visits.isEmpty();
      arrive(held.arrivals);
      entries = arrivals.size();
    }
    for (Term.Variable variable : Lists.concat(site.loop.assigned(), ghosts)) {
      if (site.kind(variable).isInteger()) {
        integers.add(variable);
      } else if (site.kind(variable).isBoolean()) {
        flags.add(variable);
      }
    }
    Walks walks = site.walks();
    totals = walks == null || integers.size() < 2 ? List.of() : walks.totals();
  }

  /** Returns the holding whose elements are of a kind, if those are related to their indices. */
  @Nullable Holding related(Term.Variable kind) {
    Walks walks = site.walks();
    for (Holding holding : walks == null ? List.<Holding>of() : holdings) {
      if (kind.equals(holding.element())
          && site.kind(kind).isInteger()
          && !requireNonNull(walks).positions(holding.root()).isEmpty()) {
        return holding;
      }
    }
    return null;
  }

  private Values withInitial(Substitution scope) {
    Values values = new Values(scope);
    for (Map.Entry<Term.Variable, Term> value : initial.entrySet()) {
      values.bind(value.getKey(), value.getValue());
    }
    return values;
  }

  /** Returns the cases of a path, without what the written invariant owns. */
  private List<Arrival> afterWritten(Path path, @Nullable Set<Term> used, List<Term> records) {
    List<Arrival> whole = List.of(new Arrival(path.state(), path.scope()));
    Formula written = site.loop.invariant();
    boolean takes = !path.state().heap().isEmpty() && !Stability.isStable(written);
    List<Arrival> rest =
        takes ? Arrival.meet(site.nest, whole, List.of(written), List.of()) : whole;
    List<Arrival> cases = new ArrayList<>();
    for (Arrival arrival : rest == null ? whole : rest) {
      cases.addAll(arrival.cases(used, path.scope().applyToTerms(records)));
    }
    return cases;
  }

  private void arrive(List<Arrival> cases) {
    for (Arrival arrival : cases) {
      arrivals.add(new Arrival(arrival.state(), withInitial(arrival.values())));
    }
  }

  /** What the cases still own at the {@code end} of a turn may be shared. */
  private boolean admit(List<Arrival> cases, List<Term.Variable> variables, boolean end) {
    boolean changed = false;
    for (Arrival arrival : cases) {
      for (Term.Variable variable : variables) {
        if (arrival.values().find(variable) instanceof Term value) {
          changed |= admit(variable, arrival, arrival.state(), value, null, end);
        }
      }
    }
    return changed;
  }

  private boolean admit(
      Term.Variable variable,
      Arrival arrival,
      State state,
      Term value,
      @Nullable Term index,
      boolean end) {
    if (end && !site.settled && !Sharings.types(site, state, value).isEmpty()) {
      // A shared type cannot be widened later, so it waits until the content is known.
      return false;
    }
    Kind kind = site.kind(variable);
    boolean changed = kind.admit(site, state, value, arrival.values(), end);
    if (kind.isPartlyInteger() || (index != null && kind.isInteger())) {
      State integer = state.assume(new Formula.Is(value, Types.INT));
      elements.putIfAbsent(variable, new ArrayList<>());
      if (!integer.isAbsurd()) {
        Term.Variable name = requireNonNull(site.refinement(variable).element);
        requireNonNull(elements.get(variable))
            .add(
                new Arrival(
                    integer,
                    withInitial(arrival.values())
                        .bind(name, value)
                        .bind(
                            site.refinement(variable).index,
                            Objects.requireNonNullElse(index, Sums.ZERO))));
      }
    }
    return changed;
  }

  /** Admits an element of each chunk that overlaps a slice whose type is inferred. */
  private boolean admitElements(List<Arrival> cases, boolean end) {
    boolean changed = false;
    for (Holding holding : holdings) {
      for (Formula part : holding.parts()) {
        for (Arrival arrival : part instanceof Formula.Slice ? cases : List.<Arrival>of()) {
          Formula.Slice wanted = (Formula.Slice) arrival.values().apply(part);
          for (Formula.Slice known :
              Stretches.of(arrival.state(), arrival.whole(), wanted.array())) {
            if (holding.varying().contains(part)) {
              changed |=
                  admitElement(requireNonNull(holding.element()), arrival, known, wanted, end);
            } else {
              site.nest.markers.admit(arrival.state(), known, wanted);
            }
          }
        }
      }
    }
    return changed;
  }

  /** Notes that a proof has given some elements the type that one of its markers refines. */
  void admitInside(Relation relation, State state, Formula.Slice known, Formula.Slice wanted) {
    if (atHead != null) {
      site.changed |=
          admitElement(
              requireNonNull(relation.kind), new Arrival(state, atHead), known, wanted, false);
    }
  }

  private boolean admitElement(
      Term.Variable element,
      Arrival arrival,
      Formula.Slice known,
      Formula.Slice wanted,
      boolean end) {
    Change change = arrival.state().change();
    Term index = change.fresh("index", null, Types.INT);
    for (Formula.Slice slice : List.of(known, wanted)) {
      change
          .assume(new Formula.Less(slice.from(), index, false))
          .assume(new Formula.Less(index, slice.to(), true));
    }
    Term value =
        known.content() instanceof Type.Singleton only && !only.value.isArithmetic()
            ? only.value
            : change.fresh("element", null, known.content());
    Term place = known.isElement() ? known.from() : index;
    if (known.rule() != null) {
      change.assume(known.at(place, value));
    }
    return !change.state().isRefuted()
        && admit(element, arrival, change.state(), value, place, end);
  }

  /** Notes the path at the head, where the marker tells what the ghosts are. */
  void start(Path path) {
    head = path;
    Values values = withInitial(path.scope());
    for (Formula fact :
        ghosts.isEmpty() ? List.<Formula>of() : path.state().logSince(before.state())) {
      for (int index = 0;
          index < ghosts.size() && site.nest.markers.marksHead(fact, this);
          index++) {
        values.bind(
            ghosts.get(index), Objects.requireNonNullElse(Markers.carried(fact, index), Sums.ZERO));
      }
    }
    atHead = values;
  }

  /** Returns where the index of an element lies, if a relation is about those of a slice. */
  Formula range(Relation relation) {
    for (Holding holding : holdings) {
      if (holding.varying().size() == 1 && Objects.equals(relation.kind, holding.element())) {
        Formula.Slice slice = holding.varying().get(0);
        return Formula.all(
            List.of(
                new Formula.Less(slice.from(), relation.index, false),
                new Formula.Less(relation.index, slice.to(), true)));
      }
    }
    return Formulas.TRUE;
  }

  @Nullable Substitution atHead() {
    return atHead;
  }

  /** Weakens the hypothesis until it holds after each turn. */
  void finish() {
    for (Exit exit : turn == null ? List.<Exit>of() : turn.normal()) {
      List<Arrival> start =
          afterWritten(
              exit.path(),
              null,
              Lists.map(Lists.filter(holdings, Holding::isRecord), Holding::root));
      List<Arrival> cases = start;
      for (Holding holding : holdings) {
        List<Arrival> rest = Arrival.meet(site.nest, cases, holding.parts(), holding.ghosts());
        if (rest == null) {
          retreat(holding, exit.path());
        }
        cases = rest == null ? cases : rest;
      }
      site.changed |= admit(cases, Lists.concat(site.loop.assigned(), ghosts), true);
      site.changed |= admitElements(cases, true);
      arrive(cases);
    }
  }

  /**
   * Notes the predicates that a turn has left its variables in, at types that any turn can name.
   */
  private void noteFolds(Path end) {
    State state = end.state();
    for (Term.Variable variable : site.survey.variables) {
      for (Chunk chunk : before.scope().find(variable) == null ? List.<Chunk>of() : state.heap()) {
        if (chunk instanceof Chunk.Instance instance
            && state
                .find(instance.formula().root())
                .equals(state.find(end.scope().apply(variable)))) {
          Formula.Predicate left = instance.formula();
          List<Type> types =
              Lists.map(
                  left.types(),
                  type -> site.nest.isOld(type) ? type : Shapes.of(Summaries.general(state, type)));
          site.folded.put(
              variable, new Formula.Predicate(left.definition(), variable, types, left.values()));
        }
      }
    }
  }

  private void retreat(Holding holding, Path path) {
    site.changed = true;
    site.retreat(holding.key(), holding.stage());
    lostGhosts |= !holding.ghosts().isEmpty();
    site.guessable |= !holding.varying().isEmpty();
    noteFolds(path);
    site.doubted |=
        holding.root().equals(Term.Constant.UNIT)
            || (!holding.varying().isEmpty() && site.nest.effort != Inference.Effort.QUICK);
    Type type = path.state().typeOf(path.scope().apply(holding.root()));
    if (!Stability.isStable(type) && site.nest.isOld(type)) {
      site.shared.put(holding.key(), type);
    }
  }

  /** Returns the invariant, with markers for its arithmetic or else with the facts found. */
  Formula formula(boolean marked) {
    List<Formula> parts = new ArrayList<>();
    for (Holding holding : holdings) {
      for (Formula part : holding.parts()) {
        parts.add(
            part instanceof Formula.Slice slice && holding.varying().contains(slice)
                ? described(slice, requireNonNull(holding.element()), marked)
                : part);
      }
    }
    for (Term.Variable variable : Lists.concat(site.loop.assigned(), ghosts)) {
      Type type = type(variable, false, marked);
      if (!type.equals(Types.ANY) && !type.equals(Types.NEVER)) {
        parts.add(new Formula.Is(variable, type));
      }
    }
    List<Term.Variable> carried =
        ghosts.isEmpty() && !site.loop.assigned().isEmpty()
            ? site.loop.assigned().subList(0, 1)
            : ghosts;
    if (!marked) {
      parts.addAll(facts(site.head));
    } else if (!carried.isEmpty()) {
      parts.add(site.nest.markers.mark(site.head, this, carried));
    }
    if (marked) {
      parts.addAll(naming(totals));
    }
    return Formula.exists(ghosts, Formula.all(parts));
  }

  /**
   * Returns a slice with the type of its kind, or with a rule where its facts may speak of the
   * index.
   */
  private Formula described(Formula.Slice slice, Term.Variable kind, boolean marked) {
    Holding holding = related(kind);
    Type type = holding == null ? type(kind, true, marked) : site.kind(kind).type();
    Formula.Slice typed =
        new Formula.Slice(slice.array(), slice.from(), slice.to(), type, slice.rule());
    if (holding == null) {
      return typed;
    }
    Relation relation = site.refinement(kind);
    Term.Variable value = requireNonNull(relation.element);
    if (!marked) {
      List<Formula> facts = facts(relation);
      return facts.isEmpty() ? typed : typed.where(relation.index, value, Formula.all(facts));
    }
    // A marker carries only variables, and the index and the value may be given as any terms.
    List<Term.Variable> carried = List.of(new Term.Variable("element"), new Term.Variable("index"));
    List<Formula> parts =
        new ArrayList<>(
            List.of(
                new Formula.Equal(carried.get(0), value),
                new Formula.Equal(carried.get(1), relation.index),
                site.nest.markers.mark(relation, this, carried)));
    parts.addAll(naming(requireNonNull(site.walks()).sources(holding.root(), carried.get(1))));
    return typed.where(relation.index, value, new Formula.Exists(carried, Formula.all(parts)));
  }

  /** Returns truths that make a state know the terms for which a marker may stand. */
  private static List<Formula> naming(List<Term> terms) {
    List<Formula> truths = new ArrayList<>();
    for (Term term : terms) {
      truths.add(new Formula.Less(term, term, false));
    }
    return truths;
  }

  private Type type(Term.Variable variable, boolean element, boolean marked) {
    Kind kind = site.kind(variable);
    if (!kind.isPartlyInteger() && !(element && kind.isInteger())) {
      return kind.type();
    }
    Relation relation = site.refinement(variable);
    Term.Variable name = requireNonNull(relation.element);
    List<Formula> facts =
        marked ? List.of(site.nest.markers.mark(relation, this, List.of(name))) : facts(relation);
    return facts.isEmpty()
        ? kind.type()
        : kind.refined(
            new Type.Such(
                name, Formula.all(Lists.concat(List.of(new Formula.Is(name, Types.INT)), facts))));
  }

  /** Returns the facts of a relation that have a meaning here, with the initial values put in. */
  private List<Formula> facts(Relation relation) {
    List<Formula> facts = new ArrayList<>();
    Substitution values = withInitial(Environment.EMPTY);
    for (Formula fact : relation.facts) {
      boolean known = true;
      for (Term.Variable variable : FreeVariables.of(fact).values()) {
        known &=
            !variable.isLocal()
                || atEntry.find(variable) != null
                || ghosts.contains(variable)
                || variable.equals(relation.element)
                || variable.equals(relation.index);
      }
      if (known) {
        facts.add(values.apply(fact));
      }
    }
    return facts;
  }
}
