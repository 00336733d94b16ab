package io.typehl.core.notation;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a signature as a {@code (fun ...)} type, with types on its parameters where they fit. */
final class SignatureText {
  private final Signature signature;
  private final Notation notation;

  SignatureText(Signature signature, Notation notation) {
    this.signature = signature;
    this.notation = notation;
  }

  String text() {
    List<Signature.Case> cases = signature.cases();
    boolean single = cases.size() == 1;
    List<Binder> binders = cases.isEmpty() ? List.of() : cases.get(0).binders();
    int explicit = single ? binders.size() : Math.min(binders.size(), signature.explicitBinders());
    StringBuilder text = new StringBuilder("(fun");
    text.append(explicit == 0 ? "" : "[" + binders(binders.subList(0, explicit)) + "]");
    List<Formula> guard = single ? Sugar.conjuncts(cases.get(0).guard()) : new ArrayList<>();
    List<String> parameters = new ArrayList<>();
    for (Term.Variable parameter : signature.parameters()) {
      Type type = takeType(guard, parameter);
      parameters.add(notation.name(parameter) + (type == null ? "" : ": " + notation.show(type)));
    }
    text.append('(').append(String.join(", ", parameters)).append(')');
    if (single) {
      return text.append(only(cases.get(0), guard)).append(')').toString();
    }
    List<String> arms = new ArrayList<>();
    for (Signature.Case each : cases) {
      arms.add(notation.show(each.guard()) + " => " + ensures(each, each.postcondition()));
    }
    return text.append(" case { ").append(String.join(", ", arms)).append(" })").toString();
  }

  private String only(Signature.Case promise, List<Formula> guard) {
    List<Formula> postcondition = Sugar.withoutImplied(promise.postcondition());
    Type result = promise.raises().isEmpty() ? takeType(postcondition, signature.result()) : null;
    return (result == null ? "" : ": " + notation.show(result))
        + (guard.isEmpty() ? "" : " req " + notation.show(Formula.all(guard)))
        + (postcondition.isEmpty() && promise.raises().isEmpty()
            ? ""
            : " " + ensures(promise, Formula.all(postcondition)));
  }

  private String ensures(Signature.Case promise, Formula normal) {
    String result = notation.name(signature.result());
    boolean named =
        !promise.raises().isEmpty()
            || FreeVariables.of(normal).values().contains(signature.result());
    StringBuilder text =
        new StringBuilder(named ? "ens[" + result + "] " : "ens ").append(notation.show(normal));
    for (Map.Entry<ExceptionKind, Formula> raised : promise.raises().entrySet()) {
      text.append(" || ").append(result).append(" : ").append(raised.getKey().name());
      text.append(
          raised.getValue().conjuncts().isEmpty()
              ? ""
              : " && (" + notation.show(raised.getValue()) + ")");
    }
    return text.toString();
  }

  private String binders(List<Binder> binders) {
    List<String> texts = new ArrayList<>();
    for (Binder binder : binders) {
      if (binder instanceof Type.Parameter type) {
        texts.add(
            type.name()
                + (type.bound().equals(Types.ANY) ? "" : " <: " + notation.show(type.bound())));
      } else {
        texts.add(notation.name(((Term.Variable) binder)));
      }
    }
    return String.join(", ", texts);
  }

  /** Removes the first conjunct that gives the variable a type, and returns that type. */
  private static @Nullable Type takeType(List<Formula> conjuncts, Term.Variable variable) {
    for (int index = 0; index < conjuncts.size(); index++) {
      if (conjuncts.get(index) instanceof Formula.Is is && is.subject().equals(variable)) {
        conjuncts.remove(index);
        return is.type();
      }
    }
    return null;
  }
}
