package io.typehl.api.dsl;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;

/** A pattern. */
public sealed interface Matcher extends Phrase permits Shape {
  /** Returns its syntax tree. */
  Pattern toPattern();

  /** {@code this | other}. */
  default Matcher or(Matcher other) {
    return Built.of(Chains.either(toPattern(), other.toPattern()));
  }

  /** {@code this & other}. */
  default Matcher and(Matcher other) {
    return Built.of(Chains.both(toPattern(), other.toPattern()));
  }

  /** The arm {@code this => body}. */
  default Arm then(Code body) {
    return Arm.of(toPattern(), body.toExpression(), Span.NONE);
  }
}
