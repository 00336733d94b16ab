package io.typehl.api.elaboration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Source;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.review.Review;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules that need no proof. In the files, a comment gives the one code of each refusal. */
class WellFormednessTest {
  private static final String MARK = "// rejected: ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "names",
        "spreading",
        "recursion",
        "stability",
        "forms",
        "statements",
        "fields",
        "measures"
      })
  void refusesExactlyWhatIsMarked(String name) throws IOException {
    Source source = read(name + ".thl");
    List<Declaration> declarations = Parser.parse(source).declarations();
    Review forwards = new Review(declarations, Map.of());
    Review backwards = new Review(declarations, Map.of());
    for (int position = declarations.size() - 1; position >= 0; position--) {
      backwards.elaborate(position);
    }
    List<String> wrong = new ArrayList<>();
    for (int position = 0; position < declarations.size(); position++) {
      Declaration declaration = declarations.get(position);
      String above = source.line(declaration.span().line() - 1).orElseThrow();
      Set<String> expected =
          above.startsWith(MARK) ? Set.of(above.substring(MARK.length())) : Set.of();
      List<Diagnostic> errors = forwards.elaborate(position).errors();
      Set<String> codes = new TreeSet<>();
      errors.forEach(error -> codes.add(error.code().text()));
      if (!codes.equals(expected)) {
        wrong.add(declaration.name().text() + ": expected " + expected + ", got " + errors);
      }
      assertEquals(errors, backwards.elaborate(position).errors());
    }
    assertEquals("", String.join("\n", wrong));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "def f(xs: Lsit(Int)) = xs # 11 # List",
        "def f(x: Strr) = x # 10 # Str",
        "def f[Item](x: Itme) = x # 16 # Item",
        "def f(count) = cuont + 1 # 16 # count",
        "def f(s) = strlen(s) # 12 # str_len",
        "def f() = CONS(1, Nil) # 11 # Cons",
        "def f() = raise Stopp # 17 # Stop",
        "def f[T in Scaler](x: T) = x # 12 # Scalar"
      })
  void pointsAtAMisspeltNameAndOffersTheNearest(String text, int column, String meant) {
    List<Diagnostic> errors =
        errors(
            text
                + "\ndata List(T) = Nil | Cons(T, List(T))\nexception Stop\nclass Scalar = { Int }");
    assertEquals(1, errors.size(), errors.toString());
    assertEquals(column, errors.get(0).span().column());
    assertEquals("did you mean `" + meant + "`?", errors.get(0).help().orElseThrow());
  }

  @Test
  void reportsEachMistakeOfABodyOnce() {
    assertEquals(2, errors("def f() = one(1) + one(2) + two").size());
    assertEquals(1, errors("def f(x) = match x { Missing(y, z) => y + z }").size());
  }

  @Test
  void readsALongChainOfTypesAndOfLocalsWithoutDeepRecursion() {
    StringBuilder text = new StringBuilder("def f(a0: T5000) =\n");
    for (int i = 0; i < 5000; i++) {
      text.append("let a").append(i + 1).append(" = a").append(i).append(" in\n");
    }
    text.append("a5000\n");
    for (int i = 5000; i > 0; i--) {
      text.append("type T").append(i).append(" = T").append(i - 1).append('\n');
    }
    assertEquals(List.of(), errors(text + "type T0 = Int"));
  }

  private static List<Diagnostic> errors(String text) {
    List<Declaration> declarations = Parser.parse(Source.of("a.thl", text)).declarations();
    return new Review(declarations, Map.of()).elaborate(0).errors();
  }

  private static Source read(String name) throws IOException {
    try (InputStream bytes = WellFormednessTest.class.getResourceAsStream(name)) {
      return Source.of(name, new String(bytes.readAllBytes(), UTF_8));
    }
  }
}
