package io.typehl.api.syntax;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses signatures, their binders and their specifications. */
final class SignatureParser {
  private SignatureParser() {}

  static Signature signature(Tokens in) {
    int start = in.position();
    if (in.peek() == Token.LESS) {
      throw in.fail("type variables stand in square brackets", "write `[T]`");
    }
    List<Binder> binders = binders(in);
    in.expect(Token.OPEN, "and the parameters");
    List<Parameter> parameters = new ArrayList<>();
    for (boolean more = !in.accept(Token.CLOSE); more; more = in.more(Token.CLOSE)) {
      int first = in.position();
      Name name = in.binding("a parameter's name");
      parameters.add(Parameter.of(name, TypeParser.annotation(in), in.spanFrom(first)));
    }
    return Signature.of(
        binders,
        parameters,
        TypeParser.annotation(in),
        optionalSpecification(in),
        in.spanFrom(start));
  }

  /** Takes binders in square brackets, if they are there. */
  static List<Binder> binders(Tokens in) {
    List<Binder> binders = new ArrayList<>();
    for (boolean more = in.accept(Token.OPEN_BRACKET); more; more = in.more(Token.CLOSE_BRACKET)) {
      binders.add(binder(in));
    }
    return binders;
  }

  private static Binder binder(Tokens in) {
    int start = in.position();
    if (in.accept(Token.LOWER)) {
      if (in.peek() == Token.COLON) {
        throw in.fail(
            "a binder takes no type", "state `" + in.nameAt(start) + " : t` in the guard");
      }
      return Binder.OfValue.of(in.nameAt(start), in.spanFrom(start));
    }
    Name name = in.name(Token.UPPER, "a variable to bind");
    if (in.accept(Token.IN)) {
      return Binder.OfClass.of(name, in.name(Token.UPPER, "a class's name"), in.spanFrom(start));
    }
    if (in.peek() == Token.COLON || in.peek() == Token.EXTENDS) {
      throw in.fail(
          "a bound is not written with " + in.peek().description,
          "write `" + name + " <: Type` or `" + name + " in Class`");
    }
    Optional<TypeExpression> bound =
        in.accept(Token.BELOW) ? Optional.of(TypeParser.type(in)) : Optional.empty();
    return Binder.OfType.of(name, bound, in.spanFrom(start));
  }

  private static Optional<Specification> optionalSpecification(Tokens in) {
    return startsSpecification(in.peek()) ? Optional.of(specification(in)) : Optional.empty();
  }

  private static boolean startsSpecification(Token token) {
    return token == Token.FORALL || token == Token.REQ || token == Token.CASE || token == Token.ENS;
  }

  private static Specification specification(Tokens in) {
    int start = in.position();
    in.enter();
    if (in.accept(Token.FORALL)) {
      List<Binder> binders = new ArrayList<>();
      do {
        binders.add(binder(in));
      } while (in.accept(Token.COMMA));
      in.expect(Token.DOT, "after the variables of `forall`");
      return in.leave(Specification.Forall.of(binders, specification(in), in.spanFrom(start)));
    }
    if (in.accept(Token.REQ)) {
      Assertion guard = AssertionParser.assertion(in);
      return in.leave(
          Specification.Requires.of(guard, optionalSpecification(in), in.spanFrom(start)));
    }
    if (in.accept(Token.CASE)) {
      return in.leave(Specification.Cases.of(cases(in), in.spanFrom(start)));
    }
    if (!in.accept(Token.ENS)) {
      throw in.expected("`ens`, `req`, `case` or `forall`", null);
    }
    Optional<Name> result = Optional.empty();
    if (in.accept(Token.OPEN_BRACKET)) {
      result =
          in.accept(Token.WILDCARD)
              ? Optional.empty()
              : Optional.of(in.name(Token.LOWER, "a name for the result"));
      in.expect(Token.CLOSE_BRACKET, "after the result's name");
    }
    Assertion postcondition = AssertionParser.assertion(in);
    if (startsSpecification(in.peek())) {
      throw in.fail(
          "`ens` comes last, and once",
          "put "
              + (in.peek() == Token.ENS
                  ? "`&&` between postconditions"
                  : in.peek().description + " before it"));
    }
    return in.leave(Specification.Ensures.of(result, postcondition, in.spanFrom(start)));
  }

  private static List<Specification.Case> cases(Tokens in) {
    in.expect(Token.OPEN_BRACE, "after `case`");
    List<Specification.Case> cases = new ArrayList<>();
    do {
      int start = in.position();
      Optional<Assertion> guard =
          in.accept(Token.WILDCARD) ? Optional.empty() : Optional.of(AssertionParser.assertion(in));
      in.expect(Token.FAT_ARROW, "after the guard");
      cases.add(Specification.Case.of(guard, specification(in), in.spanFrom(start)));
    } while (in.more(Token.CLOSE_BRACE));
    return cases;
  }
}
