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
    in.expect(Token.INTEGER, "or a name for the field after `.`");
    BigInteger number = ((Literal.Int) in.value(in.position() - 1)).value();
    if (number.bitLength() >= Integer.SIZE) {
      throw in.limit("a field number is at most " + Integer.MAX_VALUE, in.position() - 1);
    }
    return number.intValue();
  }

  static TermExpression term(Tokens in) {
    return term(in, -1);
  }

  /** Takes a term at the start of a fact. A star ends it only after a call, which is a fact too. */
  static TermExpression subject(Tokens in) {
    return term(in, in.position());
  }

  private static TermExpression term(Tokens in, int fact) {
    int start = in.position();
    TermExpression left = factor(in, fact);
    while (in.peek() == Token.PLUS || in.peek() == Token.MINUS) {
      TermExpression.Operator operator =
          in.peek() == Token.PLUS ? TermExpression.Operator.ADD : TermExpression.Operator.SUBTRACT;
      in.advance();
      left = TermExpression.Arithmetic.of(operator, left, factor(in, fact), in.spanFrom(start));
    }
    return left;
  }

  private static TermExpression factor(Tokens in, int fact) {
    int start = in.position();
    TermExpression left = operand(in);
    while (true) {
      boolean mayEnd = fact < 0 || (fact == start && left instanceof TermExpression.Call);
      TermExpression.Operator operator =
          switch (in.peek()) {
            case STAR ->
                mayEnd && isFactAt(in, in.position() + 1) ? null : TermExpression.Operator.MULTIPLY;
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
    Token first = in.at(index);
    if (first == Token.UNIQUE
        || first == Token.NOT
        || first == Token.EXISTS
        || first == Token.FORALL
        || first == Token.EMP
        || (first == Token.OPEN && !in.holdsOnlyTerms(index))) {
      return true;
    }
    int after = first == Token.OPEN ? index : index + 1;
    if (in.at(after) == Token.OPEN && in.partner(after) > 0) {
      after = in.partner(after) + 1;
    }
    while (in.at(after) == Token.DOT && in.at(after + 1) != Token.OPEN_BRACKET) {
      after += 2;
    }
    return in.at(after) == Token.COLON || in.at(after) == Token.OWNS || in.at(after) == Token.DOT;
  }

  private static TermExpression operand(Tokens in) {
    int start = in.position();
    if (in.peek() == Token.MINUS && in.peek(1) != Token.INTEGER) {
      in.advance();
      in.enter();
      return in.leave(TermExpression.Negate.of(operand(in), in.spanFrom(start)));
    }
    TermExpression result = primary(in);
    while (in.accept(Token.DOT)) {
      if (in.peek() == Token.OPEN_BRACKET) {
        throw in.fail(
            "a type or assertion cannot read an element", "name its content, as in `a.[i] |-> v`");
      }
      result =
          in.peek() == Token.LOWER
              ? TermExpression.ReadNamedField.of(
                  result, in.name(Token.LOWER, "a field"), in.spanFrom(start))
              : TermExpression.ReadField.of(result, fieldNumber(in), in.spanFrom(start));
    }
    return result;
  }

  /** Takes terms with commas between them, and the closing parenthesis. */
  private static List<TermExpression> terms(Tokens in) {
    in.enter();
    List<TermExpression> terms = new ArrayList<>();
    do {
      if (in.atNamedField()) {
        throw in.fail(
            "a term gives its fields by position", "leave the names out, or use `:` and a type");
      }
      terms.add(term(in));
    } while (in.more(Token.CLOSE));
    return in.leave(terms);
  }

  private static TermExpression primary(Tokens in) {
    int start = in.position();
    if (in.accept(Token.LOWER)) {
      Name name = in.nameAt(start);
      return in.accept(Token.OPEN)
          ? TermExpression.Call.of(
              name, in.accept(Token.CLOSE) ? List.of() : terms(in), in.spanFrom(start))
          : TermExpression.Variable.of(name, name.span());
    }
    Literal literal = literal(in);
    if (literal != null) {
      return TermExpression.Constant.of(literal, in.spanFrom(start));
    }
    if (in.accept(Token.UPPER)) {
      return TermExpression.Construct.of(
          in.nameAt(start), in.accept(Token.OPEN) ? terms(in) : List.of(), in.spanFrom(start));
    }
    if (in.peek() == Token.BANG) {
      throw in.fail(
          "a type or assertion cannot read a cell",
          "name its content, as in `c |-> Ref(v)`; a negation is written `not`");
    }
    if (!in.accept(Token.OPEN)) {
      throw in.expected("a term", null);
    }
    List<TermExpression> elements = terms(in);
    return elements.size() == 1
        ? elements.get(0)
        : TermExpression.Tuple.of(elements, in.spanFrom(start));
  }
}
