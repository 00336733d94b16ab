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

    @Override
    public boolean equals(Object other) {
      return other instanceof OfValue that && variable.equals(that.variable);
    }

    @Override
    public int hashCode() {
      return variable.hashCode();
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

    @Override
    public boolean equals(Object other) {
      return other instanceof OfType that
          && parameter.equals(that.parameter)
          && bound.equals(that.bound)
          && instances.equals(that.instances);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * parameter.hashCode() + bound.hashCode()) + instances.hashCode();
    }
  }
}
