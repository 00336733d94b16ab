package io.typehl.api.dsl;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each row is a definition that Java compiles, and an unfinished or ill-sorted twin. */
class UnfinishedTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      def(x, params()).is(x) # def(x, params())
      def(x, params()).is(whileLoop(x).body(x)) # def(x, params()).is(whileLoop(x))
      def(x, params()).is(tuple(x, x.get())) # def(x, params()).is(tuple(x, __))
      pred(x, INT).is(len(x).gt(0)) # pred(x, INT).is(len(x.get()).gt(0))
      data(INT).is(INT) # data(INT)
      lemma("l").given(emp()).shows(emp()) # lemma("l").given(emp())
      def(x, params()).is(when(x).then(x).otherwise(x)) # def(x, params()).is(when(x).then(x))
      def(x, params()).is(let(x, x).in(x)) # def(x, params()).is(let(x, x))
      def(x, params()).is(match(x, __.then(x))) # def(x, params()).is(match(x))
      def(x, params()).is(REF.of(x)) # def(x, params()).is(REF.of(__))
      pred(x, INT).is(x.eq(x.plus(1))) # pred(x, INT).is(x.eq(x.get()))
      """)
  void javaRefusesWhatTheGrammarRefuses(String finished, String unfinished) throws IOException {
    assertTrue(compiles(finished));
    assertFalse(compiles(unfinished));
  }

  private boolean compiles(String definition) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Use.java"),
            "import static io.typehl.api.dsl.Dsl.*; class Use { io.typehl.api.dsl.Lower x = lower(\"x\"); Object p = program("
                + definition
                + "); }");
    return ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                new ByteArrayOutputStream(),
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                file.toString())
        == 0;
  }
}
