package io.typehl.core.ast;

import java.util.List;

/** Any part of a program. Its {@code toString} is its text. */
public interface Node {
  /** Returns where it stands. This takes no part in equality. */
  Span span();

  /** Returns an equal node that stands at another place. */
  Node withSpan(Span span);

  /** Returns the nodes directly inside it, names included, in the order of the text. */
  List<Node> children();
}
