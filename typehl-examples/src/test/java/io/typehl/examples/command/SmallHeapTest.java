package io.typehl.examples.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A run that would fill the heap is stopped before the JVM runs out of memory. */
class SmallHeapTest {
  private static final String PROGRAM =
      """
      data List = Nil | Cons(Int, List)
      def deep(n: Int): Int = 1 + deep(n)
      def grow(xs: List): Never = grow(Cons(1, xs))
      """;

  @ParameterizedTest
  @CsvSource({
    "deep, 0, the recursion is too deep for the memory",
    "grow, Nil, there is not enough memory"
  })
  void stopsARunawayFunction(String function, String argument, String reason, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve("runaway.thl"), PROGRAM);
    String classes =
        System.getProperty("java.class.path")
            + File.pathSeparator
            + System.getProperty("jdk.module.path", "");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                classes,
                Main.class.getName(),
                "run",
                file.toString(),
                function,
                argument)
            .redirectErrorStream(true)
            .start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    assertEquals(
        "typehl: `" + function + "` is stopped: " + reason,
        said.substring(said.lastIndexOf('\n') + 1));
    assertEquals(3, process.waitFor());
  }
}
