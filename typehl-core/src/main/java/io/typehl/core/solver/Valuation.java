package io.typehl.core.solver;

import java.math.BigInteger;
import java.util.Map;

/** A value for every unknown. */
@FunctionalInterface
interface Valuation {
  BigInteger valueOf(Unknown unknown);

  /** Returns a view in which the changes, present and future, take the place of these values. */
  default Valuation with(Map<Unknown, BigInteger> changes) {
    return unknown -> {
      BigInteger changed = changes.get(unknown);
      return changed != null ? changed : valueOf(unknown);
    };
  }
}
