package io.typehl.core.report;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Walks a syntax tree of any depth. */
final class Nodes {
  private Nodes() {}

  /** Returns a node and all inside it, each before its parts, in the order of the text. */
  static List<Node> within(Node root) {
    List<Node> nodes = new ArrayList<>();
    Deque<Node> waiting = new ArrayDeque<>();
    for (Node node = root; node != null; node = waiting.poll()) {
      nodes.add(node);
      List<Node> children = node.children();
      for (int index = children.size() - 1; index >= 0; index--) {
        waiting.push(children.get(index));
      }
    }
    return nodes;
  }

  /** Returns the conjunction of some assertions, for some values of the witnesses. */
  static Assertion exists(List<String> witnesses, List<Assertion> parts) {
    Assertion all =
        parts.isEmpty() ? Assertion.Truth.of(true, Span.NONE) : Assertion.And.of(parts, Span.NONE);
    List<Name> names = new ArrayList<>();
    witnesses.forEach(witness -> names.add(Name.lower(witness, Span.NONE)));
    return names.isEmpty() ? all : Assertion.Exists.of(names, all, Span.NONE);
  }
}
