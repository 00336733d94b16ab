package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Rules;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Refutation;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Context;
import io.typehl.core.state.Departure;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The oracle that searches. It serves one run of the rules on one declaration. */
public final class Prover implements Oracle {
  private static final int DEEPEST_EXPANSION = 6;
  private static final long VACUITY_EFFORT = 4_000;

  /**
   * The steps after which one demand counts as not proved, so that a wrong program fails quickly.
   */
  private static final long DEMAND_EFFORT = 2_000_000;

  private static final int MOST_USES = 3;
  private static final int MOST_KEPT_APART = 48;

  /** A proof, or else what stopped the search. */
  public record Answer(@Nullable Proof proof, List<Obstacle> obstacles) {}

  /** Where the invariants of loops and the types of closures come from. */
  public interface Adviser {
    /** Returns what to add to a loop's written invariant. */
    Formula invariant(Code.Loop code, Path before);

    /** Is told that the search is about to give the elements of a slice a wider type. */
    void widened(State state, Formula.Slice slice, Type content);

    /** Whether what single elements hold matters, so that slices are not to be made one. */
    default boolean relatesElements() {
      return false;
    }

    /** Returns the type of a closure, or null for the one that is written. */
    @Nullable Type typeOf(Code.Lambda code, Path before);
  }

  public final Obligation obligation;
  public final Theory theory;
  final Solver solver = new Solver();
  final Replay replay;
  final Budget budget;
  final Conjectures conjectures = new Conjectures(this);
  final Definitions definitions = new Definitions(this);

  /** Whether a type binder is given the singletons of values, rather than their plain types. */
  final boolean precise;

  /**
   * Whether a cell was shared that nothing asked to be, so that later errors may be that guess's.
   */
  public boolean sharedOnAGuess;

  /** Whether being precise could have changed a choice. */
  boolean blurred;

  /** How many demands have failed although the oldest facts were read. */
  int fruitlessLookBacks;

  /** The count of the budget's steps at which the innermost optional effort is given up. */
  long effortEnds = Long.MAX_VALUE;

  /** The parts of a postcondition that some join could not keep. */
  final Set<Formula> brokenPromises = new HashSet<>(0);

  private final Context context;
  private final IdentityHashMap<Path, Proof> joins = new IdentityHashMap<>(0);
  private @Nullable Divisions divisions;
  private @Nullable IdentityHashMap<Code, Code> parents;
  private @Nullable IdentityHashMap<Formula, Set<Term.Variable>> variables;
  private final Set<Global> functionsNamed = new LinkedHashSet<>(0);
  private final IdentityHashMap<Term.Variable, List<Code>> uses = new IdentityHashMap<>(0);
  private @Nullable Adviser adviser;
  private @Nullable Lemmas lemmas;
  private @Nullable List<Integer> usableLaws;
  private int expansions;
  private int slicesKeptApart;

  public Prover(
      Obligation obligation, Theory theory, Subtyping subtyping, Budget budget, boolean precise) {
    this(obligation, theory, subtyping, budget, precise, null);
  }

  Prover(
      Obligation obligation,
      Theory theory,
      Subtyping subtyping,
      Budget budget,
      boolean precise,
      Context.@Nullable Arithmetic arithmetic) {
    this.obligation = obligation;
    this.theory = theory;
    this.budget = budget;
    this.precise = precise;
    this.context =
        new Context(
            subtyping, budget, theory.invariants(), arithmetic != null ? arithmetic : solver);
    this.replay = new Replay(theory, false, Trace.NONE);
  }

  /** Returns a state of the kernel as the search works on it: its arithmetic needs no evidence. */
  public State own(State state) {
    return state.within(context.withInvariants(state.context().invariants()));
  }

  /** Returns rules that try something out with this search's choices. */
  Rules rules(Trace trace) {
    return new Rules(this, trace, replay);
  }

  @Override
  public @Nullable Script prove(Demand demand) {
    return answer(demand).proof();
  }

  @Override
  public Meeting.Agreement agree(Meeting meeting) {
    return Agreements.find(this, meeting, joins);
  }

  @Override
  public Division divide(Code.Par code, Path before) {
    return divisions().divide(code, before);
  }

  /** Returns the positions of the theory's laws that the obligation can lead to. */
  List<Integer> usableLaws() {
    if (usableLaws == null) {
      usableLaws = theory.laws().isEmpty() ? List.of() : LawIndex.usable(theory.laws(), obligation);
    }
    return usableLaws;
  }

