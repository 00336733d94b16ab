package io.typehl.api.dsl;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.UnaryOperator;
import java.util.List;

/** The words of {@link Dsl} for expressions. */
abstract class CodeWords extends SpecificationWords {
  CodeWords() {}

  /** {@code abrt}. */
  public static Code abrt() {
    return Built.of(Expression.Abort.of(Span.NONE));
  }

  /** {@code not operand}. */
  public static Code not(Code operand) {
    return Built.of(Expression.Unary.of(UnaryOperator.NOT, operand.toExpression(), Span.NONE));
  }

  /** {@code not condition}, as code or an assertion. */
  public static Condition not(Condition condition) {
    return Built.of(not((Code) condition).toExpression(), not((Fact) condition).toAssertion());
  }

  /** Starts a block with {@code let variable = value in}. */
  public static Steps let(Input variable, Code value) {
    return new Steps().let(variable, value);
  }

  /** Starts a block with {@code let _ : type = value in}. */
  public static Steps letUnnamed(Type type, Code value) {
    return new Steps().letUnnamed(type, value);
  }

  /** Starts a block with {@code statement;}. */
  public static Steps run(Code statement) {
    return new Steps().run(statement);
  }

  /** Starts {@code if condition then a else b}. */
  public static Unfinished.If when(Code condition) {
    Expression test = condition.toExpression();
    return body ->
        otherwise ->
            Built.of(
                Expression.If.of(
                    List.of(Branch.of(test, body.toExpression(), Span.NONE)),
                    otherwise.toExpression(),
                    Span.NONE));
  }

  /** <code>match subject { first, rest }</code>. {@link Matcher#then} makes an arm. */
  public static Code match(Code subject, Arm first, Arm... rest) {
    return Built.of(
        Expression.Match.of(subject.toExpression(), Lists.asList(first, rest), Span.NONE));
  }

  /** The same, from a list that is not empty. */
  public static Code match(Code subject, List<Arm> arms) {
    checkArgument(!arms.isEmpty(), "arms must not be empty");
    return match(subject, arms.get(0), arms.subList(1, arms.size()).toArray(new Arm[0]));
  }

  /** {@code fun signature => body}. */
  public static Code fun(Header signature, Code body) {
    return Built.of(Expression.Lambda.of(signature.toSignature(), body.toExpression(), Span.NONE));
  }

  /** {@code raise Exception(payload)}. */
  public static Code raise(Upper exception, Code... payload) {
    return Built.of(
        Expression.Raise.of(
            exception.toName(), Built.each(Code::toExpression, payload), Span.NONE));
  }

  /** The same, from a list. */
  public static Code raise(Upper exception, List<? extends Code> payload) {
    return raise(exception, payload.toArray(new Code[0]));
  }

  /** <code>try body catch { first, rest }</code>. */
  public static Code tryCatch(Code body, Arm first, Arm... rest) {
    return Built.of(Expression.Try.of(body.toExpression(), Lists.asList(first, rest), Span.NONE));
  }

  /** The same, from a list that is not empty. */
  public static Code tryCatch(Code body, List<Arm> arms) {
    checkArgument(!arms.isEmpty(), "arms must not be empty");
    return tryCatch(body, arms.get(0), arms.subList(1, arms.size()).toArray(new Arm[0]));
  }

  /** <code>par { left, right }</code>. */
  public static Code par(Code left, Code right) {
    return Built.of(Expression.Parallel.of(left.toExpression(), right.toExpression(), Span.NONE));
  }
}
