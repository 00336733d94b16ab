package io.typehl.api.syntax;

import static io.typehl.api.syntax.Texts.parseWell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import io.typehl.api.link.Linker;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.text.Word;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A file that declares, binds or imports a word of the grammar reads it as a name. */
class UnreservedWordsTest {
  private static final List<String> USES =
      List.of(
          "def f() = match # (1) { _ => # }; #; # -1 def #(n) = n",
          "def f() = # (1) extern def #(n)",
          "def f(#) = let y = # in #; # (y)",
          "def f() = let # = 1 in let # : Int = # in #",
          "def f(x) = match x { A(#) => try # catch { _ => # } }",
          "def f() = fun (#) => if # then # else #",
          "def f(#) =\n  #\ndef g() = 1",
          "def f(#) =\n# def g() = 1",
          "extern def f(#):\n  #\ndef g() = 1",
          "def f(#) =\n#\n(1)",
          "lemma l[#]: emp |- 0 <\n# def g() = 1",
          "lemma #[#]: # : Int |- exists #. # < #");

  @ParameterizedTest
  @EnumSource(Word.class)
  void aBoundWordReadsAsItDoesInBackticks(Word word) {
    for (String use : USES) {
      Program program = parseWell(use.replace("#", word.text()));
      assertEquals(parseWell(use.replace("#", "`" + word.text() + "`")), program, use);
      assertEquals(program, parseWell(program.toString()));
    }
  }

  private static Expression lastBody(Program program) {
    List<Declaration> declarations = program.declarations();
    return ((Declaration.Function) declarations.get(declarations.size() - 1)).body();
  }

  @Test
  void aWordInBackticksLeavesTheKeywordAlone() {
    assertInstanceOf(Flow.Return.class, lastBody(parseWell("def f(`return`) = return (1)")));
    assertInstanceOf(Expression.Call.class, lastBody(parseWell("def f(return) = return (1)")));
  }

  @Test
  void oneTextMayBeTwoFunctions() {
    assertNotEquals(
        parseWell("def f() = return (1)").declarations().get(0),
        parseWell("def f() = return (1)\ndef return(n) = n").declarations().get(0));
  }

  @Test
  void aMeasureOrPrivateDefEndsTheDeclarationBeforeItEvenABrokenOne() {
    for (String first : List.of("def f(x) = x", "def f(x) = x +", "data A = B")) {
      for (String next : List.of("measure m(x) = x", "private def p(x) = x")) {
        assertEquals(next, Texts.parse(first + "\n" + next).declarations().get(1).toString());
      }
    }
  }

  private static Expression linked(String main, Map<String, String> files) {
    return lastBody(
        Linker.link(
            Texts.parse(main),
            (path, importer) ->
                Optional.ofNullable(files.get(path)).map(text -> Source.of(path, text))));
  }

  @Test
  void anImportedWordIsAName() {
    Map<String, String> files =
        Map.of(
            "words", "def return(n) = n def while(n) = n",
            "between", "import \"words\"",
            "quoted", "def `return`(n) = n",
            "hidden", "private def return(n) = n");
    String use = " def f() = return (1)";
    assertInstanceOf(Expression.Call.class, linked("import \"words\"" + use, files));
    assertInstanceOf(Expression.Call.class, linked("import \"between\"" + use, files));
    assertInstanceOf(
        Expression.Match.class,
        linked("import \"words\" def f() = match while (1) { _ => 1 }", files));
    assertInstanceOf(Flow.Return.class, linked("import \"quoted\"" + use, files));
    assertInstanceOf(Flow.Return.class, linked("import \"hidden\"" + use, files));
  }

  @Test
  void aFileDoesNotTakeTheWordsOfItsImporter() {
    Program program =
        Linker.link(
            parseWell("def return(n) = n import \"library\""),
            (path, importer) -> Optional.of(Source.of(path, "def f() = return (1)")));
    assertInstanceOf(
        Flow.Return.class, ((Declaration.Function) program.declarations().get(1)).body());
  }
}
