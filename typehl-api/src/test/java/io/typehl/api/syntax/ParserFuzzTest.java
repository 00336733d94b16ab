package io.typehl.api.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Splitter;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.SyntaxError;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;

/** Whatever the input, the parser gives a program, and loses no declaration that is intact. */
class ParserFuzzTest {
  private static final List<String> PIECES =
      Splitter.on(' ')
          .splitToList(
              "def extern data type pred class lemma exact entails unchecked exception import subtype x T _ 1 \"s\" \" \\ ( ) [ ] { } , ; : . := = => ==> -> |-> |- <: | || & && ~ ? ! + ++ - * / % == < let in if then else fun match try catch par raise is as as? not exists forall req ens case where var rec while for invariant break continue return finally assert private measure @ .. ` ^ unique mut true emp \n \r // ∀ “ \0 \ud83d 😀");
  private static final String INTACT = "def intact(): Int = 1";

  @Provide
  Arbitrary<String> tokenSoup() {
    return Arbitraries.of(PIECES).list().ofMaxSize(30).map(pieces -> String.join(" ", pieces));
  }

  @Provide
  Arbitrary<String> damagedPrograms() {
    return Arbitraries.randomValue(
        random -> {
          StringBuilder text = new StringBuilder(new RandomTrees(random).program().toString());
          int start = random.nextInt(text.length());
          String piece = " " + PIECES.get(random.nextInt(PIECES.size())) + " ";
          return text.replace(start, start + random.nextInt(6), piece).toString();
        });
  }

  @Property(tries = 3000, seed = "1")
  void survivesAnyTokens(@ForAll("tokenSoup") String text) {
    survives(text);
  }

  @Property(tries = 3000, seed = "2")
  void survivesDamagedPrograms(@ForAll("damagedPrograms") String text) {
    survives(text);
  }

  @Property(tries = 2000, seed = "3")
  void survivesAnyBytes(@ForAll @Size(max = 40) byte[] bytes, @ForAll boolean marked) {
    byte[] input = bytes.clone();
    if (marked && input.length > 1) {
      input[0] = (byte) 0xFF;
      input[1] = (byte) 0xFE;
    }
    assertErrorsHavePlaces(Parser.parse(Decoder.decode("a.thl", input)));
  }

  private static void survives(String text) {
    assertErrorsHavePlaces(Texts.parse(text));
    if (!text.contains("/*")
        && !text.contains("extern")
        && !text.endsWith("private")
        && text.indexOf(0) < 0) {
      List<Declaration> declarations = Texts.parse(text + "\n" + INTACT).declarations();
      assertEquals(INTACT, declarations.get(declarations.size() - 1).toString());
    }
  }

  private static void assertErrorsHavePlaces(Program program) {
    List<SyntaxError> errors = Texts.errors(program);
    for (SyntaxError error : errors) {
      assertTrue(error.span().source().line(error.span().line()).isPresent(), error.toString());
    }
    if (errors.isEmpty()) {
      assertEquals(program, Texts.parse(program.toString()));
    }
  }
}
