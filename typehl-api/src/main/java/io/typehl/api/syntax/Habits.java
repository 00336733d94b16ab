package io.typehl.api.syntax;

import io.typehl.core.text.Word;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Recognises the forms of other languages at a syntax error, and gives the form that TypeHL has.
 */
final class Habits {
  private static final int MOST_TOKENS = 16;
  private static final String MATCH = "write `match x { pattern => result, ... }`";
  private static final String FUNCTION = "a function is written `fun (x) => body`";

  private final Tokens in;
  private final @Nullable Token wanted;
  private final int here;
  private final Token found;
  private final Token before;

  private Habits(Tokens in, @Nullable Token wanted) {
    this.in = in;
    this.wanted = wanted;
    this.here = in.position();
    this.found = in.peek();
    this.before = in.at(here - 1);
  }

  /** Returns the help for the token at the cursor, or nothing if it shows no known habit. */
  static String help(Tokens in, @Nullable Token wanted) {
    Habits habits = new Habits(in, wanted);
    String help = habits.byWord();
    help = help.isEmpty() ? habits.byWantedToken() : help;
    return help.isEmpty() ? habits.bySymbol() : help;
  }

  private String text(int index) {
    return in.at(index) == Token.END ? "" : in.text(index, index);
  }

  /** Returns some tokens as they are written, or dots if they are many or span lines. */
  private String text(int first, int last) {
    boolean brief =
        first <= last
            && last - first < MOST_TOKENS
            && in.span(first, first).line() == in.span(last, last).line();
    return brief ? in.text(first, last) : "...";
  }

  private String byWord() {
    String help =
        switch (found == Token.LOWER ? text(here) : "") {
          case "with" ->
              wanted == Token.OPEN_BRACE
                  ? MATCH
                  : wanted == Token.CATCH ? "write `try body catch { Name => result }`" : "";
          case "except" -> "write `try body catch { Name => result }`";
          case "of" ->
              in.at(0) == Token.DATA
                  ? "fields stand in parentheses, as in `" + text(here - 1) + "(Int, Str)`"
                  : "";
          case "do" -> "the body of a loop stands in braces, as in `while c { body }`";
          case "to", "until" ->
              wanted == Token.RANGE ? "write `for i in 0..n { body }`, which leaves out `n`" : "";
          case "mod", "rem" -> "write `%`";
          case "div" -> "write `/`";
          case "instanceof" -> "write `is`";
          case "when" ->
              wanted == Token.FAT_ARROW ? "an arm has no guard; use `if` after `=>`" : "";
          case "throws", "raises" ->
              "an exception is part of the result type, as in `Int | NotFound`";
          case "decreases" -> "leave it out; only a `measure` must end, and that is inferred";
          case "list", "array", "option", "ref" ->
              before == Token.UPPER
                  ? "write `"
                      + Character.toUpperCase(text(here).charAt(0))
                      + text(here).substring(1)
                      + "("
                      + text(here - 1)
                      + ")`"
                  : "";
          default -> "";
        };
    if (!help.isEmpty()
        || before != Token.LOWER
        || !(found.endsOperand() || found == Token.OPEN_BRACE)
        || found == Token.CLOSE) {
      return help;
    }
    return switch (text(here - 1)) {
      case "throw" -> "write `raise`";
      case "new" -> "leave out `new`";
      case "val", "const", "auto" -> "write `let " + text(here) + " = value in rest`";
      case "switch" -> MATCH;
      case "lambda", "fn", "function" -> FUNCTION;
      case "begin" -> "a block stands in braces";
      case "do", "loop" -> "write `while condition { body }`";
      case "int", "bool", "boolean", "string" ->
          "a type follows the name, as in `"
              + text(here)
              + ": "
              + (text(here - 1).equals("int")
                  ? "Int"
                  : text(here - 1).equals("string") ? "Str" : "Bool")
              + "`";
      default -> "";
    };
  }

