package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Goal;
import io.typehl.core.kernel.entailment.Goals;

/**
 * A goal that the search could not meet.
 *
 * @param goals all that was left to prove then, and the state
 * @param progress how many steps had succeeded before it
 */
public record Obstacle(Goal goal, Goals goals, int progress, boolean forced) {}
