package io.typehl.core.state;

import org.jspecify.annotations.Nullable;

/** A persistent table of what is known of each symbolic value: a trie on its identifier. */
final class ValueTable {
  private static final int BITS = 4;
  private static final int WIDTH = 1 << BITS;

  private final @Nullable Object[] root;
  private final int shift;

  ValueTable() {
    this(new Object[WIDTH], 0);
  }

  private ValueTable(@Nullable Object[] root, int shift) {
    this.root = root;
    this.shift = shift;
  }

  Value get(int id) {
    if (id < 0 || id >>> shift >= WIDTH) {
      return Value.UNKNOWN;
    }
    Object node = root;
    for (int level = shift; level >= 0 && node != null; level -= BITS) {
      node = ((Object[]) node)[(id >>> level) & (WIDTH - 1)];
    }
    return node == null ? Value.UNKNOWN : (Value) node;
  }

  ValueTable with(int id, Value value) {
    if (id >>> shift >= WIDTH) {
      Object[] taller = new Object[WIDTH];
      taller[0] = root;
      return new ValueTable(taller, shift + BITS).with(id, value);
    }
    return new ValueTable(with(root, shift, id, value), shift);
  }

  private static Object[] with(@Nullable Object node, int level, int id, Value value) {
    Object[] copy = new Object[WIDTH];
    if (node != null) {
      System.arraycopy(node, 0, copy, 0, WIDTH);
    }
    int slot = (id >>> level) & (WIDTH - 1);
    copy[slot] = level == 0 ? value : with(copy[slot], level - BITS, id, value);
    return copy;
  }
}
