package io.typehl.core.solver;

import java.math.BigInteger;
import java.util.List;

/** A comparison with zero of a sum that has some unknowns, and coprime coefficients. */
record Comparison(Sum sum, Relation relation) implements Constraint {
  /** Returns an equivalent comparison, or else truth or falsity. */
  static Constraint of(Sum sum, Relation relation) {
    if (sum.size() == 0) {
      return Junction.truth(relation.holds(sum.offset()));
    }
    BigInteger content = sum.content();
    if (relation != Relation.AT_LEAST_ZERO
        && !content.equals(BigInteger.ONE)
        && sum.offset().mod(content).signum() != 0) {
      return Junction.truth(relation == Relation.NON_ZERO);
    }
    return new Comparison(sum.dividedBy(content), relation);
  }

  Comparison negated() {
    if (relation == Relation.AT_LEAST_ZERO) {
      return new Comparison(sum.negated().decremented(), relation);
    }
    return new Comparison(sum, relation == Relation.ZERO ? Relation.NON_ZERO : Relation.ZERO);
  }

  /** Whether both are bounds that differ only in that this one is at least as strict. */
  boolean subsumes(Constraint other) {
    return other instanceof Comparison weaker
        && relation == Relation.AT_LEAST_ZERO
        && weaker.relation == Relation.AT_LEAST_ZERO
        && sum.offset().compareTo(weaker.sum.offset()) <= 0
        && sum.withOffset(weaker.sum.offset()).equals(weaker.sum);
  }

  /** Returns the two ways in which the sum can differ from zero. */
  List<Constraint> sides() {
    return List.of(
        Constraint.atLeastZero(sum.decremented()),
        Constraint.atLeastZero(sum.negated().decremented()));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Comparison comparison
        && relation == comparison.relation
        && sum.equals(comparison.sum);
  }

  @Override
  public int hashCode() {
    return 31 * sum.hashCode() + relation.name().hashCode();
  }
}
