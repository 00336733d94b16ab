package io.typehl.core.text;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A word of the grammar that is not reserved, so that a program may also use it as a name. */
public enum Word {
  VAR,
  REC,
  WHILE,
  FOR,
  INVARIANT,
  BREAK,
  CONTINUE,
  RETURN,
  FINALLY,
  ASSERT,
  PRIVATE,
  MEASURE;

  private static final Map<String, Word> BY_TEXT = byText();

  private static Map<String, Word> byText() {
    Map<String, Word> words = new HashMap<>();
    for (Word word : values()) {
      words.put(word.text(), word);
    }
    return Map.copyOf(words);
  }

  /** Returns the word that is spelt so, if there is one. */
  public static @Nullable Word of(String text) {
    return BY_TEXT.get(text);
  }

  /** Returns its spelling. */
  public String text() {
    return name().toLowerCase(Locale.ROOT);
  }
}
