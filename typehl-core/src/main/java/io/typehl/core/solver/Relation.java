package io.typehl.core.solver;

import java.math.BigInteger;

/** How a sum compares with zero. */
enum Relation {
  AT_LEAST_ZERO,
  ZERO,
  NON_ZERO;

  boolean holds(BigInteger value) {
    return this == AT_LEAST_ZERO ? value.signum() >= 0 : (value.signum() == 0) == (this == ZERO);
  }
}
