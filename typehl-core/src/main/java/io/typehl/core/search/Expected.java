package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.List;

/**
 * Guesses at type arguments before any proof, so that a closure can be told what it will be given.
 */
public final class Expected {
  private Expected() {}

  /** Returns the least instance of a definition that seems to include a type. */
  public static Type instance(State state, Type type, Definition definition) {
    List<Type> open = new ArrayList<>();
    for (Type.Parameter parameter : definition.typeParameters()) {
      open.add(parameter.numbered(Binder.FIRST_PLACEHOLDER + open.size(), Types.ANY));
    }
    Bounds bounds = new Bounds(state, false);
    bounds.include(type, new Type.Named(definition, open, List.of()));
    List<Type> arguments = new ArrayList<>();
    for (Type parameter : open) {
      arguments.add(
          Summaries.union(
              state.subtyping(), bounds.lower.getOrDefault(((Binder) parameter).id(), List.of())));
    }
    return new Type.Named(definition, arguments, List.of());
  }

  /** Returns the guard of one case of a call, with the binders that its arguments suggest. */
  static Formula guard(
      Prover prover, State state, Invocation call, Signature signature, Signature.Case promise) {
    Bindings opening = new Bindings().bind(signature.parameters(), call.arguments());
    List<Binder> open = new ArrayList<>();
    for (Binder binder : promise.binders()) {
      if (!binder.instances().isEmpty()) {
        return Formulas.TRUE;
      }
      int number = Binder.FIRST_PLACEHOLDER + open.size();
      Binder placeholder =
          binder instanceof Type.Parameter type
              ? type.numbered(number, Types.ANY)
              : new Term.Variable(number, binder.name(), null);
      Type given =
          open.size() < call.explicit().size()
              ? call.explicit().get(open.size())
              : Types.UNSPECIFIED;
      opening.bind(
          binder,
          binder instanceof Type && !given.equals(Types.UNSPECIFIED)
              ? given
              : (Phrase) placeholder);
      open.add(placeholder);
    }
    Formula guard = opening.apply(promise.guard());
    Bounds bounds = new Bounds(state, false);
    guard.conjuncts().forEach(bounds::add);
    for (Bounds.Deferred function : List.copyOf(bounds.deferred)) {
      Type result =
          prover.resultOf(
              state,
              function.function(),
              guesses(state, open, bounds).applyToTypes(function.wanted().parameters));
      if (result != null && !result.equals(Types.ANY)) {
        bounds.include(result, function.wanted().result);
      }
    }
    return guesses(state, open, bounds).apply(guard);
  }

  private static Bindings guesses(State state, List<Binder> open, Bounds bounds) {
    Bindings guesses = new Bindings();
    bounds.values.forEach(guesses::bind);
    for (Binder binder : open) {
      if (binder instanceof Type) {
        List<Type> lower = new ArrayList<>(bounds.lower.getOrDefault(binder.id(), List.of()));
        lower.removeIf(Types.ANY::equals);
        guesses.bind(
            binder, lower.isEmpty() ? Types.ANY : Summaries.union(state.subtyping(), lower));
      }
    }
    return guesses;
  }
}
