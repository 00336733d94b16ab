package io.typehl.core.explanation;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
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

  /** Returns the last place before a name where code binds one like it. */
  @Nullable Name bindingOf(Name use) {
    Name last = null;
    for (Node node : parent(use) == null ? Set.<Node>of() : parents.keySet()) {
      Name bound =
          node instanceof Flow.For loop
              ? loop.variable()
              : node instanceof Pattern.Variable pattern
                  ? pattern.name()
                  : node instanceof Statement statement
                          && !Explainer.encloses(statement.span(), use.span())
                      ? statement.name().orElse(null)
                      : null;
      if (bound != null
          && bound.equals(use)
          && Phrases.precedes(bound.span(), use.span())
          && (last == null || Phrases.precedes(last.span(), bound.span()))) {
        last = bound;
      }
    }
    return last;
  }
}
