package io.typehl.core.ast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives every node its equality, hash, children and text, from one list of its parts.
 *
 * <p>Immutables warns that nodes inherit {@code span} as a constructor parameter, and a mutable
 * field. Both are meant: the generated constructors are not public, and the field is only a cache.
 */
abstract class AbstractNode implements Node {
  /** Set once the tree is known to be within the limits. A race only repeats the measuring. */
  boolean measured;

  /** Returns all attributes but the span: nodes, lists and optionals of them, and plain values. */
  abstract Object[] parts();

  @Override
  public final List<Node> children() {
    List<Node> children = new ArrayList<>();
    Trees.addChildren(this, children);
    return Collections.unmodifiableList(children);
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    if (this instanceof Declaration.Function function
        && other instanceof Declaration.Function that
        && function.verbatim != null
        && function.verbatim.equals(that.verbatim)) {
      return true;
    }
    return this == other || (other instanceof AbstractNode node && Trees.equal(this, node));
  }

  @Override
  public final int hashCode() {
    return Trees.hash(this);
  }

  @Override
  public final String toString() {
    return Printer.print(this);
  }
}
