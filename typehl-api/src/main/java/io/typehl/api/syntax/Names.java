package io.typehl.api.syntax;

import java.text.Normalizer;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/** Which texts are names. */
public final class Names {
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private Names() {}

  /** Returns the spelling under which a name is known, so that an accent has one encoding. */
  public static String normalize(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Tells whether a text is one name of either case, and not a reserved word. */
  public static boolean isName(String text) {
    if (text.isEmpty() || text.equals("_") || !starts(text.codePointAt(0))) {
      return false;
    }
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (!continues(text.codePointAt(i))) {
        return false;
      }
    }
    return !Reserved.WORDS.containsKey(text);
  }

  static boolean starts(int codePoint) {
    return codePoint == '_' || Character.isLetter(codePoint);
  }

  /** Marks and joiners count as parts of a letter, since many scripts cannot do without them. */
  static boolean continues(int codePoint) {
    int type = Character.getType(codePoint);
    return starts(codePoint)
        || codePoint == '\''
        || type == Character.DECIMAL_DIGIT_NUMBER
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || codePoint == ZERO_WIDTH_NON_JOINER
        || codePoint == ZERO_WIDTH_JOINER;
  }

  /** The reserved words. */
  static final class Reserved {
    static final Map<String, Token> WORDS = words();

    private Reserved() {}

    private static Map<String, Token> words() {
      Map<String, Token> words = new HashMap<>();
      for (Token token : Token.values()) {
        if (!token.word.isEmpty()) {
          words.put(token.word, token);
        }
      }
      return Collections.unmodifiableMap(words);
    }
  }
}
