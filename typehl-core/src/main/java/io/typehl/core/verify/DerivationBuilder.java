package io.typehl.core.verify;

import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Demand;
import io.typehl.core.kernel.Goals;
import io.typehl.core.kernel.Obligations;
import io.typehl.core.kernel.Outcome;
import io.typehl.core.kernel.Refusal;
import io.typehl.core.kernel.Script;
import io.typehl.core.kernel.Step;
import io.typehl.core.kernel.Theory;
import io.typehl.core.kernel.Trace;
import io.typehl.core.kernel.Trail;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Derivation;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds a derivation tree by watching the rules replay a certificate. */
final class DerivationBuilder extends Trace {
  /**
   * Builds the tree each time that it is asked for, so that a result holds only its certificate.
   */
  record Lazy(Obligation obligation, Theory theory, Certificate certificate)
      implements Supplier<Derivation> {
    private static final long MOST_STEPS = 200_000_000;

    @Override
    public Derivation get() {
      DerivationBuilder builder = new DerivationBuilder(obligation, theory);
      Budget budget = Budget.of(MOST_STEPS);
      try {
        new Obligations(
                theory, new Subtyping(budget), budget, new Script(certificate.proofs()), builder)
            .prove(obligation, certificate.invariants());
      } catch (Refusal | LimitException | IllegalArgumentException stopped) {
        builder.stuck();
      }
      return builder.root;
    }
  }

  private final Listing listing = new Listing();
  private final Deque<Node> open = new ArrayDeque<>();
  private final StepText steps;
  private final Node root;

  private DerivationBuilder(Obligation obligation, Theory theory) {
    steps = new StepText(listing, theory);
    if (obligation instanceof Obligation.Function function) {
      root =
          new Node(
              "Spec-Case",
              () -> listing.show(function.function().type()),
              function.body(),
              null,
              listing);
    } else if (obligation instanceof Obligation.Entailment entailment) {
      root = new Node("Entails", () -> steps.show(entailment.claim()), null, null, listing);
    } else if (obligation instanceof Obligation.Inclusion inclusion) {
      root =
          new Node(
              "Subtype",
              () -> listing.show(new Formula.Subtype(inclusion.lower(), inclusion.upper())),
              null,
              null,
              listing);
    } else {
      root =
          new Node(
              obligation instanceof Obligation.Invariants ? "Invariants" : "Well-Formed",
              () -> "",
              null,
              null,
              listing);
    }
    open.push(root);
  }

  private void push(String rule, Supplier<String> detail, @Nullable Code code, State before) {
    Node node = new Node(rule, detail, code, before, listing);
    open.element().premises.add(node);
    open.push(node);
  }

  @Override
  public void open(Code code, State before, Trail trail) {
    listing.learn(trail);
    push(rule(code), () -> "", code, before);
  }

  @Override
  public void open(Signature.Case promise, State before, Trail trail) {
    listing.learn(trail);
    for (Binder binder : promise.binders()) {
      for (Formula fact : binder instanceof Term.Variable ? before.log() : List.<Formula>of()) {
        FreeVariables.of(fact).values().stream()
            .filter(value -> value.name().equals(((Term.Variable) binder).name()))
            .limit(1)
            .forEach(listing::learn);
      }
    }
    push(
        "Spec-Ens",
        () ->
            "req "
                + listing.show(promise.guard())
                + " ens "
                + listing.show(promise.postcondition()),
        null,
        before);
  }

  @Override
  public void open(Demand demand) {
    listing.learn(demand.trail());
    Goals.Hypothesis claim = demand.goals().hypothesis();
    if (claim != null) {
      claim.values().forEach(listing::learn);
    }
    boolean field =
        !demand.goals().goals().isEmpty() && demand.goals().formula(0) instanceof Formula.HasField;
    push(
        field ? "Field" : rule(demand.kind()),
        () -> steps.goals(demand.goals()),
        demand.code(),
        demand.goals().state());
  }

  @Override
  public void open(Goals goals, Step step) {
    push(StepText.rule(goals, step), () -> steps.detail(goals, step), null, goals.state());
  }

  @Override
  public void openCase(Goals goals) {
    push("Case", () -> "", null, goals.state());
  }

  @Override
  public void close(List<State> after) {
    open.pop().after = after;
  }

  @Override
  public void closeExpression(List<Outcome> outcomes) {
    Node node = open.pop();
    node.after = outcomes.stream().map(Outcome::state).toList();
    node.results = outcomes.stream().map(Outcome::value).toList();
    node.results.forEach(listing::gave);
  }

  @Override
  public void decided(Demand.Kind kind, State state, Formula goal, Trail trail) {
    if (!(goal instanceof Formula.Is is && is.type().equals(Types.ANY))) {
      push(rule(kind), () -> listing.show(goal), null, state);
      close(List.of(state));
    }
  }

  @Override
  public void stuck() {
    open.element().stuck = true;
  }

  private static String rule(Demand.Kind kind) {
    return switch (kind) {
      case CALL -> "Frame";
      case OVERLAP -> "Disjoint";
      case EXHAUSTIVE -> "Exhaustive";
      case DIVISION -> "Divide";
      case JOIN -> "Join";
      case UNREACHABLE, RIGHT_TO_WRITE, RACE, ESCAPE_FROM_PAR -> "Unreachable";
      default -> "Conseq";
    };
  }

  private static String rule(Code code) {
    if (code instanceof Code.Value value) {
      return value.term() instanceof Term.Data
          ? "Constr"
          : value.term() instanceof Term.Variable || value.term() instanceof Global ? "Var" : "Val";
    } else if (code instanceof Code.Abort) {
      return "Val";
    }
    return code instanceof Code.Construct
        ? "Constr"
        : code instanceof Code.GradualCast ? "Gradual-Cast" : code.getClass().getSimpleName();
  }
}
