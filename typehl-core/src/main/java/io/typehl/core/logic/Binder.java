package io.typehl.core.logic;

import java.util.List;

/** A universally quantified variable of a signature or a claim. */
public sealed interface Binder {
  int id();

  /** A binder that ranges over all values. */
  record OfValue(Term.Variable variable) implements Binder {
    @Override
    public int id() {
      return variable.id();
    }
  }

  /**
   * A binder that ranges over the instances of a class, if any are listed, and else over the
   * subtypes of its bound, which may mention earlier binders.
   */
  record OfType(Type.Parameter parameter, Type bound, List<Type> instances) implements Binder {
    @Override
    public int id() {
      return parameter.id;
    }
  }
}
