package io.typehl.examples.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavacPluginTest {
  @TempDir Path folder;

  private record Run(int status, String output) {}

  private Run javac(String options, String second) throws IOException {
    Path first =
        Files.writeString(
            folder.resolve("First.java"),
            "class First { int of(int i) { return Second.TABLE[i & 3] + Second.TABLE[i & 7]; } }");
    Path other =
        Files.writeString(
            folder.resolve("Second.java"),
            "class Second { static final int[] TABLE = new int[4]; " + second + " }");
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                output,
                output,
                "-proc:none",
                "-processorpath",
                System.getProperty("java.class.path"),
                "-Xplugin:TypeHL " + options,
                "-d",
                folder.toString(),
                first.toString(),
                other.toString());
    return new Run(status, output.toString(UTF_8));
  }

  @Test
  void findingsAreWarningsThatDrawOnEveryClass() throws IOException {
    Run run =
        javac(
            "",
            "int of(java.util.List<Integer> all) { for (int each : all) { return 1 / each; } return 0; }");
    assertEquals(0, run.status(), run.output());
    assertTrue(
        run.output().contains("First.java:1: warning: [typehl:index] `i & 7` may"), run.output());
    assertTrue(
        run.output().contains("Second.java:1: warning: [typehl:divisor] `each` may be zero"),
        run.output());
    assertTrue(run.output().contains("2 warnings"), run.output());
    assertTrue(Files.exists(folder.resolve("Second.class")));
  }

  @Test
  void theyAreErrorsOnRequestUnlessSilenced() throws IOException {
    assertEquals(1, javac("errors", "").status());
    assertEquals(new Run(0, ""), javac("errors disable=index", ""));
    Path baseline =
        Files.writeString(
            folder.resolve("baseline"),
            "typehl-baseline 1\nFirst.of\tindex\tSecond.TABLE[i & 7]\n");
    assertEquals(new Run(0, ""), javac("errors baseline=" + baseline, ""));
  }

  @Test
  void wrongOptionsAndWrongSourceAreOrdinaryErrors() throws IOException {
    assertTrue(javac("loud", "").output().contains("there is no option `loud`"));
    assertTrue(javac("baseline=missing", "").output().contains("cannot read missing"));
    Run run = javac("", "int of() { return missing[0]; }");
    assertEquals(1, run.status());
    assertTrue(run.output().contains("1 error") && !run.output().contains("typehl"), run.output());
  }
}
