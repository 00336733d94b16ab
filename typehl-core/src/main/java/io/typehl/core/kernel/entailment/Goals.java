package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Script;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An entailment in progress: the state entails all the goals, for some values of the placeholders,
 * and what it still owns then is the frame. It never changes once it is handed out. It is no
 * theorem: only {@link Replay} decides that a proof is one.
 */
public final class Goals implements Script.Progress {
  /** What a proof may do to the heap. */
  public enum Mode {
    /** Take, share, and leave a frame. */
    FRAMING,
    /** Take everything, and share nothing. */
    EXACT,
    /** Only look. */
    PURE
  }

  /**
   * A law whose left side is being proved.
   *
   * @param suspended the goals to resume
   * @param measure for the induction hypothesis on a binder, the value given to it
   */
  public record Detour(
      List<Goal> suspended, Formula conclusion, boolean inductive, Term measure, int taken) {}

  /**
   * The claim that is being proved.
   *
   * @param values what its binders stand for here; the unit for a type binder
   */
  public record Hypothesis(Claim claim, List<Term> values, Step.@Nullable Induct measure) {}

  State state;
  Mode mode;
  List<Goal> goals = List.of();
  List<Detour> detours = List.of();
  Map<Type.Parameter, Type> openTypes = Map.of();
  int nextPlaceholder = Binder.FIRST_PLACEHOLDER;

  /** How many owned fields have been taken or shared, and are held apart from the heap. */
  int taken;

  @Nullable Hypothesis hypothesis;
  @Nullable Invocation invocation;
  Invocation.@Nullable Choice choice;
  List<Formula.Is> promises = List.of();
  List<Term> witnesses = List.of();
  @Nullable Code site;

  /** Whether what is left over is dropped, so that no resource may be. */
  boolean last;

  public Goals(State state, Mode mode, Formula goal) {
    this.state = state;
    this.mode = mode;
    this.goals = goal.equals(Formulas.TRUE) ? List.of() : flatten(goal, null);
  }

  /** Makes the goals of a call: to choose a case, and to meet its guard. */
  public Goals(State state, Invocation invocation) {
    this(state, Mode.FRAMING, Formulas.TRUE);
    this.invocation = invocation;
  }

  /** Returns the goal that a formula holds of some values, which the proof must choose. */
  public static Goals forSome(State state, List<Term.Variable> variables, Formula formula) {
    Goals goals = new Goals(state, Mode.FRAMING, formula);
    if (!variables.isEmpty()) {
      Bindings placeholders = goals.open(variables);
      goals.goals = flatten(placeholders.apply(formula), null);
      goals.witnesses = placeholders.applyToTerms(variables);
    }
    return goals;
  }

  /**
   * Makes a placeholder for each variable. It changes this object, which must be a private copy.
   */
  Bindings open(List<Term.Variable> variables) {
    Bindings placeholders = new Bindings();
    for (Term.Variable variable : variables) {
      placeholders.bind(variable, placeholder(variable));
    }
    return placeholders;
  }

  Term placeholder(Term.Variable variable) {
    return new Term.Variable(nextPlaceholder++, variable.name(), null);
  }

  /**
   * Returns these goals, with the expression that they are for, which a departing chunk records.
   */
  public Goals at(Code expression) {
    Goals next = copy();
    next.site = expression;
    return next;
  }

  /** Returns the values chosen so far for the variables of {@link #forSome}. */
  public List<Term> witnesses() {
    return witnesses;
  }

  /** Returns the conjunction of the goals. */
  public Formula formula() {
    return goals.size() == 1 ? formula(0) : new Formula.All(Lists.map(goals, Goal::formula));
  }

  Goals copy() {
    Goals copy = new Goals(state, mode, Formulas.TRUE);
    copy.goals = goals;
    copy.detours = detours;
    copy.openTypes = openTypes;
    copy.nextPlaceholder = nextPlaceholder;
    copy.taken = taken;
    copy.hypothesis = hypothesis;
    copy.invocation = invocation;
    copy.choice = choice;
    copy.promises = promises;
    copy.witnesses = witnesses;
    copy.site = site;
    copy.last = last;
    return copy;
  }

  public State state() {
    return state;
  }

  public Mode mode() {
    return mode;
  }

