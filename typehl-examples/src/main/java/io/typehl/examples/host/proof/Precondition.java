package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import io.typehl.examples.host.lowering.Invocation;
import io.typehl.examples.host.lowering.Lowered;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Routine;
import io.typehl.examples.host.survey.Syntax;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** A test on the parameters of a routine. The origin of each of its variables is a position. */
record Precondition(Routine routine, Test test) {
  /** A call, and a precondition that it must meet. */
  record Duty(Invocation call, Precondition precondition) {
    @Override
    public String toString() {
      return "precondition of " + call.callee().name();
    }
  }

  /** Returns the test on the parameters of one lowering of the routine. */
  Test in(Lowered lowered) {
    return test.replace(variable -> Sum.of(lowered.parameters().get(position(variable))));
  }

  /** Returns the parameters of which Java can say the number: integers, arrays and strings. */
  static List<Variable> subjects(Routine routine, Lowered lowered) {
    return lowered.parameters().stream()
        .filter(each -> Syntax.isMeasured(routine.parameters().get(position(each)).asType()))
        .toList();
  }

  static int position(Variable parameter) {
    return (Integer) requireNonNull(parameter.origin());
  }

  /** Returns steps in which each call is checked against its callee's preconditions. */
  static List<Step> hold(
      List<Step> steps, Function<Routine, Collection<Precondition>> preconditions) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Check check && check.goal() instanceof Invocation call) {
        for (Precondition each : preconditions.apply(call.callee())) {
          Test met =
              each.test().replace(variable -> call.arguments().get(position(variable)).number());
          result.add(new Step.Check(new Duty(call, each), met, false));
        }
      } else {
        result.add(step.map(body -> hold(body, preconditions)));
      }
    }
    return result;
  }

  static boolean isDuty(Step.Check check) {
    return check.goal() instanceof Duty;
  }

  /** Returns it in Java, computed in {@code long} wherever {@code int} could overflow. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(" && ");
    for (Test part : test.conjuncts()) {
      Test.Compare compare = (Test.Compare) part;
      Sum gap = compare.gap();
      Sum right =
          gap.replace(
                  variable ->
                      requireNonNull(gap.factors().get(variable)).signum() > 0
                          ? Sum.of(variable)
                          : Sum.ZERO)
              .minus(Sum.of(gap.constant()));
      Sum left = right.minus(gap);
      if (compare.relation() == Test.Relation.UNEQUAL) {
        text.add(side(compare.left()) + " != " + side(compare.right()));
      } else if (right.isConstant()) {
        text.add(side(left.minus(Sum.of(left.constant()))) + " <= " + gap.constant());
      } else {
        text.add(
            left.constant().equals(BigInteger.ONE)
                ? side(left.plus(-1)) + " < " + side(right)
                : side(left) + " <= " + side(right));
      }
    }
    return text.toString();
  }

  private static String side(Sum sum) {
    if (sum.isConstant()
        || Range.INT.contains(sum.range())
        || sum.equals(Sum.of(sum.variables().iterator().next()))) {
      return sum.toString();
    }
    String wide = sum.toString().replaceAll("(\\d) \\*", "$1L *");
    boolean starts = sum.factors().values().iterator().next().abs().equals(BigInteger.ONE);
    return starts ? "(long) " + wide : wide;
  }
}
