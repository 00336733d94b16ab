package io.typehl.core.kernel;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Term;
import io.typehl.core.state.State;
import org.jspecify.annotations.Nullable;

/**
 * One way in which an expression ends normally.
 *
 * @param source the innermost expression that gave the value, for messages
 */
public record Outcome(State state, Term value, @Nullable Code source, Trail trail) {}
