package io.typehl.api.syntax;

import io.typehl.core.text.Word;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * Which unreserved words one file uses as names. A function may be declared after its use, so the
 * parser takes a word for a keyword until it sees it bound, and starts again if that was wrong.
 */
final class Vocabulary {
  private final Set<Word> names = new HashSet<>();
  private final Set<Word> keywords = new HashSet<>();

  Vocabulary(Set<Word> names) {
    this.names.addAll(names);
  }

  void bind(Word word) {
    names.add(word);
  }

  /** Returns the words that are known to be names. */
  Set<Word> names() {
    return names;
  }

  /** Tells whether to read a word as a keyword, and remembers having said so. */
  boolean takesAsKeyword(Word word) {
    if (names.contains(word)) {
      return false;
    }
    keywords.add(word);
    return true;
  }

  /** Tells whether a word that was read as a keyword turned out to be a name. */
  boolean misread() {
    return !Collections.disjoint(names, keywords);
  }
}
