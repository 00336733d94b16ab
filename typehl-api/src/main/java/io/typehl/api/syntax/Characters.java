package io.typehl.api.syntax;

import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import java.util.Locale;

/** What to say of a character that has no place in the language. */
final class Characters {
  /** {@link Decoder} turns a byte that it cannot decode into this lone surrogate plus the byte. */
  static final int UNDECODABLE = 0xDC00;

  private static final String TYPOGRAPHIC_QUOTES = "“”„‟«»‘’‚‹›″";

  private Characters() {}

  static boolean isUndecodable(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  static SyntaxError unexpected(int codePoint, Span span) {
    if (codePoint >= UNDECODABLE && codePoint <= UNDECODABLE + 0xFF) {
      return Hints.error(
          "the byte 0x" + hex(codePoint - UNDECODABLE, 2) + " is not valid UTF-8",
          "the file may be in a legacy code page; save it as UTF-8",
          span);
    }
    if (isUndecodable(codePoint)) {
      return Hints.error(
          "the text holds half of a UTF-16 character", "save the file as UTF-8", span);
    }
    if (codePoint == 0) {
      return Hints.error(
          "the text holds a zero byte",
          "the file may be binary, or UTF-16 without a byte-order mark; save it as UTF-8",
          span);
    }
    String shown = show(codePoint);
    if (TYPOGRAPHIC_QUOTES.indexOf(codePoint) >= 0) {
      return Hints.error(
          shown + " is a typographic quote",
          "write a straight `\"` around a string, or a straight `'` in a name",
          span);
    }
    String spelling = spelling(codePoint);
    if (!spelling.isEmpty()) {
      return Hints.error(
          "the symbol " + shown + " is not part of the language", "write `" + spelling + "`", span);
    }
    String help =
        switch (codePoint) {
          case '\'' -> "a string stands between double quotes";
          case '#' -> "a comment starts with `//`";

          case '\\' -> "write `&&` for and, `||` for or, and `fun (x) => e` for a function";
          default -> "";
        };
    return Hints.error("unexpected character " + shown, help, span);
  }

  static String unclosedStringHelp(CharSequence content) {
    for (int i = 0; i < content.length(); i++) {
      if (TYPOGRAPHIC_QUOTES.indexOf(content.charAt(i)) >= 0) {
        return "a typographic quote does not end a string; write a straight `\"`";
      }
    }
    return "end it with `\"`, and write a line break as `\\n`";
  }

  private static String spelling(int codePoint) {
    return switch (codePoint) {
      case '∀' -> "forall";
      case '∃' -> "exists";
      case '∧' -> "&&";
      case '∨' -> "||";
      case '¬' -> "not";
      case '↦', '⟼' -> "|->";
      case '→', '⟶' -> "->";
      case '⇒', '⟹' -> "==>";
      case '⊢', '⊨' -> "|-";
      case '∗', '⋆', '×', '·' -> "*";
      case '÷' -> "/";
      case '≤', '⩽' -> "<=";
      case '≥', '⩾' -> ">=";
      case '≠' -> "!=";
      case '≡' -> "==";
      case '≔' -> ":=";
      case '∈', '∶' -> ":";
      case '⊆', '⊑' -> "<:";
      case '∪', '⊔' -> "|";
      case '∩', '⊓' -> "&";
      case '⊤' -> "Top";
      case '⊥', '∅' -> "Never";
      case '∥', '‖' -> "par { a, b }";
      case '−', '–', '—', '‐', '‑' -> "-";
      default ->
          codePoint >= '！' && codePoint <= '～' ? Character.toString(codePoint - '！' + '!') : "";
    };
  }

  private static String show(int codePoint) {
    int type = Character.getType(codePoint);
    String code = "U+" + hex(codePoint, 4);
    if (type == Character.CONTROL || type == Character.FORMAT || type == Character.UNASSIGNED) {
      return code;
    }
    return "`" + Character.toString(codePoint) + (codePoint < 0x80 ? "`" : "` (" + code + ")");
  }

  private static String hex(int number, int digits) {
    String hex = Integer.toHexString(number).toUpperCase(Locale.ROOT);
    return "0".repeat(Math.max(0, digits - hex.length())) + hex;
  }
}
