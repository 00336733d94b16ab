package io.typehl.core.solver;

import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A term that a sum multiplies by a coefficient, and what one solver has on it. There is one for
 * each term, and those met later come later in the order.
 */
final class Unknown implements Comparable<Unknown> {
  /** The rank of an unknown that stands for a whole sum while its range is sought. */
  static final int OBJECTIVE = Integer.MAX_VALUE;

  final int rank;
  final Term term;

  /** The unknowns that the term is computed from, all of which come before it. */
  final List<Unknown> operands;

  /** Its value in the {@link Model}, unless it has a definition. */
  BigInteger value = BigInteger.ZERO;

  /** Whether the {@link Facts} mention it. */
  boolean used;

  /** Whether they say more of it than that it lies between constants. */
  boolean tied;

  /** An equation in which its coefficient is a unit. Its old bounds alone mention it then. */
  @Nullable Band definition;

  /** The bands of the model that mention it, oldest first. */
  final List<Band> bands = new ArrayList<>();

  Suspects.@Nullable Watch watch;

  Unknown(int rank, Term term, List<Unknown> operands) {
    this.rank = rank;
    this.term = term;
    this.operands = operands;
  }

  /** Whether it is a product, or a quotient by something other than a constant. */
  boolean isNonlinear() {
    return term instanceof Term.Product
        || (term instanceof Term.Quotient quotient
            && !(quotient.divisor() instanceof Term.Numeral));
  }

  @Override
  public int compareTo(Unknown other) {
    return Integer.compare(rank, other.rank);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Unknown that && rank == that.rank;
  }

  @Override
  public int hashCode() {
    return rank;
  }
}
