package io.typehl.core.logic;

import org.jspecify.annotations.Nullable;

/** A persistent map: a tree that branches on the bits of its keys' hash codes. */
public final class Table<K, V> {
  private final @Nullable Node<K, V> root;

  /** An entry; {@code alike} holds older ones whose keys have the same hash code. */
  private record Node<K, V>(
      K key,
      V value,
      @Nullable Node<K, V> alike,
      @Nullable Node<K, V> even,
      @Nullable Node<K, V> odd) {}

  public Table() {
    this(null);
  }

  private Table(@Nullable Node<K, V> root) {
    this.root = root;
  }

  public @Nullable V get(K key) {
    int hash = key.hashCode();
    Node<K, V> node = root;
    for (int bits = hash; node != null && node.key.hashCode() != hash; bits >>>= 1) {
      node = bits % 2 == 0 ? node.even : node.odd;
    }
    while (node != null && !node.key.equals(key)) {
      node = node.alike;
    }
    return node == null ? null : node.value;
  }

  public Table<K, V> with(K key, V value) {
    return new Table<>(with(root, key, value, key.hashCode()));
  }

  private Node<K, V> with(@Nullable Node<K, V> node, K key, V value, int bits) {
    if (node == null) {
      return new Node<>(key, value, null, null, null);
    } else if (node.key.hashCode() == key.hashCode()) {
      return new Node<>(key, value, node.key.equals(key) ? node.alike : node, node.even, node.odd);
    }
    return bits % 2 == 0
        ? new Node<>(
            node.key, node.value, node.alike, with(node.even, key, value, bits >>> 1), node.odd)
        : new Node<>(
            node.key, node.value, node.alike, node.even, with(node.odd, key, value, bits >>> 1));
  }
}
