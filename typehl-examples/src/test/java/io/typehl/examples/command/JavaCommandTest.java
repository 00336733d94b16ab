package io.typehl.examples.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaCommandTest {
  private static final String SOURCE =
      """
      class Sum {
        int of(int[] buf) {
          int sum = 0;
          for (int i = 0; i <= buf.length && i < 9; i++) {
            sum += buf[i] / 2;
          }
          return sum;
        }
      }
      """;

  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeSource() throws IOException {
    file = Files.writeString(folder.resolve("Sum.java"), SOURCE);
  }

  @Test
  void textQuotesWhatIsNotSafeAndEndsWithATally() throws IOException {
    Files.writeString(file, SOURCE.replace("\n", "\r\n"));
    Call call = Call.of("java", folder);
    assertEquals(1, call.status(), call.err());
    assertTrue(
        call.out().startsWith(file + ":5:14: unproved[index]: `i` may equal `buf.length` (i = "),
        call.out());
    assertTrue(call.out().contains("\n    sum += buf[i] / 2;\n           ^^^^^^\n"), call.out());
    assertTrue(call.out().endsWith("all:     1 safe, 0 conditional, 1 unproved\n"), call.out());
  }

  @Test
  void jsonListsEverySiteAndSarifWhatIsNotSafe() {
    String json = Call.of("java", "--format", "json", file).out();
    assertTrue(json.startsWith("{\"version\": 1,"), json);
    assertTrue(
        json.contains("\"line\": 5, \"column\": 14, \"kind\": \"divisor\", \"verdict\": \"safe\""),
        json);
    assertTrue(json.contains("\"kind\": \"index\", \"verdict\": \"unproved\""), json);
    String sarif = Call.of("java", "--format", "sarif", file).out();
    assertTrue(
        sarif.contains("\"ruleId\": \"index\"") && !sarif.contains("\"ruleId\": \"divisor\""),
        sarif);
  }

  @Test
  void theEmittedProgramIsVerifiedJustIfTheSourceIsSafe() throws IOException {
    Path program = folder.resolve("lowered.thl");
    assertEquals(1, Call.of("java", "--emit", program, file).status());
    assertTrue(Call.of("check", program).out().contains("error[assertion]"));
    Files.writeString(file, SOURCE.replace("<=", "<"));
    assertEquals(0, Call.of("java", "--emit", program, file).status());
    assertTrue(Files.readString(program).contains("assert i < `buf.length`"));
    assertEquals(0, Call.of("check", program).status());
  }

  @Test
  void kindsCanBeSwitchedOffOrSuppressed() throws IOException {
    assertEquals(0, Call.of("java", "--disable", "null,index", file).status());
    assertTrue(
        Call.of("java", "--disable", "bounds", file).err().contains("there is no kind `bounds`"));
    for (String name : List.of("typehl", "typehl:index", "typehl:size")) {
      Files.writeString(
          file, SOURCE.replace("int of", "@SuppressWarnings(\"" + name + "\") int of"));
      assertEquals(name.endsWith("size") ? 1 : 0, Call.of("java", file).status(), name);
    }
  }

  @Test
  void aBaselineOutlivesMovedLinesAndAcceptsNoNewFinding() throws IOException {
    Path baseline = folder.resolve("baseline");
    assertEquals(0, Call.of("java", "--write-baseline", baseline, file).status());
    assertEquals("typehl-baseline 1\nSum.of\tindex\tbuf[i]\n", Files.readString(baseline));
    Files.writeString(file, "\n\n" + SOURCE);
    assertEquals(0, Call.of("java", "--baseline", baseline, file).status());
    Files.writeString(file, SOURCE.replace("return sum;", "int i = sum; return buf[i];"));
    assertEquals(1, Call.of("java", "--baseline", baseline, file).status());
    Files.writeString(baseline, "typehl-baseline 2\n");
    assertTrue(Call.of("java", "--baseline", baseline, file).err().contains("later version"));
  }

  @Test
  void aUsersContractIsUsedAndListed() throws IOException {
    Files.writeString(
        file, "class Sum { int[] of(java.util.List<?> list) { return new int[list.size()]; } }");
    assertEquals(1, Call.of("java", file).status());
    Path contracts =
        Files.writeString(
            folder.resolve("contracts"), "java.util.Collection.size():\n  ensures result >= 0\n");
    Call call = Call.of("java", "--contracts", contracts, "--format", "json", file);
    assertEquals(0, call.status(), call.out());
    assertTrue(call.out().contains("\"java.util.Collection.size()\""), call.out());
    Files.writeString(contracts, "\njava.util.Collection.size(): ensures size >= 0\n");
    assertTrue(
        Call.of("java", "--contracts", contracts, file)
            .err()
            .contains(contracts + ":2: `size` is not a parameter"));
  }

  @Test
  void whatCannotBeCompiledGetsAClearMessage() throws IOException {
    refused(
        "the class path names missing.jar, which does not exist",
        "--classpath",
        "missing.jar",
        file);
    refused("there is no .java file under", Files.createDirectory(folder.resolve("empty")));
    refused("No such file", folder.resolve("Missing.java"));
    refused("there is no encoding", "--encoding", "none", file);
    Files.writeString(file, "import missing.Type; class Sum {}");
    refused("give the libraries that it uses with `--classpath`", file);
    Files.writeString(file, "class Sum { int of() { return; } }");
    refused("the source does not compile", file);
    Files.writeString(
        file,
        "class Sum { char of() { return \"\u00e9\".charAt(0); } }",
        StandardCharsets.ISO_8859_1);
    refused("name its encoding with `--encoding`", file);
    assertEquals(0, Call.of("java", "--encoding", "ISO-8859-1", file).status());
  }

  private static void refused(String message, Object... arguments) {
    Call call = Call.of(Stream.concat(Stream.of("java"), Stream.of(arguments)).toArray());
    assertEquals(2, call.status(), call.out());
    assertTrue(call.err().contains(message), call.err());
  }
}
