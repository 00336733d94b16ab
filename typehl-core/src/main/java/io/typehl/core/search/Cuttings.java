package io.typehl.core.search;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a counted predicate into the row of segments and cells that a goal asks for. Arithmetic says
 * how long each segment is, and one conjectured lemma makes every cut, however far along it lies.
 */
final class Cuttings {
  private static final int MOST_SHAPES = 3;

  /** A segment, or a single cell if it has no definition. */
  private record Piece(@Nullable Definition definition, Term count) {}

  private final Search search;
  private final State start;
  private final List<Formula> atoms;
  private final Branch branch;

  private Cuttings(Search search, Goals goals, Branch branch) {
    this.search = search;
    this.start = goals.state();
    this.atoms = Atoms.of(goals.formula());
    this.branch = branch.using(Cuttings.class);
  }

  /** Returns a proof that starts by cutting a chunk, or null. */
  static @Nullable Proof prove(Search search, Goals goals, Branch branch) {
    List<Chunk> heap = goals.state().heap();
    if (goals.mode() == Goals.Mode.PURE
        || goals.invocation() != null
        || search.prover.conjectures.isBusy()
        || !branch.mayUse(Cuttings.class)) {
      return null;
    }
    for (int index = 0; index < heap.size(); index++) {
      if (heap.get(index) instanceof Chunk.Instance whole
          && Parameters.counter(goals.state(), whole.formula().definition()) >= 0) {
        Cuttings cuttings = new Cuttings(search, goals, branch);
        Proof proof = cuttings.cut(goals, index, whole.formula());
        proof = proof != null ? proof : cuttings.joinAndCut(goals, whole.formula());
        if (proof != null) {
          return proof;
        }
      }
    }
    return null;
  }

  private Term least(Definition definition) {
    return requireNonNull(
        Parameters.least(start, definition, Parameters.counter(start, definition)));
  }

  private @Nullable Proof cut(Goals goals, int index, Formula.Predicate whole) {
    List<Piece> row = row(whole.root());
    boolean needsCut =
        row.size() > 1
            && row.subList(0, row.size() - 1).stream().anyMatch(piece -> piece.definition != null);
    List<Piece> measured =
        needsCut && search.may(Search.Means.CONJECTURES)
            ? measure(row, whole.values().get(Parameters.counter(start, whole.definition())))
            : null;
    if (measured == null) {
      return null;
    }
    List<Definition> fronts = new ArrayList<>();
    for (Piece piece : row) {
      if (piece.definition != null && !fronts.contains(piece.definition)) {
        fronts.add(Parameters.startsAtRoot(piece.definition) ? 0 : fronts.size(), piece.definition);
      }
    }
    fronts.remove(whole.definition());
    if (hasEnd(whole.definition())) {
      fronts.add(0, whole.definition());
    }
    for (Definition front : fronts) {
      for (Claim claim : claims(whole.definition(), front, goals.mode() == Goals.Mode.EXACT)) {
        Laws.Usable law = search.prover.conjectures.prove(claim);
        if (law != null) {
          return follow(goals, index, measured, law);
        }
      }
    }
    return null;
  }