  public List<Goal> goals() {
    return goals;
  }

  public Formula formula(int goal) {
    return Refusal.at(goals, goal).formula();
  }

  /** Returns the laws being applied, innermost last. */
  public List<Detour> detours() {
    return detours;
  }

  /** Returns the type placeholders that have no type yet, with their bounds. */
  public List<Type.Parameter> openTypes() {
    return List.copyOf(openTypes.keySet());
  }

  public Type bound(Type.Parameter placeholder) {
    return openTypes.getOrDefault(placeholder, Types.ANY);
  }

  public @Nullable Hypothesis hypothesis() {
    return hypothesis;
  }

  public @Nullable Invocation invocation() {
    return invocation;
  }

  public Invocation.@Nullable Choice choice() {
    return choice;
  }

  public List<Formula.Is> promises() {
    return promises;
  }

  /** Returns these goals, after which the frame is dropped. */
  public Goals dropping() {
    Goals next = copy();
    next.last = true;
    return next;
  }

  /** Returns a chunk that is owned and may not be left over, if there is one. */
  public @Nullable Chunk leftOver() {
    for (Chunk chunk : last || mode == Mode.EXACT ? state.heap() : List.<Chunk>of()) {
      if (mode == Mode.EXACT
          || (!(chunk instanceof Chunk.Field) && chunk.formula().holdsResource())) {
        return chunk;
      }
    }
    return null;
  }

  /** Whether nothing is left to prove or to choose. */
  public boolean isFinished() {
    for (Term witness : witnesses) {
      if (witness.mentionsPlaceholder()) {
        return false;
      }
    }
    return goals.isEmpty()
        && detours.isEmpty()
        && openTypes.isEmpty()
        && leftOver() == null
        && (invocation == null || (choice != null && !outcomes(choice).mentionsPlaceholder()));
  }

  /** Returns one formula that mentions all that the chosen case promises. */
  public static Formula outcomes(Invocation.Choice choice) {
    Formula normal = choice.promise().postcondition();
    List<Formula> raised = List.copyOf(choice.promise().raises().values());
    return raised.isEmpty() ? normal : new Formula.Either(Lists.append(raised, normal));
  }

  /** Returns these goals with one dropped, as a step that proves it apart leaves them. */
  public Goals without(int goal) {
    return replace(goal, Formulas.TRUE);
  }

  /** Returns these goals with only one formula to prove, for the search to try something out. */
  public Goals only(Formula formula) {
    Goals trial = apart(state, formula);
    trial.nextPlaceholder = nextPlaceholder;
    trial.openTypes = openTypes;
    return trial;
  }

  Goals replace(int goal, Formula formula) {
    List<Goal> all = new ArrayList<>(goals);
    all.addAll(goal + 1, flatten(formula, Refusal.at(goals, goal)));
    all.remove(goal);
    Goals next = copy();
    next.goals = all;
    return next;
  }

  /** Adds goals at the end. It changes this object, which must be a private copy. */
  Goals add(List<Formula> formulas) {
    goals = Lists.concat(goals, flatten(new Formula.All(formulas), null));
    return this;
  }

  /** Sets the goals of a private copy aside, until others are met and give a conclusion. */
  Goals suspend(Formula conclusion, boolean inductive, Term measure) {
    detours = Lists.append(detours, new Detour(goals, conclusion, inductive, measure, taken));
    goals = List.of();
    return this;
  }

  public Goals withState(State changed) {
    Goals next = copy();
    next.state = changed;
    return next;
  }

  /** Returns a pure goal in another state, where nothing is owned for the taking. */
  Goals apart(State other, Formula goal) {
    Goals inner = new Goals(other, Mode.PURE, goal);
    inner.hypothesis = hypothesis;
    inner.promises = promises;
    return inner;
  }

  static List<Goal> flatten(Formula formula, @Nullable Goal parent) {
    if (!(formula instanceof Formula.All all)) {
      return List.of(
          parent == null
              ? new Goal(formula, formula, 0)
              : new Goal(formula, parent.origin(), parent.depth() + 1));
    }

    List<Goal> flat = new ArrayList<>();
    for (Formula part : all.parts()) {
      flat.addAll(flatten(part, parent));
    }
    return flat;
  }
}
