package io.typehl.api.syntax;

import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import io.typehl.core.text.Spellings;
import io.typehl.core.text.Word;
import java.math.BigInteger;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts a text into tokens, one at a time. The fields that others may read describe the latest. */
final class Lexer {
  /** How many digits an integer may have. */
  static final int MAX_DIGITS = 10_000;

  private static final int DIGITS_IN_A_LONG = 18;
  private static final int ZERO_WIDTH_SPACE = 0x200B;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  /** Recent words are kept by their hash, so that a repeated name is one string. */
  private static final int CACHED_WORDS = 1 << 12;

  private static final Map<String, Token> RESERVED = reserved();

  Token token = Token.END;

  /** The text of a name, a {@link Literal}, or a {@link SyntaxError}. */
  Object value = "";

  /** The word of the grammar that an unquoted name spells, if it spells one. */
  @Nullable Word spelt;

  int start;
  int line;
  int column;
  int endColumn;

  /** The first undecodable byte inside a comment, which belongs to no token. */
  @Nullable SyntaxError commentError;

  private final Source source;
  final String text;

  /** The characters, and then zeros, so that looking ahead needs no bounds test. */
  private final char[] chars;

  private final int length;
  private final String[] words;
  private final Token[] wordTokens;
  private final @Nullable Word[] wordsSpelt;
  private int offset;

  /** The offset of column 1, moved right by one for each surrogate pair so far on this line. */
  private int lineStart;

  /** Reads a part of a source's text, which starts at a line and a column. */
  Lexer(Source source, String text, int line, int column) {
    this.source = source;
    this.text = text;
    this.line = line;
    lineStart = 1 - column;
    length = text.length();
    words = new String[Math.min(CACHED_WORDS, Integer.highestOneBit(length + 1))];
    wordTokens = new Token[words.length];
    wordsSpelt = new Word[words.length];
    chars = new char[length + 8];
    text.getChars(0, length, chars, 0);
  }

  private static Map<String, Token> reserved() {
    Map<String, Token> words = new HashMap<>();
    for (Token token : Token.values()) {
      if (!token.word.isEmpty()) {
        words.put(token.word, token);
      }
    }
    return Collections.unmodifiableMap(words);
  }

  /** Returns the offset just past the latest token. */
  int end() {
    return offset;
  }

  /** Goes back, so that the token that was read at this place is the next. */
  void rewind(int start, int line, int column) {
    this.line = line;
    offset = start;
    lineStart = start - column + 1;
  }

  void next() {
    boolean closed = skipBlanks();
    start = offset;
    column = offset - lineStart + 1;
    spelt = null;
    char first = chars[offset];
    if (!closed) {
      offset += 2;
      token = fail("this comment is never closed", "end it with `*/`");
      offset = length;
    } else if (offset >= length) {
      token = Token.END;
    } else if (isAsciiLetter(first)
        || (first >= 0x80 && Spellings.starts(text.codePointAt(offset)))) {
      token = word();
    } else if (first >= '0' && first <= '9') {
      token = integer();
    } else if (first == '`' || (first == '^' && chars[offset + 1] == '`')) {
      token = quotedName();
    } else {
      token = first == '"' ? string() : symbol(first);
    }
    endColumn = offset - lineStart + 1;
  }

  private static boolean isAsciiLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  /** Skips space and comments. Returns false at the start of a comment that has no end. */
  private boolean skipBlanks() {
    while (true) {
      char c = chars[offset];
      if (c == ' ') {
        offset++;
      } else if (c == '/' && chars[offset + 1] == '/') {
        while (offset < length && !atLineEnd()) {
          skipCharacter();
        }
      } else if (c == '/' && chars[offset + 1] == '*') {
        int close = text.indexOf("*/", offset + 2);
        if (close < 0) {
          return false;
        }
        while (offset < close + 2) {
          skipCharacter();
        }
      } else if ((c < ' ' || c >= 0x80) && isBlank(c)) {
        skipCharacter();
      } else {
        return true;
      }
    }
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == ZERO_WIDTH_SPACE
        || c == BYTE_ORDER_MARK;
  }

