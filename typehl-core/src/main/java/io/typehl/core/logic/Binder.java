package io.typehl.core.logic;

import java.util.List;

/**
 * A variable of either sort. There are three kinds of each:
 *
 * <ul>
 *   <li>A <em>local</em> one is what a name in a program resolves to, and the only kind that a
 *       phrase can bind. It equals only itself.
 *   <li>A <em>symbolic</em> one is made by a state, which numbers them from 0.
 *   <li>A <em>placeholder</em> is an existential that a proof has yet to choose.
 * </ul>
 */
public sealed interface Binder permits Term.Variable, Type.Parameter {
  /** The identifier of every local variable. */
  int LOCAL = -1;

  /** Identifiers from here up are those of placeholders. */
  int FIRST_PLACEHOLDER = 1 << 30;

  int id();

  /** Returns what the program calls it, which means nothing. */
  String name();

  /** Returns the type that includes every type that it stands for, and {@code Any} for a value. */
  Type bound();

  /** Returns the only types that it stands for, if it ranges over a class, and else none. */
  List<Type> instances();

  /** Returns a new local variable like this one, with a substitution applied to its bound. */
  Binder copy(Substitution outer);

  /** Whether the other is of the same sort, and but for its bound, stands for the same things. */
  boolean rangesLike(Binder other);

  default boolean isLocal() {
    return id() == LOCAL;
  }

  default boolean isPlaceholder() {
    return id() >= FIRST_PLACEHOLDER;
  }
}
