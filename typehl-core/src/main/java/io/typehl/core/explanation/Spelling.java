package io.typehl.core.explanation;

import io.typehl.core.ast.Name;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import org.jspecify.annotations.Nullable;

/** Finds the declared name that a misspelt one was likely meant to be. */
final class Spelling {
  private static final int MAX_CANDIDATES = 1_000;
  private static final int MAX_LENGTH = 64;

  private final Name name;
  private @Nullable String best;
  private int bestDistance;
  private int compared;

  /** Three rows of the table of distances, used in turn. */
  private final int[][] rows = new int[3][MAX_LENGTH + 1];

  Spelling(Name name) {
    this.name = name;
    this.bestDistance = Math.min(name.text().length() / 3, 3) + 1;
  }

  /** Considers more names. Among equally near ones, the first wins. */
  Spelling among(Iterable<String> candidates) {
    String text = name.text();
    long letters = letters(text);
    for (String candidate : candidates) {
      if (text.length() > MAX_LENGTH || ++compared > MAX_CANDIDATES) {
        break;
      }
      if (Math.abs(candidate.length() - text.length()) < bestDistance
          && Long.bitCount(letters(candidate) ^ letters) < 2 * bestDistance - 1
          && !candidate.equals(text)) {
        int distance = distance(candidate);
        if (distance < bestDistance) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    return this;
  }

  /** Returns a bit for each letter. One edit changes at most two of them. */
  private static long letters(String word) {
    long letters = 0;
    for (int i = 0; i < word.length(); i++) {
      letters |= 1L << (Character.toLowerCase(word.charAt(i)) % Long.SIZE);
    }
    return letters;
  }

  /** Returns the error that says that there is no such thing, such as "type", by that name. */
  Diagnostic unknown(String what) {
    Diagnostic error =
        Diagnostic.error(
            DiagnosticCode.UNKNOWN_NAME,
            name.span(),
            "there is no " + what + " named `" + name.text() + "`");
    return best == null ? error : error.withHelp("did you mean `" + best + "`?");
  }

  /**
   * Counts insertions, deletions, replacements and swaps of neighbours. Case is free. It stops once
   * the count cannot be the best.
   */
  private int distance(String candidate) {
    String text = name.text();
    int[] row = rows[0];
    for (int j = 0; j <= text.length(); j++) {
      row[j] = j;
    }
    for (int i = 1; i <= candidate.length(); i++) {
      int[] above = row;
      row = rows[i % 3];
      row[0] = i;
      int least = i;
      for (int j = 1; j <= text.length(); j++) {
        int replaced = above[j - 1] + (matches(candidate, i, j) ? 0 : 1);
        row[j] = Math.min(replaced, Math.min(above[j], row[j - 1]) + 1);
        if (i > 1 && j > 1 && matches(candidate, i, j - 1) && matches(candidate, i - 1, j)) {
          row[j] = Math.min(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
        least = Math.min(least, row[j]);
      }
      if (least >= bestDistance) {
        return least;
      }
    }
    return row[text.length()];
  }

  /** Compares a letter of the candidate with one of the name, both counted from 1. */
  private boolean matches(String candidate, int theirs, int ours) {
    return Character.toLowerCase(candidate.charAt(theirs - 1))
        == Character.toLowerCase(name.text().charAt(ours - 1));
  }
}
