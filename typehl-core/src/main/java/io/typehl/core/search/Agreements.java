package io.typehl.core.search;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Join;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Proposes what the paths at a join agree on: a type for each joined value, the predicates that it
 * satisfies on each, and the chunks that each owns. Most later goals then need no split.
 */
final class Agreements {
  private static final int LARGEST_SUMMARY = 20_000;
  private static final long EFFORT = 10_000;

  private final Prover prover;
  private final Meeting meeting;
  private final State base;
  private final List<State> paths = new ArrayList<>();

  /** What each variable of the agreement is on each path. */
  private final Map<Term.Variable, List<Term>> columns = new LinkedHashMap<>();

  private final List<Term.Variable> witnesses = new ArrayList<>();
  private final List<Formula> parts = new ArrayList<>();

  /** Whether a value may be shown to satisfy a predicate that it is not yet known to. */
  private final boolean folding;

  private boolean folded;
  private boolean sharing;

  private Agreements(Prover prover, Meeting meeting, boolean folding) {
    this.prover = prover;
    this.meeting = meeting;
    this.base = meeting.base().state();
    this.folding = folding;
    for (Path path : meeting.paths()) {
      paths.add(prover.own(path.state()));
    }
  }

  /** Returns an agreement, and adds the proof for each path that needs one. */
  static Meeting.Agreement find(Prover prover, Meeting meeting, Map<Path, Proof> proofs) {
    Agreements bold = new Agreements(prover, meeting, true);
    Meeting.Agreement agreement = bold.propose(proofs);
    if (agreement == null && bold.folded) {
      agreement = new Agreements(prover, meeting, false).propose(proofs);
    }
    return agreement == null ? Meeting.Agreement.NOTHING : agreement;
  }

  private Meeting.@Nullable Agreement propose(Map<Path, Proof> proofs) {
    columns.putAll(meeting.differing());
    for (Map.Entry<Term.Variable, List<Term>> value : meeting.differing().entrySet()) {
      describe(value.getKey(), value.getValue());
    }
    joinHeaps();
    Meeting.Agreement agreement = new Meeting.Agreement(witnesses, new Formula.All(parts));
    if (witnesses.isEmpty() && !folded && agreement.formula().isPure()) {
      return agreement;
    }
    for (int path = 0; path < paths.size(); path++) {
      Proof proof = prove(meeting.goals(path, agreement).withState(paths.get(path)), path);
      if (proof == null) {
        return null;
      }
      proofs.put(meeting.paths().get(path), proof);
    }
    return agreement;
  }

  private @Nullable Proof prove(Goals goals, int path) {
    Attempt chosen = Attempt.of(goals);
    for (int index = 0; index < witnesses.size(); index++) {
      Term term = requireNonNull(columns.get(witnesses.get(index))).get(path);
      chosen =
          chosen.then(
              new Step.Choose((Binder) goals.witnesses().get(index), new Type.Singleton(term)));
    }
    Attempt start = chosen.among(2);
    Search search = new Search(prover, Expectation.NONE);
    if (sharing) {
      search.allowed.add(Search.Means.SHARING);
    }
    Attempt done =
        prover.withEffort(
            EFFORT * (1 + parts.size()),
            () -> new Direct(search, start.goals(), Branch.ROOT).run(start));
    return done == null ? null : new Proof(done.steps());
  }

  /** Returns a term of the agreement that is, on each path, the term given for it. */
  private Term value(List<Term> terms) {
    for (Map.Entry<Term.Variable, List<Term>> known : columns.entrySet()) {
      if (areOnEachPath(known.getValue(), terms)) {
        return known.getKey();
      }
    }
    Term first = paths.get(0).resolve(terms.get(0));
    if (isOld(first) && areOnEachPath(Collections.nCopies(terms.size(), first), terms)) {
      return first;
    }
    Term.Variable witness = new Term.Variable("value");
    witnesses.add(witness);
    columns.put(witness, terms);
    describe(witness, terms);
    return witness;
  }