  private boolean atLineEnd() {
    return chars[offset] == '\n' || chars[offset] == '\r';
  }

  private void skipCharacter() {
    char c = chars[offset];
    if (c == '\n' || (c == '\r' && chars[offset + 1] != '\n')) {
      line++;
      lineStart = ++offset;
    } else if (c < Character.MIN_SURROGATE) {
      offset++;
    } else {
      int at = offset - lineStart + 1;
      int codePoint = take();
      if (commentError == null && Characters.isUndecodable(codePoint)) {
        commentError = Characters.unexpected(codePoint, Span.of(source, line, at, line, at + 1));
      }
    }
  }

  private int take() {
    int codePoint = Character.codePointAt(chars, offset);
    int units = Character.charCount(codePoint);
    offset += units;
    lineStart += units - 1;
    return codePoint;
  }

  private Token word() {
    int hash = 0;
    for (char c = chars[offset]; ; c = chars[offset]) {
      if (isAsciiLetter(c) || (c >= '0' && c <= '9') || c == '\'') {
        hash = hash * 31 + c;
        offset++;
      } else if (c >= 0x80 && Spellings.continues(text.codePointAt(offset))) {
        hash = hash * 31 + take();
      } else {
        break;
      }
    }
    int slot = hash & (words.length - 1);
    String word = words[slot];
    if (word == null || word.length() != offset - start || !text.startsWith(word, start)) {
      word = Spellings.normalize(text.substring(start, offset));
      Token name = Spellings.looksUpper(word) ? Token.UPPER : Token.LOWER;
      words[slot] = word;
      wordsSpelt[slot] = Word.of(word);
      wordTokens[slot] = word.equals("_") ? Token.WILDCARD : RESERVED.getOrDefault(word, name);
    }
    value = word;
    spelt = wordsSpelt[slot];
    return wordTokens[slot] == Token.AS && skip('?') ? Token.AS_DYNAMIC : wordTokens[slot];
  }

  /** Reads a name in backticks. Its one escape is that of four hex digits. */
  private Token quotedName() {
    Token sort = skip('^') ? Token.UPPER : Token.LOWER;
    StringBuilder content = new StringBuilder();
    SyntaxError fault = null;
    offset++;
    while (!skip('`')) {
      if (offset >= length || atLineEnd()) {
        return fail("this name is not closed on its line", "end it with a backtick");
      }
      int codePoint = take();
      int after = offset;
      int meaning = codePoint == '\\' && chars[offset] == 'u' ? escape() : -1;
      if (meaning < 0) {
        offset = after;
      }
      content.appendCodePoint(meaning < 0 ? codePoint : meaning);
      if (fault == null && Characters.isUndecodable(codePoint)) {
        fault = Characters.unexpected(codePoint, soFar());
      }
    }
    value = fault == null ? content.toString() : fault;
    return fault == null ? sort : Token.ERROR;
  }

  private Token integer() {
    long small = 0;
    while (chars[offset] >= '0' && chars[offset] <= '9') {
      small = small * 10 + (chars[offset++] - '0');
    }
    int digits = offset - start;
    if (digits > MAX_DIGITS) {
      value =
          SyntaxError.of(
              SyntaxError.Code.LIMIT,
              "this number has more than " + MAX_DIGITS + " digits",
              Optional.empty(),
              soFar());
      return Token.ERROR;
    }
    value =
        Literal.of(
            digits <= DIGITS_IN_A_LONG
                ? BigInteger.valueOf(small)
                : new BigInteger(text.substring(start, offset)));
    return Token.INTEGER;
  }