  private String byWantedToken() {
    if (wanted == Token.LOWER && found == Token.UPPER && in.peek(1) == Token.LOWER) {
      return "a type follows the name, as in `" + text(here + 1) + ": " + text(here) + "`";
    } else if (wanted == Token.LOWER && found == Token.MUT) {
      return before == Token.LET
          ? "a local that changes is declared with `var`"
          : "only a field is `mut`; copy a parameter into a `var`, or pass a `Ref`";
    } else if (wanted == Token.LOWER
        && found == Token.UPPER
        && before == Token.LET
        && in.peek(1) == Token.OPEN) {
      return "`let` takes apart only a tuple; use `match`";
    } else if (wanted == Token.UPPER && found == Token.OPEN_BRACE && in.at(0) == Token.DATA) {
      return "a record is a constructor with named fields, as in `"
          + text(1)
          + "("
          + (in.partner(here) > 0 ? text(here + 1, in.partner(here) - 1) : "...")
          + ")`";
    } else if (wanted == Token.STRING && in.at(0) == Token.IMPORT) {
      return "write `import \"std:list\"` for a bundled library, or `import \"file.thl\"`";
    } else if (wanted == Token.WHERE) {
      return "a refinement is written `{v : Int where v > 0}`";
    } else if (wanted == Token.OPEN && before == Token.FUN) {
      return FUNCTION;
    } else if (wanted == Token.OPEN
        && before == Token.LOWER
        && (found == Token.DEFINE || found == Token.COLON)
        && in.at(here - 2) == Token.DEF) {
      return "a function with no parameters has empty parentheses: `" + text(here - 1) + "()`";
    } else if (wanted == Token.DEFINE && found == Token.OPEN && in.at(here - 2) == Token.LET) {
      return "a local function is written `let rec " + text(here - 1) + "(...) = body in rest`";
    } else if (wanted == Token.DEFINE && found == Token.ASSIGN) {
      return "write `=`; `:=` stores in a cell";
    } else if ((wanted == Token.DEFINE || wanted == Token.OPEN_BRACE)
        && found == Token.COMMA
        && followsAssertion()) {
      return "join the parts of an assertion with `&&`";
    } else if (wanted == Token.OPEN_BRACE && before == Token.CATCH) {
      return "write `try body catch { Name => result }`";
    } else if (wanted == Token.THEN
        && found != Token.OPEN_BRACE
        && (before == Token.CLOSE || found == Token.COLON)
        && Hints.foreignSpelling(text(here)).isEmpty()) {
      return "write `if condition then a else b`";
    } else if (wanted == Token.EQUAL
        && before == Token.LOWER
        && !in.at(here - 2).isArithmetic()
        && (found == Token.DEFINE
            ? in.at(0) == Token.DEF && !isLater(Token.DEFINE)
            : !found.endsOperand())) {
      return "an assertion says that a `Bool` holds as `" + text(here - 1) + " == true`";
    }
    return "";
  }

  private String bySymbol() {
    return switch (found) {
      case LESS ->
          before == Token.UPPER
              ? "the arguments of a type stand in parentheses: write `" + parenthesised() + "`"
              : before == Token.DEFINE ? "write `<=`" : "";
      case GREATER ->
          before == Token.LESS
              ? "write `!=`"
              : before == Token.BAR ? "there is no pipe; write the call as `f(x)`" : "";
      case OR ->
          wanted == Token.FAT_ARROW
              ? "alternatives of a pattern are joined with `|`"
              : endsType() ? "a union of types is written with `|`" : "";
      case AND -> endsType() ? "an intersection of types or patterns is written with `&`" : "";
      case BAR ->
          wanted == Token.CLOSE_BRACE && isLater(Token.FAT_ARROW)
              ? "put a comma between two arms"
              : before.endsOperand() ? "write `||`; `|` joins types and patterns" : "";
      case AMPERSAND -> before.endsOperand() ? "write `&&`; `&` joins types and patterns" : "";
      case STAR ->
          before == Token.STAR
              ? "there is no power operator; multiply, or write a function"
              : before == Token.UPPER
                  ? "the type of a tuple is written as in `(Int, Str)`"
                  : before.endsOperand() ? "" : "a `Ref` is read with `!`";
      case QUESTION ->
          before == Token.UPPER && !isLaterOperand()
              ? "write `" + text(here - 1) + " | Null`"
              : "write `if condition then a else b`";
      case COLON -> afterColon();
      case FAT_ARROW, ARROW -> wanted == Token.FAT_ARROW ? "" : afterArrow();
      case OPEN_BRACKET -> bracket();
      case OPEN_BRACE ->
          before == Token.UPPER
                  && in.peek(1) == Token.LOWER
                  && (in.peek(2) == Token.COLON || in.peek(2) == Token.DEFINE)
              ? "fields stand in parentheses, as in `" + text(here - 1) + "(name: value)`"
              : "";
      case DEFINE ->
          before == Token.RANGE
              ? "a range leaves out its end; write `0..n + 1`"
              : before == Token.EQUAL || before == Token.NOT_EQUAL
                  ? "write " + before.description
                  : before == Token.CLOSE_BRACKET ? "an element is written as in `a.[i] := v`" : "";
      case CASE -> isLater(Token.FAT_ARROW) || isLater(Token.ARROW) ? MATCH : "";
      case ELSE -> in.peek(1) == Token.FAT_ARROW ? "the pattern for all that is left is `_`" : "";
      case LOWER, UPPER, INTEGER, STRING, TRUE, FALSE, NULL -> juxtaposition();
      default ->
          (before == Token.CONCATENATE || (before == Token.MINUS && in.at(here - 2) == Token.MINUS))
                  && (found == Token.END || found == Token.SEMICOLON || found.closes())
              ? "write the assignment out, as in `i = i "
                  + (before == Token.MINUS ? "-" : "+")
                  + " 1`"
              : "";
    };
  }

  private boolean endsType() {
    return before.endsOperand() || before == Token.CLOSE_BRACE;
  }

  private boolean isLaterOperand() {
    return in.peek(1).endsOperand() && in.peek(1) != Token.CLOSE;
  }

