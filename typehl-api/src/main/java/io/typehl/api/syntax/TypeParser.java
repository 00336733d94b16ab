package io.typehl.api.syntax;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses types and their arguments. */
final class TypeParser {
  private TypeParser() {}

  static TypeExpression type(Tokens in) {
    in.enter();
    int start = in.position();
    List<TypeExpression> parameters;
    if (in.peek() == Token.OPEN
        && in.peek(1) != Token.FUN
        && in.partner(start) > 0
        && in.at(in.partner(start) + 1) == Token.ARROW) {
      in.advance();
      parameters = in.accept(Token.CLOSE) ? List.of() : list(in, Token.CLOSE);
    } else {
      TypeExpression union = union(in);
      if (in.peek() != Token.ARROW) {
        return in.leave(union);
      }
      parameters = List.of(union);
    }
    in.advance();
    return in.leave(TypeExpression.Arrow.of(parameters, type(in), in.spanFrom(start)));
  }

  /** Takes types with commas between them, and the closing bracket. */
  static List<TypeExpression> list(Tokens in, Token close) {
    List<TypeExpression> types = new ArrayList<>();
    do {
      types.add(type(in));
    } while (in.more(close));
    return types;
  }

  /** Takes a colon and a type, if they are there. */
  static Optional<TypeExpression> annotation(Tokens in) {
    return in.accept(Token.COLON) ? Optional.of(type(in)) : Optional.empty();
  }

  private static TypeExpression union(Tokens in) {
    int start = in.position();
    TypeExpression first = intersection(in);
    if (in.peek() != Token.BAR) {
      return first;
    }
    List<TypeExpression> operands = new ArrayList<>();
    operands.add(first);
    while (in.accept(Token.BAR)) {
      operands.add(intersection(in));
    }
    return TypeExpression.Union.of(operands, in.spanFrom(start));
  }

  private static TypeExpression intersection(Tokens in) {
    int start = in.position();
    TypeExpression first = prefixed(in);
    if (in.peek() != Token.AMPERSAND) {
      return first;
    }
    List<TypeExpression> operands = new ArrayList<>();
    operands.add(first);
    while (in.accept(Token.AMPERSAND)) {
      operands.add(prefixed(in));
    }
    return TypeExpression.Intersection.of(operands, in.spanFrom(start));
  }

  private static TypeExpression prefixed(Tokens in) {
    int start = in.position();
    boolean complement = in.accept(Token.TILDE);
    if (!complement && !in.accept(Token.QUESTION)) {
      return atom(in);
    }
    in.enter();
    TypeExpression operand = in.leave(prefixed(in));
    return complement
        ? TypeExpression.Complement.of(operand, in.spanFrom(start))
        : TypeExpression.Gradual.of(operand, in.spanFrom(start));
  }

  private static TypeExpression atom(Tokens in) {
    int start = in.position();
    if (in.accept(Token.UPPER)) {
      Name name = in.nameAt(start);
      if (in.peek() == Token.OPEN_BRACKET) {
        throw in.fail(
            "the arguments of a type stand in parentheses",
            in.peek(1) == Token.CLOSE_BRACKET
                ? "write `Array(" + name + ")`"
                : "write `" + name + "(...)`");
      }
      if (!in.accept(Token.OPEN)) {
        return TypeExpression.Named.of(name, List.of(), name.span());
      }
      return in.atNamedField()
          ? TypeExpression.Fields.of(name, fields(in), in.spanFrom(start))
          : TypeExpression.Named.of(name, arguments(in, Token.CLOSE), in.spanFrom(start));
    }
    if (in.accept(Token.WILDCARD)) {
      return TypeExpression.Wildcard.of(in.spanFrom(start));
    }
    if (in.accept(Token.LOWER)) {
      Name name = in.nameAt(start);
      if (in.peek() == Token.OPEN) {
        throw in.fail("a call in a type needs braces", "write the term as in `{" + name + "(x)}`");
      }
      return TypeExpression.Singleton.of(
          TermExpression.Variable.of(name, name.span()), name.span());
    }
    Literal literal = TermParser.literal(in);
    if (literal != null) {
      Span span = in.spanFrom(start);
      return TypeExpression.Singleton.of(TermExpression.Constant.of(literal, span), span);
    }
    if (in.accept(Token.OPEN_BRACE)) {
      return braced(in, start);
    }
    if (in.peek() == Token.FUN) {
      throw in.fail("a `fun` type needs parentheses", "write `(fun (x: Int): Int)`");
    }
    if (!in.accept(Token.OPEN)) {
      throw in.expected("a type", null);
    }
    if (in.accept(Token.FUN)) {
      Signature signature = SignatureParser.signature(in);
      in.expect(Token.CLOSE, "after the signature");
      return TypeExpression.Function.of(signature, in.spanFrom(start));
    }
    if (in.holdsComma(start)) {
      return TypeExpression.Tuple.of(arguments(in, Token.CLOSE), in.spanFrom(start));
    }
    TypeExpression inner = type(in);
    in.expect(Token.CLOSE, "after the type");
    return inner;
  }

  private static TypeExpression braced(Tokens in, int start) {
    if (in.peek(1) != Token.COLON) {
      TermExpression term = TermParser.term(in);
      in.expect(Token.CLOSE_BRACE, "after the term");
      return TypeExpression.Singleton.of(term, in.spanFrom(start));
    }
    Name variable = in.name(Token.LOWER, "a name for the refined value");
    in.advance();
    TypeExpression base = type(in);
    in.expect(Token.WHERE, "and a condition after the refined type");
    Assertion condition = AssertionParser.assertion(in);
    in.expect(Token.CLOSE_BRACE, "after the condition");
    return TypeExpression.Refinement.of(variable, base, condition, in.spanFrom(start));
  }

  /** Takes arguments, each a type or a term that computes, and the closing bracket. */
  static List<TypeExpression> arguments(Tokens in, Token close) {
    List<TypeExpression> arguments = new ArrayList<>();
    do {
      if (!arguments.isEmpty()) {
        in.refuseFieldName();
      }
      arguments.add(argument(in));
    } while (in.more(close));
    return arguments;
  }

  private static List<NamedField<TypeExpression>> fields(Tokens in) {
    List<NamedField<TypeExpression>> fields = new ArrayList<>();
    do {
      int start = in.position();
      fields.add(NamedField.of(in.fieldName(), argument(in), in.spanFrom(start)));
    } while (in.more(Token.CLOSE));
    return fields;
  }

  private static TypeExpression argument(Tokens in) {
    int start = in.position();
    return computes(in)
        ? TypeExpression.Singleton.of(TermParser.term(in), in.spanFrom(start))
        : type(in);
  }

  /**
   * Looks for an operator, call or field in the next argument, outside all brackets but those
   * around it all.
   */
  private static boolean computes(Tokens in) {
    int first = in.position();
    while (in.at(first) == Token.OPEN
        && in.holdsOnlyTerms(first)
        && !in.holdsComma(first)
        && endsArgument(in.at(in.partner(first) + 1))) {
      first++;
    }
    for (int i = first; !endsArgument(in.at(i)); i++) {
      Token token = in.at(i);
      if (token.opens()) {
        if (in.partner(i) < 0) {
          return false;
        }
        i = in.partner(i);
      } else if (token == Token.DOT || (token == Token.LOWER && in.at(i + 1) == Token.OPEN)) {
        return true;
      } else if (token.isArithmetic()
          && (token != Token.MINUS
              || in.at(i + 1) != Token.INTEGER
              || in.at(i - 1).endsOperand())) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsArgument(Token token) {
    return token == Token.COMMA || token == Token.END || token.closes();
  }
}
