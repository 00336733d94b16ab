package io.typehl.core.state;

import io.typehl.core.logic.Type;

/**
 * A predicate instance that a value satisfies, or the complement of one.
 *
 * @param unfolded whether the state holds what its body says too
 */
public record Fact(Type type, boolean unfolded) {
  /** Returns the instance, without the complement. */
  public Type.Named instance() {
    return (Type.Named) (type instanceof Type.Complement complement ? complement.negated : type);
  }
}
