package io.typehl.api.syntax;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.UnaryOperator;
import io.typehl.core.text.Word;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses operators and their operands. A chain of operators is a loop. */
final class ExpressionParser {
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int SUM = 5;
  private static final int PRODUCT = 6;

  private ExpressionParser() {}

  static Expression expression(Tokens in) {
    return StatementParser.sequence(in);
  }

  /** Takes an operation, or a write to a field, an element or a {@code Ref}. */
  static Expression write(Tokens in) {
    int start = in.position();
    Expression target = operation(in, OR);
    if (!in.accept(Token.ASSIGN)) {
      return target;
    }
    Token last = in.at(in.position() - 2);
    boolean place = last != Token.CLOSE && last != Token.CLOSE_BRACE;
    Expression value = StatementParser.statement(in);
    Span span = in.spanFrom(start);
    if (place && target instanceof Expression.ReadField field) {
      return Expression.WriteField.of(field.target(), field.index(), value, span);
    }
    if (place && target instanceof Compound.ReadNamedField field) {
      return Compound.WriteNamedField.of(field.target(), field.field(), value, span);
    }
    return place && target instanceof Compound.ReadElement element
        ? Compound.WriteElement.of(element.target(), element.index(), value, span)
        : Expression.Assign.of(target, value, span);
  }

  static Expression sum(Tokens in) {
    return operation(in, SUM);
  }

  /** Parses by precedence climbing, taking operators that bind at least as tightly as asked. */
  private static Expression operation(Tokens in, int loosest) {
    int start = in.position();
    Expression left;
    int tightest = PRODUCT;
    if (loosest <= NOT && in.accept(Token.NOT)) {
      in.enter();
      left =
          in.leave(Expression.Unary.of(UnaryOperator.NOT, operation(in, NOT), in.spanFrom(start)));
      tightest = AND;
    } else {
      left = unary(in);
    }
    for (int level = level(in.peek()); level >= loosest; level = level(in.peek())) {
      Token token = in.peek();
      if (level > tightest) {
        throw in.fail(
            token.description + " cannot follow a comparison, test or cast",
            level == COMPARISON
                ? "in code, write `a < b && b < c`, or use parentheses"
                : "use parentheses");
      }
      in.advance();
      tightest = level == COMPARISON ? AND : level;
      BinaryOperator operator = operator(token);
      if (operator != null) {
        left = Expression.Binary.of(operator, left, operation(in, level + 1), in.spanFrom(start));
      } else if (token == Token.AS) {
        left = Expression.Cast.of(left, TypeParser.type(in), in.spanFrom(start));
      } else if (token == Token.IS) {
        left = Expression.Is.of(left, PatternParser.pattern(in), in.spanFrom(start));
      } else {
        left = Expression.DynamicCast.of(left, PatternParser.pattern(in), in.spanFrom(start));
      }
    }
    return left;
  }

  private static int level(Token token) {
    return switch (token) {
      case OR -> OR;
      case AND -> AND;
      case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, IS, AS, AS_DYNAMIC ->
          COMPARISON;
      case PLUS, MINUS, CONCATENATE -> SUM;
      case STAR, SLASH, PERCENT -> PRODUCT;
      default -> 0;
    };
  }

  private static @Nullable BinaryOperator operator(Token token) {
    return switch (token) {
      case OR -> BinaryOperator.OR;
      case AND -> BinaryOperator.AND;
      case EQUAL -> BinaryOperator.EQUAL;
      case NOT_EQUAL -> BinaryOperator.NOT_EQUAL;
      case LESS -> BinaryOperator.LESS;
      case LESS_OR_EQUAL -> BinaryOperator.LESS_OR_EQUAL;
      case GREATER -> BinaryOperator.GREATER;
      case GREATER_OR_EQUAL -> BinaryOperator.GREATER_OR_EQUAL;
      case PLUS -> BinaryOperator.ADD;
      case MINUS -> BinaryOperator.SUBTRACT;
      case CONCATENATE -> BinaryOperator.CONCATENATE;
      case STAR -> BinaryOperator.MULTIPLY;
      case SLASH -> BinaryOperator.DIVIDE;
      case PERCENT -> BinaryOperator.REMAINDER;
      default -> null;
    };
  }

  private static Expression unary(Tokens in) {
    int start = in.position();
    if (in.peek() == Token.BANG || (in.peek() == Token.MINUS && in.peek(1) != Token.INTEGER)) {
      UnaryOperator operator =
          in.peek() == Token.BANG ? UnaryOperator.DEREFERENCE : UnaryOperator.NEGATE;
      in.advance();
      in.enter();
      return in.leave(Expression.Unary.of(operator, unary(in), in.spanFrom(start)));
    }
    Expression result = primary(in);
    while (true) {
      if (in.accept(Token.OPEN)) {
        result =
            Expression.Call.of(
                result, in.accept(Token.CLOSE) ? List.of() : arguments(in), in.spanFrom(start));
      } else if (in.accept(Token.DOT)) {
        result = selection(in, result, start);
      } else {
        return result;
      }
    }
  }

