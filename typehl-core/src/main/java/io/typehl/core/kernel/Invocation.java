package io.typehl.core.kernel;

import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call that has yet to meet a guard.
 *
 * @param explicit the binders that the program gives, as an instantiation
 * @param fixed the only function types by which the callee may be called, if they are not simply
 *     those that the state knows
 */
public record Invocation(
    Term callee, List<Type> explicit, List<Term> arguments, @Nullable List<Type> fixed) {
  public Invocation(Term callee, List<Type> explicit, List<Term> arguments) {
    this(callee, explicit, arguments, null);
  }

  /** Returns the arrows and signatures of the callee; a top-level function's own is first. */
  public List<Type> types(State state) {
    if (fixed != null) {
      return fixed;
    } else if (callee instanceof Global global) {
      return List.of(global.type());
    }
    List<Type> known = state.subtyping().views().functionTypes(state.typeOf(callee));
    if (state.resolve(callee) instanceof Global global) {
      known = new ArrayList<>(known);
      known.remove(global.type());
      known.add(0, global.type());
    }
    return known;
  }

  /** Returns the signature that each of {@link #types} stands for. */
  public List<Signature> options(State state) {
    List<Signature> options = new ArrayList<>(1);
    for (Type type : types(state)) {
      if (state.resolve(callee) instanceof Global global && global.type().equals(type)) {
        options.add(global.signature());
      } else if (type instanceof Type.Function || type instanceof Type.Arrow) {
        options.add(Signature.of(type));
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