  private boolean isLater(Token token) {
    for (int index = here + 1; index < in.count(); index++) {
      if (in.at(index) == token) {
        return true;
      }
    }
    return false;
  }

  private boolean followsAssertion() {
    for (int index = here - 1; index >= 0; index--) {
      if (in.at(index) == Token.REQ
          || in.at(index) == Token.ENS
          || in.word(index) == Word.INVARIANT) {
        return true;
      }
    }
    return false;
  }

  /** Rewrites the type whose angle bracket is at the cursor. */
  private String parenthesised() {
    int depth = 0;
    for (int index = here; index < Math.min(in.count(), here + MOST_TOKENS); index++) {
      depth += in.at(index) == Token.LESS ? 1 : in.at(index) == Token.GREATER ? -1 : 0;
      if (depth == 0) {
        return text(here - 1) + text(here, index).replace('<', '(').replace('>', ')');
      }
    }
    return text(here - 1) + "(...)";
  }

  private String afterColon() {
    if (in.peek(1) == Token.COLON) {
      return "a list is built and matched as `Cons(head, tail)`";
    } else if (before == Token.LOWER
        && (in.at(here - 2) == Token.BAR || in.at(here - 2) == Token.AMPERSAND)) {
      return "assertions are joined with `"
          + text(here - 2).repeat(2)
          + "`; `"
          + text(here - 2)
          + "` joins types";
    } else if (before == Token.LOWER
        && in.at(here - 2) == Token.OPEN
        && in.partner(here - 2) > 0
        && isArrow(in.at(in.partner(here - 2) + 1))) {
      return FUNCTION;
    }
    return wanted == Token.FAT_ARROW
        ? "write `=>`"
        : wanted == Token.OPEN_BRACE ? "a body stands in braces" : "";
  }

  private static boolean isArrow(Token token) {
    return token == Token.FAT_ARROW || token == Token.ARROW;
  }

  private String afterArrow() {
    if (wanted == Token.DEFINE) {
      return !isLater(Token.DEFINE)
          ? found == Token.FAT_ARROW ? "write `=` before the body" : ""
          : followsAssertion()
              ? "an implication is written `==>`"
              : found == Token.FAT_ARROW ? "the type of a function is written with `->`" : "";
    }
    int start = here - 1;
    while (before == Token.CLOSE
        && start > 0
        && !(in.at(start).opens() && in.partner(start) == here - 1)) {
      start--;
    }
    if (in.at(start) == Token.UPPER || in.at(start - 1) == Token.COLON) {
      return found == Token.FAT_ARROW && wanted != Token.CLOSE_BRACE
          ? "the type of a function is written with `->`"
          : "";
    }
    Token outer = in.at(start - 1);
    boolean starts = outer == Token.OPEN || outer == Token.COMMA || outer == Token.DEFINE;
    return starts && (before == Token.LOWER || before == Token.CLOSE) ? FUNCTION : "";
  }

  private String bracket() {
    int close = in.partner(here);
    if (close == here + 1) {
      return "the empty list is `Nil`";
    }
    return close > 0 && before == Token.COLON
        ? "write `List("
            + text(here + 1, close - 1)
            + ")` or `Array("
            + text(here + 1, close - 1)
            + ")`"
        : before.endsOperand()
            ? "an element is written with a dot, as in `a.[i]`"
            : "a list is built and matched as in `Cons(x, Cons(y, Nil))`";
  }

  /** A name that operands follow on its line may be applied to them. */
  private String juxtaposition() {
    if ((before != Token.LOWER && before != Token.UPPER)
        || in.span(here, here).line() != in.span(here - 1, here - 1).line()
        || in.word(here - 1) != null
        || in.word(here) != null
        || !Hints.foreignSpelling(text(here)).isEmpty()
        || wanted == Token.THEN
        || in.at(here - 2) == Token.AT
        || (wanted == Token.IN && in.peek(1) == Token.DEFINE)) {
      return "";
    }
    StringJoiner arguments = new StringJoiner(", ", text(here - 1) + "(", ")");
    for (int index = here; index < here + MOST_TOKENS; index++) {
      if (in.at(index) == Token.OPEN && in.partner(index) > 0) {
        arguments.add(text(index + 1, in.partner(index) - 1));
        index = in.partner(index);
      } else if (in.at(index).endsOperand() && in.at(index) != Token.CLOSE) {
        arguments.add(text(index));
      } else {
        break;
      }
    }
    if (wanted == Token.OPEN || in.at(here - 2) == Token.LET) {
      return "parameters stand in parentheses: write `"
          + (wanted == Token.OPEN ? "" : "let rec ")
          + arguments
          + "`";
    }
    return "arguments stand in parentheses, as in `"
        + arguments
        + "`"
        + (wanted == Token.CLOSE
            ? "; or a `,` is missing"
            : wanted == null && in.peek(1) == Token.CLOSE_BRACE ? "; or a `;` is missing" : "");
  }
}
