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
    if (in.accept(Token.EXISTS) || in.accept(Token.FORALL)) {
      List<Name> variables = new ArrayList<>();
      do {
        variables.add(in.name(Token.LOWER, "a variable for " + first.description));
      } while (in.accept(Token.COMMA));
      in.expect(Token.DOT, "after the variables of " + first.description);
      return first == Token.EXISTS
          ? Assertion.Exists.of(variables, assertion(in), in.spanFrom(start))
          : Assertion.Forall.of(variables, assertion(in), in.spanFrom(start));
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
    boolean part =
        second == Token.DOT && (in.peek(2) == Token.OPEN_BRACKET || in.peek(3) == Token.OWNS);
    if (first == Token.UNIQUE || (first == Token.LOWER && (second == Token.OWNS || part))) {
      return ownership(in);
    }
    if ((!first.occursInTerms() && first != Token.BANG)
        || first == Token.CLOSE
        || first == Token.COMMA
        || first == Token.DOT) {
      throw in.expected("an assertion", null);
    }
    return comparison(in);
  }

  private static TypeExpression typeOfFact(Tokens in) {
    TypeExpression type = TypeParser.type(in);
    if ((in.peek() == Token.OR || in.peek() == Token.AND) && isOnlyType(in, in.position() + 1)) {
      throw in.fail(
          in.peek().description + " joins assertions, and what follows it is a type",
          in.peek() == Token.OR
              ? "a union is written with `|`, as in `Int | Str`"
              : "an intersection is written with `&`, as in `Int & ~0`");
    }
    if (in.peek() != Token.STAR && in.peek().isArithmetic()) {
      throw in.fail("arithmetic in a type needs braces", "write the term as in `{n + 1}`");
    }
    if (in.peek() == Token.DOT) {
      throw in.fail("a field in a type needs braces", "write the term as in `{p.1}`");
    }
    return type;
  }

  /** Tells whether what starts at a token can be a type, and cannot be a fact. */
  private static boolean isOnlyType(Tokens in, int index) {
    int after =
        in.at(index) == Token.UPPER && in.at(index + 1) == Token.OPEN
            ? in.partner(index + 1) + 1
            : index + 1;
    return switch (in.at(index)) {
      case TILDE, QUESTION -> true;
      case OPEN_BRACE -> in.at(index + 2) == Token.COLON;
      case UPPER, INTEGER, STRING, ERR, NULL, UNDEF ->
          after > index && !continuesTerm(in.at(after)) && in.at(after) != Token.STAR;
      default -> false;
    };
  }

  private static boolean opensTerm(Tokens in) {
    if (!in.holdsOnlyTerms(in.position())) {
      return false;
    }
    int after = in.partner(in.position()) + 1;
    Token last = in.at(after - 2);
    boolean mayBeFact = last == Token.CLOSE || last == Token.TRUE || last == Token.FALSE;
    return continuesTerm(in.at(after))
        || (in.at(after) == Token.STAR && !(mayBeFact && TermParser.isFactAt(in, after + 1)));
  }

  private static boolean continuesTerm(Token token) {
    return relation(token) != null
        || token == Token.COLON
        || token == Token.DOT
        || (token.isArithmetic() && token != Token.STAR);
  }

  private static Assertion ownership(Tokens in) {
    int start = in.position();
    boolean unique = in.accept(Token.UNIQUE);
    Name subject = in.name(Token.LOWER, "the name of a cell");
    if (in.peek() == Token.DOT && (in.peek(1) == Token.LOWER || in.peek(1) == Token.OPEN_BRACKET)) {
      if (unique) {
        throw in.fail(
            "`unique` takes a cell or a numbered field", "compare the parameters with `!=`");
      }
      in.advance();
      return part(in, subject, start);
    }
    Optional<Integer> field =
        in.accept(Token.DOT) ? Optional.of(TermParser.fieldNumber(in)) : Optional.empty();
    in.expect(Token.OWNS, field.isPresent() ? "after a field in an assertion" : "after the cell");
    return Assertion.Owns.of(unique, subject, field, typeOfFact(in), in.spanFrom(start));
  }

  /** Takes the ownership of a named field, an element or a slice, from after the dot. */
  private static Assertion part(Tokens in, Name subject, int start) {
    if (!in.accept(Token.OPEN_BRACKET)) {
      Name field = in.name(Token.LOWER, "a field");
      in.advance();
      return Assertion.OwnsNamedField.of(subject, field, typeOfFact(in), in.spanFrom(start));
    }
    TermExpression from = TermParser.term(in);
    TermExpression to = in.accept(Token.RANGE) ? TermParser.term(in) : null;
    in.expect(Token.CLOSE_BRACKET, to == null ? "or `..` after the index" : "after the slice");
    if (continuesTerm(in.peek())) {
      throw in.fail(
          "a type or assertion cannot read an element", "name its content, as in `a.[i] |-> v`");
    }
    in.expect(Token.OWNS, "after elements in an assertion");
    return to == null
        ? Assertion.OwnsElement.of(subject, from, typeOfFact(in), in.spanFrom(start))
        : Assertion.OwnsSlice.of(subject, from, to, typeOfFact(in), in.spanFrom(start));
  }

  private static Assertion comparison(Tokens in) {
    int start = in.position();
    List<TermExpression> operands = new ArrayList<>();
    List<Assertion.Relation> relations = new ArrayList<>();
    operands.add(TermParser.subject(in));
    for (Assertion.Relation next = relation(in.peek()); next != null; next = relation(in.peek())) {
      in.advance();
      relations.add(next);
      operands.add(TermParser.term(in));
    }
    if (!relations.isEmpty()) {
      return Assertion.Compare.of(operands, relations, in.spanFrom(start));
    }
    if (in.accept(Token.COLON)) {
      return Assertion.TermHasType.of(operands.get(0), typeOfFact(in), in.spanFrom(start));
    }
    if (in.peek() == Token.OWNS) {
      throw in.fail(
          "only a variable or one of its fields may stand before `|->`",
          "name the cell, as in `exists c. c == p.1 && c.2 |-> Int`");
    }
    if (operands.get(0) instanceof TermExpression.Call call) {
      return Assertion.Holds.of(call, in.spanFrom(start));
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
