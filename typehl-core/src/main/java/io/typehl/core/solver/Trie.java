package io.typehl.core.solver;

import org.jspecify.annotations.Nullable;

/** A persistent map from unknowns: a tree that branches on the bits of their hash codes. */
final class Trie<V> {
  private static final int BITS = 3;
  private static final int WIDTH = 1 << BITS;

  // Every node holds an entry. Once the bits run out, colliding keys form a list.
  private final @Nullable Unknown key;
  private final @Nullable V value;
  private final @Nullable Trie<V>[] children;

  @SuppressWarnings("unchecked") // The array is private, and holds only maps to V.
  Trie() {
    this(null, null, (Trie<V>[]) new Trie<?>[WIDTH]);
  }

  private Trie(@Nullable Unknown key, @Nullable V value, @Nullable Trie<V>[] children) {
    this.key = key;
    this.value = value;
    this.children = children;
  }

  @Nullable V get(Unknown wanted) {
    Trie<V> node = this;
    for (int bits = wanted.hashCode(); node != null && !wanted.equals(node.key); bits >>>= BITS) {
      node = node.children[bits & (WIDTH - 1)];
    }
    return node == null ? null : node.value;
  }

  Trie<V> with(Unknown newKey, V newValue) {
    return with(newKey, newValue, newKey.hashCode());
  }

  private Trie<V> with(Unknown newKey, V newValue, int bits) {
    if (key == null || newKey.equals(key)) {
      return new Trie<>(newKey, newValue, children);
    }
    @Nullable Trie<V>[] copy = children.clone();
    Trie<V> child = copy[bits & (WIDTH - 1)];
    copy[bits & (WIDTH - 1)] =
        (child == null ? new Trie<V>() : child).with(newKey, newValue, bits >>> BITS);
    return new Trie<>(key, value, copy);
  }
}
