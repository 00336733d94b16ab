package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds the declared name that a misspelt one was likely meant to be. */
final class Spelling {
  private static final int MAX_CANDIDATES = 2_000;
  private static final int MAX_LENGTH = 64;

  private final Name name;
  private @Nullable String best;
  private int bestDistance;
  private int compared;

  Spelling(Name name) {
    this.name = name;
    this.bestDistance = Math.min(name.text().length() / 3, 3) + 1;
  }

  /** Considers more names. Among equally near ones, the first wins. */
  Spelling among(Iterable<String> candidates) {
    String text = name.text();
    for (String candidate : candidates) {
      if (text.length() > MAX_LENGTH || ++compared > MAX_CANDIDATES) {
        break;
      }
      if (Math.abs(candidate.length() - text.length()) < bestDistance && !candidate.equals(text)) {
        int distance = distance(text, candidate);
        if (distance < bestDistance) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    return this;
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

  /** Counts insertions, deletions, replacements and swaps of neighbours. Case is free. */
  private static int distance(String first, String second) {
    String left = first.toLowerCase(Locale.ROOT);
    String right = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[left.length() + 1][right.length() + 1];
    for (int i = 0; i <= left.length(); i++) {
      for (int j = 0; j <= right.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (left.charAt(i - 1) == right.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && left.charAt(i - 1) == right.charAt(j - 2)
            && left.charAt(i - 2) == right.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[left.length()][right.length()];
  }
}
