package io.typehl.api.render;

import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Shows diagnostics and derivations to people, with the source lines that they speak of. Control
 * characters in a program are shown as escapes. For several programs or other formats, see {@link
 * Report}.
 */
public final class Render {
  private Render() {}

  /** Returns a diagnostic as lines of plain text. */
  public static String text(Diagnostic diagnostic) {
    return text(diagnostic, Style.PLAIN);
  }

  /** Returns a diagnostic as lines of text. */
  public static String text(Diagnostic diagnostic, Style style) {
    return new DiagnosticText(style).draw(diagnostic);
  }

  /** Returns all diagnostics of a result, then a summary, as lines of plain text. */
  public static String text(CheckResult result) {
    return text(result, Style.PLAIN);
  }

  /** Returns all diagnostics of a result, then a summary, as lines of text. */
  public static String text(CheckResult result, Style style) {
    StringBuilder text = new StringBuilder();
    try {
      TextReport.write(text, style, "", result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Returns a declaration's derivation as an indented tree, then its diagnostics. */
  public static String derivation(DeclarationResult result, Style style) {
    return DerivationText.draw(result, style);
  }

  /**
   * Returns a declaration's derivation as one HTML page that loads nothing. Its steps fold, and
   * choosing one shows its states and highlights its source.
   */
  public static String derivationPage(DeclarationResult result) {
    try {
      return DerivationPage.draw(result);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a text as one line that is safe to print, with control characters as escapes. */
  public static String escape(String text) {
    return Glyphs.visible(text);
  }
}
