package io.typehl.api.syntax;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Parses assertions. */
final class AssertionParser {
  private AssertionParser() {}

  static Assertion assertion(Tokens in) {
    in.enter();
    int start = in.position();
    List<Assertion> operands = new ArrayList<>();
    do {
      operands.add(conjunction(in));
    } while (in.accept(Token.OR));
    Assertion premise = Assertion.Or.of(operands, in.spanFrom(start));
    return in.leave(
        in.accept(Token.IMPLIES)
            ? Assertion.Implies.of(premise, assertion(in), in.spanFrom(start))
            : premise);
  }

  private static Assertion conjunction(Tokens in) {
    int start = in.position();
    List<Assertion> operands = new ArrayList<>();
    do {
      operands.add(fact(in));
    } while (in.accept(Token.AND) || in.accept(Token.STAR));
    return Assertion.And.of(operands, in.spanFrom(start));
  }

  private static Assertion fact(Tokens in) {
    int start = in.position();
    Token first = in.peek();
    Token second = in.peek(1);
    if (in.accept(Token.NOT)) {
      in.enter();
      return in.leave(Assertion.Not.of(fact(in), in.spanFrom(start)));
    }
    if (in.accept(Token.EXISTS)) {
      List<Name> variables = new ArrayList<>();
      do {
        variables.add(in.name(Token.LOWER, "a variable for `exists`"));
      } while (in.accept(Token.COMMA));
      in.expect(Token.DOT, "after the variables of `exists`");
      return Assertion.Exists.of(variables, assertion(in), in.spanFrom(start));
    }
    if (first == Token.OPEN && !opensTerm(in)) {
      in.advance();
      Assertion inner = assertion(in);
      in.expect(Token.CLOSE, "after the assertion");
      return inner;
    }
    if (first == Token.EMP
        || ((first == Token.TRUE || first == Token.FALSE) && !continuesTerm(second))) {
      in.advance();
      return Assertion.Truth.of(first != Token.FALSE, in.spanFrom(start));
    }
    if (first == Token.LOWER && second == Token.COLON) {
      in.advance();
      in.advance();
      return Assertion.HasType.of(in.nameAt(start), typeOfFact(in), in.spanFrom(start));
    }
    if (first == Token.UNIQUE
        || (first == Token.LOWER && (second == Token.OWNS || second == Token.DOT))) {
      return ownership(in);
    }
    if ((!first.occursInTerms() && first != Token.BANG)
        || first == Token.CLOSE
        || first == Token.COMMA) {
      throw in.expected("an assertion", null);
    }
    return comparison(in);
  }

  private static TypeExpression typeOfFact(Tokens in) {
    TypeExpression type = TypeParser.type(in);
    if (in.peek() != Token.STAR && in.peek().isArithmetic()) {
      throw in.fail("arithmetic in a type needs braces", "write the term as in `{n + 1}`");
    }
    return type;
  }

  private static boolean opensTerm(Tokens in) {
    if (!in.holdsOnlyTerms(in.position())) {
      return false;
    }
    int after = in.partner(in.position()) + 1;
    return continuesTerm(in.at(after))
        || (in.at(after) == Token.STAR && !TermParser.isFactAt(in, after + 1));
  }

  private static boolean continuesTerm(Token token) {
    return relation(token) != null || (token.isArithmetic() && token != Token.STAR);
  }

  private static Assertion ownership(Tokens in) {
    int start = in.position();
    boolean unique = in.accept(Token.UNIQUE);
    Name subject = in.name(Token.LOWER, "the name of a cell");
    Optional<Integer> field =
        in.accept(Token.DOT) ? Optional.of(TermParser.fieldNumber(in)) : Optional.empty();
    in.expect(Token.OWNS, field.isPresent() ? "after a field in an assertion" : "after the cell");
    return Assertion.Owns.of(unique, subject, field, typeOfFact(in), in.spanFrom(start));
  }

  private static Assertion comparison(Tokens in) {
    int start = in.position();
    List<TermExpression> operands = new ArrayList<>();
    List<Assertion.Relation> relations = new ArrayList<>();
    operands.add(TermParser.term(in));
    for (Assertion.Relation next = relation(in.peek()); next != null; next = relation(in.peek())) {
      in.advance();
      relations.add(next);
      operands.add(TermParser.term(in));
    }
    if (!relations.isEmpty()) {
      return Assertion.Compare.of(operands, relations, in.spanFrom(start));
    }
    if (in.peek() == Token.COLON || in.peek() == Token.OWNS) {
      throw in.fail(
          "only a variable may stand before " + in.peek().description,
          "name the value, as in `exists v. v == n + 1 && v : Nat`");
    }
    boolean variable = operands.get(0) instanceof TermExpression.Variable;
    throw in.expected(
        variable ? "`:`, `|->` or a comparison after the variable" : "a comparison after the term",
        Token.EQUAL);
  }

  private static Assertion.@Nullable Relation relation(Token token) {
    return switch (token) {
      case EQUAL -> Assertion.Relation.EQUAL;
      case NOT_EQUAL -> Assertion.Relation.NOT_EQUAL;
      case LESS -> Assertion.Relation.LESS;
      case LESS_OR_EQUAL -> Assertion.Relation.LESS_OR_EQUAL;
      case GREATER -> Assertion.Relation.GREATER;
      case GREATER_OR_EQUAL -> Assertion.Relation.GREATER_OR_EQUAL;
      default -> null;
    };
  }
}
