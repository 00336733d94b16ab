package io.typehl.core.state;

import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Merges the paths that left one state, so that what follows is checked once. Nothing is lost: what
 * each path learnt becomes an alternative of one pending disjunction. What all paths agree on, of
 * the joined values and of the heap, is also stated outright, so that most goals need no split.
 *
 * <p>Two paths may have used one identifier for different values. That is sound, because only the
 * alternative of the path that was taken says anything of it.
 */
public final class Join {
  private static final int LARGEST_SUMMARY = 20_000;

  private final State base;
  private final List<State> paths;
  private final Change change;
  private final List<List<Formula>> alternatives = new ArrayList<>();
  private final List<List<Term>> joined = new ArrayList<>();
  private final List<Term> results = new ArrayList<>();

  /** Starts to merge two or more states that came from the base. */
  public Join(State base, List<State> paths) {
    this.base = base;
    this.paths = paths;
    this.change = base.change();
    change.state.heap = List.of();
    for (State path : paths) {
      change.state.next = Math.max(change.state.next, path.next);
      alternatives.add(new ArrayList<>(path.logSince(base)));
      for (Departure departure : path.departures.from(base.departures.size)) {
        change.state.departures =
            change.state.departures.plus(
                new Departure(
                    departure.chunk(), List.of(), departure.sharedAt(), departure.site()));
      }
    }
  }

  /** Returns a value that is, on each path, the term given for it. */
  public Term value(List<Term> terms) {
    for (int known = 0; known < joined.size(); known++) {
      if (areOnEachPath(joined.get(known), terms)) {
        return results.get(known);
      }
    }
    Term first = paths.get(0).resolve(terms.get(0));
    if (isOld(first) && areOnEachPath(Collections.nCopies(terms.size(), first), terms)) {
      return first;
    }
    Term.Variable result = change.fresh("value");
    joined.add(terms);
    results.add(result);
    List<Type> types = new ArrayList<>();
    for (int path = 0; path < paths.size(); path++) {
      alternatives.get(path).add(new Formula.Equal(result, terms.get(path)));
      types.add(Summaries.of(paths.get(path), terms.get(path)));
    }
    Type summary = Summaries.union(base.subtyping(), types);
    if (summary instanceof Type.Named) {
      change.assume(result, summary);
    } else if (summary.size() <= LARGEST_SUMMARY) {
      change.typing.narrow(result, summary);
    }
    for (Fact fact : paths.get(0).facts(terms.get(0))) {
      if (fact.type() instanceof Type.Named instance) {
        joinFact(result, terms, instance);
      }
    }
    return result;
  }

  /** Ends the merge, and returns the state that holds after any of the paths. */
  public State state() {
    List<List<Chunk>> heaps = new ArrayList<>();
    Set<Chunk> common = identities(paths.get(0).heap);
    for (State path : paths) {
      common.retainAll(identities(path.heap));
    }
    for (State path : paths) {
      List<Chunk> own = new ArrayList<>(path.heap);
      own.removeIf(common::contains);
      heaps.add(own);
    }
    List<Chunk> kept = new ArrayList<>(paths.get(0).heap);
    kept.retainAll(common);
    change.state.heap = kept;
    for (Chunk chunk : List.copyOf(heaps.get(0))) {
      joinChunk(chunk, heaps);
    }
    List<Formula> disjuncts = new ArrayList<>();
    boolean pure = true;
    boolean trivial = false;
    for (int path = 0; path < paths.size(); path++) {
      for (Chunk chunk : heaps.get(path)) {
        alternatives.get(path).add(chunk.formula());
        pure = false;
      }
      trivial |= alternatives.get(path).isEmpty();
      disjuncts.add(new Formula.All(alternatives.get(path)));
    }
    if (!pure || !trivial) {
      change.postpone(new Formula.Either(disjuncts), pure);
    }
    return change.state();
  }

  private static Set<Chunk> identities(List<Chunk> heap) {
    if (heap.isEmpty()) {
      return Collections.emptySet();
    }
    Set<Chunk> chunks = Collections.newSetFromMap(new IdentityHashMap<>());
    chunks.addAll(heap);
    return chunks;
  }

  /** States a predicate of the result if each path has an instance of it, at some values. */
  private void joinFact(Term result, List<Term> terms, Type.Named model) {
    List<List<Term>> arguments = new ArrayList<>();
    for (int path = 0; path < paths.size(); path++) {
      for (Fact fact : paths.get(path).facts(terms.get(path))) {
        if (arguments.size() == path
            && fact.type() instanceof Type.Named instance
            && instance.definition.equals(model.definition)
            && instance.types.equals(model.types)) {
          arguments.add(instance.values);
        }
      }
    }
    if (arguments.size() == paths.size()) {
      change.assume(result, new Type.Named(model.definition, model.types, values(arguments)));
    }
  }

  /** Owns outright a chunk that each path has for the same cell, or for a joined value. */
  private void joinChunk(Chunk model, List<List<Chunk>> heaps) {
    Term root = root(model);
    if (root == null) {
      return;
    }
    List<List<Term>> candidates =
        Lists.append(joined, Collections.nCopies(paths.size(), paths.get(0).find(root)));
    for (List<Term> roots :
        candidates.subList(0, candidates.size() - (isOld(paths.get(0).find(root)) ? 0 : 1))) {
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
      heaps.get(path).remove(chunk);
      contents.add(
          chunk instanceof Chunk.Instance instance
              ? instance.formula().values()
              : List.of(((Chunk.Field) chunk).content()));
    }
    List<Term> values = values(contents);
    if (matches.get(0) instanceof Chunk.Instance instance) {
      change.assume(
          new Formula.Predicate(
              instance.formula().definition(), root, instance.formula().types(), values));
    } else {
      change.assume(
          new Formula.Owns(
              root, ((Chunk.Field) matches.get(0)).field(), new Type.Singleton(values.get(0))));
    }
  }

  private List<Term> values(List<List<Term>> onEachPath) {
    List<Term> values = new ArrayList<>();
    for (int index = 0; index < onEachPath.get(0).size(); index++) {
      List<Term> column = new ArrayList<>();
      for (List<Term> row : onEachPath) {
        column.add(row.get(index));
      }
      values.add(value(column));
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

  /** Whether the term has no variable that a path made. */
  private boolean isOld(Term term) {
    return term instanceof Term.Variable variable
        ? variable.id() < base.next
        : term instanceof Term.Literal || base.hasInScope(FreeVariables.of(term));
  }
}
