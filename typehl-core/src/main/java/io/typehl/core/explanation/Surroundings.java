package io.typehl.core.explanation;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what stands around a node in the text of one declaration. */
public final class Surroundings {
  final Declaration declaration;
  private final IdentityHashMap<Node, Node> parents = new IdentityHashMap<>(0);

  /** Reads nothing of the declaration until it is asked. */
  public Surroundings(Declaration declaration) {
    this.declaration = declaration;
  }

  @Nullable Node parent(@Nullable Node node) {
    if (parents.isEmpty()) {
      Deque<Node> waiting = new ArrayDeque<>(List.of(declaration));
      while (!waiting.isEmpty()) {
        Node next = waiting.remove();
        for (Node child : next.children()) {
          parents.put(child, next);
          waiting.add(child);
        }
      }
    }
    return parents.get(node);
  }

  /** Returns the nearest node of a form around this one. */
  <T> @Nullable T around(Node node, Class<T> form) {
    Node outer = parent(node);
    while (outer != null && !form.isInstance(outer)) {
      outer = parent(outer);
    }
    return form.cast(outer);
  }
}
