package io.typehl.api.syntax;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Statement;
import io.typehl.core.text.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses statements. A chain of statements or of {@code else if} is a loop. */
final class StatementParser {
  private StatementParser() {}

  static Expression sequence(Tokens in) {
    int start = in.position();
    List<Statement> statements = null;
    while (true) {
      int first = in.position();
      Statement step;
      if (in.peek() == Token.LET || in.keyword() == Word.VAR) {
        step = binding(in);
      } else {
        Expression value = statement(in);
        if (in.peek() != Token.SEMICOLON || in.peek(1) == Token.CLOSE_BRACE) {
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

  /** Takes a block, which only groups. The context ends a sentence that asks for its brace. */
  static Expression block(Tokens in, String context) {
    int start = in.position();
    in.expect(Token.OPEN_BRACE, context);
    if (in.accept(Token.CLOSE_BRACE)) {
      return Expression.Constant.of(Literal.Atom.UNIT, in.spanFrom(start));
    }
    Expression body = sequence(in);
    in.accept(Token.SEMICOLON);
    if (!in.accept(Token.CLOSE_BRACE)) {
      throw in.expected("`;` or `}`", null);
    }
    return body;
  }

  private static Statement binding(Tokens in) {
    in.enter();
    int start = in.position();
    boolean variable = in.peek() != Token.LET;
    in.advance();
    Statement statement;
    if (variable) {
      statement =
          Statement.variable(
              in.binding("a name after `var`"),
              TypeParser.annotation(in),
              value(in),
              in.spanFrom(start));
    } else if (in.peek(1) == Token.LOWER && in.acceptWord(Word.REC)) {
      Name name = in.binding("a function's name");
      int first = in.position();
      Signature signature = SignatureParser.signature(in);
      Expression.Lambda function = Expression.Lambda.of(signature, value(in), in.spanFrom(first));
      statement = Statement.recursive(name, function, in.spanFrom(start));
    } else if (in.peek() == Token.OPEN && in.holdsComma(in.position())) {
      statement = Statement.tuple(PatternParser.tuple(in), value(in), in.spanFrom(start));
    } else {
      Optional<Name> name =
          in.accept(Token.WILDCARD)
              ? Optional.empty()
              : Optional.of(in.binding("a name after `let`"));
      statement = Statement.of(name, TypeParser.annotation(in), value(in), in.spanFrom(start));
    }
    in.expect(Token.IN, variable ? "after the value of `var`" : "after the value of `let`");
    return in.leave(statement);
  }

  private static Expression value(Tokens in) {
    in.expect(Token.DEFINE, "and a value");
    return sequence(in);
  }

  static Expression statement(Tokens in) {
    in.enter();
    int start = in.position();
    return in.leave(
        switch (in.peek()) {
          case LET -> sequence(in);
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
                exception,
                in.accept(Token.OPEN) ? ExpressionParser.arguments(in) : List.of(),
                in.spanFrom(start));
          }
          case AT -> labelled(in);
          case LOWER -> afterWord(in);
          case STRING -> in.peek(1) == Token.COLON ? hostLabel(in) : ExpressionParser.write(in);
          default -> ExpressionParser.write(in);
        });
  }

  private static Expression hostLabel(Tokens in) {
    int start = in.position();
    String label = ((Literal.Str) in.value(start)).value();
    in.advance();
    in.advance();
    return Flow.HostLabel.of(label, statement(in), in.spanFrom(start));
  }

  /** Takes a statement that starts with a lower name, or with a word that looks like one. */
  private static Expression afterWord(Tokens in) {
    int start = in.position();
    Word word = in.keyword();
    if (word == null) {
      if (in.peek(1) != Token.DEFINE) {
        return ExpressionParser.write(in);
      }
      in.advance();
      in.advance();
      return Flow.AssignVariable.of(in.nameAt(start), statement(in), in.spanFrom(start));
    }
    if (word == Word.VAR) {
      return sequence(in);
    }
    if (word == Word.WHILE || word == Word.FOR) {
      return loop(in, Optional.empty(), start);
    }
    in.advance();
    return switch (word) {
      case BREAK -> Flow.Break.of(label(in), in.spanFrom(start));
      case CONTINUE -> Flow.Continue.of(label(in), in.spanFrom(start));
      case RETURN -> Flow.Return.of(statement(in), in.spanFrom(start));
      default -> Flow.Assert.of(AssertionParser.assertion(in), in.spanFrom(start));
    };
  }

  private static Optional<Name> label(Tokens in) {
    return in.accept(Token.AT)
        ? Optional.of(in.name(Token.LOWER, "a label's name"))
        : Optional.empty();
  }

  private static Expression labelled(Tokens in) {
    int start = in.position();
    Optional<Name> label = label(in);
    Word word = in.word(in.position());
    return word == Word.WHILE || word == Word.FOR
        ? loop(in, label, start)
        : Flow.LabelledBlock.of(
            label.orElseThrow(), block(in, "or a loop after the label"), in.spanFrom(start));
  }

  private static Expression loop(Tokens in, Optional<Name> label, int start) {
    if (in.acceptWord(Word.WHILE)) {
      return Flow.While.of(
          label,
          condition(in),
          invariant(in),
          block(in, "and the body of `while`"),
          in.spanFrom(start));
    }
    in.advance();
    if (in.peek() == Token.OPEN) {
      throw in.fail("a `for` has no parentheses", "write `for i in 0..n { body }`");
    }
    Name variable = in.binding("a name after `for`");
    in.expect(Token.IN, "and a range");
    Expression from = ExpressionParser.sum(in);
    in.expect(Token.RANGE, "and the end of the range");
    return Flow.For.of(
        label,
        variable,
        from,
        ExpressionParser.sum(in),
        invariant(in),
        block(in, "and the body of `for`"),
        in.spanFrom(start));
  }

  private static Optional<Assertion> invariant(Tokens in) {
    if (!in.acceptWord(Word.INVARIANT)) {
      return Optional.empty();
    }
    Assertion invariant = AssertionParser.assertion(in);
    if (in.word(in.position()) == Word.INVARIANT) {
      throw in.fail("a loop has one `invariant`", "put `&&` between its parts");
    }
    return Optional.of(invariant);
  }

  /** Takes a condition. A bare assignment is never a {@code Bool}, so it is a slip of the pen. */
  private static Expression condition(Tokens in) {
    int start = in.position();
    Expression condition = sequence(in);
    if (condition instanceof Flow.AssignVariable && in.at(start) == Token.LOWER) {
      throw new Tokens.Failure(
          Hints.error(
              "an assignment is not a condition",
              "write `==` to compare",
              in.span(start + 1, start + 1)));
    }
    return condition;
  }

  private static Expression conditional(Tokens in) {
    int start = in.position();
    List<Branch> branches = new ArrayList<>();
    for (int first = start; in.accept(Token.IF); first = in.position()) {
      Expression condition = condition(in);
      in.expect(Token.THEN, "after the condition");
      Expression body = statement(in);
      Span span = in.spanFrom(first);
      if (!in.accept(Token.ELSE)) {
        Expression last = Flow.IfThen.of(condition, body, span);
        return branches.isEmpty() ? last : Expression.If.of(branches, last, in.spanFrom(start));
      }
      branches.add(Branch.of(condition, body, span));
    }
    return Expression.If.of(branches, statement(in), in.spanFrom(start));
  }
}
