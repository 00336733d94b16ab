package io.typehl.core.logic;

/** How a definition changes as one of its type arguments grows. */
public enum Variance {
  UNUSED,
  COVARIANT,
  CONTRAVARIANT,
  INVARIANT;

  /** Whether a smaller instance needs a smaller argument here. */
  public boolean grows() {
    return this == COVARIANT || this == INVARIANT;
  }

  /** Whether a smaller instance needs a larger argument here. */
  public boolean shrinks() {
    return this == CONTRAVARIANT || this == INVARIANT;
  }

  /** Returns the variance of a variable that occurs both in this way and in the other. */
  public Variance join(Variance other) {
    return of(grows() || other.grows(), shrinks() || other.shrinks());
  }

  /** Returns the variance of an occurrence of the other kind, inside a position of this kind. */
  public Variance compose(Variance other) {
    return of(
        (grows() && other.grows()) || (shrinks() && other.shrinks()),
        (grows() && other.shrinks()) || (shrinks() && other.grows()));
  }

  private static Variance of(boolean grows, boolean shrinks) {
    return grows ? (shrinks ? INVARIANT : COVARIANT) : (shrinks ? CONTRAVARIANT : UNUSED);
  }
}
