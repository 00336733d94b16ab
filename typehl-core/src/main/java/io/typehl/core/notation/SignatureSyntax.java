package io.typehl.core.notation;

import static io.typehl.core.ast.Span.NONE;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The part of the {@link Translation} that writes a signature, with types on its parameters where
 * they fit.
 */
final class SignatureSyntax {
  private final Signature signature;
  private final Translation translation;

  SignatureSyntax(Signature signature, Translation translation) {
    this.signature = signature;
    this.translation = translation;
  }

  io.typehl.core.ast.Signature signature() {
    translation.bind(signature);
    List<Signature.Case> cases = signature.cases();
    Set<Binder> distinct = new LinkedHashSet<>();
    for (Signature.Case each : cases) {
      each.binders().forEach(binder -> distinct.add(binder(binder)));
    }
    List<Binder> binders = List.copyOf(distinct);
    boolean single = cases.size() == 1;
    List<Formula> guard = single ? Sugar.conjuncts(cases.get(0).guard()) : new ArrayList<>();
    List<Parameter> parameters = new ArrayList<>();
    for (Term.Variable parameter : signature.parameters()) {
      parameters.add(Parameter.of(translation.name(parameter), takeType(guard, parameter), NONE));
    }
    if (single) {
      return only(cases.get(0), binders, parameters, guard);
    }
    List<Specification.Case> arms = new ArrayList<>();
    for (Signature.Case each : cases) {
      arms.add(arm(each));
    }
    int explicit = Math.min(binders.size(), signature.explicitBinders());
    List<Binder> others = binders.subList(explicit, binders.size());
    Specification body = Specification.Cases.of(arms, NONE);
    return io.typehl.core.ast.Signature.of(
        binders.subList(0, explicit),
        parameters,
        Optional.empty(),
        Optional.of(others.isEmpty() ? body : Specification.Forall.of(others, body, NONE)),
        NONE);
  }

  Specification.Case arm(Signature.Case each) {
    return Specification.Case.of(
        Optional.of(translation.assertion(each.guard())),
        ensures(each, each.postcondition()),
        each.guardSpan());
  }

  private io.typehl.core.ast.Signature only(
      Signature.Case promise,
      List<Binder> binders,
      List<Parameter> parameters,
      List<Formula> guard) {
    List<Formula> postcondition = Sugar.withoutImplied(promise.postcondition());
    Optional<TypeExpression> result =
        promise.raises().isEmpty() ? takeType(postcondition, signature.result()) : Optional.empty();
    Optional<Specification> rest =
        postcondition.isEmpty() && promise.raises().isEmpty()
            ? Optional.empty()
            : Optional.of(ensures(promise, Formula.all(postcondition)));
    if (!guard.isEmpty()) {
      rest =
          Optional.of(
              Specification.Requires.of(translation.assertion(Formula.all(guard)), rest, NONE));
    }
    return io.typehl.core.ast.Signature.of(binders, parameters, result, rest, NONE);
  }

  private Specification ensures(Signature.Case promise, Formula normal) {
    Name result = translation.name(signature.result());
    List<Assertion> outcomes =
        new ArrayList<>(
            translation.assertions(normal.isFalse() ? List.of(normal) : normal.disjuncts()));
    for (Map.Entry<ExceptionKind, Formula> raised : promise.raises().entrySet()) {
      Assertion kind =
          Assertion.HasType.of(result, Translation.named(raised.getKey().name(), List.of()), NONE);
      outcomes.add(
          Assertion.And.of(
              Lists.concat(
                  List.of(kind), translation.assertions(Sugar.withoutImplied(raised.getValue()))),
              NONE));
    }
    boolean named =
        !promise.raises().isEmpty()
            || FreeVariables.of(normal).values().contains(signature.result());
    return Specification.Ensures.of(
        named ? Optional.of(result) : Optional.empty(), Assertion.Or.of(outcomes, NONE), NONE);
  }

  private Binder binder(io.typehl.core.logic.Binder binder) {
    if (binder instanceof Term.Variable value) {
      return Binder.OfValue.of(translation.name(value), NONE);
    }
    Optional<TypeExpression> bound =
        binder.bound().equals(Types.ANY)
            ? Optional.empty()
            : Optional.of(translation.type(binder.bound()));
    return Binder.OfType.of(
        Name.upper(translation.name((Type.Parameter) binder), NONE), bound, NONE);
  }

  /** Removes the first conjunct that gives the variable a type, and returns that type. */
  private Optional<TypeExpression> takeType(List<Formula> conjuncts, Term.Variable variable) {
    for (int index = 0; index < conjuncts.size(); index++) {
      if (conjuncts.get(index) instanceof Formula.Is is && is.subject().equals(variable)) {
        conjuncts.remove(index);
        return Optional.of(translation.type(is.type()));
      }
    }
    return Optional.empty();
  }
}
