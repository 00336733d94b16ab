package io.typehl.api.dsl;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The name of a value or function. */
public sealed interface Lower extends Identifier, Input permits Built {
  /** {@code this : type}, as a fact or a parameter. */
  @Override
  default Typed isA(Type type) {
    return Built.of(Assertion.HasType.of(toName(), type.toType(), Span.NONE));
  }

  /** {@code this |-> type}. */
  default Ownership pointsTo(Type type) {
    return Built.of(Assertion.Owns.of(false, toName(), Optional.empty(), type.toType(), Span.NONE));
  }

  /** {@code this.index |-> type}. */
  default Ownership fieldPointsTo(int index, Type type) {
    return Built.of(
        Assertion.Owns.of(false, toName(), Optional.of(index), type.toType(), Span.NONE));
  }

  /** {@code this.name |-> type}. */
  default Fact fieldPointsTo(String name, Type type) {
    return Built.of(
        Assertion.OwnsNamedField.of(toName(), Dsl.name(name, false), type.toType(), Span.NONE));
  }

  /** {@code this.[index] |-> type}. */
  default Fact elementPointsTo(Term index, Type type) {
    return Built.of(Assertion.OwnsElement.of(toName(), index.toTerm(), type.toType(), Span.NONE));
  }

  /** {@code this.[from..to] |-> type}. */
  default Fact slicePointsTo(Term from, Term to, Type type) {
    return Built.of(
        Assertion.OwnsSlice.of(toName(), from.toTerm(), to.toTerm(), type.toType(), Span.NONE));
  }

  /** {@code this = value}, which assigns a {@code var}. */
  default Code assign(Code value) {
    return Built.of(Flow.AssignVariable.of(toName(), value.toExpression(), Span.NONE));
  }

  /** {@code this(arguments)} for a measure, as a term, a fact or code. */
  default Application apply(Term... arguments) {
    return apply(Arrays.asList(arguments));
  }

  /** {@code this(arguments)} for a measure, from a list. */
  default Application apply(List<? extends Term> arguments) {
    return Built.application(this, arguments);
  }

  /** {@code this[arguments]}: a function with its binders given. */
  default Code with(Type... arguments) {
    return Built.of(
        Expression.Variable.of(toName(), Built.each(Type::toType, arguments), Span.NONE));
  }

  /** The same, from a list. */
  default Code with(List<? extends Type> arguments) {
    return with(arguments.toArray(new Type[0]));
  }
}
