package io.typehl.api.dsl;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import java.util.Optional;

/** An assertion. */
public sealed interface Fact extends Phrase permits Condition, Ownership, Typed {
  /** Returns its syntax tree. */
  Assertion toAssertion();

  /** {@code this && other}, which is also {@code this * other}. */
  default Fact and(Fact other) {
    return Built.of(Chains.conjunction(toAssertion(), other.toAssertion()));
  }

  /** {@code this || other}. */
  default Fact or(Fact other) {
    return Built.of(Chains.disjunction(toAssertion(), other.toAssertion()));
  }

  /** {@code this ==> other}. */
  default Fact implies(Fact other) {
    return Built.of(Assertion.Implies.of(toAssertion(), other.toAssertion(), Span.NONE));
  }

  /** The case {@code this => body}. */
  default Specification.Case then(Specification body) {
    return Specification.Case.of(Optional.of(toAssertion()), body, Span.NONE);
  }
}
