package io.typehl.core.search;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Rearranges a state before a closure, a call or a {@code par}, for the sake of what follows. */
record Preparations(Prover prover, Demand demand) {
  private static final int MOST_ALTERNATIVES = 8;

  /**
   * Shares the owned cells that a closure uses and does not ask for, at the plain types of their
   * contents. That gives up strong updates, so it waits for a second, precise run.
   */
  Proof beforeClosure(Code.Lambda closure, Goals goals) {
    Attempt attempt = Attempt.of(goals);
    boolean asksForCells =
        closure.signature().cases().stream().anyMatch(each -> !each.guard().isPure());
    Set<Term> used = asksForCells ? Set.of() : valuesIn(closure, goals.state());
    for (Chunk chunk : goals.state().heap()) {
      State state = attempt.state();
      Constructor constructor =
          chunk instanceof Chunk.Field field ? state.constructor(field.cell()) : null;
      if (chunk instanceof Chunk.Field field
          && constructor != null
          && field.field() >= 0
          && used.contains(state.find(field.cell()))) {
        prover.blurred = true;
        Type plain = Summaries.general(state, new Type.Singleton(field.content()));
        Formula shared =
            new Formula.Is(field.cell(), Types.sharedAt(constructor, field.field(), plain));
        prover.sharedOnAGuess |= prover.precise;
        attempt = prover.precise ? cut(attempt, shared) : attempt;
      }
    }
    return new Proof(attempt.steps());
  }

  private Attempt cut(Attempt attempt, Formula formula) {
    Search search = new Search(prover, Expectation.NONE);
    search.allowed.add(Search.Means.SHARING);
    Attempt done = new Laws(search).cut(attempt.goals(), formula, Branch.ROOT);
    return done == null ? attempt : attempt.followedBy(done);
  }

  /**
   * Returns the unfolding of a predicate that a call may take away, if it can be only one way: what
   * it says of immutable fields outlives the call. It too waits for a precise run.
   */
  @Nullable Cases beforeCall(Goals goals) {
    List<Chunk> heap = goals.state().heap();
    for (int index = 0; index < heap.size(); index++) {
      if (heap.get(index) instanceof Chunk.Instance instance
          && instance.formula().definition().body() != null
          && goals.state().shape(instance.root()) == null
          && requireNonNull(goals.invocation()).arguments().contains(instance.root())) {
        prover.blurred = true;
        Cases cases = prover.precise ? Cases.of(goals, new Step.Split.Owned(index)) : null;
        if (cases != null && cases.open().size() == 1) {
          return cases;
        }
      }
    }
    return byAlternatives(goals);
  }

  /**
   * Returns the alternatives of an argument's union, so that a generic callee gets a type for each.
   * It too waits for a precise run.
   */
  private @Nullable Cases byAlternatives(Goals goals) {
    Invocation call = requireNonNull(goals.invocation());
    State state = goals.state();
    for (Term argument : call.arguments()) {
      Type type = unionIn(state.typeOf(argument));
      List<Formula> alternatives = new ArrayList<>();
      for (Type member :
          type instanceof Type.Union union && union.members.size() <= MOST_ALTERNATIVES
              ? union.members
              : List.<Type>of()) {
        alternatives.add(new Formula.Is(argument, member));
      }
      if (!alternatives.isEmpty() && call.onlyChoice(state) == null && Stability.isMonotone(type)) {
        prover.blurred = true;
        if (prover.precise && state.holds(new Formula.Either(alternatives))) {
          return Cases.of(goals, new Step.Split.Cover(alternatives));
        }
      }
    }
    return null;
  }

  /**
   * Returns a union that includes a type, through aliases and intersections, or else {@code Any}.
   */
  private static Type unionIn(Type type) {
    if (type instanceof Type.Named named
        && named.isStructural()
        && !named.definition.isRecursive()) {
      return unionIn(named.unfold());
    }
    for (Type member : type instanceof Type.Intersection all ? all.members : List.<Type>of()) {
      if (unionIn(member) instanceof Type.Union inner) {
        return inner;
      }
    }
    if (!(type instanceof Type.Union union)) {
      return Types.ANY;
    }
    List<Type> members = new ArrayList<>();
    for (Type member : union.members) {
      members.add(unionIn(member) instanceof Type.Union inner ? inner : member);
    }
    return Types.union(members);
  }

  /** Returns a disjunction that tells which of the owned cells a name in some code stands for. */
  Step.@Nullable Split aliasIn(Code code, State state) {
    Set<Term> roots = new HashSet<>();
    for (Chunk chunk : state.heap()) {
      if (chunk.root() != null) {
        roots.add(state.find(requireNonNull(chunk.root())));
      }
    }
    List<Formula.Either> pending = state.pending();
    Set<Term> unowned = pending.isEmpty() ? new HashSet<>() : valuesIn(code, state);
    unowned.removeAll(roots);
    for (int index = pending.size() - 1; index >= 0 && !unowned.isEmpty(); index--) {
      for (Formula part : pending.get(index).alternatives().get(0).conjuncts()) {
        if (part instanceof Formula.Equal equal
            && unowned.contains(state.find(equal.left()))
            && roots.contains(state.find(equal.right()))) {
          return new Step.Split.Pending(index);
        }
      }
    }
    return null;
  }

  private Set<Term> valuesIn(Code code, State state) {
    Set<Term> values = new HashSet<>();
    Deque<Code> waiting = new ArrayDeque<>(List.of(code));
    while (!waiting.isEmpty()) {
      Code next = waiting.pop();
      if (next instanceof Code.Value value && value.term() instanceof Term.Variable name) {
        values.add(state.find(demand.path().scope().apply(name)));
      }
      waiting.addAll(Parts.of(next));
    }
    return values;
  }

  /** Unfolds the predicates that can be only one way, so that each side can take its part. */
  Proof beforePar(Goals goals, int unfoldings) {
    List<Chunk> heap = goals.state().heap();
    for (int index = 0; index < heap.size() && unfoldings > 0; index++) {
      if (heap.get(index) instanceof Chunk.Choice
          || (heap.get(index) instanceof Chunk.Instance instance
              && instance.formula().definition().body() != null)) {
        Step.Split split = new Step.Split.Owned(index);
        Cases cases = Cases.of(goals, split);
        if (cases.open().size() <= 1 || heap.get(index) instanceof Chunk.Choice) {
          return unfoldEach(cases, unfoldings - 1);
        }
      }
    }
    Code.Par par = (Code.Par) requireNonNull(demand.code());
    Step.Split alias = unfoldings > 0 ? aliasIn(par, goals.state()) : null;
    return alias != null
        ? unfoldEach(Cases.of(goals, alias), unfoldings - 1)
        : SliceCuts.proof(prover, par, demand.path(), goals);
  }

  private Proof unfoldEach(Cases cases, int unfoldings) {
    List<Proof> proofs = new ArrayList<>();
    for (Goals each : cases.open()) {
      proofs.add(beforePar(each, unfoldings));
    }
    return cases.proof(proofs);
  }
}
