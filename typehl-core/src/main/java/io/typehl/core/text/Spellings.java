package io.typehl.core.text;

import java.text.Normalizer;
import java.util.Set;

/** Which texts are names as they stand, and how the others are written. */
public final class Spellings {
  /** The words that are never a name unless they are quoted. */
  public static final Set<String> RESERVED =
      Set.of(
          "import",
          "data",
          "type",
          "pred",
          "unchecked",
          "exception",
          "class",
          "def",
          "extern",
          "lemma",
          "axiom",
          "exact",
          "entails",
          "subtype",
          "extends",
          "mut",
          "in",
          "forall",
          "req",
          "case",
          "ens",
          "not",
          "exists",
          "true",
          "false",
          "emp",
          "unique",
          "err",
          "null",
          "undef",
          "where",
          "fun",
          "let",
          "if",
          "then",
          "else",
          "raise",
          "is",
          "as",
          "abrt",
          "match",
          "try",
          "catch",
          "par");

  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private Spellings() {}

  /** Returns the spelling under which an unquoted name is known, so an accent has one encoding. */
  public static String normalize(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Tells whether a text, written with no quotes, is read as the name with that very text. */
  public static boolean isPlain(String text) {
    if (text.isEmpty() || text.equals("_") || !starts(text.codePointAt(0))) {
      return false;
    }
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (!continues(text.codePointAt(i))) {
        return false;
      }
    }
    return !RESERVED.contains(text) && normalize(text).equals(text);
  }

  /** Tells whether a text starts with an upper-case letter. */
  public static boolean looksUpper(String text) {
    return !text.isEmpty() && Character.isUpperCase(text.codePointAt(0));
  }

  /** Tells whether an unquoted name may start with a character. */
  public static boolean starts(int codePoint) {
    return codePoint == '_' || Character.isLetter(codePoint);
  }

  /** Marks and joiners count as parts of a letter, since many scripts cannot do without them. */
  public static boolean continues(int codePoint) {
    int type = Character.getType(codePoint);
    return starts(codePoint)
        || codePoint == '\''
        || type == Character.DECIMAL_DIGIT_NUMBER
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || codePoint == ZERO_WIDTH_NON_JOINER
        || codePoint == ZERO_WIDTH_JOINER;
  }

  /** Returns how a name of either sort is written. */
  public static String write(String text, boolean upper) {
    return looksUpper(text) == upper && isPlain(text) ? text : quote(text, upper);
  }

  /** Puts a name in backticks, after a caret if it is an upper name. */
  public static String quote(String text, boolean upper) {
    StringBuilder quoted = new StringBuilder(upper ? "^`" : "`");
    for (int i = 0; i < text.length(); ) {
      int next = text.codePointAt(i);
      i += Character.charCount(next);
      if (next == '`' || (next == '\\' && text.startsWith("u", i)) || !isVisible(next)) {
        escape(next, quoted);
      } else {
        quoted.appendCodePoint(next);
      }
    }
    return quoted.append('`').toString();
  }

  /** Takes the backticks off the names in printed text, for a message that has its own. */
  public static String unquote(String printed) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < printed.length(); ) {
      char next = printed.charAt(i);
      int end = i;
      if (next == '`' && printed.indexOf('`', i + 1) > i + 1) {
        end = printed.indexOf('`', i + 1);
        text.append(printed, i + 1, end);
      } else if (next == '"' || next == '`') {
        for (end++; end < printed.length() && printed.charAt(end) != next; end++) {
          end += printed.charAt(end) == '\\' ? 1 : 0;
        }
        text.append(printed, i, Math.min(end + 1, printed.length()));
      } else if (next != '^') {
        text.append(next);
      }
      i = end + 1;
    }
    return text.toString();
  }

  /** Tells whether a character shows as itself, and cannot steer a terminal. */
  public static boolean isVisible(int codePoint) {
    int type = Character.getType(codePoint);
    return type != Character.CONTROL
        && type != Character.FORMAT
        && type != Character.SURROGATE
        && type != Character.LINE_SEPARATOR
        && type != Character.PARAGRAPH_SEPARATOR;
  }

  /** Appends a character as escapes of four hex digits. */
  public static void escape(int codePoint, StringBuilder text) {
    for (char unit : Character.toChars(codePoint)) {
      text.append("\\u").append(Integer.toHexString(0x10000 | unit), 1, 5);
    }
  }
}
