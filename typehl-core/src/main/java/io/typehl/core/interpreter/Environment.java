package io.typehl.core.interpreter;

import io.typehl.core.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The names in scope, innermost first. A variable of the code means a {@link Value}. An observer
 * may add names of other meanings, the binders of specifications, which code does not see.
 */
public final class Environment {
  public static final Environment EMPTY = new Environment("", "", null);

  private final String name;
  private final Object meaning;
  private final @Nullable Environment outer;

  private Environment(String name, Object meaning, @Nullable Environment outer) {
    this.name = name;
    this.meaning = meaning;
    this.outer = outer;
  }

  /** Returns this scope with one more name. */
  public Environment with(String name, Object meaning) {
    return new Environment(name, meaning, this);
  }

  /** Returns what a name means in a type or an assertion. */
  public @Nullable Object meaning(String wanted) {
    for (Environment scope = this; scope.outer != null; scope = scope.outer) {
      if (scope.name.equals(wanted)) {
        return scope.meaning;
      }
    }
    return null;
  }

  @Nullable Value variable(String wanted) {
    for (Environment scope = this; scope != null; scope = scope.outer) {
      if (scope.name.equals(wanted) && scope.meaning instanceof Value value) {
        return value;
      }
    }
    return null;
  }
}
