package io.typehl.api.dsl;

import com.google.common.collect.ImmutableList;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import java.util.List;

/** Joins operands as the text does: {@code a.or(b).or(c)} is one node of three. */
final class Chains {
  private Chains() {}

  static TypeExpression union(TypeExpression left, TypeExpression right) {
    return TypeExpression.Union.of(
        append(
            left instanceof TypeExpression.Union chain ? chain.operands() : List.of(left), right),
        Span.NONE);
  }

  static TypeExpression intersection(TypeExpression left, TypeExpression right) {
    return TypeExpression.Intersection.of(
        append(
            left instanceof TypeExpression.Intersection chain ? chain.operands() : List.of(left),
            right),
        Span.NONE);
  }

  static Pattern either(Pattern left, Pattern right) {
    return Pattern.Or.of(
        append(left instanceof Pattern.Or chain ? chain.operands() : List.of(left), right),
        Span.NONE);
  }

  static Pattern both(Pattern left, Pattern right) {
    return Pattern.And.of(
        append(left instanceof Pattern.And chain ? chain.operands() : List.of(left), right),
        Span.NONE);
  }

  static Assertion disjunction(Assertion left, Assertion right) {
    return Assertion.Or.of(
        append(left instanceof Assertion.Or chain ? chain.operands() : List.of(left), right),
        Span.NONE);
  }

  static Assertion conjunction(Assertion left, Assertion right) {
    return Assertion.And.of(
        append(left instanceof Assertion.And chain ? chain.operands() : List.of(left), right),
        Span.NONE);
  }

  static <N> List<N> append(List<N> first, N last) {
    return ImmutableList.<N>builder().addAll(first).add(last).build();
  }
}
