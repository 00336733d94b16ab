package io.typehl.api.soundness;

import io.typehl.api.TypeHL;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Program;
import java.util.ArrayList;
import java.util.List;

/** The text of a program with its syntax tree, so that a node can be cut out or replaced. */
final class Text {
  final String string;
  final Program program;
  private final List<Integer> lineStarts = new ArrayList<>(List.of(0));

  Text(String string) {
    this.string = string;
    this.program = TypeHL.parse("generated.thl", string);
    for (int i = string.indexOf('\n'); i >= 0; i = string.indexOf('\n', i + 1)) {
      lineStarts.add(i + 1);
    }
  }

  boolean parses() {
    return program.errors().isEmpty()
        && program.declarations().stream().noneMatch(each -> each instanceof Declaration.Broken);
  }

  String of(Node node) {
    return string.substring(start(node), end(node));
  }

  String replace(Node node, String replacement) {
    return string.substring(0, start(node)) + replacement + string.substring(end(node));
  }

  int start(Node node) {
    return string.offsetByCodePoints(
        lineStarts.get(node.span().line() - 1), node.span().column() - 1);
  }

  int end(Node node) {
    return string.offsetByCodePoints(
        lineStarts.get(node.span().endLine() - 1), node.span().endColumn() - 1);
  }
}
