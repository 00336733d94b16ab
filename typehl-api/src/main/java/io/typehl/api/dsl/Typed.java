package io.typehl.api.dsl;

import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;

/** {@code x : t}: a fact, a parameter, or the start of a refinement. */
public sealed interface Typed extends Fact, Input permits Built {
  /** The type <code>{x : t where condition}</code>. */
  default Type where(Fact condition) {
    return Built.of(
        TypeExpression.Refinement.of(
            toParameter().name(),
            toParameter().type().orElseThrow(),
            condition.toAssertion(),
            Span.NONE));
  }
}
