package io.typehl.examples.host.lowering;

import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.survey.Routine;
import java.util.List;

/**
 * Marks where a routine has returned, so that a fact about its result can be checked or assumed.
 *
 * @param numbers the arguments that it got, and then its result
 * @param own whether this is the end of the routine that was lowered, and not a call
 */
public record Return(Routine routine, List<Sum> numbers, boolean own) {}