  /** Reads to the closing quote even after a fault, so that the rest is not taken for code. */
  private Token string() {
    StringBuilder content = new StringBuilder();
    SyntaxError fault = null;
    offset++;
    while (!skip('"')) {
      if (offset >= length || atLineEnd()) {
        return fail(
            "this string is not closed on its line", Characters.unclosedStringHelp(content));
      }
      int at = offset - lineStart + 1;
      int codePoint = take();
      int meaning = codePoint == '\\' ? escape() : codePoint;
      if (meaning >= 0 && !Characters.isUndecodable(codePoint)) {
        content.appendCodePoint(meaning);
      } else if (fault == null) {
        Span span = Span.of(source, line, at, line, offset - lineStart + 1);
        fault =
            meaning >= 0
                ? Characters.unexpected(codePoint, span)
                : Hints.error(
                    "unknown escape in a string",
                    "the escapes are `\\\"`, `\\\\`, `\\n`, `\\t`, `\\r`, and `\\u` with four hex digits",
                    span);
      }
    }
    value = fault == null ? Literal.of(content.toString()) : fault;
    return fault == null ? Token.STRING : Token.ERROR;
  }

  /** Reads what follows a backslash, and returns the character that it means, or -1. */
  private int escape() {
    if (offset >= length || atLineEnd()) {
      return -1;
    }
    int letter = take();
    if (letter != 'u') {
      int index = "\"\\ntr".indexOf(letter);
      return index < 0 ? -1 : "\"\\\n\t\r".charAt(index);
    }
    int unit = 0;
    for (int i = 0; i < 4; i++) {
      int digit = chars[offset] < 0x80 ? Character.digit(chars[offset], 16) : -1;
      if (digit < 0) {
        return -1;
      }
      unit = unit * 16 + digit;
      offset++;
    }
    return unit;
  }

  private Token symbol(char first) {
    offset++;
    return switch (first) {
      case '(' -> Token.OPEN;
      case ')' -> Token.CLOSE;
      case '[' -> Token.OPEN_BRACKET;
      case ']' -> Token.CLOSE_BRACKET;
      case '{' -> Token.OPEN_BRACE;
      case '}' -> Token.CLOSE_BRACE;
      case ',' -> Token.COMMA;
      case ';' -> Token.SEMICOLON;
      case '.' -> skip('.') ? Token.RANGE : Token.DOT;
      case '@' -> Token.AT;
      case '~' -> Token.TILDE;
      case '?' -> Token.QUESTION;
      case '*' -> Token.STAR;
      case '/' -> Token.SLASH;
      case '%' -> Token.PERCENT;
      case ':' -> skip('=') ? Token.ASSIGN : Token.COLON;
      case '&' -> skip('&') ? Token.AND : Token.AMPERSAND;
      case '+' -> skip('+') ? Token.CONCATENATE : Token.PLUS;
      case '-' -> skip('>') ? Token.ARROW : Token.MINUS;
      case '!' -> skip('=') ? Token.NOT_EQUAL : Token.BANG;
      case '>' -> skip('=') ? Token.GREATER_OR_EQUAL : Token.GREATER;
      case '<' -> skip('=') ? Token.LESS_OR_EQUAL : skip(':') ? Token.BELOW : Token.LESS;
      case '=' -> {
        if (skip('=')) {
          yield skip('>') ? Token.IMPLIES : Token.EQUAL;
        }
        yield skip('>') ? Token.FAT_ARROW : Token.DEFINE;
      }
      case '|' -> {
        if (skip('-')) {
          yield skip('>') ? Token.OWNS : Token.TURNSTILE;
        }
        yield skip('|') ? Token.OR : Token.BAR;
      }
      default -> {
        offset--;
        int codePoint = take();
        value = Characters.unexpected(codePoint, soFar());
        yield Token.ERROR;
      }
    };
  }

  private boolean skip(char expected) {
    boolean found = chars[offset] == expected;
    offset += found ? 1 : 0;
    return found;
  }

  private Token fail(String message, String help) {
    value = Hints.error(message, help, soFar());
    return Token.ERROR;
  }

  private Span soFar() {
    return Span.of(source, line, column, line, offset - lineStart + 1);
  }
}
