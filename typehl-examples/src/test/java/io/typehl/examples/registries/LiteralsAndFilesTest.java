package io.typehl.examples.registries;

import static io.typehl.api.testing.TypeHLAssertions.assertRejected;
import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.Checker;
import io.typehl.api.TypeHL;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DiagnosticCode;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A decided type and a resource, with right programs and their wrong twins. */
class LiteralsAndFilesTest {
  private static final Checker CHECKER =
      TypeHL.checker().withRegistry(Literals.registry().compose(OpenFiles.registry()));

  private static CheckResult check(String text) {
    return CHECKER.check(TypeHL.parse(text));
  }

  @Test
  void rightLiteralsAndTestedValuesAreAccepted() {
    CheckResult result =
        check(
            """
            def word(text: Str): Bool = matches("[a-z]+", text)
            def search(pattern: Str, text: Str): Bool = pattern is Regex && matches(pattern, text)
            def serve() = listen(8000 + 80)
            """);
    assertVerified(result);
    assertEquals(
        "[registry Regex, extern matches]", result.declaration("word").assumptions().toString());
  }

  @Test
  void wrongLiteralsGetTheHostsMessage() {
    CheckResult result =
        check(
            """
            def word(text: Str): Bool = matches("[a-", text)
            def search(pattern: Str, text: Str): Bool = matches(pattern, text)
            def serve() = listen(80000)
            """);
    assertRejected(result, "word", DiagnosticCode.PRECONDITION);
    assertRejected(result, "search", DiagnosticCode.PRECONDITION);
    assertRejected(result, "serve", DiagnosticCode.PRECONDITION);
    assertTrue(
        result
            .declaration("serve")
            .diagnostics()
            .get(0)
            .notes()
            .contains("a port is from 1 to 65535"));
  }

  @Test
  void aFileIsClosedOnEveryPath() {
    assertVerified(
        check(
            """
            def first(path: Str): Str | ReadFailed =
              let f = open_file(path) in try { read_line(f) } finally { close_file(f) }
            def first_or_none(path: Str): Str =
              let f = open_file(path) in
              let line = try { read_line(f) } catch { ReadFailed => "" } in
              close_file(f); line
            """));
  }

  @Test
  void aFileThatAnExceptionDropsIsALeak() {
    CheckResult result =
        check(
            """
            def first(path: Str): Str | ReadFailed =
              let f = open_file(path) in let line = read_line(f) in close_file(f); line
            def twice(path: Str) = let f = open_file(path) in close_file(f); close_file(f)
            """);
    assertRejected(result, "first", DiagnosticCode.LEAK);
    assertRejected(result, "twice", DiagnosticCode.PRECONDITION);
    assertEquals(
        Optional.of("call `close_file` exactly once on each path, best in a `finally`"),
        result.declaration("first").diagnostics().get(0).help());
  }
}
