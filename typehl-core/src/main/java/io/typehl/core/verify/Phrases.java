package io.typehl.core.verify;

import com.google.common.base.CharMatcher;
import io.typehl.core.ast.Span;
import io.typehl.core.logic.Code;
import io.typehl.core.report.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Small pieces of a message. */
final class Phrases {
  private static final int LONGEST_EXPRESSION = 48;
  private static final int LONGEST_FORMULA = 240;

  private Phrases() {}

  /** Returns an expression as it is written, on one short line. */
  static String text(Code code) {
    return shorten(code.source().toString(), LONGEST_EXPRESSION);
  }

  static String quote(String text) {
    return "`" + shorten(text, LONGEST_FORMULA) + "`";
  }

  /** Returns " on line 4", or nothing if the place has no line. */
  static String onLine(@Nullable Code site) {
    return site != null && site.source().span().isKnown() ? " on line " + site.source().span().line() : "";
  }

  static boolean isPlaced(Span span) {
    return span.isKnown() || span.host().isPresent();
  }

  static Diagnostic label(Diagnostic diagnostic, Span span, String text) {
    return isPlaced(span) ? diagnostic.withLabel(span, text) : diagnostic;
  }

  private static String shorten(String text, int longest) {
    String line = CharMatcher.anyOf(" \n").collapseFrom(text, ' ');
    return line.codePointCount(0, line.length()) <= longest ? line : line.substring(0, line.offsetByCodePoints(0, longest - 3)) + "...";
  }
}
