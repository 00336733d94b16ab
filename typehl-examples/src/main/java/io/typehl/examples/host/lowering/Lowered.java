package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Routine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * A routine as steps.
 *
 * @param parameters its parameters' values on entry, which no step sets. Their origins are their
 *     positions.
 * @param missed the routines that were to be put in place of their calls, and at some call were not
 * @param contracts the heads of the contracts that it rests on
 */
public record Lowered(
    List<Variable> parameters, List<Step> steps, Set<Routine> missed, Set<String> contracts) {
  /** Returns its steps, for the calls that meet a precondition on its parameters. */
  public List<Step> given(Test precondition) {
    List<Step> all = new ArrayList<>();
    parameters.forEach(parameter -> all.add(new Step.Choose(parameter, parameter.range())));
    all.add(new Step.Assume(precondition, null));
    all.addAll(steps);
    return all;
  }
}