  private void describe(Term.Variable value, List<Term> terms) {
    List<Type> types = new ArrayList<>();
    List<List<Type.Named>> instances = new ArrayList<>();
    for (int path = 0; path < paths.size(); path++) {
      State state = paths.get(path);
      Type.Named fold =
          folding && meeting.differing().containsKey(value)
              ? Folds.of(prover, meeting.paths().get(path).in(state), terms.get(path))
              : null;
      folded |= fold != null;
      types.add(fold != null && fold.isStructural() ? fold : Summaries.of(state, terms.get(path)));
      instances.add(
          fold != null && !fold.isStructural()
              ? List.of(fold)
              : Knowledge.facts(state, terms.get(path)));
    }
    Type summary = Summaries.union(base.subtyping(), types);
    if (summary.size() <= LARGEST_SUMMARY && !summary.equals(Types.ANY)) {
      addType(value, terms, summary.isGround() || isOld(summary) ? summary : Shapes.of(summary));
    }
    if (folding) {
      shareElements(value, terms);
    }
    parts.addAll(Aliases.agreed(base, paths, value, terms).conjuncts());
    for (Type.Named model : instances.get(0)) {
      addInstance(value, model, instances);
    }
  }

  /**
   * Shares an array that some paths own, if the others have it shared. It waits for a precise run.
   */
  private void shareElements(Term.Variable value, List<Term> terms) {
    Type shared = null;
    boolean owned = false;
    for (int path = 0; path < paths.size(); path++) {
      State state = paths.get(path);
      if (!Constructor.ARRAY.equals(state.constructor(terms.get(path)))) {
        return;
      }
      Type own = state.sharedType(terms.get(path), 0);
      owned |= own == null;
      shared = own != null ? own : shared;
    }
    prover.blurred |= owned && shared != null;
    if (owned && shared != null && prover.precise && isOld(shared)) {
      parts.add(new Formula.Is(value, Types.sharedAt(Constructor.ARRAY, 0, shared)));
      prover.sharedOnAGuess = true;
      folded = true;
      sharing = true;
    }
  }

  private void addType(Term.Variable value, List<Term> terms, Type type) {
    boolean decided = Admission.admits(base, type);
    for (int path = 0; decided && path < paths.size(); path++) {
      decided = paths.get(path).holds(new Formula.Is(terms.get(path), type));
    }
    if (decided) {
      parts.add(new Formula.Is(value, type));
    }
  }

  /** States a predicate of the value if each path has an instance of it, at some values. */
  private void addInstance(Term value, Type.Named model, List<List<Type.Named>> instances) {
    List<List<Term>> arguments = new ArrayList<>();
    for (int path = 0; path < paths.size(); path++) {
      for (Type.Named instance : instances.get(path)) {
        if (arguments.size() == path
            && instance.definition.equals(model.definition)
            && instance.types.equals(model.types)) {
          arguments.add(instance.values);
        }
      }
    }
    if (arguments.size() == paths.size()
        && isOld(Type.Named.shapeOf(model.definition, model.types))) {
      List<Term> values = values(arguments);
      parts.add(new Formula.Is(value, new Type.Named(model.definition, model.types, values)));
      folded |= values.isEmpty();
    }
  }

  private void joinHeaps() {
    List<Chunk> common = Join.commonChunks(paths);
    if (common.size() == paths.get(0).heap().size()) {
      return;
    }
    List<List<Chunk>> heaps = new ArrayList<>();
    for (State path : paths) {
      heaps.add(new ArrayList<>(path.heap()));
      heaps.get(heaps.size() - 1).removeAll(Chunk.identities(common));
    }
    Set<Term> arrays = new HashSet<>();
    for (Chunk chunk : List.copyOf(heaps.get(0))) {
      if (!(chunk instanceof Chunk.Slice slice)) {
        joinChunk(chunk, heaps);
      } else if (arrays.add(paths.get(0).find(slice.root()))) {
        joinArray(paths.get(0).find(slice.root()), heaps);
      }
    }
  }

  /** Returns what a value of the first path may be on each: a joined value, or itself. */
  private List<List<Term>> counterparts(Term root) {
    List<List<Term>> candidates = new ArrayList<>(columns.values());
    candidates.removeIf(
        column -> !paths.get(0).find(column.get(0)).equals(paths.get(0).find(root)));
    if (isOld(paths.get(0).find(root))) {
      candidates.add(Collections.nCopies(paths.size(), paths.get(0).find(root)));
    }
    return candidates;
  }

