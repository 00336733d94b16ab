package io.typehl.core.explanation;

import io.typehl.core.ast.Name;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import org.jspecify.annotations.Nullable;

/** Finds the declared name that a misspelt one was likely meant to be. */
final class Spelling {
  private static final int MAX_CANDIDATES = 1_000;
  private static final int MAX_DISTANCES = 100;
  private static final int MAX_LENGTH = 64;

  private final Name name;
  private final char[] ours;
  private @Nullable String best;
  private int bestDistance;
  private int compared;
  private int measured;

  /** Three rows of the table of distances, used in turn. */
  private final int[][] rows = new int[3][MAX_LENGTH + 1];

  Spelling(Name name) {
    this.name = name;
    this.ours = folded(name.text());
    this.bestDistance = Math.min(name.text().length() / 3, 3) + 1;
  }

  /** Considers more names. Among equally near ones, the first wins. */
  Spelling among(Iterable<String> candidates) {
    String text = name.text();
    long letters = letters(text);
    for (String candidate : candidates) {
      if (text.length() > MAX_LENGTH || ++compared > MAX_CANDIDATES || measured > MAX_DISTANCES) {
        break;
      }
      if (Math.abs(candidate.length() - text.length()) < bestDistance
          && Long.bitCount(letters(candidate) ^ letters) < 2 * bestDistance - 1
          && !candidate.equals(text)) {
        measured++;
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
    char[] theirs = folded(candidate);
    int[] row = rows[0];
    for (int j = 0; j <= ours.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= theirs.length; i++) {
      int[] above = row;
      row = rows[i % 3];
      row[0] = i;
      int least = i;
      for (int j = 1; j <= ours.length; j++) {
        int replaced = above[j - 1] + (theirs[i - 1] == ours[j - 1] ? 0 : 1);
        row[j] = Math.min(replaced, Math.min(above[j], row[j - 1]) + 1);
        if (i > 1 && j > 1 && theirs[i - 1] == ours[j - 2] && theirs[i - 2] == ours[j - 1]) {
          row[j] = Math.min(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
        least = Math.min(least, row[j]);
      }
      if (least >= bestDistance) {
        return least;
      }
    }
    return row[ours.length];
  }

  private static char[] folded(String word) {
    char[] letters = word.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.toLowerCase(letters[i]);
    }
    return letters;
  }
}
