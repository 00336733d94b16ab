package io.typehl.api.render;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.dsl.Dsl;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DiagnosticTextTest {
  private static Diagnostic at(String text, int line, int column, int endLine, int endColumn) {
    Span span = Span.of(Source.of("a.thl", text), line, column, endLine, endColumn);
    return Diagnostic.error(DiagnosticCode.CAST, span, "m");
  }

  /** Returns the lines after the heading, the place and the first bar. */
  private static String snippet(Diagnostic diagnostic) {
    return Render.text(diagnostic).split("\n", 4)[3];
  }

  @Property(seed = "1", tries = 200)
  void aColumnCountsCodePoints(@ForAll List<Boolean> wide, @ForAll @IntRange(max = 40) int before) {
    StringBuilder text = new StringBuilder();
    wide.forEach(each -> text.append(each ? "😀" : "é"));
    String line = text.toString();
    assertEquals(
        line.offsetByCodePoints(0, Math.min(before, wide.size())),
        new Lines().index(line, before + 1));
  }

  @Test
  void drawsEveryPart() {
    Source main = Source.of("a.thl", "def f(x) =\n" + "\n".repeat(8) + "  g(x) + 1\n");
    Source other = Source.of("b.thl", "def g(n : Int) = n");
    Span call = Span.of(main, 10, 3, 10, 7);
    Diagnostic diagnostic =
        Diagnostic.error(DiagnosticCode.PRECONDITION, call, "`g` may get a wrong value")
            .withLabel(Span.of(other, 1, 7, 1, 14), "required here")
            .withLabel(Span.of(main, 1, 7, 1, 8), "any value")
            .withLabel(call, "needs x : Int")
            .withNote("known:\nx : Any")
            .withCounterexample("x = () aborts")
            .withHelp("give `x` a type");
    assertEquals(
        """
        error[precondition]: `g` may get a wrong value
          --> a.thl:10:3
           |
         1 | def f(x) =
           |       - any value
        ...
        10 |   g(x) + 1
           |   ^^^^ needs x : Int
           |
          ::: b.thl:1:7
           |
         1 | def g(n : Int) = n
           |       ------- required here
           |
           = note: known:
                   x : Any
           = counterexample: x = () aborts
           = help: give `x` a type
        """,
        Render.text(diagnostic));
  }

  @Test
  void caretsAllowForTabsWideAndCombiningCharacters() {
    assertEquals(
        "1 |     名e\u0301😀 長さ\n  |           ^^^^\n",
        snippet(at("\uFEFF\t名e\u0301😀 長さ\r\n", 1, 7, 1, 9)));
  }

  @Test
  void aLongSpanShowsItsEnds() {
    assertEquals(
        "1 | x (a\n  |   ^^\n...\n5 |   e) y\n  |   ^^\n",
        snippet(at("x (a\nb\nc\nd\n  e) y", 1, 3, 5, 5)));
  }

  @Test
  void aLongLineIsCutRoundTheSpan() {
    String line = "a".repeat(5000) + "HERE" + "z".repeat(5000);
    assertEquals(
        ("1 | ..." + "a".repeat(40) + "HERE" + "z".repeat(96) + "...\n")
            + ("  | " + " ".repeat(43) + "^^^^\n"),
        snippet(at(line, 1, 5001, 1, 5005)));
  }

  @Test
  void theEndOfTheTextHasACaret() {
    assertEquals("1 | def\n  |    ^\n", snippet(at("def", 1, 4, 1, 4)));
  }

  @Test
  void aHostsPositionsAreShown() {
    Diagnostic diagnostic =
        Diagnostic.warning(DiagnosticCode.VACUOUS, Span.NONE.withHost("Rules.java:7"), "m")
            .withLabel(Span.NONE.withHost("Rules.java:3"), "stated here");
    assertEquals(
        "warning[vacuous]: m\n --> Rules.java:7\n  = note: stated here (Rules.java:3)\n",
        Render.text(diagnostic));
  }

  @Test
  void aBuiltProgramIsShownInItsPrintedForm() {
    var wrong = Dsl.def("f", Dsl.params().returns(Dsl.INT)).is(Dsl.at("B7", Dsl.lit("one")));
    String text = Render.text(TypeHL.check(Dsl.program(wrong)));
    assertTrue(text.contains("--> B7\n") && text.contains("1 | def f(): Int ="), text);
    assertTrue(text.contains(" ^^^^^\n"), text);
  }

  @Test
  void colourChangesNothingElse() {
    Diagnostic diagnostic = at("one two", 1, 5, 1, 8).withHelp("h");
    String colored = Render.text(diagnostic, Style.COLORED);
    assertTrue(colored.contains("\033[1;31m^^^\033[0m"));
    assertEquals(Render.text(diagnostic), colored.replaceAll("\033\\[[0-9;]*m", ""));
  }

  @Test
  void controlCharactersAreShownAsEscapes() {
    assertEquals(
        "1 | \\u{1b}[2J\\u{202e}x\n  |                  ^\n",
        snippet(at("\033[2J" + Character.toString(0x202E) + "x", 1, 6, 1, 7)));
  }

  @Property(seed = "1", tries = 300)
  void noTextOrSpanBreaksTheDrawing(
      @ForAll String text,
      @ForAll @IntRange(max = 3) int line,
      @ForAll @IntRange(max = 300) int column,
      @ForAll @IntRange(max = 5) int endLine,
      @ForAll @IntRange(max = 300) int endColumn) {
    Source source = Source.of(text, text);
    Span span = Span.of(source, line, column, endLine, endColumn);
    Diagnostic diagnostic =
        Diagnostic.error(DiagnosticCode.SYNTAX, span, text)
            .withLabel(Span.of(source, endLine, endColumn, line, column), text)
            .withNote(text)
            .withHelp(text);
    assertFalse(
        Render.text(diagnostic).chars().anyMatch(c -> c != '\n' && Character.isISOControl(c)));
  }
}
