package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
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
  final Type.@Nullable Parameter binder;

  /** Where a binder is written. */
  @Nullable Name written;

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
      Type.@Nullable Parameter binder) {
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

  static Local of(Binder binder, Name written) {
    if (binder instanceof Type.Parameter type) {
      Local local = new Local(type.name(), null, type, type);
      local.written = written;
      return local;
    }
    Term.Variable variable = ((Term.Variable) binder);
    return ghost(variable.name(), variable);
  }

  /** Returns another name for a type that has already been checked where it was written. */
  static Local given(String name, Type type) {
    return new Local(name, null, type, null);
  }
}
