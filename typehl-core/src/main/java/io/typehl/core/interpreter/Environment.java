package io.typehl.core.interpreter;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Term;
import io.typehl.core.value.Value;
import java.util.ArrayDeque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the variables in scope stand for, innermost first. A variable of the code stands for a
 * {@link Value}. An observer may add the binders of specifications, with meanings of its own.
 */
public final class Environment {
  public static final Environment EMPTY = new Environment(null, "", null);

  private final @Nullable Binder variable;
  private Object meaning;
  private final @Nullable Environment outer;

  private Environment(@Nullable Binder variable, Object meaning, @Nullable Environment outer) {
    this.variable = variable;
    this.meaning = meaning;
    this.outer = outer;
  }

  /** Returns this scope with one more variable. */
  public Environment with(Binder variable, Object meaning) {
    return new Environment(variable, meaning, this);
  }

  /** Returns this scope with more variables, each with the meaning at its index. */
  public Environment with(List<? extends Binder> variables, List<?> meanings) {
    Environment scope = this;
    for (int i = 0; i < variables.size(); i++) {
      scope = scope.with(variables.get(i), meanings.get(i));
    }
    return scope;
  }

  public @Nullable Object meaning(Binder wanted) {
    for (Environment scope = this; scope != null; scope = scope.outer) {
      if (wanted.equals(scope.variable)) {
        return scope.meaning;
      }
    }
    return null;
  }

  /**
   * Changes a {@code var} in every scope that has it. No closure and no other strand mentions it.
   */
  void assign(Term.Variable wanted, Value value) {
    for (Environment scope = this; scope != null; scope = scope.outer) {
      if (wanted.equals(scope.variable)) {
        scope.meaning = value;
        return;
      }
    }
    throw new Abort("nothing is bound to `" + wanted.name() + "`");
  }

  /** Returns a copy that later assignments leave alone. */
  public Environment frozen() {
    ArrayDeque<Environment> entries = new ArrayDeque<>();
    for (Environment scope = this; scope.outer != null; scope = scope.outer) {
      entries.push(scope);
    }
    Environment copy = EMPTY;
    for (Environment entry : entries) {
      copy = new Environment(entry.variable, entry.meaning, copy);
    }
    return copy;
  }
}
