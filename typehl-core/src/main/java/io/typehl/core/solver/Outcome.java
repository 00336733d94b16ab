package io.typehl.core.solver;

import java.math.BigInteger;
import java.util.Map;

/** What solving some rows gave. */
sealed interface Outcome {
  /** A solution, as changes to the values that were suggested. */
  record Solution(Map<Unknown, BigInteger> changes) implements Outcome {}

  /** There is no solution. */
  record Conflict(Proof proof) implements Outcome {}
}
