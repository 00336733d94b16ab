package io.typehl.core.kernel;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Change;
import io.typehl.core.state.Context;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The root of every derivation: it runs the rules on a declaration's own obligation, and is the one
 * place that says "proved". Use each object once.
 */
public final class Obligations {
  private static final Term.Variable MEMBER = new Term.Variable("value");

  private final Session session;
  private final Subtyping subtyping;
  private final Budget budget;
  private Effects effects = Effects.NONE;
  private boolean proved;
  private boolean leftOver;

  public Obligations(
      Theory theory, Subtyping subtyping, Budget budget, Oracle oracle, Trace trace) {
    this.session = new Session(oracle, new Replay(theory, trace));
    this.subtyping = subtyping;
    this.budget = budget;
    subtyping.charge(budget);
  }

  /**
   * Returns whether every demand was met, or throws {@link Refusal} at a step that is wrong.
   *
   * @param invariants the facts proposed for {@link Obligation.Invariants}
   */
  public boolean prove(Obligation obligation, Map<Definition, Formula> invariants) {
    State empty = new State(new Context(subtyping, budget, session.replay.theory.invariants()));
    Specifications specifications = new Specifications(session);
    if (obligation instanceof Obligation.Function function) {
      Signature signature = function.function().signature();
      separate(empty, Lists.append(function.written(), signature));
      effects =
          new Effects(
              specifications.check(empty, signature, function.body(), function.function()),
              session.parallelCalls);
    } else if (obligation instanceof Obligation.Signatures signatures) {
      separate(empty, signatures.written());
    } else if (obligation instanceof Obligation.Entailment entailment) {
      entail(entailment.claim(), empty.context());
    } else if (obligation instanceof Obligation.Inclusion inclusion) {
      include(inclusion, empty);
    } else {
      preserve(((Obligation.Invariants) obligation).group(), invariants);
    }
    proved = !session.failed;
    return proved;
  }

  /** Returns the law that a claim has been proved to be. It is exact if its proof was. */
  public Law law(String name, Claim claim) {
    Refusal.unless(proved, "the claim is not proved");
    return new Law(
        name,
        new Claim(
            claim.binders(), claim.left(), claim.right(), !leftOver && !session.replay.inexact),
        false);
  }

  public Set<Law> lawsUsed() {
    return session.replay.lawsUsed();
  }

  public Effects effects() {
    return effects;
  }

  private void separate(State empty, List<Signature> signatures) {
    for (Signature signature : signatures) {
      new Specifications(session).separate(empty, signature);
    }
  }

  /** Each instance of the class binders is a claim of its own, with its own induction. */
  private void entail(Claim claim, Context context) {
    for (Bindings instances : Specifications.instances(claim.binders())) {
      List<Binder> binders = new ArrayList<>();
      for (Binder binder : claim.binders()) {
        if (!(binder instanceof Type.Parameter type)) {
          binders.add(binder);
        } else if (type.instances().isEmpty()) {
          Type.Parameter copy = type.copy(instances);
          instances.bind(type, copy);
          binders.add(copy);
        }
      }
      Goals goals =
          LawRules.start(
              new Claim(
                  binders,
                  instances.apply(claim.left()),
                  instances.apply(claim.right()),
                  claim.exact()),
              context);
      for (Goals finished : session.demand(Demand.Kind.CLAIM, goals, null, null, List.of())) {
        leftOver |= !finished.state.heap().isEmpty();
      }
    }
  }

  /**
   * A state holds only facts that last, so types that negate unstable ones get the emptiness test
   * alone.
   */
  private void include(Obligation.Inclusion inclusion, State empty) {
    boolean decided = true;
    for (Bindings instances : Specifications.instances(inclusion.binders())) {
      Bindings scope = new Bindings();
      Change change = empty.change();
      Specifications.introduce(change, inclusion.binders(), instances, scope);
      Formula goal =
          new Formula.Subtype(scope.apply(inclusion.lower()), scope.apply(inclusion.upper()));
      if (change.state().holds(goal)) {
        session.trace.decided(Demand.Kind.CLAIM, change.state(), goal, new Trail.Start());
      } else if (isLasting(inclusion.lower()) && isLasting(inclusion.upper())) {
        decided = false;
      } else {
        session.demand(
            Demand.Kind.CLAIM,
            new Goals(change.state(), Goals.Mode.PURE, Formulas.FALSE),
            null,
            null,
            List.of());
      }
    }
    if (!decided) {
      List<Binder> binders = Lists.append(inclusion.binders(), MEMBER);
      entail(
          new Claim(
              binders,
              new Formula.Is(MEMBER, inclusion.lower()),
              new Formula.Is(MEMBER, inclusion.upper()),
              true),
          empty.context());
    }
  }

  /** In a {@code subtype} claim a type variable ranges over unstable types too. */
  private static boolean isLasting(Type type) {
    Bindings unstable = new Bindings();
    for (Type.Parameter parameter : FreeVariables.of(type).types()) {
      unstable.bind(
          parameter,
          new Type.Parameter(parameter.name(), false, parameter.bound(), parameter.instances()));
    }
    return Stability.isMonotone(unstable.apply(type));
  }

  /**
   * Fixed-point induction: each body gives its invariant, if the instances in it have theirs. No
   * other instance may enter, so neither an invariant nor its proof may name a predicate.
   */
  private void preserve(List<Definition> group, Map<Definition, Formula> invariants) {
    Context context =
        new Context(subtyping, budget, session.replay.theory.withFacts(invariants).invariants());
    session.replay.elementary = true;
    Refusal.unless(group.containsAll(invariants.keySet()), "an invariant of another definition");
    for (Definition definition : group) {
      Formula invariant = invariants.get(definition);
      if (invariant != null) {
        session.demand(
            Demand.Kind.CLAIM, preservation(definition, invariant, context), null, null, List.of());
      }
    }
  }

  /** Returns what shows that a definition's body gives a formula. */
  public static Goals preservation(Definition definition, Formula invariant, Context context) {
    List<Binder> binders = Lists.append(definition.parameters(), definition.subject());
    Formula body = definition.body();
    if (body == null || !isElementary(invariant)) {
      throw new Refusal("an invariant that is not elementary, or of an opaque predicate");
    }
    Goals claim =
        LawRules.start(Replay.wellFormed(new Claim(binders, body, invariant, false)), context);
    claim.hypothesis = null;
    claim.mode = Goals.Mode.PURE;
    return claim;
  }

  private static boolean isElementary(Formula formula) {
    if (formula.isJunction()) {
      List<Formula> parts = formula.operands();
      return parts.stream().allMatch(Obligations::isElementary);
    } else if (formula instanceof Formula.Is is) {
      return is.type() instanceof Type.Basic
          || (is.type() instanceof Type.Construct construct
              && construct.equals(Types.builtBy(construct.constructor)));
    }
    return formula instanceof Formula.Not not
        ? isElementary(not.negated())
        : formula instanceof Formula.Equal || formula instanceof Formula.Less;
  }
}