  Divisions divisions() {
    divisions = divisions == null ? new Divisions(this) : divisions;
    return divisions;
  }

  /** Whether to keep slices apart where making them one loses something. Each time costs cases. */
  boolean staysPrecise() {
    blurred = true;
    return precise && slicesKeptApart++ < MOST_KEPT_APART;
  }

  /** Whether the branches of some code keep their own slices, for an invariant about elements. */
  boolean keepsElements(Code site) {
    return adviser != null
        && adviser.relatesElements()
        && !SliceCuts.hasLoop(site)
        && slicesKeptApart++ < MOST_KEPT_APART;
  }

  /** Returns the type for some slices in some states that are to become one. */
  Type merging(List<State> states, List<List<Formula.Slice>> slices, Type content) {
    for (int index = 0; adviser != null && index < states.size(); index++) {
      for (Formula.Slice slice : slices.get(index)) {
        adviser.widened(states.get(index), slice, content);
      }
    }
    return content;
  }

  /** From now on, shares its conjectures with other searches. */
  public void recall(Lemmas shared) {
    lemmas = shared;
  }

  public Lemmas lemmas() {
    lemmas = lemmas == null ? new Lemmas() : lemmas;
    return lemmas;
  }

  /** From now on, takes the invariants of loops from an adviser. */
  public void consult(Adviser chosen) {
    adviser = chosen;
  }

  @Override
  public Formula invariant(Code.Loop code, Path before) {
    return adviser == null ? Formulas.TRUE : adviser.invariant(code, before);
  }

  @Override
  public @Nullable Type typeOf(Code.Lambda code, Path before) {
    return adviser == null ? null : adviser.typeOf(code, before);
  }

  @Override
  public @Nullable Refutation refute(Chain<Formula> premises, Budget steps) {
    return solver.refute(premises, steps);
  }

  @Override
  public Map<Definition, Formula> invariants(List<Definition> group) {
    return Invariants.find(group, this);
  }

  /** Returns what the left sides use, of the {@code par}s in whose right sides a path is. */
  public List<Departure> rivals(Path path) {
    List<Departure> rivals = new ArrayList<>();
    for (Trail trail = path.trail(); trail != null && divisions != null; trail = trail.earlier()) {
      if (trail instanceof Trail.Entered entered && entered.branch() == 1) {
        rivals.addAll(0, divisions.rivals(entered.construct()));
      }
    }
    return rivals;
  }

  /** Whether a run that failed is worth repeating with precise binders. */
  public boolean wasBlurred() {
    return blurred && !precise;
  }

  public Answer answer(Demand demand) {
    Goals goals = demand.goals().withState(own(demand.goals().state()));
    if (obligation instanceof Obligation.Invariants) {
      return new Answer(Invariants.proof(goals), List.of());
    } else if (demand.kind() == Demand.Kind.DIVISION
        && demand.code() instanceof Code.Lambda closure) {
      return new Answer(new Preparations(this, demand).beforeClosure(closure, goals), List.of());
    } else if (demand.kind() == Demand.Kind.ELEMENT && goals.state().isRefuted()) {
      // On a path that no run takes any slice would do, and the heap would not match at a join.
      return new Answer(Proof.ABSURD, List.of());
    } else if (demand.kind() == Demand.Kind.DIVISION) {
      return new Answer(
          new Preparations(this, demand).beforePar(goals, Branch.MOST_UNFOLDINGS), List.of());
    } else if (demand.isOptional()
        && !mayOwnElements(goals.state(), Objects.requireNonNull(demand.subject()))) {
      return new Answer(null, List.of());
    } else if (demand.kind() == Demand.Kind.JOIN && joins.containsKey(demand.path())) {
      return new Answer(joins.remove(demand.path()), List.of());
    }
    Expectation expectation = new Expectation(this, demand);
    Cases opened =
        goals.invocation() == null ? null : new Preparations(this, demand).beforeCall(goals);
    Proof plain =
        opened != null || precise || goals.invocation() == null
            ? null
            : PlainCalls.prove(this, goals.state(), goals.invocation());
    if (plain != null) {
      return new Answer(plain, List.of());
    }
    List<Proof> rest = new ArrayList<>(0);
    for (Goals each : opened == null ? List.<Goals>of() : opened.open()) {
      Proof proof = search(each, expectation).proof();
      if (proof == null) {
        return search(goals, expectation);
      }
      rest.add(proof);
    }
    return opened != null ? new Answer(opened.proof(rest), List.of()) : search(goals, expectation);
  }

