package io.typehl.core.derivation;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.entailment.LawRules;
import io.typehl.core.kernel.entailment.Refusal;
import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.kernel.entailment.Splits;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.report.Rule;
import io.typehl.core.state.State;
import java.util.List;
import java.util.function.Supplier;

/** Names each step of a proof, and says what it was applied to and with which row or choice. */
record StepText(Listing listing, Theory theory, Goals goals)
    implements Step.Visitor<StepText.Line> {
  /** The detail is written only when it is asked for. */
  record Line(Rule rule, int goal, Supplier<String> detail) {
    /** Makes the line of a step that is about no one goal. */
    Line(Rule rule, Supplier<String> detail) {
      this(rule, -1, detail);
    }
  }

  static String show(Listing listing, Claim claim) {
    return listing.show(claim.left()) + " |- " + listing.show(claim.right());
  }

  static String show(Listing listing, Goals goals) {
    Invocation call = goals.invocation();
    if (call != null) {
      return "a guard of "
          + listing.show(call.callee())
          + "("
          + String.join(", ", call.arguments().stream().map(listing::show).toList())
          + ")";
    }
    return listing.show(Formula.all(goals.formula().conjuncts()));
  }

  private Line on(Rule rule, int goal) {
    return new Line(rule, goal, () -> goal(goal));
  }

  private String goal(int goal) {
    return listing.show(goals.formula(goal));
  }

  @Override
  public Line visit(Step.Absurd step) {
    return new Line(Rule.ABSURD, () -> "");
  }

  @Override
  public Line visit(Step.Decide step) {
    return on(Rule.DECIDE, step.goal());
  }

  @Override
  public Line visit(Step.Fold step) {
    return on(Rule.FOLD, step.goal());
  }

  @Override
  public Line visit(Step.Pick step) {
    return new Line(
        Rule.PICK,
        step.goal(),
        () -> listing.show(goals.formula(step.goal()).disjuncts().get(step.alternative())));
  }

  @Override
  public Line visit(Step.Choose step) {
    return new Line(
        Rule.CHOOSE,
        () ->
            "?"
                + step.placeholder().name()
                + " := "
                + (step.choice() instanceof Type.Singleton one
                    ? listing.show(one.value)
                    : listing.show(step.choice())));
  }

  @Override
  public Line visit(Step.Take step) {
    return new Line(
        Rule.TAKE,
        step.goal(),
        () ->
            goal(step.goal())
                + ", from "
                + listing.show(goals.state().heap().get(step.chunk()).formula()));
  }

  @Override
  public Line visit(Step.Divide step) {
    return new Line(
        Rule.DIVIDE, step.goal(), () -> goal(step.goal()) + ", at " + listing.show(step.at()));
  }

  @Override
  public Line visit(Step.Share step) {
    return on(Rule.SHARE, step.goal());
  }

  @Override
  public Line visit(Step.Subsume step) {
    return new Line(
        Rule.SUBSUME,
        step.goal(),
        () -> goal(step.goal()) + ", from " + listing.show(step.known()));
  }

  @Override
  public Line visit(Step.Rewrite step) {
    return new Line(
        Rule.REWRITE, step.goal(), () -> goal(step.goal()) + ", as " + listing.show(step.other()));
  }

  @Override
  public Line visit(Step.Apart step) {
    return on(Rule.SUBPROOF, step.goal());
  }

  @Override
  public Line visit(Step.Refute step) {
    return on(Rule.REFUTE, step.goal());
  }

  @Override
  public Line visit(Step.Expand step) {
    return on(Rule.FUNCTION_TYPE, step.goal());
  }

  @Override
  public Line visit(Step.Promised step) {
    return on(Rule.PROMISED, step.goal());
  }

  @Override
  public Line visit(Step.Call step) {
    return new Line(
        Rule.INSTANTIATE,
        () ->
            "case "
                + (step.index() + 1)
                + instantiation(step.instantiation())
                + ", which needs "
                + listing.show(
                    Formula.all(Replay.advance(goals, step, theory).formula().conjuncts())));
  }

  @Override
  public Line visit(Step.Apply step) {
    return new Line(Rule.LAW, () -> row(step.row()) + instantiation(step.instantiation()));
  }

  @Override
  public Line visit(Step.Conclude step) {
    return new Line(
        Rule.CONCLUDE,
        () -> listing.show(goals.detours().get(goals.detours().size() - 1).conclusion()));
  }

  @Override
  public Line visit(Step.Induct step) {
    Goals.Hypothesis claim = goals.hypothesis();
    return new Line(
        Rule.INDUCT,
        () ->
            "on "
                + (claim == null || step.binder() == Step.Induct.HEAP
                    ? "the heap"
                    : listing.show(claim.values().get(step.binder()))));
  }

  @Override
  public Line visit(Step.Cases step) {
    Formula subject = subject(goals.state(), step.split());
    return new Line(
        subject instanceof Formula.Either ? Rule.CASES : Rule.UNFOLD,
        () -> listing.line(subject).text());
  }

  /** Returns the disjunction or the instance that is split. */
  static Formula subject(State state, Step.Split split) {
    return switch (split.form()) {
      case PENDING, COVER -> Splits.disjunction(state, split);
      case OWNED -> Refusal.at(state.heap(), ((Step.Split.Owned) split).chunk()).formula();
      case FOLDED -> fact(state, (Step.Split.Folded) split);
    };
  }

  private static Formula fact(State state, Step.Split.Folded split) {
    return new Formula.Is(
        split.subject(), Refusal.at(state.facts(split.subject()), split.fact()).type());
  }

  private String instantiation(List<Type> given) {
    return given.stream().allMatch(Types.UNSPECIFIED::equals)
        ? ""
        : " [" + String.join(", ", given.stream().map(listing::show).toList()) + "]";
  }

  private String row(Step.Row row) {
    return switch (row.form()) {
      case STATED -> law(Refusal.at(theory.laws(), ((Step.Row.Stated) row).index()));
      case HYPOTHESIS -> "the induction hypothesis";
      case DERIVED -> "the derived row " + show(listing, ((Step.Row.Derived) row).claim());
      case DENIED, UNIVERSAL, CUT -> show(listing, LawRules.claim(goals, row, theory));
    };
  }

  private static String law(Law law) {
    return (law.isAssumed() ? "the assumed row " : "the proved row ") + law.name();
  }
}
