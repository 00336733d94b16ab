package io.typehl.api.syntax;

import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses literals and terms. */
final class TermParser {
  private TermParser() {}

  /** Takes a literal, or returns null if none starts here. */
  static @Nullable Literal literal(Tokens in) {
    if (in.peek() == Token.MINUS && in.peek(1) == Token.INTEGER) {
      in.advance();
      in.advance();
      return Literal.of(((Literal.Int) in.value(in.position() - 1)).value().negate());
    }
    if (in.peek() == Token.OPEN && in.peek(1) == Token.CLOSE) {
      in.advance();
      in.advance();
      return Literal.Atom.UNIT;
    }
    Literal literal =
        switch (in.peek()) {
          case INTEGER, STRING -> (Literal) in.value(in.position());
          case TRUE -> Literal.Atom.TRUE;
          case FALSE -> Literal.Atom.FALSE;
          case ERR -> Literal.Atom.ERR;
          case NULL -> Literal.Atom.NULL;
          case UNDEF -> Literal.Atom.UNDEF;
          default -> null;
        };
    if (literal != null) {
      in.advance();
    }
    return literal;
  }

  /** Takes the number after a dot. */
  static int fieldNumber(Tokens in) {
    if (in.peek() == Token.LOWER) {
      throw in.fail("fields have numbers, not names", "write `.1` for the first field");
    }
    in.expect(Token.INTEGER, "for the field after `.`");
    BigInteger number = ((Literal.Int) in.value(in.position() - 1)).value();
    if (number.bitLength() >= Integer.SIZE) {
      throw in.limit("a field number is at most " + Integer.MAX_VALUE, in.position() - 1);
    }
    return number.intValue();
  }

  static TermExpression term(Tokens in) {
    int start = in.position();
    TermExpression left = factor(in);
    while (in.peek() == Token.PLUS || in.peek() == Token.MINUS) {
      TermExpression.Operator operator =
          in.peek() == Token.PLUS ? TermExpression.Operator.ADD : TermExpression.Operator.SUBTRACT;
      in.advance();
      left = TermExpression.Arithmetic.of(operator, left, factor(in), in.spanFrom(start));
    }
    return left;
  }

  private static TermExpression factor(Tokens in) {
    int start = in.position();
    TermExpression left = operand(in);
    while (true) {
      TermExpression.Operator operator =
          switch (in.peek()) {
            case STAR -> isFactAt(in, in.position() + 1) ? null : TermExpression.Operator.MULTIPLY;
            case SLASH -> TermExpression.Operator.DIVIDE;
            case PERCENT -> TermExpression.Operator.REMAINDER;
            default -> null;
          };
      if (operator == null) {
        return left;
      }
      in.advance();
      left = TermExpression.Arithmetic.of(operator, left, operand(in), in.spanFrom(start));
    }
  }

  /** Tells whether what starts here can only be a fact, so that a star before it joins facts. */
  static boolean isFactAt(Tokens in, int index) {
    Token next = in.at(index + 1);
    return switch (in.at(index)) {
      case LOWER -> next == Token.COLON || next == Token.OWNS || next == Token.DOT;
      case UNIQUE, NOT, EXISTS, EMP -> true;
      case OPEN -> !in.holdsOnlyTerms(index);
      default -> false;
    };
  }

  private static TermExpression operand(Tokens in) {
    int start = in.position();
    if (in.accept(Token.LOWER)) {
      Name name = in.nameAt(start);
      if (in.peek() == Token.OPEN) {
        throw in.fail(
            "a type or assertion cannot call `" + name + "`",
            "a term has only variables, literals, constructors and arithmetic; state the fact with a `pred`");
      }
      return TermExpression.Variable.of(name, name.span());
    }
    Literal literal = literal(in);
    if (literal != null) {
      return TermExpression.Constant.of(literal, in.spanFrom(start));
    }
    in.enter();
    if (in.accept(Token.MINUS)) {
      return in.leave(TermExpression.Negate.of(operand(in), in.spanFrom(start)));
    }
    if (in.accept(Token.UPPER)) {
      List<TermExpression> arguments = new ArrayList<>();
      for (boolean more = in.accept(Token.OPEN); more; more = in.more(Token.CLOSE)) {
        arguments.add(term(in));
      }
      return in.leave(TermExpression.Construct.of(in.nameAt(start), arguments, in.spanFrom(start)));
    }
    if (in.peek() == Token.BANG) {
      throw in.fail(
          "a type or assertion cannot read a cell", "name its content, as in `c |-> Ref(v)`");
    }
    if (!in.accept(Token.OPEN)) {
      throw in.expected("a term", null);
    }
    TermExpression inner = term(in);
    in.expect(Token.CLOSE, "after the term");
    return in.leave(inner);
  }
}
