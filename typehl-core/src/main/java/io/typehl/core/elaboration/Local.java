package io.typehl.core.elaboration;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import org.jspecify.annotations.Nullable;

/** What a name stands for inside one declaration. */
final class Local {
  final String name;
  final Term.@Nullable Variable variable;
  final @Nullable Type type;

  /** What binds a type variable. It is null where the name stands for a type that was given. */
  final Binder.@Nullable OfType binder;

  /** The class that a type variable ranges over. */
  @Nullable Symbol typeClass;

  /** Whether it has a value at run time, and so is in scope as an expression. */
  boolean runs;

  /** Whether it is declared {@code ?t}. */
  boolean gradual;

  /** Whether the signature, claim or definition that binds it is still being read. */
  boolean open = true;

  private Local(
      String name,
      Term.@Nullable Variable variable,
      @Nullable Type type,
      Binder.@Nullable OfType binder) {
    this.name = name;
    this.variable = variable;
    this.type = type;
    this.binder = binder;
  }

  /** Returns a variable that only types and assertions may speak of. */
  static Local ghost(String name, Term.Variable variable) {
    return new Local(name, variable, null, null);
  }

  /** Returns a variable that has a value at run time. */
  static Local running(Term.Variable variable) {
    Local local = ghost(variable.name(), variable);
    local.runs = true;
    return local;
  }

  static Local of(Binder binder) {
    if (binder instanceof Binder.OfType type) {
      return new Local(type.parameter().name, null, type.parameter(), type);
    }
    Term.Variable variable = ((Binder.OfValue) binder).variable();
    return ghost(variable.name(), variable);
  }

  /** Returns another name for a type that has already been checked where it was written. */
  static Local given(String name, Type type) {
    return new Local(name, null, type, null);
  }
}
