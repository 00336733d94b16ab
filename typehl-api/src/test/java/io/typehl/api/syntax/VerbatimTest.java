package io.typehl.api.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Comparing parsed functions by their text agrees with comparing their trees. */
class VerbatimTest {
  private static Declaration.Function parse(String text) {
    return (Declaration.Function) Parser.parse(Source.of("a.thl", text)).declarations().get(0);
  }

  @Test
  void layoutMakesNoDifferenceAndTheLastTokenDoes() {
    assertEquals(parse("def f() = 1 + 2"), parse("\n def f() = 1 + 2 // two"));
    assertEquals(parse("def f() = 1 + 2"), parse("def f() =\n  (1+2)"));
    assertNotEquals(parse("def f() = 1 + 2"), parse("def f() = 1 + 3"));
  }

  @Test
  void aRebuiltFunctionIsNotItsTextEvenAtTheSamePlace() {
    Declaration.Function parsed = parse("def f() = 1");
    Expression body = Expression.Abort.of(parsed.body().span());
    Declaration rebuilt =
        Declaration.Function.of(parsed.name(), parsed.signature(), body, parsed.span());
    assertNotEquals(parsed, Program.of(List.of(rebuilt)).declarations().get(0));
  }
}
