package io.typehl.api.dsl;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import java.util.List;
import java.util.Optional;

/** The name of a value or function. */
public sealed interface Lower extends Identifier, Input permits Built {
  /** {@code this : type}, as a fact or a parameter. */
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
