package io.typehl.api.syntax;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.Statement;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.ast.UnaryOperator;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Draws syntax trees from the whole grammar, with no regard for scope or meaning. */
final class RandomTrees {
  private static final Span NOWHERE = Span.NONE;
  private static final List<String> LOWER =
      List.of(
          "x",
          "y'",
          "_z",
          "größe",
          "数",
          "as_",
          "n1",
          "नाम",
          "𝑥",
          "$user",
          "type",
          "UserName",
          "a`\n\\u0041",
          "",
          "var",
          "return",
          "private",
          "measure",
          "rec",
          "invariant");
  private static final List<String> UPPER =
      List.of("T", "Nil", "Ω", "List'", "A_1", "a.b", "if", "for");
  private static final List<String> STRINGS =
      List.of("", "a b", "\"\\\n\t\r", "// /*", "\0\u001b\u202e\u2028", "😀", "\udc80", "\ufeff");

  private final Random random;
  private int depth;

  RandomTrees(Random random) {
    this.random = random;
  }

  Program program() {
    return Program.of(list(1, this::declaration));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Picks one of the forms, and only one of the first few, which are leaves, when it is deep. */
  private <T> T form(int leaves, List<Supplier<T>> forms) {
    depth++;
    T drawn = pick(random.nextInt(7) + 1 < depth ? forms.subList(0, leaves) : forms).get();
    depth--;
    return drawn;
  }

  private <T> List<T> list(int least, Supplier<T> item) {
    return Stream.generate(item).limit((long) least + random.nextInt(3)).toList();
  }

  private <T> Optional<T> maybe(Supplier<T> item) {
    return random.nextBoolean() ? Optional.of(item.get()) : Optional.empty();
  }

  private Name lower() {
    return Name.lower(pick(LOWER), NOWHERE);
  }

  private Name upper() {
    return Name.upper(pick(UPPER), NOWHERE);
  }

  private List<Name> parameters() {
    return list(0, () -> random.nextBoolean() ? lower() : upper());
  }

  private Literal literal() {
    return switch (random.nextInt(6)) {
      case 0 -> Literal.of(pick(STRINGS));
      case 1 -> Literal.of(new BigInteger(1 + random.nextInt(90), random).negate());
      case 2, 3 -> Literal.of(BigInteger.valueOf(random.nextInt(5) - 1));
      default -> pick(List.of(Literal.Atom.values()));
    };
  }

  private Declaration declaration() {
    return form(
        1,
        List.of(
            () -> Declaration.Import.of(Name.of(pick(STRINGS), NOWHERE), NOWHERE),
            () ->
                Declaration.Data.of(
                    upper(), list(0, this::upper), list(1, this::constructor), NOWHERE),
            () -> Declaration.Alias.of(upper(), parameters(), type(), NOWHERE),
            () ->
                Declaration.Predicate.of(
                    lower(), random.nextBoolean(), upper(), parameters(), assertion(), NOWHERE),
            () ->
                Declaration.ExceptionType.of(
                    random.nextBoolean(), upper(), list(0, this::type), NOWHERE),
            () ->
                Declaration.TypeClass.of(
                    upper(), list(0, this::upper), list(1, this::type), NOWHERE),
            () ->
                Declaration.Function.of(
                    pick(List.of(Declaration.Role.values())),
                    lower(),
                    signature(),
                    expression(),
                    NOWHERE),
            () -> Declaration.Extern.of(lower(), signature(), NOWHERE),
            () ->
                Declaration.Claim.of(
                    pick(List.of(Declaration.Form.values())),
                    lower(),
                    list(0, this::binder),
                    assertion(),
                    assertion(),
                    NOWHERE),
            () -> Declaration.Subtype.of(lower(), list(0, this::binder), type(), type(), NOWHERE)));
  }

  private Constructor constructor() {
    Supplier<Field> field =
        random.nextBoolean()
            ? () -> Field.of(random.nextBoolean(), type(), NOWHERE)
            : () -> Field.named(random.nextBoolean(), lower(), type(), NOWHERE);
    return Constructor.of(upper(), list(0, field), NOWHERE);
  }

  private <N extends Node> List<NamedField<N>> fields(Supplier<N> value) {
    return list(1, () -> NamedField.of(lower(), value.get(), NOWHERE));
  }

  private TermExpression.Call call() {
    return TermExpression.Call.of(lower(), list(0, this::term), NOWHERE);
  }

  private Statement statement() {
    return switch (random.nextInt(6)) {
      case 0 -> Statement.variable(lower(), maybe(this::type), expression(), NOWHERE);
      case 1 ->
          Statement.recursive(
              lower(), Expression.Lambda.of(signature(), expression(), NOWHERE), NOWHERE);
      case 2 ->
          Statement.tuple(Pattern.Tuple.of(list(2, this::pattern), NOWHERE), expression(), NOWHERE);
      default -> Statement.of(maybe(this::lower), maybe(this::type), expression(), NOWHERE);
    };
  }

  private Binder binder() {
    return form(
        2,
        List.of(
            () -> Binder.OfValue.of(lower(), NOWHERE),
            () -> Binder.OfClass.of(upper(), upper(), NOWHERE),
            () -> Binder.OfType.of(upper(), maybe(this::type), NOWHERE)));
  }

  private Signature signature() {
    return Signature.of(
        list(0, this::binder),
        list(0, () -> Parameter.of(lower(), maybe(this::type), NOWHERE)),
        maybe(this::type),
        maybe(this::specification),
        NOWHERE);
  }

  private Specification specification() {
    return form(
        1,
        List.of(
            () -> Specification.Ensures.of(maybe(this::lower), assertion(), NOWHERE),
            () -> Specification.Requires.of(assertion(), maybe(this::specification), NOWHERE),
            () -> Specification.Forall.of(list(1, this::binder), specification(), NOWHERE),
            () ->
                Specification.Cases.of(
                    list(
                        1,
                        () ->
                            Specification.Case.of(
                                maybe(this::assertion), specification(), NOWHERE)),
                    NOWHERE)));
  }

  private Assertion assertion() {
    return form(
        2,
        List.of(
            () -> Assertion.Truth.of(random.nextBoolean(), NOWHERE),
            this::comparison,
            () -> Assertion.HasType.of(lower(), type(), NOWHERE),
            () ->
                Assertion.Owns.of(
                    random.nextBoolean(), lower(), maybe(() -> random.nextInt(3)), type(), NOWHERE),
            () -> Assertion.TermHasType.of(term(), type(), NOWHERE),
            () -> Assertion.Holds.of(call(), NOWHERE),
            () -> Assertion.Forall.of(list(1, this::lower), assertion(), NOWHERE),
            () -> Assertion.OwnsNamedField.of(lower(), lower(), type(), NOWHERE),
            () -> Assertion.OwnsElement.of(lower(), term(), type(), NOWHERE),
            () -> Assertion.OwnsSlice.of(lower(), term(), term(), type(), NOWHERE),
            () -> Assertion.Not.of(assertion(), NOWHERE),
            () -> Assertion.And.of(list(1, this::assertion), NOWHERE),
            () -> Assertion.Or.of(list(1, this::assertion), NOWHERE),
            () -> Assertion.Implies.of(assertion(), assertion(), NOWHERE),
            () -> Assertion.Exists.of(list(1, this::lower), assertion(), NOWHERE)));
  }

  private Assertion comparison() {
    List<Assertion.Relation> relations = list(1, () -> pick(List.of(Assertion.Relation.values())));
    return Assertion.Compare.of(
        Stream.generate(this::term).limit(relations.size() + 1L).toList(), relations, NOWHERE);
  }

  private TermExpression term() {
    return form(
        2,
        List.of(
            () -> TermExpression.Variable.of(lower(), NOWHERE),
            () -> TermExpression.Constant.of(literal(), NOWHERE),
            () -> TermExpression.Construct.of(upper(), list(0, this::term), NOWHERE),
            this::call,
            () -> TermExpression.Tuple.of(list(2, this::term), NOWHERE),
            () -> TermExpression.ReadField.of(term(), random.nextInt(3), NOWHERE),
            () -> TermExpression.ReadNamedField.of(term(), lower(), NOWHERE),
            () -> TermExpression.Negate.of(term(), NOWHERE),
            () ->
                TermExpression.Arithmetic.of(
                    TermExpression.Operator.MULTIPLY, term(), term(), NOWHERE),
            () ->
                TermExpression.Arithmetic.of(
                    pick(List.of(TermExpression.Operator.values())), term(), term(), NOWHERE)));
  }

  private TypeExpression type() {
    return form(
        3,
        List.of(
            () -> TypeExpression.Wildcard.of(NOWHERE),
            () -> TypeExpression.Named.of(upper(), List.of(), NOWHERE),
            () -> TypeExpression.Singleton.of(term(), NOWHERE),
            () -> TypeExpression.Named.of(upper(), list(1, this::type), NOWHERE),
            () -> TypeExpression.Refinement.of(lower(), type(), assertion(), NOWHERE),
            () -> TypeExpression.Tuple.of(list(2, this::type), NOWHERE),
            () -> TypeExpression.Fields.of(upper(), fields(this::type), NOWHERE),
            () -> TypeExpression.Union.of(list(1, this::type), NOWHERE),
            () -> TypeExpression.Intersection.of(list(1, this::type), NOWHERE),
            () -> TypeExpression.Complement.of(type(), NOWHERE),
            () -> TypeExpression.Gradual.of(type(), NOWHERE),
            () -> TypeExpression.Arrow.of(list(0, this::type), type(), NOWHERE),
            () -> TypeExpression.Function.of(signature(), NOWHERE)));
  }

  private Pattern pattern() {
    return form(
        3,
        List.of(
            () -> Pattern.Wildcard.of(NOWHERE),
            () -> Pattern.Variable.of(lower(), NOWHERE),
            () -> Pattern.Constant.of(literal(), NOWHERE),
            () -> Pattern.Named.of(upper(), list(0, this::pattern), NOWHERE),
            () -> Pattern.Tuple.of(list(2, this::pattern), NOWHERE),
            () -> Pattern.Fields.of(upper(), fields(this::pattern), NOWHERE),
            () -> Pattern.Not.of(pattern(), NOWHERE),
            () -> Pattern.And.of(list(1, this::pattern), NOWHERE),
            () -> Pattern.Or.of(list(1, this::pattern), NOWHERE)));
  }

  private List<Arm> arms() {
    return list(1, () -> Arm.of(pattern(), expression(), NOWHERE));
  }

  private Expression expression() {
    return form(
        4,
        List.of(
            () -> Expression.Constant.of(literal(), NOWHERE),
            () -> Expression.Abort.of(NOWHERE),
            () -> Expression.Variable.of(lower(), List.of(), NOWHERE),
            () -> Expression.Construct.of(upper(), List.of(), NOWHERE),
            () -> Expression.Variable.of(lower(), list(1, this::type), NOWHERE),
            () -> Expression.Construct.of(upper(), list(1, this::expression), NOWHERE),
            () -> Expression.Call.of(expression(), list(0, this::expression), NOWHERE),
            () -> Expression.Unary.of(pick(List.of(UnaryOperator.values())), expression(), NOWHERE),
            () ->
                Expression.Binary.of(
                    pick(List.of(BinaryOperator.values())), expression(), expression(), NOWHERE),
            () -> Expression.ReadField.of(expression(), random.nextInt(3), NOWHERE),
            () -> Expression.WriteField.of(expression(), random.nextInt(3), expression(), NOWHERE),
            () -> Expression.Assign.of(expression(), expression(), NOWHERE),
            () -> Expression.Is.of(expression(), pattern(), NOWHERE),
            () -> Expression.Cast.of(expression(), type(), NOWHERE),
            () -> Expression.DynamicCast.of(expression(), pattern(), NOWHERE),
            () -> Expression.Block.of(list(0, this::statement), expression(), NOWHERE),
            () ->
                Expression.If.of(
                    list(1, () -> Branch.of(expression(), expression(), NOWHERE)),
                    expression(),
                    NOWHERE),
            () -> Flow.AssignVariable.of(lower(), expression(), NOWHERE),
            () -> Flow.IfThen.of(expression(), expression(), NOWHERE),
            () ->
                Flow.While.of(
                    maybe(this::lower),
                    expression(),
                    maybe(this::assertion),
                    expression(),
                    NOWHERE),
            () ->
                Flow.For.of(
                    maybe(this::lower),
                    lower(),
                    expression(),
                    expression(),
                    maybe(this::assertion),
                    expression(),
                    NOWHERE),
            () -> Flow.LabelledBlock.of(lower(), expression(), NOWHERE),
            () -> Flow.Break.of(maybe(this::lower), NOWHERE),
            () -> Flow.Continue.of(maybe(this::lower), NOWHERE),
            () -> Flow.Return.of(expression(), NOWHERE),
            () -> Flow.Finally.of(expression(), expression(), NOWHERE),
            () -> Flow.Assert.of(assertion(), NOWHERE),
            () -> Flow.HostLabel.of(pick(STRINGS), expression(), NOWHERE),
            () -> Compound.Tuple.of(list(2, this::expression), NOWHERE),
            () -> Compound.ConstructNamed.of(upper(), fields(this::expression), NOWHERE),
            () -> Compound.ReadNamedField.of(expression(), lower(), NOWHERE),
            () -> Compound.WriteNamedField.of(expression(), lower(), expression(), NOWHERE),
            () -> Compound.ReadElement.of(expression(), expression(), NOWHERE),
            () -> Compound.WriteElement.of(expression(), expression(), expression(), NOWHERE),
            () -> Expression.Match.of(expression(), arms(), NOWHERE),
            () -> Expression.Lambda.of(signature(), expression(), NOWHERE),
            () -> Expression.Raise.of(upper(), list(0, this::expression), NOWHERE),
            () -> Expression.Try.of(expression(), arms(), NOWHERE),
            () -> Expression.Parallel.of(expression(), expression(), NOWHERE)));
  }

  /** Draws a program of one function whose signature is empty, so that the body gets the depth. */
  Program body() {
    Signature empty =
        Signature.of(List.of(), List.of(), Optional.empty(), Optional.empty(), NOWHERE);
    return Program.of(List.of(Declaration.Function.of(lower(), empty, expression(), NOWHERE)));
  }
}
