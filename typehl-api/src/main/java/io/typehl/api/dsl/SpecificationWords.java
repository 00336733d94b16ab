package io.typehl.api.dsl;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The words of {@link Dsl} for types, patterns, assertions and specifications. */
abstract class SpecificationWords extends NameWords {
  SpecificationWords() {}

  /** {@code ~type}. */
  public static Type complement(Type type) {
    return Built.of(TypeExpression.Complement.of(type.toType(), Span.NONE));
  }

  /** {@code ~pattern}. */
  public static Matcher complement(Matcher pattern) {
    return Built.of(Pattern.Not.of(pattern.toPattern(), Span.NONE));
  }

  /** {@code ~shape}, as a type or a pattern. */
  public static Shape complement(Shape shape) {
    return Built.shape(complement((Type) shape).toType(), complement((Matcher) shape).toPattern());
  }

  /** {@code ?type}. */
  public static Type gradual(Type type) {
    return Built.of(TypeExpression.Gradual.of(type.toType(), Span.NONE));
  }

  /** <code>{term}</code>. */
  public static Type exactly(Term term) {
    return Built.of(TypeExpression.Singleton.of(term.toTerm(), Span.NONE));
  }

  /** Starts {@code (parameters) -> result}. */
  public static Unfinished.Domain from(Type... parameters) {
    List<TypeExpression> types = Built.each(Type::toType, parameters);
    return result -> Built.of(TypeExpression.Arrow.of(types, result.toType(), Span.NONE));
  }

  /** The same, from a list. */
  public static Unfinished.Domain from(List<? extends Type> parameters) {
    return from(parameters.toArray(new Type[0]));
  }

  /** The type {@code (fun signature)}. */
  public static Type funType(Header signature) {
    return Built.of(TypeExpression.Function.of(signature.toSignature(), Span.NONE));
  }

  /** The assertion {@code true}, which is also {@code emp}, or {@code false}. */
  public static Fact truth(boolean value) {
    return Built.of(Assertion.Truth.of(value, Span.NONE));
  }

  /** {@code emp}. */
  public static Fact emp() {
    return truth(true);
  }

  /** {@code not fact}. */
  public static Fact not(Fact fact) {
    return Built.of(Assertion.Not.of(fact.toAssertion(), Span.NONE));
  }

  /** {@code unique x |-> t}. */
  public static Fact unique(Ownership ownership) {
    Assertion.Owns owns = (Assertion.Owns) ownership.toAssertion();
    return Built.of(
        Assertion.Owns.of(true, owns.subject(), owns.field(), owns.type(), owns.span()));
  }

  /**
   * {@code lo <= v <= hi}, from {@code lo <= v} and {@code v <= hi}.
   *
   * @throws IllegalArgumentException if a comparison does not start where the one before it ends
   */
  public static Fact chain(Comparison first, Comparison... rest) {
    Assertion.Compare start = (Assertion.Compare) first.toAssertion();
    List<TermExpression> operands = new ArrayList<>(start.operands());
    List<Assertion.Relation> relations = new ArrayList<>(start.relations());
    for (Comparison comparison : rest) {
      Assertion.Compare link = (Assertion.Compare) comparison.toAssertion();
      TermExpression end = operands.get(operands.size() - 1);
      checkArgument(link.operands().get(0).equals(end), "`%s` does not start with `%s`", link, end);
      operands.add(link.operands().get(1));
      relations.addAll(link.relations());
    }
    return Built.of(Assertion.Compare.of(operands, relations, Span.NONE));
  }

  /** The same, from a list that is not empty. */
  public static Fact chain(List<? extends Comparison> comparisons) {
    checkArgument(!comparisons.isEmpty(), "comparisons must not be empty");
    return chain(
        comparisons.get(0), comparisons.subList(1, comparisons.size()).toArray(new Comparison[0]));
  }

