package io.typehl.core.kernel.program;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.List;

/**
 * Where the choices of {@link Kernel#type} come from. The rules believe nothing that it says. A
 * state that it is given knows only the type variables.
 */
public interface Typist {
  /** Returns a type for each binder of a callee, whose parameters mention them. */
  List<Type> instantiate(
      State state, List<? extends Binder> binders, List<Type> parameters, List<Type> arguments);

  /** Returns the type at which to share a new {@code mut} field of which nothing is asked. */
  Type share(State state, Type content);

  /** Whether to go into a body that has parameters of these types. */
  boolean enters(State state, List<Type> parameters);

  /**
   * Whether to go on from an operator, given the types of its operands, or from a match, given the
   * type of its subject and then those of its patterns.
   */
  boolean passes(State state, Code site, List<Type> types);
}
