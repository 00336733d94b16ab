package io.typehl.core.derivation;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Step;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Exit;
import io.typehl.core.kernel.program.Exits;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds a derivation tree by watching the rules replay a certificate. */
final class DerivationBuilder implements Trace {
  private final Listing listing = new Listing();
  private final Deque<Node> open = new ArrayDeque<>();
  private final Theory theory;
  final Node root;

  DerivationBuilder(Obligation obligation, Theory theory) {
    this.theory = theory;
    root =
        switch (obligation.form()) {
          case FUNCTION -> function((Obligation.Function) obligation);
          case ENTAILMENT ->
              new Node(
                  "Entails",
                  () -> StepText.show(listing, ((Obligation.Entailment) obligation).claim()),
                  null,
                  null,
                  listing);
          case INCLUSION -> inclusion((Obligation.Inclusion) obligation);
          case INVARIANTS -> new Node("Invariants", () -> "", null, null, listing);
          case SIGNATURES -> new Node("Well-Formed", () -> "", null, null, listing);
        };
    open.push(root);
  }

  private Node function(Obligation.Function function) {
    return new Node(
        "Spec-Case",
        () -> listing.show(function.function().type()),
        function.body(),
        null,
        listing);
  }

  private Node inclusion(Obligation.Inclusion inclusion) {
    return new Node(
        "Subtype",
        () -> listing.show(new Formula.Subtype(inclusion.lower(), inclusion.upper())),
        null,
        null,
        listing);
  }

  private void push(String rule, Supplier<String> detail, @Nullable Code code, State before) {
    Node node = new Node(rule, detail, code, before, listing);
    open.element().premises.add(node);
    open.push(node);
  }

  @Override
  public void open(Code code, Path before) {
    listing.learn(before.trail());
    push(rule(code), () -> "", code, before.state());
  }

  @Override
  public void openBody(State outside, Path entry) {
    Signature.Case promise = requireNonNull(entry.body()).promise();
    State before = entry.state();
    listing.learn(entry.trail());
    for (Binder binder : promise.binders()) {
      if (entry.scope().find(binder) instanceof Term value) {
        listing.learn(value);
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
    listing.learn(demand.path().trail());
    Goals.Hypothesis claim = demand.goals().hypothesis();
    if (claim != null) {
      claim.values().forEach(listing::learn);
    }
    boolean field =
        !demand.goals().goals().isEmpty() && demand.goals().formula(0) instanceof Formula.HasField;
    push(
        field ? "Field" : rule(demand.kind()),
        () -> StepText.show(listing, demand.goals()),
        demand.code(),
        demand.goals().state());
  }

  @Override
  public void open(Goals goals, Step step) {
    StepText.Line line = step.accept(new StepText(listing, theory, goals));
    push(line.rule(), () -> detail(line), null, goals.state());
  }

  /** Returns the text of a step, or none if it names something that is not there. */
  private static String detail(StepText.Line line) {
    try {
      return line.detail().get();
    } catch (Refusal | LimitException | IndexOutOfBoundsException missing) {
      return "";
    }
  }

  @Override
  public void openCase(Goals goals) {
    push("Case", () -> "", null, goals.state());
  }

  @Override
  public void close(List<State> after) {
    Node node = open.pop();
    node.after = after;
    // An alternative that is absurd on its face needs no proof, and is not shown.
    if (node.rule().equals("Case") && node.isAbsurd()) {
      open.element().premises.remove(node);
    }
  }

  @Override
  public void closeDemand(List<Goals> cases) {
    close(cases.stream().map(Goals::state).toList());
  }

  @Override
  public void closeExpression(Exits exits) {
    List<Exit> outcomes = exits.normal();
    Node node = open.pop();
    node.after = outcomes.stream().map(Exit::state).toList();
    node.results = outcomes.stream().map(Exit::value).toList();
    node.results.forEach(listing::gave);
  }

  @Override
  public void decided(Demand.Kind kind, Path path, Formula goal) {
    State state = path.state();
    if (!(goal instanceof Formula.Is is && is.type().equals(Types.ANY))
        && kind != Demand.Kind.JOIN) {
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
