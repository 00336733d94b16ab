package io.typehl.core.explanation;

import com.google.common.base.CharMatcher;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.logic.Code;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.text.Spellings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Small pieces of a message. */
public final class Phrases {
  private static final int LONGEST_EXPRESSION = 48;
  private static final int LONGEST_FORMULA = 240;

  private Phrases() {}

  /** Returns an expression as it is written, on one short line. */
  public static String text(Code code) {
    return text(code.source());
  }

  static String text(io.typehl.core.ast.Node node) {
    return shorten(Spellings.unquote(node.toString()), LONGEST_EXPRESSION);
  }

  static String quote(String text) {
    return "`" + shorten(text, LONGEST_FORMULA) + "`";
  }

  /** Returns "a, b and c", with the given last word. */
  static String list(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  /** Returns " on line 4", or nothing if the place has no line. */
  static String onLine(@Nullable Code site) {
    return site != null && site.source().span().isKnown()
        ? " on line " + site.source().span().line()
        : "";
  }

  /** Returns an expression's text in a form that `!`, `not` or a dot can take. */
  static String operand(Code code) {
    boolean closed =
        code.source() instanceof Expression.Variable
            || code.source() instanceof Expression.Call
            || code.source() instanceof Expression.ReadField
            || code.source() instanceof Compound;
    return closed ? text(code) : "(" + text(code) + ")";
  }

  /** Whether one place starts before another. */
  static boolean precedes(Span first, Span second) {
    return first.line() < second.line()
        || (first.line() == second.line() && first.column() < second.column());
  }

  static boolean isPlaced(Span span) {
    return span.isKnown() || span.host().isPresent();
  }

  /** Adds a label, unless it has no place or its place has one. */
  public static Diagnostic label(Diagnostic diagnostic, Span span, String text) {
    boolean free = diagnostic.labels().stream().noneMatch(label -> label.span().equals(span));
    return free && isPlaced(span) ? diagnostic.withLabel(span, text) : diagnostic;
  }

  /** Adds a likely fix, unless a likelier one is there. */
  static Diagnostic help(Diagnostic diagnostic, String text) {
    return diagnostic.help().isPresent() ? diagnostic : diagnostic.withHelp(text);
  }

  private static String shorten(String text, int longest) {
    String line = text.indexOf('\n') < 0 ? text : CharMatcher.anyOf(" \n").collapseFrom(text, ' ');
    return line.codePointCount(0, line.length()) <= longest
        ? line
        : line.substring(0, line.offsetByCodePoints(0, longest - 3)) + "...";
  }
}