  /** Takes what follows a dot. */
  private static Expression selection(Tokens in, Expression target, int start) {
    if (in.peek() == Token.LOWER) {
      return Compound.ReadNamedField.of(
          target, in.name(Token.LOWER, "a field"), in.spanFrom(start));
    }
    if (!in.accept(Token.OPEN_BRACKET)) {
      return Expression.ReadField.of(target, TermParser.fieldNumber(in), in.spanFrom(start));
    }
    Expression index = expression(in);
    if (in.peek() == Token.RANGE) {
      throw in.fail(
          "a slice is not a value", "it stands only in an assertion, as in `a.[lo..hi] |-> Int`");
    }
    in.expect(Token.CLOSE_BRACKET, "after the index");
    return Compound.ReadElement.of(target, index, in.spanFrom(start));
  }

  private static Expression construction(Tokens in, int start) {
    Name name = in.nameAt(start);
    if (in.peek(1) == Token.CLOSE || !in.accept(Token.OPEN)) {
      return Expression.Construct.of(name, List.of(), in.spanFrom(start));
    }
    if (!in.atNamedField()) {
      List<Expression> arguments = new ArrayList<>();
      do {
        in.refuseFieldName();
        arguments.add(expression(in));
      } while (in.more(Token.CLOSE));
      return Expression.Construct.of(name, arguments, in.spanFrom(start));
    }
    List<NamedField<Expression>> fields = new ArrayList<>();
    do {
      int first = in.position();
      fields.add(NamedField.of(in.fieldName(), expression(in), in.spanFrom(first)));
    } while (in.more(Token.CLOSE));
    return Compound.ConstructNamed.of(name, fields, in.spanFrom(start));
  }

  static List<Expression> arguments(Tokens in) {
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(expression(in));
    } while (in.more(Token.CLOSE));
    return arguments;
  }

  private static Expression primary(Tokens in) {
    int start = in.position();
    if (in.keyword() != null) {
      throw notAnOperand(in);
    }
    if (in.accept(Token.LOWER)) {
      Name name = in.nameAt(start);
      return in.accept(Token.OPEN_BRACKET)
          ? Expression.Variable.of(
              name, TypeParser.arguments(in, Token.CLOSE_BRACKET), in.spanFrom(start))
          : Expression.Variable.of(name, List.of(), name.span());
    }
    if (in.accept(Token.UPPER)) {
      return construction(in, start);
    }
    Literal literal = TermParser.literal(in);
    if (literal != null) {
      return Expression.Constant.of(literal, in.spanFrom(start));
    }
    if (in.accept(Token.OPEN)) {
      Expression inner = expression(in);
      if (in.accept(Token.COMMA)) {
        List<Expression> elements = arguments(in);
        elements.add(0, inner);
        return Compound.Tuple.of(elements, in.spanFrom(start));
      }
      in.expect(Token.CLOSE, "after the expression");
      return inner;
    }
    return keywordForm(in);
  }

  private static Expression keywordForm(Tokens in) {
    int start = in.position();
    if (in.accept(Token.ABRT)) {
      return Expression.Abort.of(in.spanFrom(start));
    }
    if (in.accept(Token.MATCH)) {
      return Expression.Match.of(expression(in), arms(in), in.spanFrom(start));
    }
    if (in.accept(Token.TRY)) {
      Expression body = expression(in);
      if (in.word(in.position()) != Word.FINALLY) {
        in.expect(Token.CATCH, "or `finally` after the body of `try`");
        body = Expression.Try.of(body, arms(in), in.spanFrom(start));
      }
      return in.acceptWord(Word.FINALLY)
          ? Flow.Finally.of(body, StatementParser.block(in, "after `finally`"), in.spanFrom(start))
          : body;
    }
    if (in.peek() == Token.OPEN_BRACE) {
      return StatementParser.block(in, "and a block");
    }
    if (in.accept(Token.PAR)) {
      in.expect(Token.OPEN_BRACE, "after `par`");
      Expression left = expression(in);
      in.expect(Token.COMMA, "between the two sides of `par`");
      Expression right = expression(in);
      in.accept(Token.COMMA);
      in.expect(Token.CLOSE_BRACE, "after the second side of `par`");
      return Expression.Parallel.of(left, right, in.spanFrom(start));
    }
    throw switch (in.peek()) {
      case LET, IF, FUN, RAISE, NOT, AT -> notAnOperand(in);
      case OPEN_BRACKET ->
          in.fail(
              "expected an expression, found `[`",
              "a list is built from constructors, as in `Cons(1, Nil)`");
      default -> in.expected("an expression", null);
    };
  }

  private static Tokens.Failure notAnOperand(Tokens in) {
    String word = in.text(in.position(), in.position());
    return in.fail("`" + word + "` cannot be an operand as it stands", "put it in parentheses");
  }

  private static List<Arm> arms(Tokens in) {
    in.expect(Token.OPEN_BRACE, "and the arms");
    List<Arm> arms = new ArrayList<>();
    do {
      int start = in.position();
      Pattern pattern = PatternParser.pattern(in);
      if (in.peek() == Token.IF) {
        throw in.fail("an arm has no guard", "use `if` after `=>`");
      }
      in.expect(Token.FAT_ARROW, "after the pattern");
      arms.add(Arm.of(pattern, expression(in), in.spanFrom(start)));
    } while (in.more(Token.CLOSE_BRACE));
    return arms;
  }
}
