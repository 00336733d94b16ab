package io.typehl.examples.host.proof;

import com.google.common.collect.Iterables;
import io.typehl.examples.host.lowering.Return;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Routine;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** A test on the parameters of a routine and its result, whose position is the one after theirs. */
record Postcondition(Routine routine, Test test) {
  /** Returns bounds on the result of a routine, by constants and by some of its parameters. */
  static List<Postcondition> propose(Routine routine, Iterable<Variable> parameters) {
    Sum result = Sum.of(new Variable("result", Range.LONG, routine.parameters().size()));
    List<Test> tests =
        new ArrayList<>(
            List.of(Sum.of(-1).atMost(result), result.natural(), Sum.ONE.atMost(result)));
    for (Variable parameter : parameters) {
      Sum value = Sum.of(parameter);
      tests.addAll(List.of(result.atMost(value), result.below(value), value.atMost(result)));
    }
    return tests.stream().map(test -> new Postcondition(routine, test)).toList();
  }

  /**
   * Returns steps that check their routine's postconditions at its end, and assume those of calls.
   */
  static List<Step> apply(
      List<Step> steps, Function<Routine, Collection<Postcondition>> postconditions) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof Step.Check check && check.goal() instanceof Return mark) {
        Variable subject =
            Iterables.getFirst(mark.numbers().get(mark.numbers().size() - 1).variables(), null);
        for (Postcondition each : postconditions.apply(mark.routine())) {
          Test met =
              each.test().replace(variable -> mark.numbers().get(Precondition.position(variable)));
          result.add(mark.own() ? new Step.Check(each, met, false) : new Step.Assume(met, subject));
        }
      } else {
        result.add(step.map(body -> apply(body, postconditions)));
      }
    }
    return result;
  }

  @Override
  public String toString() {
    return "result of " + routine.name();
  }
}
