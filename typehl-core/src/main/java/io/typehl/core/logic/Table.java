package io.typehl.core.logic;

import org.jspecify.annotations.Nullable;

/** A persistent map: a tree that branches on the digits of its keys' hash codes, lowest first. */
public final class Table<K, V> {
  private static final int BITS = 3;
  private static final int WIDTH = 1 << BITS;

  /** Nothing, an entry, or an array of such nodes. */
  private final @Nullable Object root;

  /** An entry; {@code alike} holds older ones whose keys have the same hash code. */
  private record Entry(int hash, Object key, Object value, @Nullable Entry alike) {}

  public Table() {
    this(null);
  }

  private Table(@Nullable Object root) {
    this.root = root;
  }

  @SuppressWarnings("unchecked") // Only `with` makes an entry.
  public @Nullable V get(K key) {
    int hash = key.hashCode();
    Object node = root;
    for (int digits = hash; node instanceof Object[] fork; digits >>>= BITS) {
      node = fork[digits & (WIDTH - 1)];
    }
    Entry entry = (Entry) node;
    while (entry != null && !(entry.hash == hash && entry.key.equals(key))) {
      entry = entry.alike;
    }
    return entry == null ? null : (V) entry.value;
  }

  public Table<K, V> with(K key, V value) {
    return new Table<>(with(root, key.hashCode(), key, value, 0));
  }

  private static Object with(@Nullable Object node, int hash, Object key, Object value, int shift) {
    if (node == null) {
      return new Entry(hash, key, value, null);
    } else if (node instanceof Entry old && old.hash == hash) {
      return new Entry(hash, key, value, old.key.equals(key) ? old.alike : old);
    }
    Object[] fork = new Object[WIDTH];
    if (node instanceof Entry other) {
      fork[(other.hash >>> shift) & (WIDTH - 1)] = other;
    } else {
      System.arraycopy(node, 0, fork, 0, WIDTH);
    }
    int slot = (hash >>> shift) & (WIDTH - 1);
    fork[slot] = with(fork[slot], hash, key, value, shift + BITS);
    return fork;
  }
}
