package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Polarity;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Proves the commonest generic call as a type checker would: each type binder gets the least type
 * that the arguments ask for, and subtyping then decides the guard. That is the search's own first
 * choice, reached without its trial steps.
 */
public final class PlainCalls {
  private PlainCalls() {}

  /** Returns the proof, or null if the call is not that plain. */
  static @Nullable Proof prove(Prover prover, State state, Invocation call) {
    if (!(call.callee() instanceof Global callee
        && call.explicit().isEmpty()
        && call.fixed() == null)) {
      return null;
    }
    Signature signature = callee.signature();
    if (!call.fits(signature)
        || signature.cases().size() != 1
        || !isPlain(signature.cases().get(0))) {
      return null;
    }
    Signature.Case only = signature.cases().get(0);
    List<? extends Binder> binders = only.binds();
    List<Formula> guard = only.guard().conjuncts();
    Bindings bindings = opened(binders).bind(signature.parameters(), call.arguments());
    Bounds bounds = new Bounds(state, prover.precise);
    for (int i = 0; i < guard.size(); i++) {
      Formula.Is typed = (Formula.Is) guard.get(i);
      bounds.member(bindings.apply(typed.subject()), bindings.apply(typed.type()));
    }
    if (!bounds.values.isEmpty() || !bounds.deferred.isEmpty() || !bounds.shared.isEmpty()) {
      return null;
    }
    List<Type> chosen = new ArrayList<>(binders.size());
    for (int i = 0; i < binders.size(); i++) {
      chosen.add(least(state, bounds, i));
      if (!Admission.admits(state, chosen.get(i))) {
        return null;
      }
    }
    bindings.bind(binders, chosen);
    List<Step> steps = new ArrayList<>(guard.size() + 1);
    steps.add(new Step.Call(0, 0, chosen));
    for (int i = 0; i < guard.size(); i++) {
      if (!state.holds(bindings.apply(guard.get(i)))) {
        return null;
      }
      steps.add(new Step.Decide(0));
    }
    prover.blurred |= bounds.blurred;
    return new Proof(steps);
  }

  /** Returns the least type for each binder that arguments of some types ask for. */
  public static List<Type> instantiate(
      State state, List<? extends Binder> binders, List<Type> parameters, List<Type> arguments) {
    Bindings open = opened(binders);
    Bounds bounds = new Bounds(state, false);
    for (int i = 0; i < parameters.size(); i++) {
      bounds.include(arguments.get(i), open.apply(parameters.get(i)));
    }
    List<Type> chosen = new ArrayList<>(binders.size());
    for (int i = 0; i < binders.size(); i++) {
      chosen.add(least(state, bounds, i));
    }
    return chosen;
  }

  private static Bindings opened(List<? extends Binder> binders) {
    Bindings bindings = new Bindings();
    for (int i = 0; i < binders.size(); i++) {
      Type.Parameter binder = (Type.Parameter) binders.get(i);
      bindings.bind(binder, binder.numbered(Binder.FIRST_PLACEHOLDER + i, Types.ANY));
    }
    return bindings;
  }

  private static Type least(State state, Bounds bounds, int binder) {
    List<Type> lower = bounds.lower.getOrDefault(Binder.FIRST_PLACEHOLDER + binder, List.of());
    return Summaries.union(state.subtyping(), lower);
  }

  /** Whether the guard only gives types, and a smaller choice of each binder promises more. */
  private static boolean isPlain(Signature.Case promise) {
    boolean plain = !promise.binds().isEmpty() && promise.raises().isEmpty();
    for (Formula part : promise.guard().conjuncts()) {
      plain &=
          part instanceof Formula.Is is
              && is.subject() instanceof Term.Variable
              && !is.type().mentionsTerms();
    }
    for (Binder binder : promise.binds()) {
      plain =
          plain
              && binder instanceof Type.Parameter type
              && type.takesAnyType()
              && !new Polarity(type, Map.of()).in(promise.postcondition()).shrinks();
    }
    return plain;
  }
}
