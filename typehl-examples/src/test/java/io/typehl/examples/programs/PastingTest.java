package io.typehl.examples.programs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Point;
import io.typehl.core.report.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A function still verifies once the invariants and signatures that were inferred are written in.
 */
class PastingTest {
  /** What takes the place of the text from some offset up to another. */
  private record Edit(int end, String text) {}

  @ParameterizedTest
  @ValueSource(
      strings = {
        "corpus/16-inference.thl",
        "loops/names.thl",
        "loops/numbers.thl",
        "loops/ownership.thl",
        "rules/signatures.thl"
      })
  void whatIsInferredCanBePastedIn(String file) throws IOException {
    String text = rightOnly(Files.readString(Path.of("programs", file)));
    CheckResult before = TypeHL.check(TypeHL.parse(text));
    TreeMap<Integer, Edit> edits = new TreeMap<>();
    for (DeclarationResult each : before.declarations()) {
      if (each.verdict() == Verdict.VERIFIED) {
        addEdits(text, each, each.declaration(), edits);
      }
    }
    StringBuilder pasted = new StringBuilder(text);
    edits.descendingMap().forEach((start, edit) -> pasted.replace(start, edit.end(), edit.text()));
    CheckResult after = TypeHL.check(TypeHL.parse(pasted.toString()));

    List<String> broken = new ArrayList<>();
    for (int index = 0; index < before.declarations().size(); index++) {
      DeclarationResult now = after.declarations().get(index);
      if (before.declarations().get(index).verdict() == Verdict.VERIFIED
          && now.verdict() != Verdict.VERIFIED) {
        broken.add(now.declaration() + "\n// " + now.diagnostics().get(0).message());
      }
    }
    assertTrue(edits.size() >= 8, edits.toString());
    assertEquals("", String.join("\n", broken));
  }

  /** Leaves out the functions that are marked as wrong, which take the longest to check. */
  private static String rightOnly(String text) {
    Program program = TypeHL.parse(text);
    List<String> lines = text.lines().toList();
    StringBuilder right = new StringBuilder();
    for (Declaration each : program.declarations()) {
      int line = each.span().line();
      right.append(line > 1 && lines.get(line - 2).startsWith("// rejected") ? "" : each + "\n");
    }
    return right.toString();
  }

  private static void addEdits(
      String text, DeclarationResult result, Node node, Map<Integer, Edit> edits) {
    Assertion inferred =
        node instanceof Expression code
            ? result.stateAt(code).flatMap(Point::inferred).orElse(null)
            : null;
    if (node instanceof Expression.Lambda closure && inferred instanceof Assertion.HasType typed) {
      edits.put(
          start(text, closure.signature()),
          new Edit(
              end(text, closure.signature()),
              ((TypeExpression.Function) typed.type()).signature().toString()));
    } else if (inferred != null && node instanceof Flow.While loop) {
      addInvariant(text, loop.condition(), loop.invariant(), inferred, edits);
    } else if (inferred != null && node instanceof Flow.For loop) {
      addInvariant(text, loop.to(), loop.invariant(), inferred, edits);
    }
    node.children().forEach(child -> addEdits(text, result, child, edits));
  }

  private static void addInvariant(
      String text,
      Node head,
      Optional<Assertion> written,
      Assertion inferred,
      Map<Integer, Edit> edits) {
    if (written.isPresent()) {
      edits.put(
          start(text, written.get()),
          new Edit(end(text, written.get()), "(" + written.get() + ") && (" + inferred + ")"));
    } else {
      int brace = text.indexOf('{', end(text, head));
      edits.put(brace, new Edit(brace, "invariant " + inferred + " "));
    }
  }

  private static int start(String text, Node node) {
    return offset(text, node.span().line(), node.span().column());
  }

  private static int end(String text, Node node) {
    return offset(text, node.span().endLine(), node.span().endColumn());
  }

  private static int offset(String text, int line, int column) {
    return text.lines().limit(line - 1).mapToInt(each -> each.length() + 1).sum() + column - 1;
  }
}
