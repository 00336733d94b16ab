package io.typehl.api.dsl;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.ast.UnaryOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The one class behind every phrase. It holds a tree for each sort that the phrase can be, and the
 * interface under which it is handed out says which those are.
 */
final class Built implements Lower, Upper, Typed, Ownership, Comparison, Application, Fields {
  private final List<Node> readings;

  private Built(List<Node> readings) {
    this.readings = readings;
  }

  static Built of(Node... readings) {
    return new Built(List.of(readings));
  }

  static Built shape(TypeExpression type, Pattern pattern) {
    return of(type, pattern);
  }

  static Built term(TermExpression term, Expression code) {
    return of(code, term, TypeExpression.Singleton.of(term, Span.NONE));
  }

  static Built literal(Literal value) {
    TermExpression term = TermExpression.Constant.of(value, Span.NONE);
    return term(term, Expression.Constant.of(value, Span.NONE))
        .also(Pattern.Constant.of(value, Span.NONE));
  }

  static Built lower(Name name) {
    TermExpression term = TermExpression.Variable.of(name, Span.NONE);
    return term(term, Expression.Variable.of(name, List.of(), Span.NONE))
        .also(Pattern.Variable.of(name, Span.NONE))
        .also(name);
  }

  static Built upper(Name name) {
    return apply(name, new Phrase[0]).also(name);
  }

  /** Applies a name in each sort that all the arguments have. */
  static Built apply(Name name, Phrase[] arguments) {
    List<Node> readings = new ArrayList<>();
    all(Expression.class, arguments)
        .ifPresent(all -> readings.add(Expression.Construct.of(name, all, Span.NONE)));
    all(TypeExpression.class, arguments)
        .ifPresent(all -> readings.add(TypeExpression.Named.of(name, all, Span.NONE)));
    all(Pattern.class, arguments)
        .ifPresent(all -> readings.add(Pattern.Named.of(name, all, Span.NONE)));
    all(TermExpression.class, arguments)
        .ifPresent(all -> readings.add(TermExpression.Construct.of(name, all, Span.NONE)));
    checkArgument(!readings.isEmpty(), "%s have no sort in common", Arrays.asList(arguments));
    return new Built(List.copyOf(readings));
  }

  /** Makes a tuple in each sort that all the elements have. */
  static Built tuple(List<? extends Phrase> phrases) {
    checkArgument(phrases.size() >= 2, "a tuple has at least two elements");
    Phrase[] elements = phrases.toArray(new Phrase[0]);
    List<Node> readings = new ArrayList<>();
    all(Expression.class, elements)
        .ifPresent(all -> readings.add(Compound.Tuple.of(all, Span.NONE)));
    all(TypeExpression.class, elements)
        .ifPresent(all -> readings.add(TypeExpression.Tuple.of(all, Span.NONE)));
    all(Pattern.class, elements).ifPresent(all -> readings.add(Pattern.Tuple.of(all, Span.NONE)));
    all(TermExpression.class, elements)
        .ifPresent(all -> readings.add(TermExpression.Tuple.of(all, Span.NONE)));
    checkArgument(!readings.isEmpty(), "%s have no sort in common", phrases);
    return new Built(List.copyOf(readings));
  }

  /** Applies a name to named fields, in each sort that they all have. */
  static Built withFields(Name name, List<Member> members) {
    List<Node> readings = new ArrayList<>();
    named(Expression.class, members)
        .ifPresent(all -> readings.add(Compound.ConstructNamed.of(name, all, Span.NONE)));
    named(TypeExpression.class, members)
        .ifPresent(all -> readings.add(TypeExpression.Fields.of(name, all, Span.NONE)));
    named(Pattern.class, members)
        .ifPresent(all -> readings.add(Pattern.Fields.of(name, all, Span.NONE)));
    checkArgument(!readings.isEmpty(), "%s have no sort in common", members);
    return new Built(List.copyOf(readings));
  }

  private static <N extends Node> Optional<List<NamedField<N>>> named(
      Class<N> sort, List<Member> members) {
    List<NamedField<N>> fields = new ArrayList<>();
    for (Member member : members) {
      ((Built) member.value)
          .find(sort)
          .ifPresent(value -> fields.add(NamedField.of(member.name, value, Span.NONE)));
    }
    return fields.size() == members.size() ? Optional.of(fields) : Optional.empty();
  }

  static Built application(Lower function, List<? extends Term> arguments) {
    TermExpression.Call call =
        TermExpression.Call.of(
            function.toName(), Lists.transform(arguments, Term::toTerm), Span.NONE);
    return term(call, function.call(arguments).toExpression())
        .also(Assertion.Holds.of(call, Span.NONE));
  }

