package io.typehl.core.state;

import io.typehl.core.logic.Type;

/**
 * A predicate instance that a value satisfies, or the complement of one.
 *
 * @param unfolded whether the state holds what its body says too
 */
public record Fact(Type type, boolean unfolded) {}
