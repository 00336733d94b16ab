package io.typehl.core.kernel.program;

import io.typehl.core.arithmetic.RefutationChecker;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Table;
import io.typehl.core.proof.Refutation;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The root of every derivation, and the one place that says "proved". */
public final class Kernel {
  private Kernel() {}

  /**
   * Runs the rules on an obligation, with the oracle's choices.
   *
   * @return null if some demand has no proof
   * @throws Refusal at a choice that is wrong
   */
  public static @Nullable CheckedProof prove(
      Obligation obligation,
      Established established,
      Oracle oracle,
      Trace trace,
      Subtyping subtyping,
      Budget budget) {
    Theory theory = established.theory();
    subtyping.charge(budget);
    CheckedArithmetic arithmetic = new CheckedArithmetic(oracle, new RefutationChecker());
    Context context = new Context(subtyping, budget, theory.invariants(), arithmetic);
    Path start = Path.start(new State(context));
    Replay replay = new Replay(theory, obligation.form() == Obligation.Form.INVARIANTS, trace);
    Flow flow = new Flow(new Rules(oracle, trace, replay));
    Shown shown =
        switch (obligation.form()) {
          case FUNCTION -> function(flow, (Obligation.Function) obligation, start);
          case SIGNATURES ->
              signatures(flow, ((Obligation.Signatures) obligation).written(), start);
          case ENTAILMENT -> entailment(flow, ((Obligation.Entailment) obligation).claim(), start);
          case INCLUSION -> inclusion(flow, (Obligation.Inclusion) obligation, start);
          case INVARIANTS ->
              invariants(flow, ((Obligation.Invariants) obligation).group(), theory, context);
        };
    Exits exits = flow.exits();
    return exits.complete() ? new CheckedProof(obligation, exits.laws().list(), shown) : null;
  }

  /**
   * Runs the {@linkplain PlainRules typing rules} on a function. Such a proof does not say what the
   * function touches, so it cannot be used to look for races.
   *
   * @return null if those rules do not show that it meets its signature
   */
  public static @Nullable CheckedProof type(
      Obligation.Function function, Typist typist, Subtyping subtyping, Budget budget) {
    if (!function.written().isEmpty() || function.function().kind() != Global.Kind.DEFINED) {
      return null;
    }
    subtyping.charge(budget);
    State start = new State(new Context(subtyping, budget, new Table<>(), (all, steps) -> false));
    try {
      PlainRules.function(typist, function.function().signature(), function.body(), start);
      return new CheckedProof(function, List.of(), Shown.NOTHING);
    } catch (PlainRules.Untyped untyped) {
      return null;
    }
  }

  /**
   * What others may rely on, if the proof is complete.
   *
   * @param effects what each case of a function may touch
   * @param claim the claim that was proved, which is exact if its proof was, or a measure's law
   */
  record Shown(
      List<Effects> effects,
      @Nullable Claim claim,
      Map<Definition, Formula> invariants,
      List<Measures.Descent> descents) {
    static final Shown NOTHING = new Shown(List.of(), null, Map.of(), List.of());
  }

  private static Shown function(Flow flow, Obligation.Function function, Path start) {
    Signature signature = function.function().signature();
    signatures(flow, Lists.append(function.written(), signature), start);
    List<Specifications.Instance> instances =
        Specifications.specCase(flow, signature, function.body(), start);
    List<Effects> effects =
        new ArrayList<>(Collections.nCopies(signature.cases().size(), Effects.NONE));
    for (Specifications.Instance each : instances) {
      effects.set(each.index(), effects.get(each.index()).plus(each.uses(), each.entry()));
    }
    if (function.function().kind() != Global.Kind.MEASURE) {
      return new Shown(effects, null, Map.of(), List.of());
    }
    Specifications.Instance only = instances.get(0);
    Claim law = Measures.definition(function.function(), only);
    return new Shown(effects, law, Map.of(), Measures.descents(function.function(), only));
  }

  private static Shown signatures(Flow flow, List<Signature> written, Path start) {
    for (Signature signature : written) {
      Specifications.separate(flow, signature, start);
    }
    return Shown.NOTHING;
  }

  private static Shown entailment(Flow flow, Claim claim, Path start) {
    boolean exact = Claims.entail(flow, claim, start.state());
    Claim shown = new Claim(claim.binders(), claim.left(), claim.right(), exact);
    return new Shown(List.of(), shown, Map.of(), List.of());
  }

  private static Shown inclusion(Flow flow, Obligation.Inclusion inclusion, Path start) {
    Claims.include(flow, inclusion, start.state());
    return Shown.NOTHING;
  }

  private static Shown invariants(
      Flow flow, List<Definition> group, Theory theory, Context context) {
    Map<Definition, Formula> proposed = Map.copyOf(flow.rules.oracle().invariants(group));
    Claims.preserve(
        flow, group, proposed, context.withInvariants(theory.withFacts(proposed).invariants()));
    return new Shown(List.of(), null, proposed, List.of());
  }

  /** Arithmetic that takes the oracle's word for nothing. */
  private record CheckedArithmetic(Oracle oracle, RefutationChecker checker)
      implements Context.Arithmetic {

    @Override
    public boolean isContradictory(Chain<Formula> premises, Budget budget) {
      Refutation refutation = oracle.refute(premises, budget);
      Refusal.unless(
          refutation == null || checker.accepts(premises, refutation, budget),
          "the arithmetic does not follow");
      return refutation != null;
    }
  }
}
