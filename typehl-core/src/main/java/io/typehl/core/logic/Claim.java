package io.typehl.core.logic;

import java.util.List;

/**
 * For all values of the binders, the left side entails the right. It has no other free variable.
 *
 * @param exact whether the entailment shares nothing and leaves nothing over
 */
public record Claim(List<Binder> binders, Formula left, Formula right, boolean exact) {
  @Override
  public boolean equals(Object other) {
    return other instanceof Claim that
        && binders.equals(that.binders)
        && left.equals(that.left)
        && right.equals(that.right)
        && exact == that.exact;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * (31 * binders.hashCode() + left.hashCode()) + right.hashCode())
        + Boolean.hashCode(exact);
  }
}