  /** Starts {@code exists variables. body}. */
  public static Unfinished.Scope<Fact> exists(Lower first, Lower... rest) {
    List<Name> variables = Lists.asList(first, rest).stream().map(Lower::toName).toList();
    return body -> Built.of(Assertion.Exists.of(variables, body.toAssertion(), Span.NONE));
  }

  /** The same, from a list that is not empty. */
  public static Unfinished.Scope<Fact> exists(List<? extends Lower> variables) {
    checkArgument(!variables.isEmpty(), "variables must not be empty");
    return exists(variables.get(0), variables.subList(1, variables.size()).toArray(new Lower[0]));
  }

  /** Starts the assertion {@code forall variables. body}. */
  public static Unfinished.Scope<Fact> forEvery(Lower first, Lower... rest) {
    return forEvery(Lists.asList(first, rest));
  }

  /** Starts the assertion {@code forall variables. body}, from a list that is not empty. */
  public static Unfinished.Scope<Fact> forEvery(List<? extends Lower> variables) {
    List<Name> names = variables.stream().map(Lower::toName).toList();
    return body -> Built.of(Assertion.Forall.of(names, body.toAssertion(), Span.NONE));
  }

  /** Starts {@code forall binders. specification}. */
  public static Unfinished.Scope<Specification> forall(Bound first, Bound... rest) {
    List<Binder> binders = Lists.asList(first, rest).stream().map(Bound::toBinder).toList();
    return body -> Specification.Forall.of(binders, body, Span.NONE);
  }

  /** The same, from a list that is not empty. */
  public static Unfinished.Scope<Specification> forall(List<? extends Bound> binders) {
    checkArgument(!binders.isEmpty(), "binders must not be empty");
    return forall(binders.get(0), binders.subList(1, binders.size()).toArray(new Bound[0]));
  }

  /** {@code req guard}. */
  public static Specification req(Fact guard) {
    return Specification.Requires.of(guard.toAssertion(), Optional.empty(), Span.NONE);
  }

  /** {@code req guard body}. */
  public static Specification req(Fact guard, Specification body) {
    return Specification.Requires.of(guard.toAssertion(), Optional.of(body), Span.NONE);
  }

  /** {@code ens postcondition}. */
  public static Specification ens(Fact postcondition) {
    return Specification.Ensures.of(Optional.empty(), postcondition.toAssertion(), Span.NONE);
  }

  /** {@code ens[result] postcondition}. */
  public static Specification ens(Lower result, Fact postcondition) {
    return Specification.Ensures.of(
        Optional.of(result.toName()), postcondition.toAssertion(), Span.NONE);
  }

  /** <code>case { first, rest }</code>. {@link Fact#then} makes a case. */
  public static Specification cases(Specification.Case first, Specification.Case... rest) {
    return Specification.Cases.of(Lists.asList(first, rest), Span.NONE);
  }

  /** The same, from a list that is not empty. */
  public static Specification cases(List<Specification.Case> cases) {
    checkArgument(!cases.isEmpty(), "cases must not be empty");
    return cases(cases.get(0), cases.subList(1, cases.size()).toArray(new Specification.Case[0]));
  }

  /** The case {@code _ => body}. */
  public static Specification.Case otherwise(Specification body) {
    return Specification.Case.of(Optional.empty(), body, Span.NONE);
  }

  /** Starts a signature with {@code [binders]}. */
  public static Unfinished.Generic generic(Bound... binders) {
    List<Binder> bound = Built.each(Bound::toBinder, binders);
    return parameters -> new Header.Parameters(bound, parameters);
  }

  /** The same, from a list. */
  public static Unfinished.Generic generic(List<? extends Bound> binders) {
    return generic(binders.toArray(new Bound[0]));
  }

  /** Starts a signature with {@code (parameters)}. */
  public static Header.Parameters params(Input... parameters) {
    return generic().params(parameters);
  }

  /** The same, from a list. */
  public static Header.Parameters params(List<? extends Input> parameters) {
    return params(parameters.toArray(new Input[0]));
  }
}
