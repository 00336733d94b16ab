package io.typehl.core.derivation;

import static java.util.Objects.requireNonNull;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Refusal;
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
import io.typehl.core.proof.Step;
import io.typehl.core.report.Rule;
import io.typehl.core.state.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Builds a derivation tree by watching the rules replay a certificate. */
final class DerivationBuilder implements Trace {
  private final Listing listing = new Listing();
  private final Deque<Node> open = new ArrayDeque<>();
  private final Theory theory;
  private final Points points;
  final Node root;

  DerivationBuilder(Obligation obligation, Theory theory) {
    this.theory = theory;
    points = new Points(obligation, theory);
    root =
        switch (obligation.form()) {
          case FUNCTION -> function((Obligation.Function) obligation);
          case ENTAILMENT ->
              new Node(
                  Rule.ENTAILS,
                  () -> StepText.show(listing, ((Obligation.Entailment) obligation).claim()),
                  null,
                  null,
                  Setting.NOWHERE,
                  listing,
                  points);
          case INCLUSION -> inclusion((Obligation.Inclusion) obligation);
          case INVARIANTS ->
              new Node(Rule.INVARIANTS, () -> "", null, null, Setting.NOWHERE, listing, points);
          case SIGNATURES ->
              new Node(Rule.WELL_FORMED, () -> "", null, null, Setting.NOWHERE, listing, points);
        };
    if (obligation instanceof Obligation.Entailment entailment) {
      root.lookedUp = () -> LookedUp.byAssuming(entailment.claim(), theory);
    }
    open.push(root);
  }

  private Node function(Obligation.Function function) {
    return new Node(
        Rule.SPEC_CASE,
        () -> listing.show(function.function().type()),
        function.body(),
        null,
        Setting.NOWHERE,
        listing,
        points);
  }

  private Node inclusion(Obligation.Inclusion inclusion) {
    return new Node(
        Rule.SUBTYPE,
        () -> listing.show(new Formula.Subtype(inclusion.lower(), inclusion.upper())),
        null,
        null,
        Setting.NOWHERE,
        listing,
        points);
  }

  private Node push(
      Rule rule, Supplier<String> detail, @Nullable Code code, State before, Setting setting) {
    Node node = new Node(rule, detail, code, before, setting, listing, points);
    open.element().premises.add(node);
    open.push(node);
    return node;
  }

  private Setting on(Path path) {
    return new Setting(path, open.element().setting.claim(), points.hidden);
  }

  @Override
  public void open(Code code, Path before) {
    listing.learn(before.trail());
    Node node = push(rule(code), () -> "", code, before.state(), on(before));
    if (code instanceof Code.Match) {
      node.lookedUp = () -> LookedUp.byLearning(before.state(), node.statesOfPremises(), theory);
    }
    points.open(code, before);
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
    Node node =
        push(
            Rule.SPEC_ENS,
            () ->
                "req "
                    + listing.show(promise.guard())
                    + " ens "
                    + listing.show(promise.postcondition()),
            null,
            before,
            on(entry));
    node.lookedUp =
        () ->
            LookedUp.by(
                state -> state.after(before).assume(entry.scope().apply(promise.guard())),
                outside,
                theory);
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
    Node node =
        push(
            field ? Rule.FIELD : rule(demand.kind()),
            () -> StepText.show(listing, demand.goals()),
            demand.code(),
            demand.goals().state(),
            new Setting(demand.path(), claim == null ? List.of() : claim.values(), points.hidden));
    node.goal = demand.goals().invocation() == null ? demand.goals()::formula : null;
  }

  @Override
  public void open(Goals goals, Step step) {
    StepText.Line line = step.accept(new StepText(listing, theory, goals));
    List<Node> siblings = open.element().premises;
    int position = siblings.size();
    Node node = push(line.rule(), () -> detail(line), null, goals.state(), open.element().setting);
    StepValues values = new StepValues(theory, goals, step);
    node.values = values;
    node.lookedUp = values::lookedUp;
    node.goal = () -> values.goal(line.goal());
    node.following = () -> steps(siblings.subList(position, siblings.size()));
  }

  private static List<Step> steps(List<Node> nodes) {
    List<Step> steps = new ArrayList<>();
    for (Node node : nodes) {
      if (node.values != null) {
        steps.add(node.values.step());
      }
    }
    return steps;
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
    push(Rule.CASE, () -> "", null, goals.state(), open.element().setting);
  }

  @Override
  public void close(List<State> after) {
    Node node = open.pop();
    node.after = after;
    // An alternative that is absurd on its face needs no proof, and is not shown.
    if (node.kind() == Rule.CASE && node.isAbsurd()) {
      open.element().premises.remove(node);
    }
  }

  @Override
  public void closeDemand(List<Goals> cases) {
    if (open.element().stuck && cases.isEmpty()) {
      points.stop();
    }
    close(cases.stream().map(Goals::state).toList());
  }

  @Override
  public void closeExpression(Exits exits) {
    List<Exit> outcomes = exits.normal();
    Node node = open.pop();
    node.after = outcomes.stream().map(Exit::state).toList();
    node.exits = outcomes;
    outcomes.forEach(exit -> listing.gave(exit.value()));
    points.close(outcomes);
  }

  @Override
  public void decided(Demand.Kind kind, Path path, Formula goal) {
    State state = path.state();
    if (!(goal instanceof Formula.Is is && is.type().equals(Types.ANY))
        && kind != Demand.Kind.JOIN) {
      Node node = push(rule(kind), () -> listing.show(goal), null, state, on(path));
      node.goal = () -> goal;
      node.lookedUp =
          () ->
              state.isAbsurd()
                  ? LookedUp.byAbsurdity(state, theory)
                  : LookedUp.by(fresh -> fresh.holds(goal), state, theory);
      close(List.of(state));
    }
  }

  @Override
  public void inferred(Code code, Path before, Formula invariant) {
    if (!invariant.conjuncts().isEmpty()) {
      open.element().inferred = points.inferred(code, before, invariant);
    }
  }

  @Override
  public void stuck() {
    open.element().stuck = true;
  }

  /** Marks the step at which a limit or a refusal ended the run. */
  void abandon() {
    stuck();
    points.abandon();
  }

  private static Rule rule(Demand.Kind kind) {
    return switch (kind) {
      case CALL -> Rule.FRAME;
      case OVERLAP -> Rule.DISJOINT;
      case EXHAUSTIVE -> Rule.EXHAUSTIVE;
      case DIVISION -> Rule.DIVIDE;
      case JOIN -> Rule.JOIN;
      case UNREACHABLE, RIGHT_TO_WRITE, RACE, ESCAPE_FROM_PAR -> Rule.UNREACHABLE;
      default -> Rule.CONSEQ;
    };
  }

  private static Rule rule(Code code) {
    if (code instanceof Code.Value value) {
      return value.term() instanceof Term.Data
          ? Rule.CONSTR
          : value.term() instanceof Term.Variable || value.term() instanceof Global
              ? Rule.VAR
              : Rule.VAL;
    } else if (code instanceof Code.Abort) {
      return Rule.VAL;
    }
    return code instanceof Code.Construct
        ? Rule.CONSTR
        : code instanceof Code.GradualCast
            ? Rule.GRADUAL_CAST
            : Rule.valueOf(code.getClass().getSimpleName().toUpperCase(Locale.ROOT));
  }
}