  private static <N> Optional<List<N>> all(Class<N> sort, Phrase... phrases) {
    List<N> nodes = new ArrayList<>();
    for (Phrase phrase : phrases) {
      ((Built) phrase).find(sort).ifPresent(nodes::add);
    }
    return nodes.size() == phrases.length ? Optional.of(nodes) : Optional.empty();
  }

  static Built binary(BinaryOperator operator, Code left, Code right) {
    return of(Expression.Binary.of(operator, left.toExpression(), right.toExpression(), Span.NONE));
  }

  static Built negation(Code operand) {
    Expression code = Expression.Unary.of(UnaryOperator.NEGATE, operand.toExpression(), Span.NONE);
    return all(TermExpression.class, operand)
        .map(terms -> term(TermExpression.Negate.of(terms.get(0), Span.NONE), code))
        .orElseGet(() -> of(code));
  }

  /** Builds code, which is also a term if both operands are. */
  static Built arithmetic(TermExpression.Operator operator, Code left, Code right) {
    Built code = binary(BinaryOperator.valueOf(operator.name()), left, right);
    return all(TermExpression.class, left, right)
        .map(
            terms ->
                term(
                    TermExpression.Arithmetic.of(operator, terms.get(0), terms.get(1), Span.NONE),
                    code.toExpression()))
        .orElse(code);
  }

  /** Builds code, which is also an assertion if both operands are terms. */
  static Built comparison(Assertion.Relation relation, Code left, Code right) {
    Built code = binary(BinaryOperator.valueOf(relation.name()), left, right);
    return all(TermExpression.class, left, right)
        .map(terms -> code.also(Assertion.Compare.of(terms, List.of(relation), Span.NONE)))
        .orElse(code);
  }

  static <P, N> List<N> each(Function<? super P, N> reading, P[] phrases) {
    return List.copyOf(Lists.transform(Arrays.asList(phrases), reading::apply));
  }

  /** Returns the span for a host's position, which may itself be a span. */
  static Span span(Object position) {
    return position instanceof Span span ? span : Span.NONE.withHost(position);
  }

  private Built also(Node reading) {
    return new Built(ImmutableList.<Node>builder().addAll(readings).add(reading).build());
  }

  Built at(Span span) {
    List<Node> placed = new ArrayList<>();
    for (Node reading : readings) {
      placed.add(reading.withSpan(span));
    }
    return new Built(List.copyOf(placed));
  }

  private <N> Optional<N> find(Class<N> sort) {
    for (Node reading : readings) {
      if (sort.isInstance(reading)) {
        return Optional.of(sort.cast(reading));
      }
    }
    return Optional.empty();
  }

  private <N> N get(Class<N> sort) {
    return find(sort)
        .orElseThrow(() -> new ClassCastException("`" + this + "` is no " + sort.getSimpleName()));
  }

  /** A variable keeps the place of its name, and any other term has no name. */
  @Override
  public Typed isA(Type type) {
    return find(Name.class).isPresent() && !toName().isUpper()
        ? Lower.super.isA(type)
        : of(Assertion.TermHasType.of(toTerm(), type.toType(), Span.NONE));
  }

  @Override
  public Expression toExpression() {
    return get(Expression.class);
  }

  @Override
  public TermExpression toTerm() {
    return get(TermExpression.class);
  }

  @Override
  public TypeExpression toType() {
    return get(TypeExpression.class);
  }

  @Override
  public Pattern toPattern() {
    return get(Pattern.class);
  }

  @Override
  public Assertion toAssertion() {
    return get(Assertion.class);
  }

  @Override
  public Name toName() {
    return get(Name.class);
  }

  @Override
  public Field toField() {
    return find(Field.class).orElseGet(() -> Field.of(false, toType(), toType().span()));
  }

  @Override
  public Binder toBinder() {
    return find(Binder.class)
        .orElseGet(
            () ->
                toName().isUpper()
                    ? Binder.OfType.of(toName(), Optional.empty(), toName().span())
                    : Binder.OfValue.of(toName(), toName().span()));
  }

  @Override
  public Parameter toParameter() {
    return find(Assertion.HasType.class)
        .map(typed -> Parameter.of(typed.subject(), Optional.of(typed.type()), typed.span()))
        .orElseGet(() -> Parameter.of(toName(), Optional.empty(), toName().span()));
  }

  @Override
  public String toString() {
    return readings.get(0).toString();
  }
}
