package io.typehl.core.monitor;

import io.typehl.core.interpreter.Environment;
import io.typehl.core.logic.Type;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a type variable stands for. */
sealed interface Meaning {
  /** A type, with the scope in which it was written. */
  record Written(Type type, Environment scope) implements Meaning {
    // Written out, since the generated methods are slow to link in a cold JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Written that && scope.equals(that.scope) && type.equals(that.type);
    }

    @Override
    public int hashCode() {
      return type.hashCode();
    }
  }

  /** A type that a call is free to choose: the least one that holds the values given to it. */
  final class Open implements Meaning {
    /** The one search that may choose it. With none, it is fixed and nobody knows it. */
    final @Nullable Search owner;

    final @Nullable Meaning bound;
    final List<Value> members = new ArrayList<>();

    /** The type that a shared field has forced it to be. */
    @Nullable Meaning forced;

    Open(@Nullable Search owner, @Nullable Meaning bound) {
      this.owner = owner;
      this.bound = bound;
    }
  }

  /** Returns the meaning of a type, looking through it if it is only a variable. */
  static Meaning of(Type type, Environment scope) {
    if (!(type instanceof Type.Parameter variable)) {
      return new Written(type, scope);
    }
    // A closure that was made in a run which nobody watched has no binders in its scope.
    return scope.meaning(variable) instanceof Meaning meaning ? meaning : new Open(null, null);
  }

  /** Follows the choices made so far. */
  default Meaning resolve() {
    Meaning current = this;
    while (current instanceof Open open && open.forced != null) {
      current = open.forced;
    }
    return current;
  }
}
