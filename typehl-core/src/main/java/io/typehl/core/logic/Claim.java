package io.typehl.core.logic;

import java.util.List;

/**
 * For all values of the binders, the left side entails the right. It has no other free variable.
 */
public final class Claim extends Phrase {
  private final boolean exact;

  /** If {@code exact}, the entailment shares nothing and leaves nothing over. */
  public Claim(List<Binder> binders, Formula left, Formula right, boolean exact) {
    super(0, exact, List.of(left, right), binders, 0);
    this.exact = exact;
  }

  public List<Binder> binders() {
    return List.copyOf(binds());
  }

  public Formula left() {
    return (Formula) children().get(0);
  }

  public Formula right() {
    return (Formula) children().get(1);
  }

  public boolean exact() {
    return exact;
  }
}
