package io.typehl.api.syntax;

import static io.typehl.api.dsl.Dsl.at;
import static io.typehl.api.dsl.Dsl.def;
import static io.typehl.api.dsl.Dsl.lit;
import static io.typehl.api.dsl.Dsl.lower;
import static io.typehl.api.dsl.Dsl.params;
import static io.typehl.api.dsl.Dsl.program;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.ast.Span;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LocatorTest {
  private static Expression.Binary sum(Program program, int index) {
    return (Expression.Binary) ((Declaration.Function) program.declarations().get(index)).body();
  }

  @Property(tries = 200, seed = "3")
  void aSpanKeepsAnyLinesAndColumns(
      @ForAll int line, @ForAll int column, @ForAll byte lines, @ForAll short endColumn) {
    for (int start : new int[] {column, column & 1023}) {
      Span span = Span.of(Source.of("a", ""), line, start, line + lines, endColumn);
      for (Span each : List.of(span, span.withHost("here"))) {
        assertEquals(
            List.of("a", line, start, line + lines, (int) endColumn),
            List.of(each.file(), each.line(), each.column(), each.endLine(), each.endColumn()));
      }
    }
  }

  @Test
  void aBuiltNodeGetsItsPlaceInThePrintedFormAndTheNearestHostPosition() {
    Program located =
        Locator.locate(
            program(
                def("g", params()).is(lit(1).plus(2)),
                at("outer", def("f", params()).is(at("inner", lower("y")).plus(1)))));
    Span left = sum(located, 1).left().span();
    assertEquals(Optional.of("def f() = y + 1"), left.source().line(left.line()));
    assertEquals(11, left.column());
    assertEquals(Optional.of("inner"), left.host());
    assertEquals(Optional.of("outer"), sum(located, 1).right().span().host());
    assertEquals(Optional.empty(), sum(located, 0).span().host());
  }

  @Test
  void aHostsOwnSpanIsKept() {
    Span own = Span.of(Source.of("rules.yaml", ""), 7, 3, 7, 9);
    assertEquals(
        own,
        sum(Locator.locate(program(def("f", params()).is(at(own, lower("y")).plus(1)))), 0)
            .left()
            .span());
  }

  @Test
  void parsedDeclarationsStayWhereTheyAre() {
    Program parsed = Texts.parseWell("\n\ndef f() = 1");
    assertSame(parsed, Locator.locate(parsed));
    Program mixed =
        Locator.locate(
            Program.of(
                List.of(
                    def("g", params()).is(lit(1)).toDeclaration(), parsed.declarations().get(0))));
    assertEquals(Locator.PRINTED, mixed.declarations().get(0).span().file());
    assertSame(parsed.declarations().get(0), mixed.declarations().get(1));
  }
}