  /** Owns an array's slices outright, making ever more neighbours one until the paths match. */
  private void joinArray(Term array, List<List<Chunk>> heaps) {
    for (List<Term> roots : counterparts(array)) {
      List<List<List<Formula.Slice>>> chains = new ArrayList<>();
      for (int path = 0; path < paths.size(); path++) {
        chains.add(
            Stretches.chains(
                paths.get(path), Stretches.of(paths.get(path), heaps.get(path), roots.get(path))));
      }
      for (Grain grain : Grain.values()) {
        List<List<List<Formula.Slice>>> groups = new ArrayList<>();
        for (int path = 0; path < paths.size(); path++) {
          groups.add(grain.groups(paths.get(path), chains.get(path)));
        }
        if (groups.stream()
            .allMatch(
                each ->
                    each.size() == groups.get(0).size()
                        && (grain != Grain.SLICES || haveSameContents(each, groups.get(0))))) {
          if (grain == Grain.SLICES || !(losesElements(groups) || prover.staysPrecise())) {
            for (int index = 0; index < groups.get(0).size(); index++) {
              ownSlice(roots, Lists.column(groups, index));
            }
          }
          return;
        }
      }
    }
  }

  private static boolean haveSameContents(
      List<List<Formula.Slice>> left, List<List<Formula.Slice>> right) {
    boolean same = true;
    for (int index = 0; index < left.size(); index++) {
      Formula.Slice one = left.get(index).get(0);
      Formula.Slice other = right.get(index).get(0);
      same &=
          (one.isElement() && other.isElement())
              || (one.content().equals(other.content())
                  && Objects.equals(one.rule(), other.rule()));
    }
    return same;
  }

  /** Whether making each group one slice forgets what an invariant about elements needs. */
  private boolean losesElements(List<List<List<Formula.Slice>>> groups) {
    boolean ruled = false;
    boolean loses = false;
    for (int index = 0; index < groups.get(0).size(); index++) {
      for (List<Formula.Slice> group : Lists.column(groups, index)) {
        ruled |= Stretches.haveRule(group);
        loses =
            loses
                || (Stretches.haveRule(group)
                    && Stretches.rule(paths, Lists.column(groups, index)) == null);
      }
    }
    return ruled ? loses : prover.keepsElements(meeting.site());
  }

  /** What becomes one slice at a join. */
  private enum Grain {
    SLICES,
    RUNS,
    STRETCHES;

    List<List<Formula.Slice>> groups(State state, List<List<Formula.Slice>> chains) {
      List<List<Formula.Slice>> groups = new ArrayList<>();
      for (List<Formula.Slice> chain : chains) {
        groups.addAll(
            switch (this) {
              case SLICES -> chain.stream().map(slice -> List.of(slice)).toList();
              case RUNS -> Stretches.runs(state, chain);
              case STRETCHES -> List.of(chain);
            });
      }
      return groups;
    }
  }

  private void ownSlice(List<Term> roots, List<List<Formula.Slice>> groups) {
    Term from = bound(roots, groups.stream().map(group -> group.get(0).from()).toList());
    if (groups.stream()
        .allMatch(
            group ->
                group.size() == 1
                    && group.get(0).isElement()
                    && group.get(0).content() instanceof Type.Singleton)) {
      Term content =
          value(
              groups.stream()
                  .map(group -> ((Type.Singleton) group.get(0).content()).value)
                  .toList());
      parts.add(
          new Formula.Slice(
              value(roots), from, Linear.plus(from, Term.of(1)), new Type.Singleton(content)));
    } else {
      parts.add(
          new Formula.Slice(
              value(roots),
              from,
              bound(roots, groups.stream().map(Stretches::end).toList()),
              prover.merging(
                  paths,
                  groups,
                  Stretches.content(base, paths, groups, Stretches.hints(meeting.base()))),
              Stretches.rule(paths, groups)));
    }
  }

  /** Returns an old term, or the length, if the bound is that on each path. */
  private Term bound(List<Term> roots, List<Term> bounds) {
    Term old = Stretches.express(paths.get(0), base, bounds.get(0));
    boolean same = isOld(old);
    for (int path = 0; path < paths.size(); path++) {
      same = same && Stretches.areSame(paths.get(path), old, bounds.get(path));
    }
    boolean length = !same;
    for (int path = 0; path < paths.size(); path++) {
      length =
          length
              && Stretches.areSame(
                  paths.get(path), Operation.LENGTH.of(roots.get(path)), bounds.get(path));
    }
    return same ? old : length ? Operation.LENGTH.of(value(roots)) : value(bounds);
  }