  private static boolean hasEnd(Definition definition) {
    for (int index = 0; index < definition.valueParameters().size(); index++) {
      if (Parameters.isStatic(definition, index)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Makes one chunk of a segment and the one that follows it, where the goal parts them elsewhere.
   */
  private @Nullable Proof joinAndCut(Goals goals, Formula.Predicate first) {
    List<Term> ends = first.values().stream().map(start::find).toList();
    for (Chunk chunk : row(first.root()).size() > 1 ? start.heap() : List.<Chunk>of()) {
      int counter = Parameters.counter(start, first.definition());
      if (chunk.formula() instanceof Formula.Predicate second
          && !second.equals(first)
          && ends.contains(start.find(second.root()))
          && second.values().size() == ends.size()
          && second.types().equals(first.types())
          && Parameters.counter(start, second.definition()) == counter) {
        Definition definition =
            (Parameters.startsAtRoot(first.definition()) ? first : second).definition();
        List<Term> values = new ArrayList<>();
        for (int index = 0; index < ends.size(); index++) {
          values.add((Parameters.isStatic(definition, index) ? second : first).values().get(index));
        }
        values.set(counter, Linear.plus(first.values().get(counter), second.values().get(counter)));
        Formula.Predicate whole =
            new Formula.Predicate(definition, first.root(), first.types(), values);
        Attempt joined =
            measure(row(first.root()), values.get(counter)) != null
                    && search.may(Search.Means.CONJECTURES)
                ? new Laws(search).cut(goals, whole, branch)
                : null;
        Proof rest =
            joined == null ? null : cut(joined.goals(), newest(joined.goals(), goals), whole);
        rest = joined == null || rest != null ? rest : search.solve(joined.goals(), branch);
        return joined == null || rest == null ? null : joined.before(rest);
      }
    }
    return null;
  }

  /** Returns the goal's segments and cells in the order in which they are reached from a root. */
  private List<Piece> row(Term root) {
    List<Piece> row = new ArrayList<>();
    List<Formula> left = new ArrayList<>(atoms);
    Deque<Term> next = new ArrayDeque<>(List.of(root));
    while (!next.isEmpty()) {
      Term current = start.find(next.remove());
      List<Term> onward = new ArrayList<>();
      Piece piece = null;
      for (Formula atom : List.copyOf(left)) {
        if (atom instanceof Formula.Predicate segment
            && start.find(segment.root()).equals(current)
            && piece == null
            && Parameters.counter(start, segment.definition()) >= 0) {
          piece =
              new Piece(
                  segment.definition(),
                  segment.values().get(Parameters.counter(start, segment.definition())));
          onward.addAll(segment.values());
          left.remove(atom);
        } else if (atom instanceof Formula.Owns owns && start.find(owns.cell()).equals(current)) {
          piece = new Piece(null, Term.of(1));
          onward.add(
              owns.content() instanceof Type.Singleton content
                  ? content.value
                  : Term.Constant.UNIT);
          left.remove(atom);
        }
      }
      if (piece != null) {
        row.add(piece);
        next = new ArrayDeque<>(onward);
      }
    }
    return row;
  }

  /** Returns the pieces with counts that add up to a total and meet the goal's comparisons. */
  private @Nullable List<Piece> measure(List<Piece> row, Term total) {
    List<Formula> wanted = new ArrayList<>();
    Term sum = Term.of(0);
    FreeVariables counts = new FreeVariables();
    for (Piece piece : row) {
      sum = Linear.plus(sum, piece.count);
      counts.add(piece.count);
      wanted.add(
          new Formula.Less(
              piece.definition == null ? piece.count : least(piece.definition),
              piece.count,
              false));
    }
    List<Term.Variable> unknowns = new ArrayList<>(counts.values());
    unknowns.removeIf(variable -> !variable.isLocal() && !variable.isPlaceholder());
    for (Formula atom : Lists.append(atoms, new Formula.Equal(sum, total))) {
      boolean closed =
          FreeVariables.of(atom).values().stream()
              .allMatch(value -> unknowns.contains(value) || start.isInteger(value));
      if (closed && atom instanceof Formula.Equal equal) {
        wanted.add(new Formula.Less(equal.left(), equal.right(), false));
        wanted.add(new Formula.Less(equal.left(), equal.right(), true).opposite());
      } else if (closed && atom instanceof Formula.Less) {
        wanted.add(atom);
      }
    }
    List<List<Term>> tuples =
        search.prover.solver.witnesses(
            start.premises(), unknowns, Formula.all(wanted), search.budget);
    if (tuples == null || tuples.isEmpty()) {
      return null;
    }
    Bindings chosen = new Bindings().bind(unknowns, tuples.get(0));
    return row.stream()
        .map(piece -> new Piece(piece.definition, chosen.apply(piece.count)))
        .toList();
  }

  /** Returns claims that a whole is a front of any count that fits, and then the rest of itself. */
  private List<Claim> claims(Definition whole, Definition front, boolean exact) {
    Generalization names = new Generalization(start);
    Term root = names.binder();
    List<Type> types = whole.typeParameters().stream().map(type -> names.typeBinder()).toList();
    List<Term> values =
        whole.valueParameters().stream().<Term>map(value -> names.binder()).toList();
    Term taken = names.binder();
    Term total = values.get(Parameters.counter(start, whole));
    List<Term.Variable> middles = new ArrayList<>(List.of(names.variable()));
    List<Term> pool = new ArrayList<>(middles);
    List<Term> rest = new ArrayList<>(values);
    for (int index = values.size() - 1; index >= 0; index--) {
      if (values.get(index).equals(total)) {
        rest.set(index, Linear.minus(total, taken));
      } else if (!Parameters.isStatic(whole, index)) {
        middles.add(names.variable());
        rest.set(index, middles.get(middles.size() - 1));
        pool.addAll(0, List.of(values.get(index), rest.get(index)));
      }
    }
    List<List<Term>> shapes = List.of(List.of());
    for (int index = 0; index < front.valueParameters().size(); index++) {
      List<List<Term>> longer = new ArrayList<>();
      for (List<Term> shape : shapes) {
        for (Term term : index == Parameters.counter(start, front) ? List.of(taken) : pool) {
          longer.addAll(shape.contains(term) ? List.of() : List.of(Lists.append(shape, term)));
        }
      }
      shapes = longer;
    }
    Formula left =
        Formula.all(
            List.of(
                new Formula.Predicate(whole, root, types, values),
                new Formula.Is(taken, Types.INT),
                new Formula.Less(least(front), taken, false),
                new Formula.Less(Linear.plus(taken, least(whole)), total, false)));
    List<Claim> claims = new ArrayList<>();
    for (List<Term> shape : shapes) {
      if (shape.contains(middles.get(0))
          && front.typeParameters().size() == types.size()
          && claims.size() < MOST_SHAPES) {
        Formula halves =
            Formula.all(
                List.of(
                    new Formula.Predicate(front, root, types, shape),
                    new Formula.Predicate(whole, middles.get(0), types, rest)));
        claims.add(names.claim(left, Formula.exists(middles, halves), exact));
      }
    }
    return claims;
  }

  /** Takes the pieces off the chunk at an index, one after another, and then searches on. */
  private @Nullable Proof follow(Goals goals, int index, List<Piece> row, Laws.Usable law) {
    if (index < 0 || row.isEmpty() || (row.size() == 1 && row.get(0).definition != null)) {
      return search.solve(goals, branch);
    }
    Formula.Predicate whole = ((Chunk.Instance) goals.state().heap().get(index)).formula();
    List<Piece> later = row.subList(1, row.size());
    if (row.get(0).definition == null) {
      Cases cases = Cases.of(goals, new Step.Split.Owned(index));
      List<Proof> proofs = new ArrayList<>();
      for (Goals each : cases.open()) {
        Proof proof = follow(each, newest(each, goals), later, law);
        if (proof == null) {
          return null;
        }
        proofs.add(proof);
      }
      return cases.proof(proofs);
    }
    List<Type> given = Lists.append(Atoms.arguments(whole), new Type.Singleton(row.get(0).count));
    Attempt cut = new Laws(search).applyWhole(goals, law, given, branch);
    Proof rest = cut == null ? null : follow(cut.goals(), newest(cut.goals(), goals), later, law);
    return cut == null || rest == null ? null : cut.before(rest);
  }

  /** Returns the position of the last instance that a step has added to the heap, or -1. */
  private static int newest(Goals after, Goals before) {
    Set<Chunk> old = Chunk.identities(before.state().heap());
    int index = after.state().heap().size() - 1;
    while (index >= 0
        && !(after.state().heap().get(index) instanceof Chunk.Instance added
            && !old.contains(added))) {
      index--;
    }
    return index;
  }
}
