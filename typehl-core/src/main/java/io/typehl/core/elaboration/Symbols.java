package io.typehl.core.elaboration;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import org.jspecify.annotations.Nullable;

/** The top-level names of a program, built-in ones included, for reading a stored proof. */
public interface Symbols {
  /** Returns a well-formed type or predicate. */
  @Nullable Definition definition(String name, boolean owning, int arity);

  @Nullable Constructor constructor(String name, int arity);

  /** Returns a function whose signature is well formed. */
  @Nullable Global function(String name);

  @Nullable ExceptionKind exception(String name);
}
