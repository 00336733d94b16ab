package io.typehl.core.kernel;

import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * A call that has yet to meet a guard.
 *
 * @param explicit the binders that the program gives, as an instantiation
 */
public record Invocation(Term callee, List<Type> explicit, List<Term> arguments) {
  /** Returns the signatures that the callee is known to meet; a top-level function's own is first. */
  public List<Signature> options(State state) {
    List<Signature> options = new ArrayList<>(1);
    if (state.resolve(callee) instanceof Global global) {
      options.add(global.signature());
      if (callee instanceof Global) {
        return options;
      }
    }
    for (Type type : state.subtyping().views().functionTypes(state.typeOf(callee))) {
      if (!(state.resolve(callee) instanceof Global global && global.type().equals(type))) {
        options.add(type instanceof Type.Arrow arrow ? Signature.of(arrow) : ((Type.Function) type).signature);
      }
    }
    return options;
  }

  /** Whether a signature has this call's arity, and as many binders as it gives. */
  public boolean fits(Signature signature) {
    return signature.parameters().size() == arguments.size()
        && (explicit.isEmpty() || explicit.size() == signature.explicitBinders());
  }

  /**
   * The one case that a call uses on a path.
   *
   * @param promise that case, with the arguments and binders put in
   * @param result the variable by which the postcondition knows the result
   */
  public record Choice(int option, int index, Signature.Case promise, Term.Variable result) {}
}