  private static boolean mayOwnElements(State state, Term array) {
    return !Stretches.of(state, state.heap(), array).isEmpty()
        || state.heap().stream()
            .anyMatch(chunk -> chunk instanceof Chunk.Instance || chunk instanceof Chunk.Choice);
  }

  /** Searches for a proof of goals whose state is this search's {@linkplain #own own}. */
  public Answer search(Goals goals) {
    return search(goals, Expectation.NONE);
  }

  Answer search(Goals goals, Expectation expectation) {
    if (goals.hypothesis() != null) {
      Induction induction = new Induction(this);
      return new Answer(induction.prove(goals), induction.obstacles);
    }
    Search search = new Search(this, expectation);
    long effort = DEMAND_EFFORT + Search.EFFORT_PER_VALUE * goals.state().nextIdentifier();

    Proof proof = goals.invocation() == null ? null : Guards.prove(this, goals, expectation);
    proof = proof != null ? proof : withEffort(effort, () -> search.prove(goals));
    fruitlessLookBacks += proof == null && search.allowed.contains(Search.Means.OLD_FACTS) ? 1 : 0;
    if (proof == null && goals.formula() instanceof Formula.HasField) {
      proof = readUnknown(goals);
    }
    return new Answer(proof, search.obstacles);
  }

  /** Shows that a field is there, case by case, where it cannot be shown to be owned or shared. */
  private @Nullable Proof readUnknown(Goals goals) {
    Search search = new Search(this, Expectation.NONE);
    search.mayReadUnknown = true;
    return search.solve(goals, Branch.ROOT);
  }

  /** Whether a little search refutes a state, and not the one before its guard was assumed. */
  public boolean isVacuous(State before, State after) {
    boolean plain = after.heap().isEmpty();
    for (Formula fact : plain ? after.logSince(before) : List.<Formula>of()) {
      plain &=
          fact instanceof Formula.Is is
              ? !is.type().mentionsTerms() && after.facts(is.subject()).isEmpty()
              : fact instanceof Formula.Equal equal && equal.right() instanceof Term.Data;
    }
    return (after.isAbsurd() || (!plain && refutes(after))) && !refutes(before);
  }

  private boolean refutes(State state) {
    Goals goals = new Goals(own(state), Goals.Mode.PURE, Formulas.FALSE);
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

  /** Gives up the innermost optional effort, if its steps are spent. */
  void checkEffort() {
    if (budget.spent() > effortEnds) {
      throw new Search.Exhausted();
    }
  }

  /** Returns the proofs for {@link Step.Expand}, or null. */
  @Nullable List<Script> expand(Goals goals, int goal) {
    if (expansions >= DEEPEST_EXPANSION) {
      return null;
    }
    expansions++;
    try {
      Expansions premises = new Expansions(this, goals, goal);
      return premises.failure() == null ? premises.proofs() : null;
    } finally {
      expansions--;
    }
  }

  /** Returns a type of what a function returns for arguments of some types, or null. */
  @Nullable Type resultOf(State state, Term function, List<Type> parameters) {
    Change change = state.withoutHeap().change();
    List<Term> arguments = new ArrayList<>();
    for (Type parameter : parameters) {
      arguments.add(change.fresh("argument", null, parameter));
    }
    Goals goals = new Goals(change.state(), new Invocation(function, List.of(), arguments));
    if (expansions >= DEEPEST_EXPANSION) {
      return null;
    }
    expansions++;
    try {
      Proof proof = new Search(this, Expectation.NONE).prove(goals);
      return proof == null ? null : resultOf(state, replay.run(goals, proof).cases());
    } finally {
      expansions--;
    }
  }

  private Type resultOf(State outside, List<Goals> calls) {
    List<Type> results = new ArrayList<>();
    for (Goals met : calls) {
      Invocation.Choice choice = Objects.requireNonNull(met.choice());
      Change change = met.state().change();
      Term.Variable result = change.fresh("result", null);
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

  public Context context() {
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
          } else if (part instanceof Code.Value value
              && value.term() instanceof Term.Variable name) {
            uses.computeIfAbsent(name, key -> new ArrayList<>()).add(part);
          }
          waiting.add(part);
        }
      }
    }
    return parents;
  }

  /** Returns the first few places where the body uses a name, the outermost first. */
  List<Code> uses(Term.Variable name) {
    parents();
    List<Code> all = uses.getOrDefault(name, List.of());
    return all.subList(0, Math.min(all.size(), MOST_USES));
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
