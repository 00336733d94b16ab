package io.typehl.api.syntax;

import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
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
    if (in.peek() == Token.LOWER) {
      Name name = in.binding("a name");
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
      return in.leave(named(in, start));
    }
    if (in.peek() == Token.OPEN && in.holdsComma(start)) {
      return in.leave(tuple(in));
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

  /** Takes a parenthesis that holds a comma. */
  static Pattern.Tuple tuple(Tokens in) {
    int start = in.position();
    List<Pattern> elements = new ArrayList<>();
    for (boolean more = in.accept(Token.OPEN); more; more = in.more(Token.CLOSE)) {
      elements.add(pattern(in));
    }
    return Pattern.Tuple.of(elements, in.spanFrom(start));
  }

  private static Pattern named(Tokens in, int start) {
    boolean more = in.accept(Token.OPEN);
    if (more && in.atNamedField()) {
      List<NamedField<Pattern>> fields = new ArrayList<>();
      do {
        int first = in.position();
        fields.add(NamedField.of(in.fieldName(), pattern(in), in.spanFrom(first)));
      } while (in.more(Token.CLOSE));
      return Pattern.Fields.of(in.nameAt(start), fields, in.spanFrom(start));
    }
    List<Pattern> arguments = new ArrayList<>();
    for (; more; more = in.more(Token.CLOSE)) {
      in.refuseFieldName();
      arguments.add(pattern(in));
    }
    return Pattern.Named.of(in.nameAt(start), arguments, in.spanFrom(start));
  }
}
