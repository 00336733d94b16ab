package io.typehl.api.syntax;

import static io.typehl.api.syntax.Texts.onlyError;
import static io.typehl.api.syntax.Texts.parse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxErrorTest {
  /** The golden file has a text with one mistake, then its error after "> ", then a blank line. */
  static List<String> goldenCases() throws IOException {
    String golden =
        Resources.toString(
            Resources.getResource(SyntaxErrorTest.class, "errors.txt"), StandardCharsets.UTF_8);
    return Splitter.on("\n\n").splitToList(golden.strip());
  }

  @ParameterizedTest
  @MethodSource("goldenCases")
  void oneMistakeGivesOneErrorThatSaysHowToMendIt(String goldenCase) {
    List<String> parts = Splitter.on("\n> ").splitToList(goldenCase);
    assertEquals(parts.get(1), Texts.describe(onlyError(parse(parts.get(0)))));
  }

  @Test
  void aBrokenDeclarationKeepsItsPlaceNameAndSignature() {
    List<Declaration> declarations =
        parse("def a() = 1\ndef b(x: Int): Int = (x +\ndef c() = b(1)").declarations();
    Declaration.Broken broken = assertInstanceOf(Declaration.Broken.class, declarations.get(1));
    assertEquals(Declaration.Kind.DEF, broken.kind());
    assertEquals("b", broken.name().text());
    assertEquals(2, broken.span().line());
    assertEquals("(x: Int): Int", broken.signature().orElseThrow().toString());
    assertEquals("def c() = b(1)", declarations.get(2).toString());
  }

  @Test
  void aSignatureThatDidNotEndWellIsNotKept() {
    Declaration declaration = parse("def b(x): Int requires x > 0 = x").declarations().get(0);
    assertEquals(Optional.empty(), ((Declaration.Broken) declaration).signature());
  }

  @Test
  void aBrokenDataTypeKeepsItsConstructors() {
    Declaration declaration = parse("data A = B(Int | Str,) | C").declarations().get(0);
    assertEquals("[B, C]", ((Declaration.Broken) declaration).constructors().toString());
  }

  @Test
  void aReservedWordUsedAsANameStartsNoDeclaration() {
    assertEquals(1, parse("def f(data, type) = data + type").declarations().size());
  }

  @Test
  void aMisspeltKeywordDoesNotSpoilTheDeclarationBeforeIt() {
    Program program = parse("def f() = 1\ndfe g() = 2");
    assertEquals("[def f() = 1]", program.declarations().toString());
    assertEquals(1, program.errors().size());
  }
}
