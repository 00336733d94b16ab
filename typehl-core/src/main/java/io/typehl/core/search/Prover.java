package io.typehl.core.search;

import io.typehl.core.kernel.Demand;
import io.typehl.core.kernel.Goals;
import io.typehl.core.kernel.Invocation;
import io.typehl.core.kernel.Oracle;
import io.typehl.core.kernel.Proof;
import io.typehl.core.kernel.Replay;
import io.typehl.core.kernel.Specifications;
import io.typehl.core.kernel.Splits;
import io.typehl.core.kernel.Step;
import io.typehl.core.kernel.Theory;
import io.typehl.core.kernel.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import io.typehl.core.state.Summaries;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The oracle that searches. It serves one run of the rules on one declaration. */
public final class Prover {
  private static final int DEEPEST_EXPANSION = 6;
  private static final long VACUITY_EFFORT = 4_000;
  private static final long JOIN_EFFORT = 10_000;

  /**
   * The steps after which one demand counts as not proved, so that a wrong program fails quickly.
   */
  private static final long DEMAND_EFFORT = 2_000_000;

  /** A proof, or else what stopped the search. */
  public record Answer(Proof proof, List<Obstacle> obstacles) {}

  final Theory theory;
  final Budget budget;
  final Conjectures conjectures = new Conjectures(this);

  /** Whether a type binder is given the singletons of values, rather than their plain types. */
  final boolean precise;

  /** Whether being precise could have changed a choice. */
  boolean blurred;

  /** The count of the budget's steps at which the innermost optional effort is given up. */
  long effortEnds = Long.MAX_VALUE;

  private final Context context;
  private final Obligation obligation;
  private @Nullable IdentityHashMap<Code, Code> parents;
  private @Nullable IdentityHashMap<Formula, Set<Term.Variable>> variables;
  private final Set<Global> functionsNamed = new LinkedHashSet<>(0);
  private int expansions;

  public Prover(
      Obligation obligation, Theory theory, Subtyping subtyping, Budget budget, boolean precise) {
    this.obligation = obligation;
    this.theory = theory;
    this.budget = budget;
    this.precise = precise;
    this.context = new Context(subtyping, budget, theory.invariants());
  }

  /** Whether a run that failed is worth repeating with precise binders. */
  public boolean wasBlurred() {
    return blurred && !precise;
  }

  public Answer answer(Demand demand) {
    Goals goals = demand.goals();
    if (obligation instanceof Obligation.Invariants) {
      return new Answer(Invariants.proof(goals), List.of());
    } else if (demand.kind() == Demand.Kind.DIVISION) {
      return new Answer(divide(goals, Branch.MOST_UNFOLDINGS), List.of());
    } else if (demand.kind() == Demand.Kind.JOIN) {
      Proof folded =
          withEffort(JOIN_EFFORT, () -> Trials.fold(new Search(this, Expectation.NONE), demand));
      return new Answer(folded == null ? new Proof(List.of()) : folded, List.of());
    } else if (goals.hypothesis() != null) {
      Induction induction = new Induction(this);
      Proof proof = induction.prove(goals);
      return new Answer(proof == null ? Proof.GAP : proof, induction.obstacles);
    }
    Search search = new Search(this, new Expectation(this, demand));
    long effort = DEMAND_EFFORT + Search.EFFORT_PER_VALUE * goals.state().nextIdentifier();
    Proof proof = withEffort(effort, () -> search.prove(goals));
    if (proof == null
        && goals.goals().size() == 1
        && goals.formula(0) instanceof Formula.HasField) {
      proof = readUnknown(goals);
    }
    return new Answer(proof == null ? Proof.GAP : proof, search.obstacles);
  }

  /** Shows that a field is there, case by case, where it cannot be shown to be owned or shared. */
  private @Nullable Proof readUnknown(Goals goals) {
    Search search = new Search(this, Expectation.NONE);
    search.mayReadUnknown = true;
    return search.solve(goals, Branch.ROOT);
  }

  /** Unfolds the predicates that can be only one way, so that each side can take its part. */
  private Proof divide(Goals goals, int unfoldings) {
    List<Chunk> heap = goals.state().heap();
    for (int index = 0; index < heap.size() && unfoldings > 0; index++) {
      if (heap.get(index) instanceof Chunk.Choice
          || (heap.get(index) instanceof Chunk.Instance instance
              && instance.formula().definition().body() != null)) {
        Step.Split split = new Step.Split.Owned(index);
        List<Goals> cases = Splits.of(goals, split);
        if (cases.size() <= 1 || heap.get(index) instanceof Chunk.Choice) {
          List<Proof> proofs = new ArrayList<>();
          for (Goals each : cases) {
            proofs.add(divide(each, unfoldings - 1));
          }
          return new Proof(List.of(new Step.Cases(split, proofs)));
        }
      }
    }
    return new Proof(List.of());
  }

