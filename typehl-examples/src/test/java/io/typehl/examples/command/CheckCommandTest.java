package io.typehl.examples.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
  private static final String RIGHT = "def one() : Int = 1\n";
  private static final String WRONG = "// größer\ndef one() : Int =\n\t\"one\"\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theStatusTellsWhetherAllIsVerified() throws IOException {
    Path right = file("right.thl", RIGHT);
    assertEquals(new Call(0, right + ": verified (1 verified)\n", ""), Call.of("check", right));
    Call mixed = Call.of("check", file("wrong.thl", WRONG), right, "--no-certify", "--timeout=60");
    assertEquals(1, mixed.status());
    assertTrue(mixed.out().startsWith("error[postcondition]"), mixed.out());
    assertTrue(mixed.out().endsWith("1 of 2 files verified\n"), mixed.out());
  }

  @Test
  void anUnreadableFileLeavesTheOthersTheirTurn() throws IOException {
    Path missing = folder.resolve("missing.thl");
    Call call = Call.of("check", "--format", "json", missing, file("right.thl", RIGHT));
    assertEquals(2, call.status());
    assertEquals("typehl: cannot read " + missing + ": No such file or directory\n", call.err());
    assertTrue(call.out().contains("\"verified\":true") && call.out().endsWith("]}\n"), call.out());
  }

  @Test
  void aRunWithAnUnreadableFileLooksCleanInNoFormat() throws IOException {
    Path missing = folder.resolve("missing.thl");
    Path right = file("right.thl", RIGHT);
    assertTrue(Call.of("check", missing, right).out().endsWith("1 of 2 files verified\n"));
    String json = Call.of("check", "--format=json", missing, right).out();
    assertTrue(json.contains("missing.thl\",\"verified\":false,\"readable\":false"), json);
    String sarif = Call.of("check", "--format=sarif", missing, right).out();
    assertTrue(sarif.contains("\"executionSuccessful\":false"), sarif);
    assertTrue(sarif.contains("missing.thl: No such file or directory"), sarif);
  }

  @Test
  void importRootsConfineImportsAndTheLinksInAFolder() throws IOException {
    Path project = file("project/main.thl", "import \"../shared/a.thl\"").getParent();
    Path shared = file("shared/a.thl", RIGHT).getParent();
    Call confined = Call.of("check", "--import-root", project, project);
    assertEquals(1, confined.status());
    assertTrue(confined.out().contains("it is outside the folders"), confined.out());
    assertEquals(
        0, Call.of("check", "--import-root", project, "--import-root", shared, project).status());

    Files.createSymbolicLink(shared.resolve("link.thl"), file("private.thl", "swordfish"));
    Call linked = Call.of("check", "--import-root", shared, shared);
    assertEquals(2, linked.status());
    assertFalse(linked.toString().contains("swordfish"), linked::toString);
  }

  @Test
  void aFolderGivesItsProgramsInOrder() throws IOException {
    Path second = file("b/inner.thl", "import \"../a.thl\"\ndef two() : Int = one() + 1");
    Path first = file("a.thl", RIGHT);
    file(".hidden/wrong.thl", WRONG);
    file("notes.txt", WRONG);
    Files.createSymbolicLink(folder.resolve("b/loop"), folder);
    Call call = Call.of("check", folder);
    assertEquals(0, call.status());
    List<String> lines = call.out().lines().toList();
    assertTrue(lines.get(0).startsWith(first + ": ") && lines.get(1).startsWith(second + ": "));
    assertEquals("2 of 2 files verified", lines.get(2));
  }

  @Test
  void programsThatShareImportsAreReportedAsIfEachWereAlone() throws IOException {
    StringBuilder alone = new StringBuilder();
    List<Path> files =
        List.of(
            file("a.thl", "def one() : Int = helper()"),
            file("b.thl", "import \"a.thl\" def helper() : Int = 1"),
            file("c.thl", "import \"a.thl\" def helper() : Str = \"\""),
            file("d.thl", "import \"b.thl\" def two() : Int = one() + 1"),
            file("e.thl", "import \"a.thl\""));
    files.forEach(file -> alone.append(Call.of("check", file).out()));
    assertEquals(alone + "2 of 5 files verified\n", Call.of("check", folder).out());
  }

  @Test
  void aFolderWithoutProgramsIsNotVerified() {
    assertEquals(2, Call.of("check", folder).status());
  }

  @Test
  void readsStandardInput() {
    Call call = Call.withInput(WRONG, "check", "--format=sarif", "-");
    assertEquals(1, call.status());
    assertTrue(call.out().contains("\"ruleId\":\"postcondition\""), call.out());
  }

  @Test
  void theWayAFileIsSavedChangesNothing() throws IOException {
    Path file = file("wrong.thl", WRONG);
    Call expected = Call.of("check", file);
    for (byte[] bytes :
        List.of(
            ("\uFEFF" + WRONG).getBytes(UTF_8),
            WRONG.getBytes(UTF_16),
            WRONG.replace("\n", "\r\n").getBytes(UTF_8),
            WRONG.replace("\n", "\r").getBytes(UTF_8),
            WRONG.strip().getBytes(UTF_8))) {
      assertEquals(expected, Call.of("check", Files.write(file, bytes)));
    }
    Call legacy = Call.of("check", Files.write(file, "def ä() = 1".getBytes(ISO_8859_1)));
    assertTrue(legacy.out().contains("UTF-8"), legacy.out());
  }

  @Test
  void roughInputGivesAShortDiagnostic() throws IOException {
    byte[] noise = new byte[20_000];
    new Random(1).nextBytes(noise);
    for (Path file :
        List.of(
            Files.write(folder.resolve("noise.thl"), noise),
            file("open.thl", "def f() = " + "(".repeat(100_000)),
            file("sum.thl", "def f(n : Int) = n" + " + n".repeat(20_000)))) {
      Call call = Call.of("check", file);
      assertEquals(new Call(1, call.out(), ""), call);
      assertTrue(call.out().startsWith("error[") && call.out().length() < 5000, call.out());
    }
  }

  @Test
  void aStepLimitGivesUnknown() {
    Call call = Call.withInput("def f(n : Int) : Int = n + n + n", "check", "--steps", "1", "-");
    assertEquals(1, call.status());
    assertTrue(call.out().startsWith("error[limit]") && call.out().contains("(1 unknown)"));
  }

  @ParameterizedTest
  @CsvSource({
    "check, needs a file",
    "chekc a.thl, no command `chekc`",
    "a.thl, typehl check a.thl",
    "check --form json a.thl, no option `--form`",
    "check a.thl --format, `--format` needs a value",
    "check --format xml a.thl, not `xml`",
    "check --timeout 0 a.thl, positive number of seconds",
    "check --timeout NaN a.thl, positive number of seconds",
    "check --threads 1.5 a.thl, positive whole number",
    "check --import-root absent a.thl, takes a folder",
    "explain a.thl, needs a file and the name",
    "validate a.thl, needs a file and a certificate",
  })
  void aWrongCallSaysWhy(String words, String reason) {
    Call call = Call.of((Object[]) words.split(" ", -1));
    assertEquals(2, call.status());
    assertEquals("", call.out());
    assertTrue(call.err().contains(reason), call.err());
  }

  @Test
  void aFileNameCannotCommandTheTerminal() {
    assertFalse(Call.of("check", "\033[2J.thl").err().contains("\033"));
  }

  @Test
  void helpAndVersion() throws IOException {
    assertTrue(Call.of("--help").out().contains("explain"));
    assertEquals(new Call(2, "", Call.of("--help").out()), Call.of());
    assertTrue(Call.of("check", "--help").out().contains("--timeout SECONDS"));
    assertEquals(new Call(0, "typehl " + TypeHL.version() + "\n", ""), Call.of("--version"));
    assertTrue(Files.readString(Path.of("pom.xml")).contains(">" + TypeHL.version() + "<"));
  }
}
