package io.typehl.api.link;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.imports.ImportResolver;
import io.typehl.api.syntax.Decoder;
import io.typehl.api.syntax.Parser;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkerTest {
  @TempDir Path folder;

  private static Program link(String text, ImportResolver resolver) {
    return Linker.link(Parser.parse(Source.of("main", text)), resolver);
  }

  private Program linkFile(String name) throws IOException {
    return Linker.link(Parser.parse(Decoder.read(folder.resolve(name))), ImportResolver.files());
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private static List<String> functions(Program program) {
    return program.declarations().stream()
        .filter(each -> each.kind() == Declaration.Kind.DEF)
        .map(each -> each.name().text())
        .toList();
  }

  private static List<String> errors(Program program) {
    return program.declarations().stream()
        .filter(Declaration.Broken.class::isInstance)
        .map(each -> ((Declaration.Broken) each).error())
        .map(error -> error.span() + " " + error)
        .toList();
  }

  @Test
  void aFileIsLoadedOnceAndBeforeItsImporter() {
    Program program =
        link(
            "import \"a\" import \"b\" def m() = 1",
            ImportResolver.of(
                Map.of(
                    "a",
                    "import \"c\" def a() = 1",
                    "b",
                    "import \"c\" def b() = 1",
                    "c",
                    "def c() = 1")));
    assertEquals(List.of("c", "a", "b", "m"), functions(program));
    assertEquals(List.of(), errors(program));
  }

  @Test
  void aCycleIsMalformedWhereItCloses() {
    Program program =
        link(
            "import \"a\"",
            ImportResolver.of(Map.of("a", "import \"b\"", "b", "\nimport \"a\" def b() = 1")));
    assertEquals(
        List.of("b:2:8 malformed: the imports form a cycle: a -> b -> a"), errors(program));
    assertEquals(List.of("b"), functions(program));
  }

  @Test
  void errorsNameTheFileThatHoldsThem() {
    Program program =
        link("import \"a\"", ImportResolver.of(Map.of("a", "oops\nimport \"gone\"\ndef f() = )")));
    assertEquals(
        List.of(
            "a:2:8 unknown-name: cannot find \"gone\"",
            "a:3:11 syntax: expected an expression, found `)`"),
        errors(program));
    assertEquals("a:1:1", program.errors().get(0).span().toString());
  }

  @Test
  void aResolverThatFailsGivesADiagnostic() {
    ImportResolver failing =
        (path, importer) -> {
          throw new IOException("the disk is gone");
        };
    assertEquals(
        List.of("main:1:8 unknown-name: cannot read \"a\": the disk is gone"),
        errors(link("import \"a\"", failing)));
  }

  @Test
  void aResolverThatNeverRunsOutMeetsALimit() {
    Program program =
        link(
            "import \"a\"",
            (path, importer) ->
                Optional.of(
                    Source.of(
                        Integer.toString(
                            importer.equals("main") ? 1 : Integer.parseInt(importer) + 1),
                        "import \"a\"")));
    assertEquals(
        List.of("10000:1:8 limit: the program imports more than 10000 files"), errors(program));
  }

  @ParameterizedTest
  @ValueSource(strings = {"std:nothing", "std:../std/list", "std:"})
  void onlyABundledLibraryAnswersToStd(String path) {
    Program program = link("import \"" + path + "\"", ImportResolver.of(Map.of(path, "")));
    assertEquals(List.of("main:1:8 unknown-name: cannot find \"" + path + "\""), errors(program));
  }

  @Test
  void pathsAreRelativeToTheImporterAndTwoPathsAreOneFile() throws IOException {
    write("main.thl", "import \"lib/a.thl\" import \"./c.thl\" import \"link.thl\"");
    write("lib/a.thl", "import \"../c.thl\" def a() = 1");
    write("c.thl", "def c() = 1");
    Files.createSymbolicLink(folder.resolve("link.thl"), folder.resolve("c.thl"));
    Program program = linkFile("main.thl");
    assertEquals(List.of("c", "a"), functions(program));
    assertEquals(List.of(), errors(program));
    assertEquals(folder.resolve("c.thl").toString(), program.declarations().get(0).span().file());
  }

  @Test
  void aFileThatImportsItselfAFolderOrNonsenseIsRefused() throws IOException {
    write("main.thl", "import \"./main.thl\" import \".\" import \"\\u0000\" def m() = 1");
    Program program = linkFile("main.thl");
    assertEquals(List.of("m"), functions(program));
    List<String> errors = errors(program);
    assertTrue(errors.get(0).contains("cycle"));
    assertTrue(errors.get(1).endsWith("it is not a regular file"));
    assertTrue(errors.get(2).endsWith("it is not a valid path"));
  }

  @Test
  void aMainFileThatIsALinkFindsTheSiblingsOfItsTargetAndItsOwn() throws IOException {
    write("project/main.thl", "import \"a.thl\" import \"b.thl\"");
    write("project/a.thl", "def a() = 1");
    write("bin/b.thl", "def b() = 1");
    Files.createSymbolicLink(folder.resolve("middle.thl"), Path.of("project/main.thl"));
    Files.createSymbolicLink(folder.resolve("bin/link.thl"), Path.of("../middle.thl"));
    Program program = linkFile("bin/link.thl");
    assertEquals(List.of(), errors(program));
    assertEquals(List.of("a", "b"), functions(program));
  }

  @Test
  void aFileOfAnotherKindIsNotQuotedAndTypeHLUnderAnyNameIsLoaded() throws IOException {
    write("settings.env", "PASSWORD=swordfish");
    write("script.py", "def swordfish(x): pass");
    write("library.txt", "def a() = 1");
    Files.createSymbolicLink(folder.resolve("link.thl"), Path.of("settings.env"));
    write(
        "main.thl",
        "import \"settings.env\" import \"script.py\" import \"link.thl\" import \"library.txt\"");
    Program program = linkFile("main.thl");
    assertEquals(List.of("a"), functions(program));
    assertEquals(List.of(), program.errors());
    assertEquals(3, errors(program).size());
    for (String error : errors(program)) {
      assertTrue(error.contains("main.thl:1:") && error.contains("it is not TypeHL source"), error);
    }
  }

  @Test
  void confinedImportsStayInTheirFoldersByAnyPath() throws IOException {
    write("project/a.thl", "import \"../shared/b.thl\" def a() = 1");
    write("shared/b.thl", "def b() = 1");
    write("project-other/c.thl", "def c() = 1");
    Files.createSymbolicLink(folder.resolve("project/out"), Path.of("../project-other"));
    Files.createSymbolicLink(folder.resolve("alias"), Path.of("project"));
    ImportResolver confined =
        ImportResolver.within(folder.resolve("alias"), folder.resolve("shared"));
    Function<String, Program> importing =
        path ->
            Linker.link(
                Parser.parse(Source.of(folder + "/project/main.thl", "import \"" + path + "\"")),
                confined);

    assertEquals(List.of("b", "a"), functions(importing.apply("a.thl")));
    assertEquals(List.of(), errors(importing.apply("std:option")));
    assertTrue(errors(importing.apply("gone.thl")).get(0).contains("cannot find"));
    for (String path :
        List.of(
            "../project-other/c.thl",
            "../project-other/gone.thl",
            "out/c.thl",
            "out/gone.thl",
            "out/../project-other/c.thl",
            folder + "/project-other/c.thl")) {
      assertTrue(errors(importing.apply(path)).get(0).contains("it is outside the folders"), path);
    }
  }
}
