package io.typehl.core.text;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Trees, each with the whole text that it was parsed from. Equal texts give equal trees, and are
 * much quicker to compare. A span cannot vouch for that, since anyone may put it on another tree.
 */
public final class Parsed<T> extends AbstractList<T> {
  private final List<T> trees = new ArrayList<>();
  private final List<@Nullable String> texts = new ArrayList<>();

  @Override
  public boolean add(T tree) {
    texts.add(null);
    return trees.add(tree);
  }

  /** Says that a text, and nothing around it, gave the tree that was added last. */
  public void setLastText(String text) {
    texts.set(texts.size() - 1, text);
  }

  public @Nullable String text(int index) {
    return texts.get(index);
  }

  @Override
  public T get(int index) {
    return trees.get(index);
  }

  @Override
  public int size() {
    return trees.size();
  }
}
