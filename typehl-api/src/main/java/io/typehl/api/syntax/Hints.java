package io.typehl.api.syntax;

import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.text.Word;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Words a syntax error, and guesses at the fix from the tokens around it. */
final class Hints {
  private static final int LONGEST_QUOTE = 40;

  private Hints() {}

  static SyntaxError error(String message, String help, Span span) {
    return SyntaxError.of(
        SyntaxError.Code.SYNTAX,
        message,
        help.isEmpty() ? Optional.empty() : Optional.of(help),
        span);
  }

  static SyntaxError expected(Tokens in, String what, @Nullable Token wanted) {
    int here = in.position();
    if (in.peek() == Token.ERROR) {
      return (SyntaxError) in.value(here);
    }
    if (in.peek() != Token.END) {
      return error(
          "expected " + what + ", found " + quote(in, here), help(in, wanted), in.span(here, here));
    }
    Span last = in.span(here - 1, here - 1);
    Span after =
        Span.of(
            last.source(), last.endLine(), last.endColumn(), last.endLine(), last.endColumn() + 1);
    String found = in.isLastDeclaration() ? "the end of the file" : "the next declaration";
    return error("expected " + what + ", found " + found, help(in, wanted), after);
  }

  private static String quote(Tokens in, int index) {
    if (in.at(index) == Token.STRING) {
      return "a string";
    }
    String text = in.text(index, index);
    return "`"
        + (text.length() > LONGEST_QUOTE
            ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE / 2)) + "..."
            : text)
        + "`";
  }

  private static String help(Tokens in, @Nullable Token wanted) {
    String help = Habits.help(in, wanted);
    if (help.isEmpty() && wanted != null) {
      help = byWantedToken(in, wanted);
    }
    if (help.isEmpty()) {
      help = byNeighbours(in);
    }
    return help.isEmpty() ? byBrackets(in) : help;
  }

  private static String byWantedToken(Tokens in, Token wanted) {
    Token found = in.peek();
    if (wanted == Token.LOWER && found == Token.UPPER) {
      return "the name of a value or function does not start with an upper-case letter";
    }
    if (wanted == Token.UPPER && found == Token.LOWER) {
      return "the name of a type, constructor, class or exception starts with an upper-case letter";
    }
    if (wanted == Token.LOWER && !found.word.isEmpty()) {
      return reserved(found);
    }
    if (wanted == Token.FAT_ARROW
        && (found == Token.ARROW || found == Token.DEFINE || found == Token.IMPLIES)) {
      return "write `=>`";
    }
    if (wanted == Token.EQUAL && found == Token.DEFINE) {
      return "equality is written `==`";
    }
    if (wanted == Token.DEFINE && found == Token.ARROW) {
      return "a result type follows a colon, as in `def f(x: Int): Int = x`";
    }
    if (wanted == Token.DEFINE && found == Token.OPEN_BRACE) {
      return "write `=` before the body";
    }
    if (wanted == Token.IN && in.word(in.position() - 2) == Word.FOR) {
      return "write `for i in 0..n { body }`";
    }
    if (wanted == Token.IN && found != Token.DEFINE) {
      return "write `let x = value in rest` or `var x = value in rest`; a `;` ends neither";
    }
    if (wanted == Token.OPEN && in.word(in.position() - 2) == Word.REC) {
      return "write `let rec f(x) = body in rest`";
    }
    if (wanted == Token.RANGE) {
      return "a `for` counts, as in `for i in 0..len(a)`";
    }
    if (wanted == Token.THEN && found == Token.OPEN_BRACE) {
      return "write `if condition then { body }`";
    }
    if (wanted == Token.CLOSE_BRACE
        && in.at(in.position() - 1) != Token.COMMA
        && startsLine(in)
        && !found.closes()) {
      return "a comma may be missing at the end of the line before";
    }
    return "";
  }

  private static String byNeighbours(Tokens in) {
    Token found = in.peek();
    Token before = in.at(in.position() - 1);
    if (found.startsDeclaration()) {
      return reserved(found);
    }
    Word word = in.word(in.position() - 1);
    if (word != null && found.endsOperand() && in.vocabulary.names().contains(word)) {
      return "`"
          + word.text()
          + "` is a name in this file, which binds or imports it; rename that, or put it in backticks";
    }
    if (word == Word.RETURN && !in.vocabulary.names().contains(word)) {
      return "`return` takes a value; write `return ()` if there is none";
    }
    if (found == Token.ELSE) {
      return "a `;` ends an `if`; put a branch of several statements in braces";
    }
    if (found == Token.AT && in.peek(1) == Token.UPPER) {
      return "to say that no other parameter is an alias, write `unique x |-> t`";
    }
    if (found == Token.DEFINE && before.isArithmetic()) {
      return "write the assignment out, as in `x = x + 1`";
    }
    if (before == Token.CLOSE_BRACE
        && !found.closes()
        && found != Token.END
        && (found.endsOperand() || startsLine(in))) {
      return "a `;` may be missing after the `}`";
    }
    if (found == Token.SEMICOLON && in.peek(1) == Token.CLOSE_BRACE) {
      return "only a block may end in `;`; remove it";
    }
    if (before == Token.SEMICOLON
        && (found == Token.END || found == Token.COMMA || found.closes())) {
      return "`;` stands between two expressions; remove this last one";
    }
    if (before == Token.COMMA && (found == Token.CLOSE || found == Token.CLOSE_BRACKET)) {
      return "a trailing comma is allowed only before `}`";
    }
    if (before == Token.OPEN && found == Token.CLOSE && in.at(in.position() - 2) == Token.UPPER) {
      return "with nothing between them, leave the parentheses out";
    }
    if (found == Token.TURNSTILE && in.peek(1) == Token.INTEGER) {
      return "`|-` is one symbol; before a negative number write `| -`";
    }
    if (found == Token.DEFINE && before.endsOperand()) {
      return "write `==` to compare, or `:=` to store in a field, an element or a `Ref`";
    }
    if (found == Token.LOWER) {
      String spelling = foreignSpelling((String) in.value(in.position()));
      if (!spelling.isEmpty()) {
        return "write `" + spelling + "`";
      }
    }
    if (found.endsOperand() && found != Token.CLOSE && before.endsOperand() && startsLine(in)) {
      return "a `;` may be missing at the end of the line before";
    }
    return "";
  }

  private static boolean startsLine(Tokens in) {
    int here = in.position();
    return here > 0
        && in.peek() != Token.END
        && in.span(here, here).line() > in.span(here - 1, here - 1).line();
  }

  private static String reserved(Token word) {
    return word.description + " is a reserved word; choose another name";
  }

  /** Returns our spelling of a word that other languages use. */
  static String foreignSpelling(String word) {
    return switch (word) {
      case "requires", "require" -> "req";
      case "ensures", "ensure" -> "ens";
      case "and" -> "&&";
      case "or" -> "||";
      case "elif", "elsif" -> "else if";
      case "fn", "func", "function" -> "def";
      case "typedef", "alias" -> "type";
      case "open", "use", "include" -> "import";
      case "theorem" -> "lemma";
      case "enum", "struct", "record", "datatype" -> "data";
      case "predicate" -> "pred";
      default -> "";
    };
  }

  private static String byBrackets(Tokens in) {
    if (in.peek() != Token.END && !in.peek().closes()) {
      return "";
    }
    for (int i = in.position() - 1; i >= 0; i--) {
      if (in.at(i).opens() && (in.partner(i) < 0 || in.partner(i) >= in.position())) {
        Span open = in.span(i, i);
        return matches(in.at(i), in.peek())
            ? ""
            : "the "
                + in.at(i).description
                + " at line "
                + open.line()
                + ", column "
                + open.column()
                + " is not closed";
      }
    }
    return in.peek().closes() ? "this " + in.peek().description + " closes nothing" : "";
  }

  private static boolean matches(Token open, Token close) {
    return open == Token.OPEN
        ? close == Token.CLOSE
        : close == (open == Token.OPEN_BRACE ? Token.CLOSE_BRACE : Token.CLOSE_BRACKET);
  }

  /** Describes text that stands where a declaration should start. */
  static SyntaxError stray(Tokens in) {
    int here = in.position();
    if (in.peek() == Token.ERROR) {
      return (SyntaxError) in.value(here);
    }
    String help =
        "a declaration starts with `def`, `data`, `type`, `pred`, `lemma`, `import` or the like";
    if (in.peek() == Token.LOWER || in.peek() == Token.UPPER) {
      String word = ((String) in.value(here)).toLowerCase(Locale.ROOT);
      String meant = foreignSpelling(word);
      for (Token token : Token.values()) {
        if (token.startsDeclaration() && isOneSlipFrom(word, token.word)) {
          meant = token.word;
        }
      }
      meant = isOneSlipFrom(word, "measure") ? "measure" : meant;
      help = meant.isEmpty() ? help : "did you mean `" + meant + "`?";
      help = in.word(here) == Word.PRIVATE ? "only a `def` can be `private`" : help;
    } else if (in.peek() == Token.LET || in.peek() == Token.FUN) {
      help = "declare a function with `def`";
    } else if (in.peek(1) == (in.peek() == Token.MINUS ? Token.MINUS : Token.STAR)) {
      help = "a comment starts with `//`";
    }
    return error("expected a declaration, found " + quote(in, here), help, in.span(here, here));
  }

  /** Tells whether two words differ by at most one letter, or by a swap of neighbours. */
  private static boolean isOneSlipFrom(String word, String keyword) {
    int start = 0;
    int end = word.length();
    int keywordEnd = keyword.length();
    while (start < end && start < keywordEnd && word.charAt(start) == keyword.charAt(start)) {
      start++;
    }
    while (end > start
        && keywordEnd > start
        && word.charAt(end - 1) == keyword.charAt(keywordEnd - 1)) {
      end--;
      keywordEnd--;
    }
    return (end - start <= 1 && keywordEnd - start <= 1)
        || (end - start == 2
            && keywordEnd == end
            && word.charAt(start) == keyword.charAt(start + 1)
            && word.charAt(start + 1) == keyword.charAt(start));
  }
}
