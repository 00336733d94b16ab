package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Origin;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Change;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Arrows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  /**
   * The one case that a call uses on a path.
   *
   * @param promise that case, with the arguments and binders put in
   * @param result the variable by which the postcondition knows the result
   * @param owner the top-level function, if the case is one of its own signature
   * @param borrowed the resources that an unchecked exception gives back
   */
  public record Choice(
      int option,
      int index,
      Signature.Case promise,
      Term.Variable result,
      @Nullable Global owner,
      Formula borrowed) {
    Choice solved(Substitution solution) {
      return new Choice(
          option, index, promise.instance(List.of(), solution), result, owner, borrowed);
    }
  }

  /** One way in which a call ends: with a result, or with a checked exception of a kind. */
  public record Outcome(State state, Term value, @Nullable ExceptionKind raised) {}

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

  /** Returns the only way to make the call, if there is no case or binder to choose. */
  public @Nullable Choice onlyChoice(State state) {
    List<Signature> options = options(state);
    Signature only = options.size() == 1 && fits(options.get(0)) ? options.get(0) : null;
    if (only == null || only.cases().size() != 1 || !only.cases().get(0).binds().isEmpty()) {
      return null;
    }
    return choose(state, only, 0, 0, new Bindings().bind(only.parameters(), arguments));
  }

  Choice choose(State state, Signature signature, int option, int index, Bindings bindings) {
    Global owner =
        state.resolve(callee) instanceof Global global && global.signature().equals(signature)
            ? global
            : null;
    Signature.Case promise = signature.cases().get(index).instance(List.of(), bindings);
    Formula borrowed = bindings.apply(signature.borrowed(signature.cases().get(index)));
    return new Choice(option, index, promise, signature.result(), owner, borrowed);
  }

  /** Rule Frame: what the guard did not take still holds, beside each outcome that is promised. */
  public List<Outcome> frame(State frame, Choice choice, @Nullable Origin site) {
    List<Outcome> outcomes = new ArrayList<>(1);
    List<Type.Arrow> others = otherArrows(frame);
    for (Map.Entry<ExceptionKind, Formula> raised : choice.promise().raises().entrySet()) {
      boolean possible = true;
      for (Type.Arrow other : others) {
        possible &= other.raises.contains(raised.getKey());
      }
      if (possible) {
        Change change = frame.change().assume(raised.getValue());
        Term exception = change.exception(raised.getKey(), site);
        outcomes.add(new Outcome(change.state(), exception, raised.getKey()));
      }
    }
    Change change = frame.change();
    Term.Variable result = change.fresh("result", site);
    change.assume(
        new Bindings().bind(choice.result(), result).apply(choice.promise().postcondition()));
    if (choice.owner() != null && isFunction(choice.owner())) {
      change.assume(
          new Formula.Equal(
              result, new Term.Applied(Operation.measure(choice.owner()), arguments)));
    }
    for (Type.Arrow other : others) {
      change.assume(result, other.result);
    }
    outcomes.add(new Outcome(change.state(), result, null));
    return outcomes;
  }

  /** A measure, or a built-in that makes no cell and has no term of its own, is an operation. */
  private static boolean isFunction(Global callee) {
    Formula promised = callee.signature().cases().get(0).postcondition();
    return callee.kind() == Global.Kind.MEASURE
        || (callee.kind() == Global.Kind.BUILT_IN
            && promised.isPure()
            && !promised.mentionsApplication());
  }

  /** Returns the arrows of an intersection whose outcomes hold beside the chosen one's (rule 1). */
  private List<Type.Arrow> otherArrows(State state) {
    List<Type> known = types(state);
    List<Type.Arrow> arrows = new ArrayList<>(0);
    for (Type type : known) {
      if (known.size() > 1
          && type instanceof Type.Arrow arrow
          && arrow.parameters.size() == arguments.size()
          && Arrows.combines(arrow)) {
        boolean applies = true;
        for (int i = 0; applies && i < arguments.size(); i++) {
          applies = state.holds(new Formula.Is(arguments.get(i), arrow.parameters.get(i)));
        }
        if (applies) {
          arrows.add(arrow);
        }
      }
    }
    return arrows;
  }
}
