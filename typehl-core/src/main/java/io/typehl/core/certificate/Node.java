package io.typehl.core.certificate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a table: a form, then texts, flags, other nodes and lists. It equals only itself. */
final class Node extends Tuple {
  final int serial;

  /** How many nodes it has when written out, as far as an {@code int} can count. */
  final int size;

  /** What it has in common with the nodes that differ only in an order that means nothing. */
  Node content = this;

  Node(List<?> parts, int serial) {
    super(parts);
    this.serial = serial;
    this.size = is("symbolic") ? 1 : (int) Math.min(1 + size(parts), Integer.MAX_VALUE);
  }

  private static long size(List<?> parts) {
    long size = 0;
    for (Object part : parts) {
      size += part instanceof Node node ? node.size : part instanceof List<?> list ? size(list) : 0;
    }
    return size;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return Integer.rotateLeft(serial * 0x9E3779B9, 15);
  }
}