  /** Whether a little search refutes a state, and not the one before its guard was assumed. */
  public boolean isVacuous(State before, State after) {
    boolean plain = after.heap().isEmpty();
    for (Formula fact : plain ? after.logSince(before) : List.<Formula>of()) {
      plain &=
          fact instanceof Formula.Is is
              && !is.type().mentionsTerms()
              && after.facts(is.subject()).isEmpty();
    }
    return (after.isAbsurd() || (!plain && refutes(after))) && !refutes(before);
  }

  private boolean refutes(State state) {
    Goals goals = new Goals(state, Goals.Mode.PURE, Formulas.FALSE);
    Search search = new Search(this, Expectation.NONE);
    search.allowed.add(Search.Means.LAWS);
    return withEffort(VACUITY_EFFORT, () -> search.solve(goals, Branch.GLANCE)) != null;
  }

  /** Runs a search that may be given up after some steps, and returns null if it is. */
  <T> @Nullable T withEffort(long steps, Supplier<@Nullable T> work) {
    long outer = effortEnds;
    effortEnds = Math.min(outer, budget.spent() + steps);
    try {
      return work.get();
    } catch (Search.Exhausted exhausted) {
      if (budget.spent() > outer) {
        throw exhausted;
      }
      return null;
    } finally {
      effortEnds = outer;
    }
  }

  /** Returns the proofs for {@link Step.Expand}, or null. */
  @Nullable List<Proof> expand(Goals goals, int goal) {
    if (expansions >= DEEPEST_EXPANSION) {
      return null;
    }
    List<Proof> proofs = new ArrayList<>();
    Oracle recorder =
        demand -> {
          Proof proof = proofs.contains(Proof.GAP) ? Proof.GAP : answer(demand).proof();
          proofs.add(proof);
          return proof;
        };
    expansions++;
    try {
      return Specifications.expand(goals, goal, recorder, new Replay(theory, Trace.NONE))
          ? proofs
          : null;
    } finally {
      expansions--;
    }
  }

  /** Returns a type of what a function returns for arguments of some types, or null. */
  @Nullable Type resultOf(State state, Term function, List<Type> parameters) {
    Change change = state.withoutHeap().change();
    List<Term> arguments = new ArrayList<>();
    for (Type parameter : parameters) {
      arguments.add(change.fresh("argument", parameter));
    }
    Goals goals = new Goals(change.state(), new Invocation(function, List.of(), arguments));
    if (expansions >= DEEPEST_EXPANSION) {
      return null;
    }
    expansions++;
    try {
      Proof proof = new Search(this, Expectation.NONE).prove(goals);
      return proof == null
          ? null
          : resultOf(state, new Replay(theory, Trace.NONE).run(goals, proof));
    } finally {
      expansions--;
    }
  }

  private Type resultOf(State outside, List<Goals> calls) {
    List<Type> results = new ArrayList<>();
    for (Goals met : calls) {
      Invocation.Choice choice = Objects.requireNonNull(met.choice());
      Change change = met.state().change();
      Term.Variable result = change.fresh("result");
      State after =
          change
              .assume(
                  new Bindings()
                      .bind(choice.result(), result)
                      .apply(choice.promise().postcondition()))
              .state();
      blurred = true;
      Type type =
          precise ? Generalization.describe(after, outside, result) : Summaries.of(after, result);
      results.add(
          after.isAbsurd()
              ? Types.NEVER
              : outside.hasInScope(FreeVariables.of(type)) ? type : Shapes.of(type));
    }
    return Summaries.union(context.subtyping(), results);
  }

  Context context() {
    return context;
  }

  /** Returns, for each expression of the body, the one that it stands in. */
  IdentityHashMap<Code, Code> parents() {
    if (parents == null) {
      parents = new IdentityHashMap<>();
      Deque<Code> waiting = new ArrayDeque<>();
      if (obligation instanceof Obligation.Function function) {
        waiting.add(function.body());
      }
      while (!waiting.isEmpty()) {
        Code code = waiting.remove();
        for (Code part : Parts.of(code)) {
          parents.put(part, code);
          if (part instanceof Code.Value value && value.term() instanceof Global global) {
            functionsNamed.add(global);
          }
          waiting.add(part);
        }
      }
    }
    return parents;
  }

  /** Returns the top-level functions that the body names, in a fixed order. */
  Set<Global> functionsNamed() {
    parents();
    return functionsNamed;
  }

  Set<Term.Variable> variables(Formula formula) {
    if (variables == null) {
      variables = new IdentityHashMap<>();
    }
    return variables.computeIfAbsent(formula, key -> FreeVariables.of(key).values());
  }
}