  /** Owns outright a chunk that each path has for the same cell, or for a joined value. */
  private void joinChunk(Chunk model, List<List<Chunk>> heaps) {
    Term root = root(model);
    if (root == null
        || (model instanceof Chunk.Instance instance
            && !isOld(
                Type.Named.shapeOf(instance.formula().definition(), instance.formula().types())))) {
      return;
    }
    for (List<Term> roots : counterparts(root)) {
      List<Chunk> matches = new ArrayList<>();
      for (int path = 0; path < paths.size() && matches.size() == path; path++) {
        for (Chunk chunk : path == 0 ? List.of(model) : heaps.get(path)) {
          Term other = root(chunk);
          if (matches.size() == path
              && other != null
              && areAlike(model, chunk)
              && paths.get(path).find(other).equals(paths.get(path).find(roots.get(path)))) {
            matches.add(chunk);
          }
        }
      }
      if (matches.size() == paths.size()) {
        own(value(roots), matches, heaps);
        return;
      }
    }
  }

  private void own(Term root, List<Chunk> matches, List<List<Chunk>> heaps) {
    List<List<Term>> contents = new ArrayList<>();
    for (int path = 0; path < paths.size(); path++) {
      Chunk chunk = matches.get(path);
      heaps.get(path).removeAll(Chunk.identities(List.of(chunk)));
      contents.add(
          chunk instanceof Chunk.Instance instance
              ? instance.formula().values()
              : List.of(((Chunk.Field) chunk).content()));
    }
    List<Term> values = values(contents);
    if (matches.get(0) instanceof Chunk.Field field
        && base.nextIdentifier() >= Search.SMALL_STATE
        && values.get(0) instanceof Term.Variable content
        && witnesses.contains(content)) {
      keepPromise(field, content, Lists.column(contents, 0));
    }
    parts.add(
        matches.get(0) instanceof Chunk.Instance instance
            ? new Formula.Predicate(
                instance.formula().definition(), root, instance.formula().types(), values)
            : new Formula.Owns(
                root, ((Chunk.Field) matches.get(0)).field(), new Type.Singleton(values.get(0))));
  }

  /**
   * On a long path, states the refinement that the function promises of a field, until it is
   * broken.
   */
  private void keepPromise(Chunk.Field field, Term.Variable content, List<Term> terms) {
    Path path = meeting.base();
    for (Formula part :
        path.body() == null
            ? List.<Formula>of()
            : Atoms.of(path.body().promise().postcondition())) {
      if (part instanceof Formula.Owns owns
          && owns.field() == field.field()
          && base.find(path.scope().apply(owns.cell())).equals(base.find(field.cell()))
          && base.subtyping().views().needsFormula(owns.content())
          && !prover.brokenPromises.contains(part)) {
        Type promised = path.scope().apply(owns.content());
        int stated = parts.size();
        addType(content, terms, promised);
        if (parts.size() == stated) {
          prover.brokenPromises.add(part);
        }
      }
    }
  }

  private List<Term> values(List<List<Term>> onEachPath) {
    List<Term> values = new ArrayList<>();
    for (int index = 0; index < onEachPath.get(0).size(); index++) {
      values.add(value(Lists.column(onEachPath, index)));
    }
    return values;
  }

  private static @Nullable Term root(Chunk chunk) {
    return chunk instanceof Chunk.Field field && field.field() == Formula.EVERY_FIELD
        ? null
        : chunk.root();
  }

  private static boolean areAlike(Chunk model, Chunk chunk) {
    if (model instanceof Chunk.Field field) {
      return chunk instanceof Chunk.Field other && field.field() == other.field();
    }
    return model instanceof Chunk.Instance instance
        && chunk instanceof Chunk.Instance other
        && instance.formula().definition().equals(other.formula().definition())
        && instance.formula().types().equals(other.formula().types());
  }

  private boolean areOnEachPath(List<Term> left, List<Term> right) {
    for (int path = 0; path < paths.size(); path++) {
      if (!paths
          .get(path)
          .resolve(left.get(path))
          .equals(paths.get(path).resolve(right.get(path)))) {
        return false;
      }
    }
    return true;
  }

  /** Whether the phrase has no variable that a path made. */
  private boolean isOld(Phrase phrase) {
    return base.hasInScope(FreeVariables.of(phrase));
  }
}
