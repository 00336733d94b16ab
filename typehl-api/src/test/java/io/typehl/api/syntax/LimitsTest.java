package io.typehl.api.syntax;

import static io.typehl.api.syntax.Texts.onlyError;
import static io.typehl.api.syntax.Texts.parse;
import static io.typehl.api.syntax.Texts.parseWell;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.dsl.Code;
import io.typehl.api.dsl.Dsl;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.SyntaxError;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long and deep input, on a caller's stack that is a quarter of the usual size. */
class LimitsTest {
  private static void onSmallStack(Runnable work) throws Exception {
    FutureTask<Boolean> task = new FutureTask<>(work, true);
    new Thread(null, task, "small", 256 << 10).start();
    assertTrue(task.get());
  }

  private static void assertWorks(String text) {
    Program program = parseWell(text);
    Program again = parseWell(program.toString());
    assertTrue(program.equals(again));
    assertEquals(program.hashCode(), again.hashCode());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let x = f(x) in ",
        "f(x); ",
        "var x = 1 in ",
        "let (x, _) = x in ",
        "let rec g() = 1 in ",
        "while x { x = 1 }; ",
        "if x == 1 then 2 else "
      })
  void chainsAreNotNesting(String link) throws Exception {
    onSmallStack(() -> assertWorks("def f(x) = " + link.repeat(3 * Program.MAX_DEPTH) + "x"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      def f() = # Cons(1, # Nil # )
      def f() = # 1 + # 1 # ''
      def f() = # 1 + ( # 1 # )
      def f() = # ! # x # ''
      def f() = # not # x # ''
      def f() = # x := # x # ''
      def f() = # let x = # 1 # in x
      def f() = # if x then # 1 # else 2
      def f() = # match x { _ => # 1 # }
      def f() = # fun () => # 1 # ''
      def f() = # while x { # x # }
      def f() = # @l { # x # }
      def f() = # return # x # ''
      def f() = # (1, # x # )
      def f() = # A(a: # x # )
      def f() = # x.[ # x # ]
      def f() = # "l": # x # ''
      def f() = x is # (_, # _ # )
      type T = # (A, # A # )
      pred x : P = x == # m( # x # )
      def f() = x is # ~ # _ # ''
      def f() = x is # A( # _ # )
      type T = # A -> # A # ''
      type T = # ( # A # ) -> A
      type T = # A( # n + 1 # )
      type T = # ~ # A # ''
      type T = # (fun (): # A # )
      pred x : P = # not # true # ''
      pred x : P = # true ==> # true # ''
      pred x : P = # true && ( # true # )
      pred x : P = x == # 2 * ( # x # )
      extern def f() # req true # ens true # ''
      """)
  void nestingWorksUpToTheLimitAndThenSaysSo(String start, String open, String inner, String close)
      throws Exception {
    Function<Integer, String> nested =
        levels -> start + " " + (open + " ").repeat(levels) + inner + (" " + close).repeat(levels);
    onSmallStack(
        () -> {
          assertWorks(nested.apply(Program.MAX_DEPTH / 2 - 5));
          for (int levels : new int[] {Program.MAX_DEPTH + 1, 5 * Program.MAX_DEPTH}) {
            Program program = parse(nested.apply(levels) + "\ndef after() = 1");
            assertEquals(SyntaxError.Code.LIMIT, onlyError(program).code());
            assertEquals("def after() = 1", program.declarations().get(1).toString());
          }
        });
  }

  @Test
  void anArmIsNoLevelOfItsOwn() throws Exception {
    int levels = Program.MAX_DEPTH - 5;
    onSmallStack(
        () ->
            assertWorks(
                "def f(x) = " + "match x { _ => ".repeat(levels) + "1" + " }".repeat(levels)));
  }

  @Test
  void sizesHaveLimits() {
    for (String text :
        List.of(
            "def f() = " + "9".repeat(Lexer.MAX_DIGITS + 1),
            "def f() = x.2147483648",
            "def f() = " + "(".repeat(Program.MAX_NODES + 9),
            " ".repeat(Parser.MAX_LENGTH + 1))) {
      assertEquals(SyntaxError.Code.LIMIT, onlyError(parse(text)).code());
    }
    assertWorks("def f() = " + "9".repeat(Lexer.MAX_DIGITS) + " + x.2147483647");
  }

  private static Code grown(int times, Function<Code, Code> step) {
    Code code = Dsl.lower("x");
    for (int i = 0; i < times; i++) {
      code = step.apply(code);
    }
    return code;
  }

  @Test
  void builtTreesPastALimitStillCompareAndPrintAndGetALimitError() throws Exception {
    List<Supplier<Code>> huge =
        List.of(() -> grown(200_000, Code::get), () -> grown(200, code -> code.plus(code)));
    onSmallStack(
        () -> {
          for (Supplier<Code> make : huge) {
            Expression first = make.get().toExpression();
            Expression second = make.get().toExpression();
            assertTrue(first.equals(second));
            assertFalse(first.equals(make.get().get().toExpression()));
            assertEquals(first.hashCode(), second.hashCode());
            assertTrue(first.toString().length() < 10 * Program.MAX_NODES);
            SyntaxError error =
                onlyError(Locator.locate(Dsl.program(Dsl.def("f", Dsl.params()).is(make.get()))));
            assertEquals(SyntaxError.Code.LIMIT, error.code());
            assertEquals(1, error.span().line());
          }
        });
  }
}
