package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Context;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/** The rules that use something universal: a callee's case, a law, or an induction hypothesis. */
public final class LawRules {
  private LawRules() {}

  /** Returns what proves a claim that has no class binder. */
  public static Goals start(Claim claim, Context context) {
    List<Term> values = new ArrayList<>();
    Opening opening = Opening.of(new State(context), Environment.EMPTY, claim.binders()).get(0);
    for (Binder binder : claim.binders()) {
      Refusal.unless(binder.instances().isEmpty(), "a claim over a class is not well-formed here");
      values.add(opening.scope().find(binder) instanceof Term value ? value : Term.Constant.UNIT);
    }
    Goals.Mode mode = claim.exact() ? Goals.Mode.EXACT : Goals.Mode.FRAMING;
    Goals goals =
        new Goals(opening.assume(claim.left()), mode, opening.scope().apply(claim.right()));
    goals.hypothesis = new Goals.Hypothesis(claim, values, null);
    return goals.dropping();
  }

  /** Chooses the measure. {@link Replay} allows that only before any split, so all cases agree. */
  public static Goals induct(Goals goals, Step.Induct measure) {
    Goals.Hypothesis open = goals.hypothesis;
    if (open == null || open.measure() != null) {
      throw new Refusal("there is no claim to prove by induction");
    }
    Goals next = goals.copy();
    next.hypothesis = new Goals.Hypothesis(open.claim(), open.values(), measure);
    return next;
  }

  /** One call uses one case and one choice of binders (rule 1), met by one entailment. */
  static Goals call(Goals goals, Step.Call step) {
    Invocation call = goals.invocation;
    if (call == null || goals.choice != null || !goals.detours.isEmpty()) {
      throw new Refusal("there is no call whose case is to be chosen");
    }
    Signature signature = Refusal.at(call.options(goals.state), step.option());
    Signature.Case chosen = Refusal.at(signature.cases(), step.index());
    Refusal.unless(call.fits(signature), "the call has another arity");
    for (int i = 0; i < call.explicit().size(); i++) {
      Type written = call.explicit().get(i);
      Refusal.unless(
          written.equals(Types.UNSPECIFIED) || written.equals(Refusal.at(step.instantiation(), i)),
          "the program gives another binder");
    }
    Goals next = goals.copy();
    Bindings bindings = new Bindings().bind(signature.parameters(), call.arguments());
    List<Formula> bounds =
        Placeholders.instantiate(next, chosen.binders(), step.instantiation(), bindings);

    next.choice = call.choose(goals.state, signature, step.option(), step.index(), bindings);
    return next.add(Lists.append(bounds, next.choice.promise().guard()));
  }

  /** Returns what a row says. {@link Replay} checks the proof of a derived one. */
  public static Claim claim(Goals goals, Step.Row row, Theory theory) {
    List<Formula.Exists> denied = goals.state.denied();
    return switch (row.form()) {
      case STATED -> Refusal.at(theory.laws(), ((Step.Row.Stated) row).index()).claim();
      case HYPOTHESIS ->
          Refusal.present(goals.hypothesis, "there is no induction hypothesis").claim();
      case DENIED -> denial(Refusal.at(denied, ((Step.Row.Denied) row).index()));
      case UNIVERSAL -> universal(Refusal.at(denied, ((Step.Row.Universal) row).index()));
      case CUT -> cut(Admission.closed(goals.state, ((Step.Row.Cut) row).formula()));
      case DERIVED ->
          Admission.closed(new State(goals.state.context()), ((Step.Row.Derived) row).claim());
    };
  }

  private static Claim cut(Formula formula) {
    return new Claim(List.of(), formula, formula, true);
  }

  private static Claim denial(Formula denied) {
    return new Claim(List.of(), denied, Formulas.FALSE, true);
  }

  private static Claim universal(Formula.Exists denied) {
    return new Claim(
        List.copyOf(denied.variables()), Formulas.TRUE, Formula.not(denied.body()), true);
  }

  /**
   * Whether a law may be used in a mode: one that owns may share or drop, unless it is exact. Only
   * a call releases a resource, so no axiom that would is used.
   */
  public static boolean allows(Goals.Mode mode, Claim law) {
    if (law.left().holdsResource() && !law.right().holdsResource() && !law.right().isFalse()) {
      return false;
    }
    return law.left().isPure()
        || mode == Goals.Mode.FRAMING
        || (mode == Goals.Mode.EXACT && law.exact());
  }

  /** Starts to apply a claim. {@link Replay} checks that it is the one that the step names. */
  public static Goals apply(Goals goals, Claim law, Step.Apply step) {
    Refusal.unless(allows(goals.mode, law), "the law may share or drop ownership");
    Goals next = goals.copy();
    Bindings bindings = new Bindings();
    List<Formula> bounds =
        Placeholders.instantiate(next, law.binders(), step.instantiation(), bindings);
    boolean inductive = step.row() instanceof Step.Row.Hypothesis;
    Term measure = Term.Constant.UNIT;
    if (inductive && measure(goals).binder() != Step.Induct.HEAP) {
      measure =
          bindings.apply(
              Refusal.as(Term.Variable.class, Refusal.at(law.binders(), measure(goals).binder())));
    }
    next.suspend(bindings.apply(law.right()), inductive, measure);
    return next.add(Lists.append(bounds, bindings.apply(law.left())));
  }

  /** A law consumes what its left side owns, and gives back what its right side does (rule 2). */
  static Goals conclude(Goals goals) {
    Goals.Detour detour = Refusal.at(goals.detours, goals.detours.size() - 1);
    Refusal.unless(
        goals.goals.isEmpty() && !detour.conclusion().mentionsPlaceholder(),
        "the law's left side is not proved");
    Refusal.unless(!detour.inductive() || descends(goals), "the induction does not descend");
    Goals next = goals.withState(goals.state.assume(detour.conclusion()));
    next.goals = detour.suspended();
    next.detours = goals.detours.subList(0, goals.detours.size() - 1);
    next.taken = detour.taken();
    return next;
  }

  /**
   * Whether the hypothesis is being used on a smaller instance. No rule adds a field to the heap,
   * so the part that its left side took is smaller if any field is outside that part.
   */
  public static boolean descends(Goals goals) {
    Goals.Detour detour = goals.detours.get(goals.detours.size() - 1);
    Goals.Hypothesis hypothesis = goals.hypothesis;
    int binder = measure(goals).binder();
    if (hypothesis != null && binder != Step.Induct.HEAP) {
      return goals.state.isInside(detour.measure(), hypothesis.values().get(binder));
    }
    boolean outside = detour.taken() > 0;
    for (Chunk chunk : goals.state.heap()) {
      outside |=
          (chunk instanceof Chunk.Field field && field.field() != Formula.EVERY_FIELD)
              || (chunk instanceof Chunk.Slice slice && slice.formula().isElement());
    }
    return outside && goals.mode != Goals.Mode.PURE;
  }

  private static Step.Induct measure(Goals goals) {
    return Refusal.present(
        goals.hypothesis == null ? null : goals.hypothesis.measure(),
        "there is no induction hypothesis");
  }
}
