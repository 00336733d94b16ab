package io.typehl.api.syntax;

import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Pattern;
import java.util.ArrayList;
import java.util.List;

/** Parses patterns. */
final class PatternParser {
  private PatternParser() {}

  static Pattern pattern(Tokens in) {
    int start = in.position();
    Pattern first = both(in);
    if (in.peek() != Token.BAR) {
      return first;
    }
    List<Pattern> operands = new ArrayList<>();
    operands.add(first);
    while (in.accept(Token.BAR)) {
      operands.add(both(in));
    }
    return Pattern.Or.of(operands, in.spanFrom(start));
  }

  private static Pattern both(Tokens in) {
    int start = in.position();
    Pattern first = simple(in);
    if (in.peek() != Token.AMPERSAND) {
      return first;
    }
    List<Pattern> operands = new ArrayList<>();
    operands.add(first);
    while (in.accept(Token.AMPERSAND)) {
      operands.add(simple(in));
    }
    return Pattern.And.of(operands, in.spanFrom(start));
  }

  private static Pattern simple(Tokens in) {
    int start = in.position();
    if (in.accept(Token.WILDCARD)) {
      return Pattern.Wildcard.of(in.spanFrom(start));
    }
    if (in.accept(Token.LOWER)) {
      Name name = in.nameAt(start);
      return Pattern.Variable.of(name, name.span());
    }
    Literal literal = TermParser.literal(in);
    if (literal != null) {
      return Pattern.Constant.of(literal, in.spanFrom(start));
    }
    in.enter();
    if (in.accept(Token.TILDE)) {
      return in.leave(Pattern.Not.of(simple(in), in.spanFrom(start)));
    }
    if (in.accept(Token.UPPER)) {
      List<Pattern> arguments = new ArrayList<>();
      for (boolean more = in.accept(Token.OPEN); more; more = in.more(Token.CLOSE)) {
        arguments.add(pattern(in));
      }
      return in.leave(Pattern.Named.of(in.nameAt(start), arguments, in.spanFrom(start)));
    }
    if (in.peek() == Token.BAR || in.peek() == Token.CASE) {
      throw in.fail(
          "an arm does not start with " + in.peek().description,
          "write `pattern => result`, with commas between the arms");
    }
    if (!in.accept(Token.OPEN)) {
      throw in.expected("a pattern", null);
    }
    Pattern inner = pattern(in);
    in.expect(Token.CLOSE, "after the pattern");
    return in.leave(inner);
  }
}
