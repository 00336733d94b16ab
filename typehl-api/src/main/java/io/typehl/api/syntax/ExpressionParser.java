package io.typehl.api.syntax;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Statement;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.ast.UnaryOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses expressions. Chains of statements, of {@code else if} and of operators are loops. */
final class ExpressionParser {
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int SUM = 5;
  private static final int PRODUCT = 6;

  private ExpressionParser() {}

  static Expression expression(Tokens in) {
    int start = in.position();
    List<Statement> statements = null;
    while (true) {
      int first = in.position();
      Statement step;
      if (in.accept(Token.LET)) {
        step = binding(in, first);
      } else {
        Expression value = statement(in);
        if (in.peek() != Token.SEMICOLON) {
          return statements == null
              ? value
              : Expression.Block.of(statements, value, in.spanFrom(start));
        }
        step = Statement.of(Optional.empty(), Optional.empty(), value, in.spanFrom(first));
        in.advance();
      }
      if (statements == null) {
        statements = new ArrayList<>();
      }
      statements.add(step);
    }
  }

  private static Statement binding(Tokens in, int start) {
    in.enter();
    Optional<Name> name =
        in.accept(Token.WILDCARD)
            ? Optional.empty()
            : Optional.of(in.name(Token.LOWER, "a name after `let`"));
    Optional<TypeExpression> type = TypeParser.annotation(in);
    in.expect(Token.DEFINE, "and a value");
    Statement statement = Statement.of(name, type, expression(in), in.spanFrom(start));
    in.expect(Token.IN, "after the value of `let`");
    return in.leave(statement);
  }

  private static Expression statement(Tokens in) {
    in.enter();
    int start = in.position();
    return in.leave(
        switch (in.peek()) {
          case LET -> expression(in);
          case IF -> conditional(in);
          case FUN -> {
            in.advance();
            Signature signature = SignatureParser.signature(in);
            in.expect(Token.FAT_ARROW, "and the body of `fun`");
            yield Expression.Lambda.of(signature, statement(in), in.spanFrom(start));
          }
          case RAISE -> {
            in.advance();
            Name exception = in.name(Token.UPPER, "an exception's name");
            yield Expression.Raise.of(
                exception, in.accept(Token.OPEN) ? arguments(in) : List.of(), in.spanFrom(start));
          }
          default -> assignment(in);
        });
  }

  private static Expression conditional(Tokens in) {
    int start = in.position();
    List<Branch> branches = new ArrayList<>();
    for (int first = start; in.accept(Token.IF); first = in.position()) {
      Expression condition = expression(in);
      in.expect(Token.THEN, "after the condition");
      branches.add(Branch.of(condition, statement(in), in.spanFrom(first)));
      in.expect(Token.ELSE, "after the `then` branch");
    }
    return Expression.If.of(branches, statement(in), in.spanFrom(start));
  }

  private static Expression assignment(Tokens in) {
    int start = in.position();
    Expression target = operation(in, OR);
    if (!in.accept(Token.ASSIGN)) {
      return target;
    }
    boolean parenthesized = in.at(in.position() - 2) == Token.CLOSE;
    Expression value = statement(in);
    return target instanceof Expression.ReadField field && !parenthesized
        ? Expression.WriteField.of(field.target(), field.index(), value, in.spanFrom(start))
        : Expression.Assign.of(target, value, in.spanFrom(start));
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
        result = Expression.ReadField.of(result, TermParser.fieldNumber(in), in.spanFrom(start));
      } else {
        return result;
      }
    }
  }

  private static List<Expression> arguments(Tokens in) {
    List<Expression> arguments = new ArrayList<>();
    do {
      arguments.add(expression(in));
    } while (in.more(Token.CLOSE));
    return arguments;
  }

  private static Expression primary(Tokens in) {
    int start = in.position();
    if (in.accept(Token.LOWER)) {
      Name name = in.nameAt(start);
      return in.accept(Token.OPEN_BRACKET)
          ? Expression.Variable.of(
              name, TypeParser.arguments(in, Token.CLOSE_BRACKET), in.spanFrom(start))
          : Expression.Variable.of(name, List.of(), name.span());
    }
    if (in.accept(Token.UPPER)) {
      boolean applied = in.peek(1) != Token.CLOSE && in.accept(Token.OPEN);
      return Expression.Construct.of(
          in.nameAt(start), applied ? arguments(in) : List.of(), in.spanFrom(start));
    }
    Literal literal = TermParser.literal(in);
    if (literal != null) {
      return Expression.Constant.of(literal, in.spanFrom(start));
    }
    if (in.accept(Token.OPEN)) {
      Expression inner = expression(in);
      if (in.peek() == Token.COMMA) {
        throw in.fail(
            "there are no tuples", "declare `data Pair(A, B) = Pair(A, B)` and write `Pair(a, b)`");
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
      in.expect(Token.CATCH, "after the body of `try`");
      return Expression.Try.of(body, arms(in), in.spanFrom(start));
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
      case LET, IF, FUN, RAISE, NOT ->
          in.fail(
              in.peek().description + " cannot be an operand as it stands",
              "put it in parentheses");
      case OPEN_BRACE ->
          in.fail("expected an expression, found `{`", "statements are grouped by parentheses");
      case OPEN_BRACKET ->
          in.fail(
              "expected an expression, found `[`",
              "a list is built from constructors, as in `Cons(1, Nil)`");
      default -> in.expected("an expression", null);
    };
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
